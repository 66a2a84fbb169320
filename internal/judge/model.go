// Package judge runs one rule on one dataset: it selects the rows and gives each
// its verdict. The check, verify and probe commands all go through it, so what one
// of them proves holds for the others.
package judge

import (
	"context"
	"maps"
	"sync"
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulefunc"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Model is a dataset with the indexes that rules share. It is safe for concurrent
// use.
type Model struct {
	*rulefunc.Dataset
	Options
	indexes *eval.Indexes
	pool    *value.Pool
}

// Options apply to each rule.
type Options struct {
	Limits    core.Limits
	Now       time.Time
	NoPlanner bool
}

// rowCells is about what a large row takes.
const rowCells = 16

// NewModel prepares set for rules.
func NewModel(set *record.Set, options Options) *Model {
	return &Model{&rulefunc.Dataset{Set: set}, options, eval.NewIndexes(set.Array()), &value.Pool{Loan: rowCells * len(set.Records())}}
}

// Variant returns the Model of a changed copy of the dataset. Their rules borrow
// the same memory.
func (m *Model) Variant(set *record.Set) *Model {
	variant := NewModel(set, m.Options)
	variant.pool = m.pool
	return variant
}

// Variables lists the names that every expression of a rule can use, apart from
// the functions of JSONata and of its ruleset.
func Variables() []string { return append(rulefunc.Names(), "params", "tables", "records", "document") }

// Env returns what the expressions of a ruleset, which may be nil, see on m.
func (m *Model) Env(ctx context.Context, set *rulemodel.Ruleset) eval.Env {
	env := eval.Env{
		Variables: m.Functions(ctx), Definitions: map[string]*eval.Program{"document": documentProgram()},
		Root: m.Array(), Indexes: m.indexes, Limits: m.Limits, Now: m.Now, NoPlanner: m.NoPlanner,
	}
	env.Variables["records"], env.Variables[readDocument] = m.Array(), core.Native("document", "<:x>", m.document).Value()
	if set == nil {
		return env
	}
	var tables value.Builder
	for _, t := range set.Tables {
		tables.Set(t.Name, t.Rows)
	}
	env.Variables["params"], env.Variables["tables"] = set.Params, tables.Object()
	maps.Copy(env.Variables, set.Host)
	for _, f := range set.Functions {
		env.Definitions[f.Name] = f.Program
	}
	return env
}

// readDocument is called by the definition of $document, which is thus read only
// for a rule that asks.
const readDocument = "readDocument"

var documentProgram = sync.OnceValue(func() *eval.Program {
	program, _ := eval.Compile("$" + readDocument + "()") // the text is constant
	return program
})

// document returns the source as one nested value, or else its records.
func (m *Model) document(r *core.Runtime, _ core.Args) value.Value {
	read := m.Parts().Document
	if read == nil {
		return m.Array()
	}
	document, err := read()
	if err != nil {
		r.Fail("D3137", "%v", err)
	}
	return document
}
