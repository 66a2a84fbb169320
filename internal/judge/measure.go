package judge

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Measured is the outcome of a measure. Its Status is Skipped when there was
// nothing to measure (0 of 0), and Unknown when the measure gave no value.
type Measured struct {
	Status       Status
	Value, Bound float64
	Message      string
}

// Measure evaluates a rule that is a measure.
func (r *Run) Measure() (Measured, error) {
	m, records := r.Rule.Measure, r.Model.Array()
	v, err := r.Eval(m.Expr, records)
	bound := m.Bound.Constant
	if err == nil && m.Bound.Query != nil {
		if bound, err = r.Eval(m.Bound.Query, records); err == nil && !bound.Is(value.Number) {
			err = m.Bound.Query.Origin.At(0, "the bound of a measure must be a number, not %s", bound.Preview())
		}
	}
	result := Measured{Status: Fail, Bound: bound.Num()}
	switch {
	case err != nil:
		return result, err
	case !v.Exists() || v.Is(value.Null):
		result.Status, result.Message = Unknown, "the measure has no value on this data"
		return result, nil
	case !v.Is(value.Number):
		return result, m.Expr.Origin.At(0, "a measure must give one number, not %s", v.Preview())
	case math.IsInf(v.Num(), 0):
		return result, m.Expr.Origin.At(0, "the measure divides by zero")
	case math.IsNaN(v.Num()):
		result.Status, result.Message = Skipped, "there is nothing to measure: it is 0 out of 0"
		return result, nil
	}
	// 100 * 29 / 100 must meet a bound of 29, whatever the last bit of the sum.
	result.Value, _ = strconv.ParseFloat(strconv.FormatFloat(v.Num(), 'g', 14, 64), 64)
	if holds(result.Value, m.Operator, result.Bound) {
		result.Status = Pass
	}
	result.Message = fmt.Sprintf("measured %s%s; it must be %s %s%s", rounded(result.Value, result.Bound), unit(m.Unit), m.Operator, bound, unit(m.Unit))
	if m.Message != nil && result.Status == Fail {
		result.Message = r.render(m.Message, records, value.Num(result.Value), bound)
	}
	return result, nil
}

func holds(x float64, operator string, bound float64) bool {
	order := cmp.Compare(x, bound)
	if operator == "!=" {
		return order != 0
	}
	return strings.Contains(operator, [...]string{"<", "=", ">"}[order+1])
}

// rounded shows two decimals, or as many as it takes to tell x from its bound.
func rounded(x, bound float64) string {
	if short := math.Round(x*100) / 100; cmp.Compare(short, bound) == cmp.Compare(x, bound) && (short != 0 || x == 0) {
		x = short
	}
	return value.Num(x).String()
}

func unit(name string) string {
	if name == "" || name == "%" {
		return name
	}
	return " " + name
}
