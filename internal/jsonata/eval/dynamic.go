package eval

import (
	"errors"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// callSite is the scope of the latest call that could have been to $eval.
type callSite struct {
	scope *plan.Scope
	frame *frame
}

// evalDepth is how many levels one $eval counts for. Each makes the search for a
// variable longer, so that thousands inside each other would take minutes.
const evalDepth = 50

// evalCode is $eval. The code sees the variables at the call.
func (s *Session) evalCode(code string, focus value.Value) value.Value {
	s.Effects++
	site, calls := s.site, s.Calls
	s.Depth += evalDepth
	in := s.Caller
	if focus.Exists() {
		in = s.wrap(focus)
	}
	tree, err := syntax.Parse(code)
	if err != nil {
		s.Fail("D3120", "the code given to $eval is not valid: %v", err)
	}
	p := plan.New(tree, site.scope)
	result, err := func() (result value.Value, err error) {
		defer syntax.Catch(&err)
		return newBuilder(s, p).node(tree)(in, (&framePool{scope: p.Top}).enter(site.frame)), nil
	}()
	s.site, s.Calls = site, calls
	if failure := (*syntax.Error)(nil); errors.As(err, &failure) {
		if s.Tick(); failure.Code == core.LimitCode || failure.Code == "D3121" {
			s.Fail(failure.Code, "%s", failure.Message)
		}
		s.Fail("D3121", "the code given to $eval failed: %v", err)
	}
	return result
}
