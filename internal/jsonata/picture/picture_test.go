package picture

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestCalls(t *testing.T) {
	const march = 1521801216617.0
	for _, c := range []struct {
		function string
		value    any
		picture  string
		want     answer
	}{
		{"formatNumber", 1234567.891, "#,##0.00 m", answer{Value: "1,234,567.89 m"}},
		{"formatNumber", 2.675, "0.00", answer{Value: "2.68"}},
		{"formatNumber", 0.125, "0.00", answer{Value: "0.12"}},
		{"formatNumber", -0.001, "0.0", answer{Value: "-0.0"}},
		{"formatNumber", -5.0, "0;(0)", answer{Value: "(5)"}},
		{"formatNumber", 0.0, "0e0", answer{Value: "0e0"}},
		{"formatNumber", -9.99, "0.0e0", answer{Value: "-1.0e1"}},
		{"formatNumber", 5e-324, "0e0", answer{Value: "5e-324"}},
		{"formatNumber", 1e308, "0%", answer{Value: "Infinity%"}},
		{"formatNumber", math.NaN(), "0e0", answer{Value: "NaN"}},
		{"formatNumber", 1.0, "0.0.0", answer{Code: "D3081"}},
		{"formatNumber", 1.0, strings.Repeat("0", maxLength+1), answer{Code: "D3130"}},
		{"formatInteger", 2041.0, "Ww;o", answer{Value: "Two Thousand and Forty-First"}},
		{"formatInteger", 703.0, "A", answer{Value: "AAA"}},
		{"formatInteger", 1e308, "I", answer{Code: "D3130"}},
		{"formatInteger", math.Inf(1), "w", answer{Code: "D3130"}},
		{"parseInteger", "mcdxliv", "i", answer{Value: 1444.0}},
		{"parseInteger", "many", "w", answer{}},
		{"fromMillis", march, "[FNn,3-3] [D1o] [MNn] [Y01], [h]:[m][P] .[f01]", answer{Value: "Fri 23rd March 18, 10:33am .61"}},
		{"fromMillis", march, "[Y,999999999999]", answer{Code: "D3142"}},
		{"fromMillis", march, "[q1]", answer{Code: "D3132"}},
		{"fromMillis", 1e308, "[Y]", answer{Code: "D3110"}},
		{"toMillis", "02.01.1970 01:00 +01:00", "[D].[M].[Y] [H]:[m] [Z]", answer{Value: 864e5}},
		{"toMillis", "00:00", "[H]:[m]", answer{Value: 1717113600000.0}},
		{"toMillis", "soon", "[Y]", answer{}},
		{"toMillis", strings.Repeat("9", 400), "[Y]", answer{}},
	} {
		if got := (call{Function: c.function, Value: c.value, Picture: &c.picture}).answer(); got != c.want {
			t.Errorf("%s(%.40v, %.40q): got %v, want %v", c.function, c.value, c.picture, got, c.want)
		}
	}
}

func TestZoneThatIsNoNumberIsRefused(t *testing.T) {
	if got := (call{Function: "fromMillis", Value: 0.0, Extra: "Europe/Oslo"}).answer(); got.Code != "D3134" {
		t.Errorf("got %v, want D3134", got)
	}
}

func TestReuseChangesNoResult(t *testing.T) {
	g, reused := generator{rand.New(rand.NewPCG(3, 4))}, 0
	for range 50000 {
		picture, x := g.damage(g.subPicture(), "0|#|,"), math.Abs(g.number())
		p, err := numberPictureFor(picture, nil)
		if err != nil {
			continue
		}
		if got, ok := p.positive.reused(x); ok {
			reused++
			if want := p.positive.digits(roundDecimal(x, p.positive.maxFraction)); got != want {
				t.Fatalf("%v by %q: jxpath gives %q, want %q", x, picture, got, want)
			}
		}
	}
	if reused < 5000 {
		t.Errorf("jxpath was used only %d times", reused)
	}
}

func TestCacheStaysBounded(t *testing.T) {
	var c cache[integerPicture]
	for i := range 3 * maxCached {
		if _, err := c.get(strconv.Itoa(i), compileInteger); err != nil {
			t.Fatal(err)
		}
	}
	size := 0
	for range c.entries.Range {
		size++
	}
	if size == 0 || size > maxCached {
		t.Errorf("the cache holds %d pictures", size)
	}
}

func FuzzNumbers(f *testing.F) {
	f.Add(0.0, "#,##0.0#e0;(0%)", "zero-digit", "0")
	f.Add(1e308, "Ww;o", "percent", "")
	f.Add(math.NaN(), "#:##,#0", "digit", "0")
	f.Fuzz(func(t *testing.T, x float64, picture, option, symbol string) {
		for _, options := range []map[string]string{nil, {option: symbol}} {
			if text, _ := FormatNumber(x, picture, options); len(text) > 20*(len(picture)+len(symbol)+400) {
				t.Errorf("the result has %d bytes", len(text))
			}
		}
		text, _ := FormatInteger(x, picture)
		for _, text := range []string{text, option} {
			if n, ok, _ := ParseInteger(text, picture); ok && !isFinite(n) {
				t.Errorf("%q is read as %v", text, n)
			}
		}
	})
}

func FuzzTimes(f *testing.F) {
	f.Add(0.0, isoPicture, "+0530", "2024-05-31T14:30:00.5+01:00")
	f.Add(-8e15, "[YI] [dwo] [hA][m1o,2-3] [PN] [f0,0,9] [z0]", "-99", "")
	f.Fuzz(func(t *testing.T, millis float64, picture, zone, other string) {
		text, _ := FormatTime(millis, &picture, &zone)
		if len(text) > 400*len(picture) {
			t.Errorf("the result has %d bytes", len(text))
		}
		for _, text := range []string{text, other} {
			for _, picture := range []*string{nil, &picture} {
				if n, ok, _ := ParseTime(text, picture, now); ok && !isFinite(n) {
					t.Errorf("%q is read as %v", text, n)
				}
			}
		}
	})
}

func BenchmarkCalls(b *testing.B) {
	date := "[D01].[M01].[Y0001]"
	for name, run := range map[string]func(){
		"FormatNumber":    func() { _, _ = FormatNumber(1234567.891, "#,##0.00", nil) },
		"FormatNumberTie": func() { _, _ = FormatNumber(1234567.895, "#,##0.00", nil) },
		"FormatInteger":   func() { _, _ = FormatInteger(42, "0000") },
		"FormatTime":      func() { _, _ = FormatTime(1521801216617, nil, nil) },
		"ParseTime":       func() { _, _, _ = ParseTime("23.03.2018", &date, now) },
		"ParseISO":        func() { _, _, _ = ParseTime("2018-03-23T10:33:36Z", nil, now) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				run()
			}
		})
	}
}
