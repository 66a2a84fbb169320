package idsfacet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/xsdregex"
)

// RestrictionKeys lists the keys of a restriction. The first two take lists.
var RestrictionKeys = []string{
	"enumeration", "pattern", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "length", "minLength", "maxLength",
}

// Restriction is a parameter of a facet: one text, or an object of RestrictionKeys.
type Restriction struct {
	literals        []literal
	patterns        []pattern
	bounds, lengths []bound
	matched         map[string]bool // what the patterns made of recent texts
}

type pattern struct {
	text string
	*regexp.Regexp
}

// literal is a text of the IDS, and what it is when cast to other types.
type literal struct {
	text              string
	number            float64
	isReal, isInteger bool
	truth             value.Value
}

type bound struct {
	key string
	literal
}

var (
	realForm   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`) })
	momentForm = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d:\d\d:\d\d)`) })
)

func newLiteral(text string) literal {
	l, word := literal{text: text}, strings.TrimSpace(text)
	if number, err := strconv.ParseFloat(word, 64); err == nil && realForm().MatchString(word) {
		l.number, l.isReal, l.isInteger = number, true, !strings.ContainsAny(word, ".eE")
	}
	switch word {
	case "true", "1":
		l.truth = value.Boolean(true)
	case "false", "0":
		l.truth = value.Boolean(false)
	}
	return l
}

func newRestriction(form value.Value) (*Restriction, error) {
	r := &Restriction{matched: map[string]bool{}}
	if !form.Is(value.Object) {
		return r, r.add("enumeration", form)
	}
	for key, operands := range form.Fields() {
		for _, operand := range operands.Many() {
			if err := r.add(key, operand); err != nil {
				return nil, err
			}
		}
	}
	if len(r.literals)+len(r.patterns)+len(r.bounds)+len(r.lengths) == 0 {
		return nil, errors.New("this restriction restricts nothing")
	}
	return r, nil
}

func (r *Restriction) add(key string, operand value.Value) error {
	if !isSet(operand) || operand.Is(value.Array) || operand.Is(value.Object) {
		return fmt.Errorf("%s is not a text; several values go under enumeration", operand.Preview())
	}
	switch l := newLiteral(operand.Text()); key {
	case "enumeration":
		r.literals = append(r.literals, l)
	case "pattern":
		re, err := xsdregex.Compile(l.text)
		if err != nil {
			return fmt.Errorf("the pattern %s is not a regular expression of XML Schema: %w", shorten(l.text), err)
		}
		r.patterns = append(r.patterns, pattern{l.text, re})
	case "minInclusive", "minExclusive", "maxInclusive", "maxExclusive":
		if !l.isReal && !momentForm().MatchString(l.text) {
			return fmt.Errorf("%s is %q, which is not a number such as 1.5, a date or a time", key, l.text)
		}
		r.bounds = append(r.bounds, bound{key, l})
	case "length", "minLength", "maxLength":
		if !l.isInteger || l.number < 0 {
			return fmt.Errorf("%s is %q, which is not a number of characters", key, l.text)
		}
		r.lengths = append(r.lengths, bound{key, l})
	default:
		return fmt.Errorf("a restriction has no %s%s", key, diag.Suggest(key, RestrictionKeys))
	}
	return nil
}

// Only returns the text of a restriction that allows just that one.
func (r *Restriction) Only() (text string, ok bool) {
	if len(r.literals) != 1 || len(r.patterns)+len(r.bounds)+len(r.lengths) > 0 {
		return "", false
	}
	return r.literals[0].text, true
}

// allows judges a single value. Its kind is 0 where nothing declares one.
func (r *Restriction) allows(v value.Value, kind ifcschema.Kind) bool {
	switch {
	case !fitsKind(v, kind):
		return false
	case v.Is(value.String):
		return r.allowsText(v.Str())
	case r.patterns != nil || r.lengths != nil:
		return false
	case v.Is(value.Number):
		return r.allowsNumber(v.Num(), kind == ifcschema.Integer)
	}
	return v.Is(value.Bool) && r.bounds == nil && slices.ContainsFunc(r.literals, func(l literal) bool { return value.Equal(l.truth, v) })
}

// fitsKind reports whether v is of the JSON type that the reader gives a kind.
func fitsKind(v value.Value, kind ifcschema.Kind) bool {
	switch kind {
	case ifcschema.Real, ifcschema.Integer:
		return v.Is(value.Number)
	case ifcschema.Boolean, ifcschema.Logical:
		return v.Is(value.Bool)
	case ifcschema.String, ifcschema.Enumeration, ifcschema.Binary:
		return v.Is(value.String)
	default:
		return kind == 0
	}
}

// allowsName judges a name or a code, which must be a text that is not empty.
func (r *Restriction) allowsName(v value.Value) bool { return v.Str() != "" && r.allowsText(v.Str()) }

func (r *Restriction) allowsText(s string) bool {
	if r.literals != nil && !r.lists(s) {
		return false
	}
	for _, b := range r.lengths {
		if !b.holds(cmp.Compare(float64(utf8.RuneCountInString(s)), b.number)) {
			return false
		}
	}
	for _, b := range r.bounds {
		if b.isReal || !momentForm().MatchString(s) || !b.holds(strings.Compare(s, b.text)) {
			return false
		}
	}
	return r.patterns == nil || r.matchesPattern(s)
}

func (r *Restriction) lists(s string) bool {
	for i := range r.literals {
		if r.literals[i].text == s {
			return true
		}
	}
	return false
}

func (r *Restriction) matchesPattern(s string) bool {
	const remembered = 2048 // as many as there are classes; models repeat their texts
	matched, known := r.matched[s]
	if !known {
		matched = slices.ContainsFunc(r.patterns, func(p pattern) bool { return p.MatchString(s) })
		if len(r.matched) < remembered {
			r.matched[s] = matched
		}
	}
	return matched
}

func (r *Restriction) allowsNumber(x float64, integer bool) bool {
	for _, b := range r.bounds {
		if !b.isReal || !b.holds(cmp.Compare(x, b.number)) {
			return false
		}
	}
	return r.literals == nil || slices.ContainsFunc(r.literals, func(l literal) bool {
		if integer {
			return l.isInteger && l.number == x
		}
		// The last factor keeps a value that lies on the limit from being rounded past it.
		return l.isReal && math.Abs(x-l.number) <= (math.Abs(l.number)*1e-6+1e-6)*(1+1e-9)
	})
}

// holds takes how a value compares with the bound.
func (b *bound) holds(order int) bool {
	switch b.key {
	case "minInclusive", "minLength":
		return order >= 0
	case "minExclusive":
		return order > 0
	case "maxInclusive", "maxLength":
		return order <= 0
	case "maxExclusive":
		return order < 0
	}
	return order == 0
}

// limits reports whether r has a bound on one side, "min" or "max".
func (r *Restriction) limits(side string) bool {
	return slices.ContainsFunc(r.bounds, func(b bound) bool { return strings.HasPrefix(b.key, side) })
}
