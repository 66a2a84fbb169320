package eval_test

import (
	"context"
	"errors"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// wantFailure checks that code ends in an error with the given words, planned or not.
func wantFailure(t *testing.T, code string, limits core.Limits, words string) {
	t.Helper()
	for _, noPlanner := range []bool{false, true} {
		result, failure := evaluate(t, code, value.Value{}, eval.Env{Limits: limits, NoPlanner: noPlanner})
		if failure == nil || !strings.Contains(failure.Code+": "+failure.Message, words) {
			t.Errorf("%.300s\ngot %s, %v\nwant an error with %q", code, result.Preview(), failure, words)
		}
	}
}

func TestEndlessRecursion(t *testing.T) {
	limits := core.Limits{Depth: 10_000 * *scale}
	for _, body := range []string{
		`1 + $f($x)`,
		`[$map([1], $f)]`,
		`$filter([1], $f) = 1`,
		`$filter($long, function($y) {$y = $f($y)}) = 1`,
		`$long[$ = $f($x + 1)]`,
		`$long[$f($) = $x]`,
		`$long[$f($x) > 0 and $ = $x]`,
		`$long[($y := $f($x); $ = $y)]`,
		`$single($long, $f) = 1`,
		`$long@$a.$long@$b#$i[$b = $f($a)]`,
		`$x ~> $f`,
		`[($f ~> $f)($x)]`,
		`[$f(?)($x)]`,
		`[$eval("$f(1)")]`,
		`[$sort([1, 2], $f)]`,
		`[$reduce([1, 2], function($a, $b) {$f($a)})]`,
		`[$replace("a", /a/, $f)]`,
		`[$split("a", $f)]`,
		`{} ~> |$|$f(1)|`,
		`[1, 2]^($f($))`,
		`[1]{"k": $f($)}`,
	} {
		wantFailure(t, `($long := [1..20]; $f := function($x) {`+body+`}; $f(1))`, limits, "U1001: calls are nested")
	}
	for _, wrap := range []string{`$f(?)`, `$f ~> $string`, `function($x) {[$f($x)]}`} {
		wantFailure(t, `$reduce([$string(?), 1..`+strconv.Itoa(limits.Depth)+`], function($f, $i) {`+wrap+`})(1)`, limits, "U1001: calls are nested")
	}
	wantFailure(t, `($code := "[$eval($code)]"; $eval($code))`, limits, "U1001: calls are nested")
}

func TestDeepValues(t *testing.T) {
	const deep = `$deep := function($leaf) {$reduce([1..20000], function($v, $i) {$zip([$v])}, [$leaf])}; $a := $deep(1); $o := $reduce([1..20000], function($v, $i) {{"k": $v}}, 1); `
	for _, use := range []string{
		`$string($a)`, `$o & ""`, `$a = $deep(2)`, `$distinct([$o, 1])`, `$o.**`, `{"a": $a}.*`, `$boolean($a)`, `$a.k`,
		`$keys($a)`, `$spread($a)`, `$lookup($a, "k")`, `$o ~> |$|{}|`,
	} {
		wantFailure(t, `(`+deep+use+`)`, core.Limits{}, "U1001: the value is nested")
	}
}

func TestSizeLimits(t *testing.T) {
	// Each of these has 2^64 leaves in a few kilobytes.
	const shared = `$huge := function($leaf) {$reduce([1..64], function($v, $i) {{"l": $v, "r": $v}}, $leaf)}; `
	limits := core.Limits{Sequence: 10_000}
	for _, code := range []string{
		shared + `$huge(1) = $huge(2)`,
		shared + `$string($huge(1))`,
		shared + `$distinct([$huge(1), $huge(1)])`,
		shared + `$huge(1).**`,
		shared + `($list := [1..20].{"k": $huge(1)}; [1..3].($i := $; $list[k = $huge(2) and $i]))`,
		`$reduce([1..64], function($s, $i) {$s & $s}, "x")`,
		`$reduce([1..64], function($s, $i) {$join([$s, $s])}, "x")`,
		`$reduce([1..64], function($s, $i) {$replace($s, "x", "xx")}, "x")`,
		`$reduce([1..64], function($s, $i) {$replace($s, /x+/, "$0$0")}, "x")`,
		`$reduce([1..64], function($s, $i) {$string([$s])}, "x")`,
		`$reduce([1..64], function($s, $i) {$base64encode($s)}, "x")`,
		`$reduce([1..64], function($a, $i) {$append($a, $a)}, [1])`,
		`$reduce([1..64], function($a, $i) {[$a, 1, $a]}, [1])`,
		`$boolean($reduce([1..64], function($v, $i) {$zip([$v], [$v])}, [0]))`,
		`[1..200].([1..200])`,
		`$a := [1..200]; $a@$x.$a@$y`,
		`$a := [1..200]; $a@$x.$a#$i[$i >= 0]`,
		`[1..20000]`,
		`$pad("", 1e6)`,
		`$split($pad("", 20000), "")`,
		`$match($pad("", 20000), / /)`,
	} {
		wantFailure(t, "("+code+")", limits, "D2015")
	}
	wantFailure(t, `$pad("", 1e300)`, core.Limits{}, "D2016")
	wantFailure(t, `[1..1e15]`, core.Limits{}, "D2014")
}

var endless = []string{
	`($f := function($x) {$f($x + 1)}; $f(0))`,
	`($a := [1..100000]; $a[$count($a[$ > 0 and $random() > 2])])`,
	`($a := [1..100000]; $a.($x := $; $count($a[$ < $x])))`,
	`($a := [1..100000]; $a.($x := $; $sum($a[[$x]]) + $max($append($a, $x))))`,
	`$clone($reduce([1..64], function($v, $i) {{"l": $v, "r": $v}}, 1))`,
	`$eval("($f := function() {$f()}; $f())")`,
}

func TestTimeLimit(t *testing.T) {
	for _, code := range endless {
		wantFailure(t, code, core.Limits{Time: 20 * time.Millisecond}, "U1001: the evaluation took more than 20ms")
	}
}

func TestMemoryLimit(t *testing.T) {
	wantFailure(t, `[1..1000000].{"text": $pad($string($), 100000)}`, core.Limits{Memory: 8 << 20}, "bytes of memory")
}

func TestCancellation(t *testing.T) {
	for _, code := range endless {
		ctx, cancel := context.WithCancel(t.Context())
		stop := core.Native("stop", "<:x>", func(*core.Runtime, core.Args) value.Value {
			cancel()
			return value.Value{}
		})
		env := eval.Env{Variables: map[string]value.Value{"stop": stop.Value()}}
		if _, err := compile(t, "($stop(); "+code+")").Eval(ctx, value.Value{}, env); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", code, err)
		}
		if _, err := compile(t, "1").Eval(ctx, value.Value{}, env); !errors.Is(err, context.Canceled) {
			t.Errorf("after the end of the context: got %v", err)
		}
	}
}

func TestDeepExpressions(t *testing.T) {
	for _, form := range [][3]string{
		{"(", "1", ")"}, {"[", "1", "]"}, {"-", "a", ""}, {"a.", "a", ""}, {"a[", "1", "]"}, {"a[b = ", "$x", "]"}, {"a = 1 or ", "b", ""},
		{"a = $x and ", "b", ""}, {`{"k":`, "1", "}"}, {"function($x){", "1", "}"}, {"$filter(a, function($x){$x = ", "1", "})"}, {"a.b[c = ", "1", "]"},
		{"a@$x.b[", "1", "=1]"}, {"", "a", "[b = 1]"}, {"($x := ", "1", "; $x = a)"},
	} {
		nest := func(n int) string { return strings.Repeat(form[0], n) + form[1] + strings.Repeat(form[2], n) }
		if _, failure := evaluate(t, nest(500), value.Value{}, eval.Env{}); failure != nil {
			t.Errorf("%s: %v", nest(2), failure)
		}
		compile(t, nest(500)).Steps()
		wantFailure(t, nest(100_000), core.Limits{}, "U1001: the expression is nested")
	}
}
