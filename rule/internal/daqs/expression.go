package daqs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// edit replaces some bytes of an expression.
type edit struct {
	start, end int
	text       string
}

// expression returns the JSONata in p, rewritten to behave as DAQS documents. A
// query on a row sees nothing but the row, or else a lookup table.
func (m *importer) expression(p place, onRow bool) string {
	if !p.Exists() {
		return ""
	}
	program := m.compile(p)
	if program == nil {
		return ""
	}
	edits := m.leniencies(p, program)
	if !onRow {
		return apply(program.Text(), edits)
	}
	if holders := placeholdersIn(program.Tree); holders != nil {
		return m.tableQuery(p, program, holders, edits)
	}
	if toRow := replaceRoots(program.Tree, "$daqsRow"); toRow != nil {
		return "($daqsRow := $; " + apply(program.Text(), append(edits, toRow...)) + ")"
	}
	return apply(program.Text(), edits)
}

// replaceRoots returns the edits that put some code in the place of each $$.
func replaceRoots(tree *syntax.Node, code string) (edits []edit) {
	tree.Walk(func(n *syntax.Node) bool {
		if n.Kind == syntax.Variable && n.Text == "$" {
			edits = append(edits, edit{n.At, n.At + len("$$"), code})
		}
		return true
	})
	return edits
}

// compile takes out trailing commas as the parser meets them. Offsets stay as they are.
func (m *importer) compile(p place) *eval.Program {
	const mostCommas = 500
	code := p.Str()
	for n := 0; ; n++ {
		program, err := eval.Compile(code)
		failure := (*syntax.Error)(nil)
		if !errors.As(err, &failure) {
			return program
		}
		comma := trailingComma(code, failure.Offset)
		if comma < 0 || n == mostCommas {
			m.faultIn(p, failure.Offset, "%s: %s", failure.Code, failure.Message)
			return nil
		}
		m.warn(p, comma, "a trailing comma was dropped; standard JSONata refuses it")
		code = code[:comma] + " " + code[comma+1:]
	}
}

func (m *importer) warn(p place, offset int, warning string) {
	line, column := diag.Position(m.text, m.offsetIn(p, offset))
	m.warnings = append(m.warnings, fmt.Sprintf("line %d, column %d (%s): %s", line, column, p.path, warning))
}

// trailingComma returns the position of the comma before the closing bracket at
// an offset, or -1.
func trailingComma(code string, offset int) int {
	if offset >= len(code) || code[offset] != ']' && code[offset] != '}' {
		return -1
	}
	rest := strings.TrimRight(code[:offset], " \t\r\n")
	for strings.HasSuffix(rest, "*/") && strings.Contains(rest, "/*") {
		rest = strings.TrimRight(rest[:strings.LastIndex(rest, "/*")], " \t\r\n")
	}
	if !strings.HasSuffix(rest, ",") {
		return -1
	}
	return len(rest) - 1
}

// leniencies returns the edits that put helpers in the place of standard
// functions, and reports the names that mean nothing. A helper with a standard
// name would turn the planner off.
func (m *importer) leniencies(p place, program *eval.Program) (edits []edit) {
	var known []string
	program.Tree.Walk(func(n *syntax.Node) bool {
		if known = append(known, n.Params...); n.Kind == syntax.Bind {
			known = append(known, n.Text)
		}
		if n.Kind == syntax.Call && len(n.Args) > 1 && n.Args[0].Text == "lookup" && slices.Contains(program.Globals, n.Args[0]) {
			if key := n.Args[len(n.Args)-1]; mayBeNull(key) {
				edits = append(edits, edit{key.Start, key.Start, m.use("daqsKey") + "("}, edit{key.End, key.End, ")"})
			}
		}
		return true
	})
	for _, n := range program.Globals {
		if helper := map[string]string{"match": "daqsMatch", "number": "daqsNumber"}[n.Text]; helper != "" {
			edits = append(edits, edit{n.At, n.At + len("$") + len(n.Text), m.use(helper)})
		} else if n.Kind == syntax.Variable && !stdlib.Lookup(n.Text).Exists() {
			m.faultIn(p, n.At, "$%s is neither defined in this expression nor a function of JSONata%s", n.Text, diag.Suggest(n.Text, known))
		}
	}
	return edits
}

func mayBeNull(n *syntax.Node) bool {
	switch n = n.Unwrap(); n.Kind {
	case syntax.Placeholder:
		return false
	case syntax.Literal:
		return n.Value.Is(value.Null)
	case syntax.Call:
		return n.Args[0].Text != "string"
	default:
		return n.Kind != syntax.Binary || n.Text != "&"
	}
}

func apply(code string, edits []edit) string {
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	var out strings.Builder
	done := 0
	for _, e := range edits {
		out.WriteString(code[done:e.start] + e.text)
		done = e.end
	}
	return strings.TrimSpace(out.String() + code[done:])
}
