package display

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/value"
)

func TestParse(t *testing.T) {
	for _, c := range []struct {
		text string
		want float64
		unit string
	}{
		{"0", 0, ""}, {"-12.5", -12.5, ""}, {"−3", -3, ""}, {".5", 0.5, ""}, {"0,75", 0.75, ""}, {"1.5E-05", 1.5e-5, ""},
		{"1,234.5", 1234.5, ""}, {"1.234.567,25", 1234567.25, ""}, {"12\u00a0000", 12000, ""}, {"1'250.5", 1250.5, ""},
		{"3.1999999999999997", 3.1999999999999997, ""}, {"9 m²", 9, "m²"}, {"9m2", 9, "m²"}, {"4318 SF", 4318, "ft²"},
		{"90 MIN", 90, "min"}, {"45.00°", 45, "°"}, {"12%", 12, "%"}, {"-$1,200.50", -1200.5, "$"}, {"€ 8", 8, "€"},
		{`3' - 0"`, 3, "ft"}, {`71' - 10 1/32"`, 71.8359375, "ft"}, {`-0' - 6"`, -0.5, "ft"}, {`1'6"`, 1.5, "ft"},
		{`2’ – 3”`, 2.25, "ft"}, {`1 3/4"`, 1.75, "in"}, {`3/8"`, 0.375, "in"}, {`12"`, 12, "in"}, {"2.5'", 2.5, "ft"},
	} {
		n, ok := Parse(c.text)
		if !ok || n.Value != c.want || n.Unit != UnitOf(c.unit) {
			t.Errorf("Parse(%q) = %+v, %v; want %v %s", c.text, n, ok, c.want, c.unit)
		}
	}
}

func TestParseLeavesOtherTextAlone(t *testing.T) {
	for _, text := range []string{"", "-", "--", "007", "01.001", "12345678901234567890", "9007199254740993", "101A", "1.2.3", "1,23,4",
		"1.", "1e999", "NaN", "0x10", "1_000", `36" x 84"`, `1/0"`, "2025-03-04", "12:30", "1/2", "3 doors", "$"} {
		if n, ok := Parse(text); ok {
			t.Errorf("Parse(%q) = %+v, want no number", text, n)
		}
	}
}

func TestParseAgreesWithStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		text := strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(16)-4), 'f', random.IntN(12), 64)
		want, _ := strconv.ParseFloat(text, 64)
		if n, ok := Parse(text); !ok || n.Value != want {
			t.Fatalf("Parse(%q) = %+v, %v", text, n, ok)
		}
	}
}

func TestDate(t *testing.T) {
	const ambiguous = "?"
	for text, want := range map[string]string{
		"25/02/2024": "2024-02-25", "2/25/2024 3:04 PM": "2024-02-25T15:04:00", "03.03.2024": "2024-03-03", "2024/3/4": "2024-03-04",
		"4 Mar 2025": "2025-03-04", "01/02/2024": ambiguous, "25/09/18": ambiguous, "31/02/2024": "", "10.11.12": "", "2024-01-02": "",
	} {
		got, isDate := Date(text)
		if isDate && got == "" {
			got = ambiguous
		}
		if got != want {
			t.Errorf("Date(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"-1,234.50 m²", `3' - 0 1/2"`, "1E5", "0.000001", "25/02/2024 10:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		Date(text)
		n, ok := Parse(text)
		if ok && (math.IsNaN(n.Value) || math.IsInf(n.Value, 0) || n.Plain && value.Num(n.Value).Text() != text) {
			t.Fatalf("Parse(%q) = %+v", text, n)
		}
	})
}
