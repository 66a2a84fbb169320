package eval_test

import (
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// joins generates what the planner rewrites, and the records for it. A row is $r,
// with its key in $k.
var joins = grammar{
	"tidy":   `{"id": «int», "type": «type», "k": «int», "s": «string», "v": {"k": «int», "tags": [«int», «int»]}}`,
	"sparse": `«tidy» ¦ «tidy» ¦ {"id": «int», "type": «type», "s": «string»} ¦ {"id": «int», "k": «int», "v": {}, "kids": [«tidy», «tidy»]}`,
	"untidy": `«sparse» ¦ «sparse» ¦ {"id": «odd», "type": «type», "k": «odd», "s": «odd», "v": {"k": «odd», "tags": «odd»}}
		{"id": «int», "type": [«type»], "k": «odd», "v": [{"k": «odd»}, {"k": «int»}]}`,
	"wild":   `«untidy» ¦ «untidy» ¦ «untidy» ¦ «untidy» ¦ [«sparse», «sparse»] ¦ [«sparse»] ¦ «int» ¦ []`,
	"odd":    `«int» ¦ «string» ¦ null ¦ true ¦ [] ¦ [«int»] ¦ [«int», «int»] ¦ [[«int»]] ¦ {"k": «int»} ¦ [«string», null]`,
	"int":    `0 ¦ 1 ¦ 1 ¦ 2 ¦ 3 ¦ 4 ¦ 5 ¦ 6`,
	"string": `"1" ¦ "2" ¦ "a" ¦ "b" ¦ ""`,
	"type":   `"A" ¦ "A" ¦ "A" ¦ "B"`,

	"top": `(«setup»; «rows».($r := $; $k := «field»; {"found": «use»}))
		(«setup»; «rows».($r := $; $k := «field»; [«use», «use»]))
		(«setup»; $map(«rows», function($r) {($k := $r.«field»; [«use»])}))
		(«setup»; «rows»[($r := $; $k := «field»; $exists(«select»))].id)
		(«setup»; $f := function($r, $k) {«use»}; «rows».[$f($, «field»)])
		(«setup»; $f := function($all, $k) {«use»}; «rows».[$f(«list», «field»)])
		(«setup»; $f := function($k) {«use»}; $before := $$.$f(k); «rebind»; [$before, $$.$f(k)])
		(«setup»; $f := function($k) {«use»}; $map([1..4], function($k) {($c := $k; [$f($k), «use»])}))
		(«setup»; $f := function($k, $n) {$n > 0 ? $count(«select») + $sum(«select»[0].$f(k, $n - 1)) : 0}; $$.$f(k, 2))
		(«setup»; $f := function($k, $all) {$k > 0 ? [$count(«select»), $f($k - 1, $all[k != $k])]}; $f(5, $$))
		(«setup»; $make := function($c) {function($k) {«use»}}; $f := $make(1); $g := $make(2); $$.[$f(k), $g(k)])
		(«setup»; $$[($k := «field»; $c := $c + 1; $count(«select») > 1)].id)
		(«setup»; [1..5].$append($k := $, $append($c := $c + 1, [«use»])))
		(«setup»; «join»)
		(«setup»; «join»)`,
	"setup":   `$all := «source»; $c := «int»; $ids := $$[type = "B"].«field»; $key := function($e) {«keyBody»}; $fits := function($e, $k) {«lambdaTest»}`,
	"rebind":  `$c := 3 ¦ $all := $reverse($all) ¦ $ids := [1, 2] ¦ $key := function($e) {$e.id} ¦ $fits := function($e) {$e.k = 1} ¦ $string := $count`,
	"keyBody": `$e.k ¦ $e.k ¦ $e.v.k + $c ¦ $string($e.id) ¦ $e.k = $c`,
	"source":  `$ ¦ $ ¦ $[type = "A"] ¦ [$[k != 3]] ¦ $^(>$string(s)) ¦ $.{"id": id, "k": v.k, "type": type, "v": v}`,
	"rows":    `$ ¦ $[type = "B"] ¦ $all ¦ $[[0..5]]`,
	"list":    `$$ ¦ $$ ¦ $all ¦ $all ¦ $all ¦ $$[type = "A"] ¦ ($$[k != $c]) ¦ $all.v ¦ $$.kids ¦ $$.$ ¦ $reverse($all) ¦ [$all] ¦ $append($all, $r) ¦ $all.(v) ¦ $$.* ¦ $all.{"k": id, "id": k}`,
	"field":   `k ¦ k ¦ id ¦ id ¦ v.k ¦ s ¦ v.tags`,

	"use": `«select».id ¦ «select».id ¦ $count(«select») ¦ $exists(«select») ¦ «select»[0].id ¦ «select»[-1].k ¦ [(«select»)[0]] ¦ «select»[].s ¦ [«select»{type: $count(id)}]
		«probe» in «values» ¦ $not(«probe» in «values») ¦ $count(«values»[$ = «probe»]) ¦ $lookup($all.{$string(id): k}, $string($k)) ¦ $lookup($all, «string»)
		$single(«list», function($e) {«lambdaTest»}).id ¦ $sum($map(«list», function($e) {«lambdaTest» ? 1 : 0})) ¦ «list».(«test» ? id)
		($long := $append([1..40], $k); $longer := $append($long, 50); [50 in $longer, 50 in $long, $append($long, $c)[-1], [$long, 7][-1], $longer[-1]])
		$reduce([1..40, «values»], function($a, $e) {$e in $a ? $a : [$a, $e]}, [])[[38..50]]
		$reduce(«select», function($a, $e) {($s := $string($e.k); $e.id > 2 ? $merge([$a, {$s: $k}, $e.v]) : $a)}, «odd») ¦ $reduce(«select», function($a, $e) {$merge([$a, {"n": $count($keys($a))}, $e])})
		$count($reduce(«select», function($a, $e) {$append($a, $e.k)}, [])) ¦ $reduce(«select», function($a, $e) {$merge([$a, {$string($e.k): $e.id}])}, {})`,
	"values": `$ids ¦ $all.«field» ¦ [$all.«field»] ¦ $distinct($$.«field») ¦ $$[k > $c].id`,
	"select": `«list»[«test»] ¦ «list»[«test»] ¦ «list»[«test»] ¦ «list»[«test»][«test»] ¦ $all.v[«test»] ¦ $filter(«list», function($e) {«lambdaTest»})
		(«list» ~> $filter(function($e) {«lambdaTest»})) ¦ $filter(«list», function($e) {$fits($e, «probe») and «lambdaTerm»}) ¦ $filter(«list», function($e, $i) {«lambdaTest» and $i > 1}) ¦ $filter(«list», function($e, $i, $a) {«lambdaTest»})
		«list»[($own := «key»; $own = «probe»)] ¦ «list»[($p := «probe»; «term» and «key» = $p)] ¦ $filter(«list», function($e) {($own := «lambdaKey»; $own = «probe» and «lambdaTerm»)})
		$filter(«list», function($e, $i) {$i != $k and «lambdaTest»}) ¦ $filter(«list», function($e, $i) {$i = $k or «lambdaMatch»}) ¦ $all.{"k": k, "id": id + 1}[«test»]
		«list»[($own := «key»; $k := «probe»; $both := [$own, $k]; «test» and $c in $both)] ¦ $filter(«list», function($e) {($e := $e.v; «lambdaTest»)}) ¦ $all.v[«term»][«match»] ¦ $all.v[«match»][0] ¦ $$.kids[«test»][-1]
		«list»[«term»][«match»] ¦ «list»[$boolean(«test»)] ¦ «list»[«test» ? true : false] ¦ «list»[$not(«test»)] ¦ «list»[function($e, $k) {«lambdaTest»}($, $k)]`,
	"test":  `«match» ¦ «match» ¦ «term» and «match» ¦ «match» and «term» ¦ «term» and «term» and «match» ¦ «match» and «match» ¦ («match» or «match») and «term» ¦ «match» or «match» ¦ «match» or «term»`,
	"match": `«key» = «probe» ¦ «key» = «probe» ¦ «probe» = «key» ¦ «key» in «probe» ¦ «probe» in «key» ¦ «key» in «values» ¦ $fits($, «probe») ¦ $fits($, $k)`,
	"key":   `«field» ¦ «field» ¦ «field» ¦ $.«field» ¦ $ ¦ $string(«field») ¦ k + $c ¦ $key($) ¦ [k, id] ¦ type & k ¦ $lowercase(s) ¦ v.tags[0] ¦ k + $k ¦ $lookup($, "k")`,
	"probe": `$k ¦ $k ¦ $k ¦ $k ¦ $r.«field» ¦ $c ¦ «int» ¦ null ¦ $string($k) ¦ $k + 1 ¦ [$k, $c] ¦ $key($r) ¦ $none ¦ $r.v ¦ $number($r.s)`,
	"term": `type = «type» ¦ type = «type» ¦ id != $r.id ¦ k > 2 ¦ k <= $k ¦ $k < id ¦ s < "b" ¦ $exists(v) ¦ v.k ¦ $k ¦ $c = 1 ¦ k + 1 > $c ¦ $length(s) > 0 ¦ $contains(s, /a/)
		(k = 6 ? $error("six") : true) ¦ $not(k in $ids) ¦ $number(s) = $k ¦ type in ["A", "B"] ¦ $k > 1 ¦ $string(k / id) != "" ¦ k / id ¦ $exists($$[id = $k])`,

	"lambdaTest":  `«lambdaMatch» ¦ «lambdaTerm» ¦ «lambdaTerm» and «lambdaMatch» ¦ «lambdaMatch» and «lambdaTerm» ¦ «lambdaMatch» or «lambdaMatch»`,
	"lambdaMatch": `«lambdaKey» = «probe» ¦ «probe» = «lambdaKey» ¦ «lambdaKey» in «probe» ¦ «probe» in «lambdaKey» ¦ «lambdaKey» = k ¦ $key($e) = $k`,
	"lambdaKey":   `$e.«field» ¦ $e.«field» ¦ $e ¦ $key($e) ¦ $string($e.k) ¦ $e.k + $c ¦ $e.k & id`,
	"lambdaTerm":  `$e.type = «type» ¦ $e.id != $r.id ¦ $e.k > 2 ¦ $e.k <= $k ¦ $length($e.s) > 0 ¦ $contains($e.s, "a") ¦ ($e.s ~> /a/) ¦ type = "A" ¦ $k`,

	"join": `«left».$all@$e[«joinTest»].«pair» ¦ «left».$$.kids@$e[«joinTest»].«pair» ¦ «left».(«list»)@$e[«joinTest»].«pair» ¦ «left».$all@$e#$j[«joinTest»].«pair» ¦ «left».$all@$e[«joinTest»]#$j.«pair»
		«left».$all[«key» = $r.k].([id, $r.id]) ¦ «left».$all@$e[«lambdaTerm»][«joinTest»].«pair» ¦ «left».$all@$e[«joinTest»][0].«pair» ¦ «left».$$#$j[k = $r.id and $j > 2].([$j, id])
		«left».$all@$e[«joinTest»].$$@$t[$t.id = $e.k and $t.k = 1].([$r.id, $e.id, $t.s]) ¦ («left».$all@$e[«joinTest»]{$string($r.id): $e.id}) ¦ $all.kids[k = %.k].id
		{"a": $$, "b": $all}.a@$r.b@$e[«joinTest»].«pair» ¦ {"a": $$, "b": $all}.a@$r.b[k = $r.id].%.a[0].id`,
	"left":     `$@$r ¦ $all@$r ¦ ($[type = "B"])@$r ¦ $@$r#$i ¦ $@$r[$r.type = "B"] ¦ $all@$r[$r.k > 1]`,
	"joinTest": `«link» ¦ «link» ¦ «lambdaTerm» and «link» ¦ «link» and «lambdaTerm» ¦ «link» and $i != $j ¦ $j > 1 and «link» ¦ «link» or «link»`,
	"link":     `«lambdaKey» = $r.«field» ¦ $r.«field» = «lambdaKey» ¦ $r.«field» in «lambdaKey» ¦ «lambdaKey» in $r.«field» ¦ $j = $r.k ¦ $fits($e, $r.k)`,
	"pair":     `([$r.id, $e.id]) ¦ {"i": $i, "j": $j, "e": $e.k} ¦ $e.s`,
}

// records returns a dataset that is long enough to be indexed.
func (g *generator) records() string {
	kind := []string{"tidy", "sparse", "untidy", "wild"}[g.IntN(4)]
	return "[" + strings.Join(g.several(16+g.IntN(12), kind, 1), ",") + "]"
}

func generatedJoins(datasets, each int) *batch {
	g := newGenerator(joins)
	var b batch
	for range datasets * *scale {
		b.add(g.records(), g.several(each, "top", 1)...)
	}
	return &b
}

func TestGeneratedJoins(t *testing.T) {
	b := generatedJoins(12, 25)
	if values := b.compare(t); values < len(b.Cases)/3 {
		t.Errorf("only %d of %d expressions gave a value", values, len(b.Cases))
	}
}

// TestGeneratedJoinsPlanned leaves out the reference, and so has time for more.
func TestGeneratedJoinsPlanned(t *testing.T) { generatedJoins(100, 40).outcomes(t) }

// TestSharedIndexes runs the same programs on one set of indexes from many goroutines.
func TestSharedIndexes(t *testing.T) {
	g := newGenerator(joins)
	for range 8 * *scale {
		root := parseJSON(t, g.records())
		env := eval.Env{Indexes: eval.NewIndexes(root)}
		var running sync.WaitGroup
		for _, code := range g.several(30, "top", 1) {
			program := compile(t, code)
			want := outcomeOf(t, code, root, eval.Env{NoPlanner: true})
			for range 3 {
				running.Go(func() {
					if result, err := program.Eval(t.Context(), root, env); !want.is(result, err) {
						t.Errorf("%s\ngot  %s %v\nwant %s", code, result, err, want)
					}
				})
			}
		}
		running.Wait()
	}
}

// TestSessionOnManyInputs checks that nothing kept from one input is taken for the next.
func TestSessionOnManyInputs(t *testing.T) {
	g := newGenerator(joins)
	inputs := []value.Value{parseJSON(t, g.records()), parseJSON(t, g.records())}
	s := eval.Start(t.Context(), eval.Env{Indexes: eval.NewIndexes(inputs[0]), Limits: core.Limits{Time: time.Hour}})
	defer s.Close()
	for _, code := range g.several(150**scale, "top", 1) {
		program, err := eval.Compile(code, "none")
		if err != nil {
			t.Fatal(err)
		}
		run := s.Bind(program)
		for i := range 4 {
			input, param := inputs[i%2], value.Int(i/2)
			want := outcomeOf(t, code, input, eval.Env{NoPlanner: true, Variables: map[string]value.Value{"none": param}})
			if result, err := run(input, core.Args{param}); !want.is(result, err) {
				t.Errorf("%s\ncall %d gave %s %v\nwant %s", code, i, result, err, want)
			}
		}
	}
}
