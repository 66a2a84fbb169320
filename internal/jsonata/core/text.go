package core

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Text casts v to a string as $string does; nothing is "".
func (r *Runtime) Text(v value.Value) string {
	if v.Is(value.String) {
		return v.Str()
	}
	return r.JSON(v, "")
}

// JSON is Text with an indentation for arrays and objects.
func (r *Runtime) JSON(v value.Value, indent string) string {
	switch v.Kind() {
	case value.Missing, value.Function, value.String:
		return v.Str()
	case value.Number:
		if f := v.Num(); math.IsInf(f, 0) || math.IsNaN(f) {
			r.Fail("D3001", "%v cannot be written as text; something may have been divided by zero", f)
		}
		var buffer [32]byte
		return string(value.AppendNumber(buffer[:0], Round15(v.Num())))
	}
	encoder := value.Encoder{Indent: indent, MaxBytes: r.maxText(), Number: func(dst []byte, f float64) []byte {
		if !r.Numeric(value.Num(f)) {
			return append(dst, "null"...)
		}
		return value.AppendNumber(dst, Round15(f))
	}}
	text, err := encoder.Append(nil, Unwrap(v))
	if errors.Is(err, value.ErrTooDeep) {
		r.Fail(LimitCode, "%v", err)
	}
	r.CheckText(len(text))
	return string(text)
}

// Round15 rounds a fraction to the 15 significant digits that $string shows,
// halves away from zero.
func Round15(f float64) float64 {
	if f == math.Trunc(f) {
		return f
	}
	var buffer [40]byte
	shortest := strconv.AppendFloat(buffer[:0], math.Abs(f), 'e', -1, 64)
	const fifteenDigits = len("1.23456789012345")
	switch mantissa := slices.Index(shortest, 'e'); {
	case mantissa <= fifteenDigits:
		return f
	case mantissa == fifteenDigits+1 && shortest[fifteenDigits] == '5' && f*(1<<24) == math.Trunc(f*(1<<24)):
		f = math.Nextafter(f, 2*f) // an exact tie, which strconv would round to even
	}
	rounded, _ := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], f, 'e', 14, 64)), 64)
	return rounded
}

// Compare orders two numbers, or two strings by UTF-16 code unit as JavaScript does.
func Compare(a, b value.Value) int {
	if a.Is(value.Number) {
		return cmp.Compare(a.Num(), b.Num())
	}
	x, y := a.Str(), b.Str()
	for i := range min(len(x), len(y)) {
		if x[i] == y[i] {
			continue
		}
		// Characters of four bytes are surrogate pairs, which come before U+E000.
		if min(x[i], y[i]) >= 0xEE && (x[i] >= 0xF0) != (y[i] >= 0xF0) {
			return cmp.Compare(y[i], x[i])
		}
		return cmp.Compare(x[i], y[i])
	}
	return cmp.Compare(len(x), len(y))
}
