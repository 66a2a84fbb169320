package probe_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/genmodel"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/probe"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/ruletest"
	"github.com/plumbline-bim/plumbline/rule"
)

const model = `[
{"id": 1, "type": "Symbol", "name": "S1", "values": {"code": "32.31", "width": 0.9, "door": true, "set": {"u": 1.4}, "p": {"hasValue": true, "value": "30", "valueAsString": "30"}}},
{"id": 2, "type": "Symbol", "name": "S2", "values": {"code": "32.32", "width": 1, "door": true, "set": {"u": 1.2}, "p": {"hasValue": true, "value": "60", "valueAsString": "60"}}},
{"id": 10, "type": "Item", "name": "I1", "parent": {"id": 1, "type": "Symbol"}, "values": {"mark": "A", "symbol": "S1", "tags": ["x", "y"], "code": "11.11"}},
{"id": 11, "type": "Item", "name": "I2", "parent": {"id": 2, "type": "Symbol"}, "values": {"mark": "B", "symbol": "S2", "tags": ["x", "y"], "code": "11.12"}}]`

func run(t *testing.T, set *record.Set, rules []*rulemodel.Rule) *probe.Report {
	t.Helper()
	before, report := set.Array().String(), &probe.Report{}
	report.Add(t.Context(), judge.NewModel(set, judge.Options{}), rules, 2, func() {})
	if report.Finish(); set.Array().String() != before {
		t.Error("the model was changed")
	}
	return report
}

// alarms lists what was not caught, each once.
func alarms(r probe.Result) string {
	var found []string
	for _, p := range r.Probes {
		if alarm := p.Verdict + " " + p.Field + " " + p.Damage; p.Verdict != probe.Caught && !slices.Contains(found, alarm) {
			found = append(found, alarm)
		}
	}
	return strings.Join(append(found, r.Untraced...), "; ")
}

func TestVerdicts(t *testing.T) {
	const (
		project = `.{"id": id, "code": values.code}`
		code    = `validate: [{value: code, pattern: '^\d\d\.\d\d$'}]`
		joined  = `.{"id": id, "code": $byId(parent).values.code}`
		absent  = "hidden values.code delete; hidden values.code null"
		orphans = "hidden parent.id delete; hidden parent.id null; hidden parent.id dangling"
	)
	for _, c := range []struct {
		filter, rest, want string
		caught             int // for each element
	}{
		{`$[type = "Symbol"]` + project, code, "", 5},
		{`$[type = "Symbol" and values.door]` + project, `validate: [{value: code, required: true}]`, "", 3},
		{`$[type = "Symbol" and values.code != null]` + project, code, absent, 3},
		{`$[type = "Symbol" and $exists(values.code)]` + project, code, "hidden values.code delete", 4},
		{`$[type = "Symbol" and values.code != ""]` + project, code, "hidden values.code delete; hidden values.code blank", 3},
		{`$[type = "Symbol"]` + project + `[code]`, code, absent + "; hidden values.code blank; hidden values.code type", 1},
		{`$[type = "Symbol" and values.code in ["32.31", "32.32"]]` + project, code, absent + "; hidden values.code blank; hidden values.code type; hidden values.code invalid", 0},
		{`$[type = "Symbol"].{"id": id, "code": values.code ?? "00.00"}`, code, "missed values.code delete", 4},
		{`$[type = "Symbol"].{"id": id, "code": $string(values.code)}`, `validate: [{value: code, required: true}]`, "missed values.code null", 2},
		{`$[type = "Symbol"].{"id": id, "code": $uppercase(values.code)}`, code, "error values.code null; error values.code type", 3},
		{`$[type = "Symbol"].{"id": id, "w": $min([values.width, 1.5])}`, `validate: [{value: w, max: 1.5}]`,
			"missed values.width delete; error values.width null; error values.width blank; error values.width type; missed values.width invalid", 0},
		{`$[type = "Item"]` + joined, code, "", 8},
		{`$[type = "Item" and parent.id in $$[type = "Symbol"].id]` + joined, code, orphans, 5},
		{`$[type = "Item"].($s := $byId(parent.id); $s ? {"id": id, "code": $s.values.code})`, code, orphans, 5},
		{`($[type = "Item"])@$i.$$@$s[$s.id = $i.parent.id].{"id": $i.id, "code": $s.values.code}`, code, orphans, 5},
		{`$[type = "Item"].($n := values.symbol; {"id": id, "code": $$[type = "Symbol" and name = $n].values.code})`, code, "", 8},
		{`$[type = "Item"].{"id": id, "code": values.code ?? $byId(parent).values.code}`, code, "", 4},
		{`$[type = "Item" and $exists(parent.id)]` + joined, code + ", gates: [{field: parent, reason: elsewhere}]", "", 7},
		{`$[type = "Symbol" and values.code != null]` + project, `validate: [{value: code, pattern: '^3', missing: pass}]`, "", 2},
		{`$[type = "Symbol"]` + project, `validate: [{value: code, pattern: '^3', when: $exists(code)}]`, "", 4},
		{`$[type = "Item"]`, `validate: [{value: values.mark, unique: true}]`, "", 4},
		{`$[type = "Item"]`, `validate: [{value: values.tags, oneOf: [x, y]}]`, "", 5},
		{`$[type = "Item"]`, `validate: [{value: parent.id, references: Symbol}]`, "", 5},
		{`$[type = "Symbol"]`, `validate: [{assert: values.door = true}]`, "", 5},
		{`$[type = "Symbol"].{"id": id, "n": 1}`, `validate: [{value: n, min: 1}]`, "the value of the validator at rules.yaml:2 cannot be traced to a field of the model", 0},
		{`$[type = "Symbol"]`, `validate: [{value: values.none, required: true}]`, "no element passes the validator at rules.yaml:2, so there is nothing to damage", 0},
	} {
		report := run(t, ruletest.Records(t, model), ruletest.Rules(t, fmt.Sprintf("rules: [{id: r, filter: %q, %s}]", c.filter, c.rest)).Rules())
		result := report.Results[0]
		if got := alarms(result); got != c.want || result.Count(probe.Caught) != 2*c.caught || (report.Status == "pass") != (c.want == "") {
			t.Errorf("%s with %s: %s\n got %d caught, %s\nwant %d caught, %s", c.filter, c.rest, report.Status, result.Count(probe.Caught), got, 2*c.caught, c.want)
		}
	}
}

// These rules are clean, or hide a fault that deleting or blanking one field does not show.
func TestSubtleRules(t *testing.T) {
	const (
		code   = `validate: [{value: values.code, pattern: '^\d\d\.\d\d$'}]`
		slot   = `validate: [{value: values.p.value, required: true}]`
		either = `validate: [{any: [{value: values.code, required: true}, {value: name, required: true}]}]`
		absent = `validate: [{value: old, exists: false}]`
		old    = `.{"id": id, "old": values.legacy.code}`
		gated  = `$[type = "Symbol"].{"id": id, "v": values.p.value, "inScope": values.p.hasValue}[inScope]`
		head   = "tables: {codes: {rows: [{name: S1, code: '11.11'}, {name: S2, code: '22.22'}]}}\n"
	)
	for _, c := range []struct{ filter, rest, want, caught string }{
		{`$[type = "Symbol" and $not(values.code in ["n/a", "TBD"])]`, code, "hidden values.code invalid", "values.code delete"},
		{`$[type = "Symbol" and $not(values.width = 0)]`, `validate: [{value: values.width, min: 0.5}]`, "hidden values.width invalid", "values.width invalid"},
		{`$[type = "Symbol" and $not(name = "B")]`, `validate: [{value: name, noneOf: [A, B]}]`, "hidden name invalid", "name invalid"},
		{`$[type = "Symbol"]`, slot, "", "values.p unset"},
		{`$[type = "Symbol" and values.p.hasValue]`, slot, "hidden values.p unset; hidden values.p delete", "values.p.value delete"},
		{`$[type = "Symbol" and $exists(values.p)]`, slot, "hidden values.p delete", "values.p unset"},
		{`$[type = "Symbol"].{"id": id, "v": values.p.valueAsString ?: values.p.value}`, `validate: [{value: v, required: true}]`, "", "values.p unset"},
		{`$[type = "Symbol"].{"id": id, "bound": $exists(values.p)}`, `validate: [{value: bound, equals: true}]`, "", "values.p delete"},
		{gated, `validate: [{value: v, required: true}], gates: [{field: inScope, reason: optional}]`, "", "values.p.value null"},
		{`($has := function($r, $n) {$lookup($r.values, $n).hasValue}; $[type = "Symbol" and $has($, "p")])`, slot + ", gates: [{field: '$has($, \"p\")', reason: optional}]", "", "values.p.value null"},
		{`$[type = "Symbol" and $exists(values.set)]`, `validate: [{value: values.set.u, max: 2}]`, "hidden values.set delete", "values.set.u delete"},
		{`$[type = "Symbol"]`, either, "", "values.code null"},
		{`$[type = "Symbol" and (values.code or name)]`, either, "hidden values.code delete; hidden values.code null; hidden values.code blank", ""},
		{`$[type = "Symbol"]` + old, absent, "", "values.legacy.code invalid"},
		{`$[type = "Symbol" and $not($exists(values.legacy))]` + old, absent, "hidden values.legacy.code invalid", ""},
		{`$[type = "Item"]`, `validate: [{value: '[values.symbol, values.mark]', unique: true}]`, "", "values.mark duplicate"},
		{`$[type = "Item"].($i := $; {"id": id, "n": $count($$[values.mark = $i.values.mark and id != $i.id])})`, `validate: [{value: n, max: 0}]`, "", "values.mark duplicate"},
		{`$[type = "Symbol"].($n := name; {"id": id, "values": {"code": values.code ?? $tables.codes[name = $n].code}})`, code, "", "values.code null"},
		{`$[type = "Item"].($i := id; values.tags.{"id": $i, "tag": $})`, `validate: [{value: tag, oneOf: [x, y]}]`, "", "values.tags[0] null"},
		{`$[type = "Symbol" and $exists(values.set.u)]`, `validate: [{value: values.width, max: {query: values.set.u}}]`, "hidden values.set.u delete", "values.set.u null"},
		{`$[type = "Symbol" and $children($)].{"id": id, "n": $count($children($))}`, `validate: [{value: n, min: 1}]`,
			"hidden parent.id delete; hidden parent.id null; hidden parent.id dangling", ""},
		{`$[type = "Symbol" and values.door]`, `validate: [{value: values, schema: {required: [code]}}]`, "", "values invalid"},
	} {
		rules := ruletest.Rules(t, head+fmt.Sprintf("rules: [{id: r, filter: %q, %s}]", c.filter, c.rest)).Rules()
		report := run(t, ruletest.Records(t, model), rules)
		result := report.Results[0]
		if got := alarms(result); got != c.want || (report.Status == "pass") != (c.want == "") {
			t.Errorf("%s with %s: %s\n got %s\nwant %s", c.filter, c.rest, report.Status, got, c.want)
		}
		if c.caught != "" && !slices.ContainsFunc(result.Probes, func(p probe.Probe) bool { return p.Verdict == probe.Caught && p.Field+" "+p.Damage == c.caught }) {
			t.Errorf("%s with %s: %s was not caught", c.filter, c.rest, c.caught)
		}
	}
}

func TestLargeModelHidesOneElement(t *testing.T) {
	records := make([]string, 10_000)
	for i := range records {
		records[i] = fmt.Sprintf(`{"id": %d, "type": "A", "values": {"mark": "M", "last": %t}}`, i, i == len(records)-1)
	}
	rules := ruletest.Rules(t, `rules: [{id: r, filter: '$[type = "A" and (values.mark or $not(values.last))]', validate: [{value: values.mark, required: true}]}]`)
	result := run(t, ruletest.Records(t, "["+strings.Join(records, ",")+"]"), rules.Rules()).Results[0]
	if result.Count(probe.Caught) != 3 || result.Count(probe.Hidden) != 3 {
		t.Errorf("want the first element caught and the last hidden, got %+v", result.Probes)
	}
}

func TestInnerJoinIsBlamed(t *testing.T) {
	const filter = `$[type = "Item"].($i := $; $$[type = "Symbol" and id = $i.parent.id].{"id": $i.id, "code": values.code})`
	rules := ruletest.Rules(t, "rules: [{id: r, filter: '"+filter+"', validate: [{value: code, required: true}]}]")
	probes := run(t, ruletest.Records(t, model), rules.Rules()).Results[0].Probes
	if !slices.ContainsFunc(probes, func(p probe.Probe) bool { return strings.Contains(p.Message, "does not meet `id = $i.parent.id`") }) {
		t.Errorf("the join is not named: %+v", probes)
	}
}

func TestNothingProbedIsNoPass(t *testing.T) {
	for _, text := range []string{
		`{id: r, measure: 1, pass: ["=", 1]}`,
		`{id: r, filter: '$[type = "X"]', validate: [{assert: a}]}`,
		`{id: r, filter: '$[name > 1]', validate: [{assert: a}]}`,
	} {
		if report := run(t, ruletest.Records(t, model), ruletest.Rules(t, "rules: ["+text+"]").Rules()); report.Status != "fail" {
			t.Errorf("%s: %s", text, report.Status)
		}
	}
}

func TestBenchRulesAreTraced(t *testing.T) {
	rules, err := rule.Load(t.Context(), corpus.Path(t, "..", "bench", "rules.yaml"))
	var text bytes.Buffer
	if err != nil || genmodel.Write(&text, 1000) != nil {
		t.Fatal(err)
	}
	fields := map[string]string{
		"shared-parameter": "valueAsString", "merge-index": "values.assemblyCode", "root-join": "values.levelId",
		"variable-join": "values.width", "unused-types": "parent.id", "duplicates": "values.number", "group-regex": "values.levelId",
	}
	for _, r := range run(t, ruletest.Records(t, text.String()), (*rulemodel.Handle)(rules).Rules()).Results {
		if !slices.ContainsFunc(r.Probes, func(p probe.Probe) bool {
			return p.Verdict == probe.Caught && strings.HasSuffix(p.Field, fields[r.Rule])
		}) {
			t.Errorf("%s: nothing was caught in %s: %+v", r.Rule, fields[r.Rule], r)
		}
		// A room without a number is nobody's duplicate, and so does pass that rule.
		if r.Rule != "duplicates" && alarms(r) != "" {
			t.Errorf("%s: %s", r.Rule, alarms(r))
		}
	}
}
