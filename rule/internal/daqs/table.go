package daqs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

// placeholdersIn returns the texts, names and patterns that hold a {{.
func placeholdersIn(tree *syntax.Node) (holders []*syntax.Node) {
	tree.Walk(func(n *syntax.Node) bool {
		text := n.Text
		switch n.Kind {
		case syntax.Literal:
			text = n.Value.Str()
		case syntax.Regex:
			text = n.Code()
		}
		if strings.Contains(text, "{{") {
			holders = append(holders, n)
		}
		return true
	})
	return holders
}

// tableQuery translates a query whose input is a lookup table, and whose texts hold
// fields of the row. These are bound to variables, so a model's text is never run.
func (m *importer) tableQuery(p place, program *eval.Program, holders []*syntax.Node, edits []edit) string {
	var bindings strings.Builder
	for i, n := range holders {
		if n.Kind != syntax.Literal || !n.Plain() {
			m.faultIn(p, n.At, "a placeholder is understood only inside a text, as in $[CODE='{{code}}'].TITLE")
			return ""
		}
		text := filledIn(n.Value.Str())
		if text == "" {
			m.faultIn(p, n.At, placeholderForm)
			return ""
		}
		variable := fmt.Sprintf("$daqsText%d", i+1)
		bindings.WriteString(variable + " := " + m.useAll(text) + "; ")
		edits = append(edits, edit{n.Start, n.End, " " + variable + " "})
	}
	table := m.declareTable(p)
	edits = slices.Concat(edits, replaceRoots(program.Tree, table), replaceInput(program.Tree, table))
	return "(" + bindings.String() + apply(program.Text(), edits) + ")"
}

// filledIn returns the JSONata for a text with placeholders, or "" if one is faulty.
func filledIn(text string) string {
	var parts []string
	for {
		before, rest, found := strings.Cut(text, "{{")
		if before != "" {
			parts = append(parts, foreign.Quoted(before))
		}
		if !found {
			return strings.Join(parts, " & ")
		}
		name, after, closed := strings.Cut(rest, "}}")
		field := rowField(strings.TrimSpace(name))
		if !closed || field == "" {
			return ""
		}
		parts, text = append(parts, "$daqsShow("+field+")"), after
	}
}

// declareTable asks the user for the table of the query at p, and returns its JSONata.
// How a rule names its table is not documented, so each query has its own.
func (m *importer) declareTable(p place) string {
	name := strings.NewReplacer("=", "-", "`", "-").Replace(m.ruleID)
	if m.tables++; m.tables > 1 {
		name += fmt.Sprint("-", m.tables)
	}
	if m.set.Tables[name] != nil {
		m.fault(p, "the table of this query would be named %q, like that of an earlier rule; give the rule another id", name)
	} else if m.set.Tables == nil {
		m.set.Tables = map[string]any{}
	}
	m.set.Tables[name] = map[string]string{"description": "The lookup table that this query reads, as CSV, xlsx or JSON: " + strings.TrimSpace(p.Str())}
	return "$tables." + foreign.FieldPath(name)
}

// replaceInput returns the edits that make an expression read table, and not its input.
func replaceInput(n *syntax.Node, table string) (edits []edit) {
	inner := n.Args
	switch n.Kind {
	case syntax.Variable:
		if n.Text == "" {
			return []edit{{n.At, n.At + len("$"), table}}
		}
	case syntax.Name, syntax.Wildcard, syntax.Descendants:
		return []edit{{n.Start, n.Start, table + "."}}
	case syntax.Path:
		inner = n.Args[:1] // the later steps, like filters, have inputs of their own
	case syntax.Transform:
		inner = nil
	}
	for _, arg := range inner {
		edits = append(edits, replaceInput(arg, table)...)
	}
	return edits
}
