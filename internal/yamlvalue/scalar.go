package yamlvalue

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/value"
)

func (c *converter) scalar(n *yaml.Node) (value.Value, error) {
	switch {
	case n.Style == 0:
		return plain(n.Value), nil
	case !isStandardTag(n):
		return c.unknownTag(n)
	case n.Tag == "!!int" || n.Tag == "!!float":
		if f, err := strconv.ParseFloat(n.Value, 64); err == nil && !math.IsInf(f, 0) && !math.IsNaN(f) {
			return value.Num(f), nil
		}
	case n.Tag == "!!bool":
		if v := plain(n.Value); v.Is(value.Bool) {
			return v, nil
		}
	case n.Tag == "!!null":
		if v := plain(n.Value); v.Is(value.Null) {
			return v, nil
		}
	default:
		return value.Str(n.Value), nil
	}
	return c.errorAt(n, "%q cannot be read as %s", n.Value, n.Tag)
}

func isStandardTag(n *yaml.Node) bool {
	return n.Style&yaml.TaggedStyle == 0 || strings.HasPrefix(n.Tag, "!!")
}

func (c *converter) unknownTag(n *yaml.Node) (value.Value, error) {
	return c.errorAt(n, "the tag %s has no meaning here; put quotes around a text that starts with !", n.Tag)
}

// numberPattern leaves out what is more often a mark than a quantity: a leading
// zero or plus, and an exponent as in 1e3 or 2E-101. 1.0e3 and 1e-6 are numbers.
var numberPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^-?((0|[1-9]\d*)(e[-+]\d+)?|(0|[1-9]\d*)?\.\d+([eE][-+]?\d+)?)$`)
})

// plain returns the value of a scalar without quotes or a tag.
func plain(text string) value.Value {
	switch text {
	case "", "~", "null", "Null", "NULL":
		return value.Nil()
	case "true", "True", "TRUE":
		return value.Boolean(true)
	case "false", "False", "FALSE":
		return value.Boolean(false)
	}
	if text[0] > '9' || !numberPattern().MatchString(text) {
		return value.Str(text)
	}
	f, err := strconv.ParseFloat(text, 64)
	if whole := !strings.ContainsAny(text, ".e"); err != nil || whole && strconv.FormatFloat(f, 'f', -1, 64) != text {
		return value.Str(text) // a number would lose digits
	}
	return value.Num(f)
}
