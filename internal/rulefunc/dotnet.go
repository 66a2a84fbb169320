package rulefunc

import (
	"context"
	"time"

	"github.com/dlclark/regexp2"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// dotNetMatches tells whether a .NET regular expression finds a match in a text.
// It is false of anything but a text.
func dotNetMatches(context.Context, *Dataset) body {
	const patience = 2 * time.Second
	compiled := map[string]*regexp2.Regexp{}
	return func(r *core.Runtime, args core.Args) value.Value {
		pattern := args[1].Str()
		if compiled[pattern] == nil {
			re, err := regexp2.Compile(pattern, regexp2.None)
			if err != nil {
				r.Fail("D3137", "$dotNetMatches: %v", err)
			}
			re.MatchTimeout, compiled[pattern] = patience, re
		}
		if r.Tick(); !args[0].Is(value.String) {
			return value.Boolean(false)
		}
		matched, err := compiled[pattern].MatchString(args[0].Str())
		if err != nil {
			r.Fail(core.LimitCode, "the pattern %s took more than %v on %s", args[1].Preview(), patience, args[0].Preview())
		}
		return value.Boolean(matched)
	}
}
