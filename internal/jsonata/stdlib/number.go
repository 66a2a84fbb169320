package stdlib

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func numberFunctions() []builtin {
	return []builtin{
		{"number", "<(nsb)-:n>", given(number)},
		{"abs", "<n-:n>", unary(math.Abs)},
		{"floor", "<n-:n>", unary(math.Floor)},
		{"ceil", "<n-:n>", unary(math.Ceil)},
		{"round", "<n-n?:n>", given(round)},
		{"sqrt", "<n-:n>", given(sqrt)},
		{"power", "<n-n:n>", given(power)},
		{"random", "<:n>", random},
		{"formatBase", "<n-n?:s>", given(formatBase)},
		{"sum", "<a<n>:n>", given(func(_ *core.Runtime, args core.Args) value.Value { return value.Num(sum(args[0].Items())) })},
		{"average", "<a<n>:n>", aggregate(func(items []value.Value) float64 { return sum(items) / float64(len(items)) })},
		{"max", "<a<n>:n>", aggregate(func(items []value.Value) float64 { return fold(items, math.Inf(-1), math.Max) })},
		{"min", "<a<n>:n>", aggregate(func(items []value.Value) float64 { return fold(items, math.Inf(1), math.Min) })},
	}
}

func unary(f func(float64) float64) body {
	return given(func(_ *core.Runtime, args core.Args) value.Value { return value.Num(f(args[0].Num())) })
}

func aggregate(f func([]value.Value) float64) body {
	return func(_ *core.Runtime, args core.Args) value.Value {
		if items := args[0].Items(); len(items) > 0 {
			return value.Num(f(items))
		}
		return value.Value{}
	}
}

func fold(items []value.Value, result float64, f func(a, b float64) float64) float64 {
	for _, item := range items {
		result = f(result, item.Num())
	}
	return result
}

func sum(items []value.Value) float64 {
	return fold(items, 0, func(a, b float64) float64 { return a + b })
}

func number(r *core.Runtime, args core.Args) value.Value {
	switch v := args[0]; {
	case v.Is(value.Number):
		return v
	case v.Bool():
		return value.Int(1)
	case v.Is(value.Bool):
		return value.Int(0)
	}
	f, ok := parseNumber(args[0].Str())
	if !ok {
		r.Fail("D3030", "%s cannot be read as a number", args[0].Preview())
	}
	return value.Num(f)
}

// parseNumber reads a JSON number, with leading zeros allowed, or a whole number
// after 0x, 0o or 0b.
func parseNumber(s string) (float64, bool) {
	if len(s) > 2 && s[0] == '0' && strings.ContainsRune("xXoObB", rune(s[1])) {
		n, ok := new(big.Int).SetString(s, 0)
		if !ok || strings.Contains(s, "_") {
			return 0, false
		}
		f, _ := n.Float64()
		return f, true
	}
	digitAt := func(i int) bool { return i < len(s) && '0' <= s[i] && s[i] <= '9' }
	point := strings.IndexByte(s, '.')
	if !digitAt(len(s)-len(strings.TrimPrefix(s, "-"))) || point >= 0 && !digitAt(point+1) || strings.ContainsAny(s, "xX_") {
		return 0, false
	}
	f, err := strconv.ParseFloat(s, 64)
	return f, err == nil
}

func round(_ *core.Runtime, args core.Args) value.Value {
	f, places := args[0].Num(), args.At(1).Num()
	if places == 0 || math.IsInf(f, 0) || math.IsNaN(f) {
		return value.Num(math.RoundToEven(f) + 0)
	}
	if places != math.Trunc(places) {
		return value.Num(math.NaN())
	}
	shift := int(max(min(places, 1000), -1000))
	shifted := shiftPoint(f, shift)
	if math.IsInf(shifted, 0) {
		return args[0]
	}
	return value.Num(shiftPoint(math.RoundToEven(shifted), -shift) + 0)
}

// shiftPoint multiplies by a power of ten in decimal, where it is exact.
func shiftPoint(f float64, places int) float64 {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(f, 'e', -1, 64), "e")
	n, _ := strconv.Atoi(exponent)
	shifted, _ := strconv.ParseFloat(mantissa+"e"+strconv.Itoa(n+places), 64) // out of range gives an infinity
	return shifted
}

func sqrt(r *core.Runtime, args core.Args) value.Value {
	if args[0].Num() < 0 {
		r.Fail("D3060", "%s is negative and has no square root", args[0])
	}
	return value.Num(math.Sqrt(args[0].Num()))
}

func power(r *core.Runtime, args core.Args) value.Value {
	base, exponent := args[0].Num(), args[1].Num()
	result := math.Pow(base, exponent)
	if math.IsInf(result, 0) || math.IsNaN(result) || !args[1].Exists() {
		r.Fail("D3061", "%s to the power of %s is not a number that JSON can hold", args[0], args[1].Preview())
	}
	if exponent == math.Trunc(exponent) && math.Abs(exponent) <= 1024 && math.Abs(exponent) > 2 && result != 0 {
		result = exactPower(base, int(exponent))
	}
	return value.Num(result)
}

// exactPower rounds once, where math.Pow rounds at each multiplication and gives
// 1.0000000000000005e+33 for 10 to the 33rd.
func exactPower(base float64, exponent int) float64 {
	const precision = 192
	one := big.NewFloat(1)
	result, square := new(big.Float).SetPrec(precision).Set(one), big.NewFloat(base).SetPrec(precision)
	for n := max(exponent, -exponent); n > 0; n /= 2 {
		if n%2 == 1 {
			result.Mul(result, square)
		}
		square.Mul(square, square)
	}
	if exponent < 0 {
		result.Quo(one, result)
	}
	f, _ := result.Float64()
	return f
}

func random(r *core.Runtime, _ core.Args) value.Value {
	r.Effects++
	return value.Num(rand.Float64())
}

func formatBase(r *core.Runtime, args core.Args) value.Value {
	f, radix := math.RoundToEven(args[0].Num()), 10.0
	if args.At(1).Exists() {
		radix = math.RoundToEven(args[1].Num())
	}
	if radix < 2 || radix > 36 || math.IsNaN(radix) {
		r.Fail("D3100", "the base must be from 2 to 36, not %s", args[1])
	}
	if radix == 10 || math.IsInf(f, 0) || math.IsNaN(f) {
		return value.Str(r.Text(value.Num(f)))
	}
	whole, _ := big.NewFloat(f).Int(nil)
	return value.Str(whole.Text(int(radix)))
}
