package validator

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/jsregex"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Pattern passes a text in which a JavaScript regular expression finds a match.
var Pattern = &Kind{Name: "pattern", EachItem: true, Prepare: func(s Setup) (*Test, error) {
	if s.Operand.Str() == "" {
		return nil, errors.New("pattern takes a regular expression as text; put it in 'single quotes'")
	}
	flags := ""
	if s.IgnoreCase {
		flags = "i"
	}
	re, err := jsregex.Compile(s.Operand.Str(), flags)
	if err != nil {
		return nil, fmt.Errorf("the pattern is not a valid regular expression: %w", err)
	}
	return &Test{Wants: "match " + s.Operand.Str(), Run: func(v value.Value) Result {
		if !v.Is(value.String) {
			return wrongType("text")
		}
		matched, err := re.Match(v.Str())
		if err != nil {
			return Result{Err: err}
		}
		return verdict(matched)
	}}, nil
}}

// Format passes a text in a well-known form.
var Format = &Kind{Name: "format", EachItem: true, Prepare: func(s Setup) (*Test, error) {
	format, ok := formats[s.Operand.Str()]
	if !ok {
		return nil, notAmong(s.Operand, slices.Sorted(maps.Keys(formats)))
	}
	return &Test{Wants: "be " + format.wording, Run: func(v value.Value) Result {
		if !v.Is(value.String) {
			return wrongType("text")
		}
		return verdict(format.valid(v.Str()))
	}}, nil
}}

func notAmong(v value.Value, allowed []string) error {
	return fmt.Errorf("%s is not one of %s%s", v.Preview(), strings.Join(allowed, ", "), diag.Suggest(v.Str(), allowed))
}

var formats = map[string]struct {
	wording string
	valid   func(string) bool
}{
	"date":      {"a date such as 2024-01-31", func(s string) bool { _, err := time.Parse(time.DateOnly, s); return err == nil }},
	"time":      {"a time such as 14:30:00", func(s string) bool { _, ok := parseClock("", s); return ok }},
	"date-time": {"a date and time such as 2024-01-31T14:30:00", func(s string) bool { _, ok := parseClock("2006-01-02T", s); return ok }},
	"uri":       {"a URI with a scheme, such as https://example.com/a", isURI},
	"uuid":      {"a UUID of 8-4-4-4-12 hexadecimal digits", isUUID},
	"ifc-guid":  {"an IFC GlobalId: 22 characters of 0-9, A-Z, a-z, _ and $, the first of them 0 to 3", isIfcGUID},
}

// parseClock reads an ISO 8601 time after a date layout. Seconds and zone are optional.
func parseClock(date, s string) (time.Time, bool) {
	// The layouts would also take an hour of one digit.
	if len(s) > len(date)+2 && s[len(date)+2] == ':' {
		for _, clock := range [...]string{"15:04:05Z07:00", "15:04:05", "15:04Z07:00", "15:04"} {
			if t, err := time.Parse(date+clock, s); err == nil {
				return t, true
			}
		}
	}
	return time.Time{}, false
}

func isURI(s string) bool {
	u, err := url.Parse(s)
	return err == nil && len(u.Scheme) > 1 && len(s) > len(u.Scheme)+1 && !strings.ContainsAny(s, " \"<>\\^`{|}")
}

func isUUID(s string) bool {
	const layout = "00000000-0000-0000-0000-000000000000"
	if len(s) != len(layout) {
		return false
	}
	for i := range len(s) {
		if hex := s[i]-'0' < 10 || s[i]|0x20-'a' < 6; layout[i] == '-' && s[i] != '-' || layout[i] != '-' && !hex {
			return false
		}
	}
	return true
}

func isIfcGUID(s string) bool {
	for i := range len(s) {
		if c := s[i]; c-'0' >= 10 && c|0x20-'a' >= 26 && c != '_' && c != '$' {
			return false
		}
	}
	return len(s) == 22 && s[0]-'0' < 4
}
