package eval_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"slices"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// batch is a list of expressions, each with the number of its dataset.
type batch struct {
	Datasets []string
	Cases    []sample
}

type sample struct {
	Code    string
	Dataset int
}

func (b *batch) add(dataset string, codes ...string) {
	for _, code := range codes {
		b.Cases = append(b.Cases, sample{code, len(b.Datasets)})
	}
	b.Datasets = append(b.Datasets, dataset)
}

// outcome is a result as JSON, or else an error's code.
type outcome struct{ result, code string }

func (o outcome) String() string {
	if len(o.result) > 400 {
		return o.result[:400] + "…"
	}
	return o.result + o.code
}

func (o outcome) is(result value.Value, err error) bool {
	if failure := (*syntax.Error)(nil); errors.As(err, &failure) {
		return failure.Code == o.code
	}
	return o == outcome{result: result.String()}
}

func outcomeOf(t testing.TB, code string, input value.Value, env eval.Env) outcome {
	t.Helper()
	result, failure := evaluate(t, code, input, env)
	if failure != nil {
		return outcome{code: failure.Code}
	}
	return outcome{result: result.String()}
}

// outcomes evaluates the batch with the planner on and off, which must agree.
func (b *batch) outcomes(t *testing.T) []outcome {
	t.Helper()
	inputs := make([]value.Value, len(b.Datasets))
	for i, dataset := range b.Datasets {
		inputs[i] = parseJSON(t, dataset)
	}
	outcomes, limits := make([]outcome, len(b.Cases)), core.Limits{Depth: 500}
	for i, c := range b.Cases {
		outcomes[i] = outcomeOf(t, c.Code, inputs[c.Dataset], eval.Env{Limits: limits})
		if off := outcomeOf(t, c.Code, inputs[c.Dataset], eval.Env{Limits: limits, NoPlanner: true}); off != outcomes[i] {
			t.Errorf("%s\nplanner on:  %s\nplanner off: %s\ninput: %.600s", c.Code, outcomes[i], off, b.Datasets[c.Dataset])
		}
	}
	return outcomes
}

// answer is what oracle/jsonata.js gives for one case.
type answer struct {
	Result string
	Codes  []string
}

// broke reports whether the reference failed in JavaScript, changed its input or ran into a limit.
func (a answer) broke() bool {
	return slices.ContainsFunc(a.Codes, func(code string) bool { return code == "" || code == "D1011" || code == "D1012" })
}

func (a answer) allows(o outcome) bool {
	if a.Codes != nil {
		return slices.Contains(a.Codes, o.code)
	}
	return o == outcome{result: a.Result}
}

func (b *batch) answers(t *testing.T) (answers []answer) {
	t.Helper()
	request, err := json.Marshal(b)
	if err != nil {
		t.Fatal(err)
	}
	node := corpus.Node(t, "jsonata.js")
	node.Stdin, node.Stderr = bytes.NewReader(request), os.Stderr
	reply, err := node.Output()
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(reply, &answers); err != nil || len(answers) != len(b.Cases) {
		t.Fatalf("the oracle gave %d answers to %d cases: %v", len(answers), len(b.Cases), err)
	}
	return answers
}

// compare holds the planner on, the planner off and the reference against each
// other, and returns how many cases had a value that all three gave.
func (b *batch) compare(t *testing.T) (values int) {
	t.Helper()
	outcomes := b.outcomes(t)
	broken := 0
	for i, want := range b.answers(t) {
		switch c := b.Cases[i]; {
		case want.broke():
			broken++
		case !want.allows(outcomes[i]):
			t.Errorf("%s\ngot  %s\nwant %s%v\ninput: %.600s", c.Code, outcomes[i], outcome{result: want.Result}, want.Codes, b.Datasets[c.Dataset])
		case want.Result != "":
			values++
		}
	}
	t.Logf("%d cases: %d gave a value, and the reference broke on %d", len(b.Cases), values, broken)
	return values
}
