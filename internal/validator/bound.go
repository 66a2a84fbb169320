package validator

import (
	"errors"
	"fmt"
	"math"
	"time"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// Min and Max bound a number, or an ISO 8601 date, inclusively.
var (
	Min = bound("min", "at least", 1)
	Max = bound("max", "at most", -1)
)

// MinLength and MaxLength bound the characters of a text or the items of a list.
var (
	MinLength = lengthBound("minLength", "at least", 1)
	MaxLength = lengthBound("maxLength", "at most", -1)
)

// bound makes a validator that passes what lies on the given side of its operand.
func bound(name, wording string, side float64) *Kind {
	return &Kind{Name: name, EachItem: true, Prepare: func(s Setup) (*Test, error) {
		wants := fmt.Sprintf("be %s %s", wording, s.Operand.Text())
		if limit, ok := s.number(s.Operand); ok {
			return &Test{Wants: wants, Run: func(v value.Value) Result {
				if !v.Is(value.Number) {
					return wrongType("a number")
				}
				return verdict((v.Num()-limit)*side >= -s.slack(limit) && !math.IsInf(v.Num(), 0))
			}}, nil
		}
		limit, ok := parseMoment(s.Operand.Str())
		if !ok {
			return nil, fmt.Errorf("%s takes a number or a date such as 2024-01-31, not %s", name, s.Operand.Preview())
		}
		return &Test{Wants: wants, Run: func(v value.Value) Result {
			moment, ok := parseMoment(v.Str())
			if !ok {
				return wrongType("a date")
			}
			return verdict(float64(moment.Compare(limit))*side >= 0)
		}}, nil
	}}
}

func parseMoment(s string) (time.Time, bool) {
	if t, err := time.Parse(time.DateOnly, s); err == nil {
		return t, true
	}
	return parseClock("2006-01-02T", s)
}

func lengthBound(name, wording string, side int) *Kind {
	return &Kind{Name: name, Prepare: func(s Setup) (*Test, error) {
		limit, ok := s.number(s.Operand)
		if !ok || limit < 0 || limit != math.Trunc(limit) || limit > math.MaxInt32 {
			return nil, errors.New(name + " takes a whole number, 0 or more")
		}
		return &Test{Wants: fmt.Sprintf("have a length of %s %d", wording, int(limit)), Run: func(v value.Value) Result {
			length := len(v.Items())
			if v.Is(value.String) {
				length = utf8.RuneCountInString(v.Str())
			} else if !v.Is(value.Array) {
				return wrongType("text or a list")
			}
			if (length-int(limit))*side < 0 {
				return Result{Reason: Invalid, Detail: fmt.Sprintf("its length is %d", length)}
			}
			return Result{}
		}}, nil
	}}
}
