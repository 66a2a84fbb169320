package eval_test

import (
	"flag"
	"math/rand/v2"
	"strings"
)

var (
	seed  = flag.Uint64("seed", 1, "seed of the generated expressions and datasets")
	scale = flag.Int("scale", 1, "how many times the usual number of expressions to generate")
)

// grammar maps a name to its forms, which are separated by ¦ or a line break and
// name others as «name». Forms after a line of "--" are used only while depth is left.
type grammar map[string]string

type generator struct {
	*rand.Rand
	shallow, all map[string][]string
}

func newGenerator(g grammar) *generator {
	forms := func(text string) (forms []string) {
		for form := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '¦' || r == '\n' }) {
			if form = strings.TrimSpace(form); form != "" {
				forms = append(forms, form)
			}
		}
		return forms
	}
	gen := &generator{rand.New(rand.NewPCG(*seed, 0)), map[string][]string{}, map[string][]string{}}
	for name, text := range g {
		shallow, deep, _ := strings.Cut(text, "--\n")
		gen.shallow[name], gen.all[name] = forms(shallow), forms(shallow+deep)
	}
	return gen
}

func (g *generator) expand(name string, depth int) string {
	forms := g.all[name]
	if depth <= 0 {
		forms = g.shallow[name]
	}
	if len(forms) == 0 {
		panic("the grammar has no " + name)
	}
	var text strings.Builder
	for rest := forms[g.IntN(len(forms))]; rest != ""; {
		var before, inner string
		before, rest, _ = strings.Cut(rest, "«")
		text.WriteString(before)
		if inner, rest, _ = strings.Cut(rest, "»"); inner != "" {
			text.WriteString(g.expand(inner, depth-1))
		}
	}
	return text.String()
}

// several returns n expansions, of every depth up to the deepest.
func (g *generator) several(n int, name string, deepest int) []string {
	texts := make([]string, n)
	for i := range texts {
		texts[i] = g.expand(name, 1+g.IntN(deepest))
	}
	return texts
}
