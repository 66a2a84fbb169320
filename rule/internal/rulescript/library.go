package rulescript

import (
	_ "embed"
	"fmt"
	"math"
	"strings"
	"sync"
	"unicode"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

//go:embed library.yaml
var libraryText []byte

// helper is a JSONata definition that compiled rules can use.
type helper struct {
	id    string
	Names []string // in Clojure
	Takes []int    // the least and the most arguments; without a most, any number
	Code  string
}

type helpers struct{ byID, byName map[string]*helper }

var library = sync.OnceValue(func() helpers {
	all := helpers{byName: map[string]*helper{}}
	if err := yaml.Unmarshal(libraryText, &all.byID); err != nil {
		panic(err) // the text is constant
	}
	for id, h := range all.byID {
		h.id = id
		for _, name := range h.Names {
			all.byName[name] = h
		}
	}
	return all
})

func (h *helper) most() int {
	if len(h.Takes) == 1 {
		return math.MaxInt32
	}
	return h.Takes[1]
}

// fixed reports whether h has a parameter for each argument, and not one for all.
func (h *helper) fixed() bool { return h.Takes[0] == h.most() }

func (h *helper) arguments() string {
	switch {
	case h.fixed():
		return fmt.Sprintf("%d argument(s)", h.Takes[0])
	case len(h.Takes) == 1:
		return fmt.Sprintf("at least %d argument(s)", h.Takes[0])
	}
	return fmt.Sprintf("%d or %d arguments", h.Takes[0], h.most())
}

// value returns h as a function that can be passed to another.
func (h *helper) value() string {
	args := []string{"$args"}
	if h.fixed() {
		args = make([]string, h.most())
		for i := range args {
			args[i] = fmt.Sprintf("$args[%d]", i)
		}
	}
	return fmt.Sprintf("function($args) {($arity($args, %d, %d); $%s(%s))}", h.Takes[0], h.most(), h.id, strings.Join(args, ", "))
}

// helpersOf returns the definitions that rules use, directly or not.
func helpersOf(rules []foreign.Rule) map[string]string {
	used := map[string]string{}
	var scan func(code string)
	scan = func(code string) {
		for _, after := range strings.Split(code, "$")[1:] {
			id := strings.TrimSuffix(after, strings.TrimLeftFunc(after, unicode.IsLetter))
			if h := library().byID[id]; h != nil && used[id] == "" {
				used[id] = h.Code
				scan(h.Code)
			}
		}
	}
	for _, r := range rules {
		scan(r.Filter)
	}
	return used
}
