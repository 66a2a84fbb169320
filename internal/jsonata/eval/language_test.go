package eval_test

import (
	"regexp"
	"slices"
	"testing"
)

// language generates expressions from all of JSONata, and small untidy documents.
// It leaves out what docs/jsonata.md lists as known differences.
var language = grammar{
	"document": `«object» ¦ «object» ¦ [«object», «object», «object»] ¦ [«json», «object»]`,
	"object": `{"a": «scalar», "b": «scalar»} ¦ {"n": «number», "s": «string»}
		--
		{"a": «json», "b": «json», "c": «json», "n": «number», "s": «string»}
		{"a": [«object», «object»], "b": «object», "n": «number», "s": «string»}
		{"b": [«object», «object», «object»], "a": «json», "s": «string»}
		{"c": «json», "a": «object», "n": «number»}
		{"a": «object», "b": «json», "c": [«number», «number», «number»]}`,
	"json": `«scalar» ¦ [] ¦ {} ¦ [«scalar»]
		--
		«object» ¦ «object» ¦ [«object»] ¦ [«json», «json»] ¦ [«object», «object»] ¦ [[«json»], [«json», «json»]] ¦ [[«object»]]`,
	"scalar": `«number» ¦ «number» ¦ «string» ¦ «string» ¦ null ¦ true ¦ false`,
	"number": `0 ¦ 1 ¦ 1 ¦ 2 ¦ 3 ¦ -1 ¦ -2 ¦ 0.5 ¦ 2.5 ¦ -1.5 ¦ 10 ¦ 0.1 ¦ 12.345`,
	"string": `"" ¦ "a" ¦ "b" ¦ "ab" ¦ "a b,c" ¦ " A  b " ¦ "x12" ¦ "é%41" ¦ "1.5" ¦ "-3"`,

	"top": `«any» ¦ «path» ¦ «tuples» ¦ «call» ¦ «block»
		($x := «any»; $y := «any»; $f := «callee»; «any»)
		($x := «path»; $f := «callee»; $y := «any»; «block»)`,
	"any": `«scalar» ¦ «name» ¦ «name» ¦ «variable»
		--
		«path» ¦ «path» ¦ «path» ¦ «path» ¦ «tuples» ¦ «numeric» ¦ «text» ¦ «test» ¦ «list» ¦ «list» ¦ «record» ¦ «call» ¦ «block»
		(«test» ? «any» : «any») ¦ («any» ? «any») ¦ («any» ?? «any») ¦ («any» ?: «any») ¦ «any» «operator» «any»`,
	"operator": `+ ¦ - ¦ * ¦ & ¦ = ¦ != ¦ < ¦ >= ¦ and ¦ or ¦ ?? ¦ ?:`,
	"name":     `a ¦ a ¦ a ¦ b ¦ b ¦ c ¦ n ¦ s ¦ none`,
	"variable": `$ ¦ $ ¦ $$ ¦ $x ¦ $x ¦ $y`,

	"path": `«name» ¦ «name».«name» ¦ «variable».«name»
		--
		«start».«step» ¦ «start».«step» ¦ «start».«step».«step» ¦ «path».«step» ¦ «start»«filter» ¦ «start»«filter».«step»
		«path»[] ¦ «path»^(«order») ¦ «path»^(«order», «order»).«step» ¦ («path»{«key»: «any»}) ¦ («start»{«key»: «any», «key»: «any»})`,
	"start": `«name» ¦ «name» ¦ «name» ¦ «variable» ¦ «variable» ¦ * ¦ **
		--
		(«path») ¦ «list» ¦ «name»«filter» ¦ «name»[] ¦ «record» ¦ «call»`,
	"step": `«name» ¦ «name» ¦ «name» ¦ «name» ¦ * ¦ ** ¦ $ ¦ "a"
		--
		«name»«filter» ¦ «name»«filter»«filter» ¦ («any») ¦ («path»)«filter» ¦ [«any»] ¦ [«any», «any»] ¦ {"k": «any»} ¦ {«key»: «any»} ¦ «call» ¦ «name»[] ¦ «implicit»`,
	"filter":   `[0] ¦ [-1] ¦ [1] ¦ [«name»] ¦ [[0, 1]] ¦ [true] ¦ [«test»] ¦ [«test»] ¦ [«test»] ¦ [«numeric»] ¦ [«any»]`,
	"order":    `n ¦ >n ¦ s ¦ <s ¦ $ ¦ >«any» ¦ «text»`,
	"key":      `"k" ¦ s ¦ s ¦ $type($) ¦ $string(n) ¦ «text»`,
	"implicit": `$string() ¦ $length() ¦ $keys() ¦ $number() ¦ $boolean() ¦ $spread() ¦ $lookup("a") ¦ $substring(1) ¦ $pad(3) ¦ $split(" ") ¦ $round() ¦ $each(«function»)`,

	"tuples": `«name»#$i.«bound» ¦ «name»@$x.«bound» ¦ «name».«name».%.«name»
		--
		«name»@$x.«name»@$y[«link»].«bound» ¦ «name»@$x.«name»[«link»].«bound» ¦ «path».«name»#$i[«link»].«bound»
		«name»«filter»#$i.«bound» ¦ «name»#$i«filter»«filter» ¦ «name»#$i^(«order»).«bound» ¦ «name»^(«order»)#$i.«bound»
		(«name»@$x#$i.«name»{«key»: «bound»}) ¦ $#$i[«link»] ¦ $@$x.«name»#$i.«bound» ¦ («path»)@$x.(«path»)@$y[«link»].«bound»
		«name».«name».{"up": %.«name», "top": %.%.«name»} ¦ «name».«name»[%.«name» = «any»] ¦ «name».*.% ¦ «name».(«name».«name»).%.«step»
		«name».«name»^(%.n).«step» ¦ «name».«name»«filter».%«filter» ¦ «name»#$i.«step».«bound»[] ¦ «name».(«name»#$i).«bound»`,
	"link":  `$x.n = $y.n ¦ $x.s != s ¦ $i > 0 ¦ $i = n ¦ $x = $y ¦ $i ¦ «test»`,
	"bound": `$i ¦ $x ¦ ([$i, $x]) ¦ {"i": $i, "x": $x, "y": $y.n, "at": n} ¦ «step»`,

	"numeric": `«number» ¦ «number» ¦ n
		--
		(«numeric» + «numeric») ¦ («numeric» - «any») ¦ («numeric» * «numeric») ¦ («numeric» / 4) ¦ («numeric» % 2) ¦ -«numeric»
		$count(«any») ¦ $sum(«numbers») ¦ $max(«numbers») ¦ $min(«numbers») ¦ $average(«numbers») ¦ $length(«text») ¦ $number(«any»)
		$abs(«numeric») ¦ $floor(«numeric») ¦ $ceil(«numeric») ¦ $round(«numeric») ¦ $round(«numeric», 1) ¦ $sqrt(«numeric») ¦ $power(«numeric», 2)
		$parseInteger("12", "0") ¦ $toMillis("1970-01-01T00:00:00.006Z")`,
	"numbers": `c ¦ **.n ¦ [1..3] ¦ [«numeric», «numeric»] ¦ «any»`,
	"text": `«string» ¦ «string» ¦ s
		--
		(«text» & «any») ¦ $string(«any») ¦ $string(«any», true) ¦ $type(«any») ¦ $uppercase(«text») ¦ $lowercase(«any») ¦ $trim(«text»)
		$substring(«text», «number») ¦ $substring(«text», «number», «numeric») ¦ $substringBefore(«text», «string») ¦ $substringAfter(«text», «string»)
		$pad(«text», «numeric») ¦ $pad(«text», -7, «text») ¦ $join(«any») ¦ $join(**.s, «text») ¦ $replace(«text», «pattern», «replacement»)
		$replace(«text», «pattern», «replacement», «number») ¦ $base64encode(«text») ¦ $base64decode($base64encode(«text»))
		$encodeUrl(«text») ¦ $encodeUrlComponent(«text») ¦ $decodeUrl(«text») ¦ $decodeUrlComponent(«text») ¦ $formatBase(«numeric», «number»)
		$formatNumber(«numeric», "#,##0.0") ¦ $formatInteger(«numeric», "w") ¦ $fromMillis(«numeric»)`,
	"pattern":     `«string» ¦ «regex» ¦ «regex»`,
	"regex":       `/a/ ¦ /(a)(b)?/i ¦ /\d+/ ¦ /\s*/ ¦ /^./ ¦ /[ ,]/`,
	"replacement": `«string» ¦ "$1-$0$$" ¦ "$2$12"`,
	"test": `n > 0 ¦ s = "a" ¦ «name» = «scalar» ¦ $ != 1
		--
		«any» = «any» ¦ «any» != «any» ¦ «numeric» < «numeric» ¦ «text» <= «text» ¦ «any» > «any» ¦ «scalar» in «any» ¦ «text» in «list» ¦ «name» in «path»
		(«test» and «test») ¦ («test» or «any») ¦ «any» and «test» ¦ $not(«any») ¦ $boolean(«any») ¦ $exists(«any») ¦ $contains(«text», «pattern»)`,
	"list": `[] ¦ [1, 2] ¦ [«name»] ¦ [0..2]
		--
		[«any»] ¦ [«any», «any»] ¦ [[«any»], «any»] ¦ [«numeric»..3] ¦ $append(«any», «any») ¦ $reverse(«any») ¦ $distinct(«any») ¦ $sort(«any»)
		$sort(«any», function($x, $y) {«test»}) ¦ $zip(«any», «any») ¦ $keys(«any») ¦ $spread(«any») ¦ $split(«text», «pattern») ¦ $split(«text», «pattern», «number»)
		$match(«text», «regex») ¦ $match(«text», «regex», «number») ¦ $map(«any», «function») ¦ $filter(«any», «function») ¦ $each(«record», «function»)`,
	"record": `{} ¦ {"a": «name»} ¦ {"b": 1, "2": n, "1": s}
		--
		{"a": «any», "b": «any»} ¦ {«key»: «any»} ¦ {«key»: «any», «key»: «any»} ¦ $merge(«any») ¦ $merge([«record», «record»]) ¦ $sift(«record», «function»)
		(«any» ~> «transform») ¦ ($ ~> «transform») ¦ $clone(«record»)`,
	"transform": `|«target»[$type($) = "object"]|{"n": «numeric»}| ¦ |«target»[$type($) = "object"]|{"z": «text», "7": 1}, "a"| ¦ |«target»[$type($) = "object"]|{}, ["s", "b"]| ¦ |«target»[$type($) = "object"]|«scalar», «scalar»|`,
	"target":    `$ ¦ a ¦ b ¦ a.b ¦ b[0] ¦ **[n > 0]`,

	"call": `$f(«name») ¦ $count(«name»)
		--
		$f(«any») ¦ $f(«any», «any») ¦ «function»(«any») ¦ («any» ~> «function») ¦ («any» ~> $append(«any»)) ¦ («any» ~> $map(«function»))
		$lookup(«any», «string») ¦ $reduce(«any», «folder») ¦ $reduce(«any», «folder», «any») ¦ $single(«any», «function») ¦ $single(«any»)
		[$eval("a.b")] ¦ [$eval("[$x, $]", «any»)] ¦ $assert(«test», "no") ¦ $error(«text») ¦ $count($shuffle(«any»)) ¦ $replace(«text», «regex», function($m) {$m.match & $m.index})
		«standard»(«any») ¦ «standard»(«any», «any») ¦ «standard»(«scalar», «scalar», «scalar»)`,
	"standard": `$string ¦ $count ¦ $sum ¦ $boolean ¦ $not ¦ $exists ¦ $keys ¦ $type ¦ $reverse ¦ $distinct ¦ $number ¦ $uppercase ¦ $append ¦ $abs ¦ $spread ¦ $max ¦ $merge ¦ $join ¦ $zip`,
	"function": `«standard» ¦ function($x) {$x} ¦ function($x, $y) {[$y, $x]}
		--
		function($x) {«any»} ¦ function($x) {«test»} ¦ function($x) {$x.«name» = «any»} ¦ function($x, $y) {«any»} ¦ function($x, $y, $z) {[$y, $count($z)]} ¦ function() {«any»}
		function($x)<n:n> {«any»} ¦ function($x, $y)<a<n>s?> {[$x, $y]} ¦ function($x)<x-> {«any»} ¦ function($x, $y)<(sn)+> {[$x, $y]}
		$append(?, «any») ¦ («folder»(«any», ?)) ¦ («function» ~> «function») ¦ (function($y) {function($x) {«any»}}(«any»))`,
	"callee": `($f := $string; «function»)`, // it cannot call itself for ever
	"folder": `$append ¦ function($x, $y) {$x & $y} ¦ function($x, $y) {«any»} ¦ function($x, $y, $i) {[$x, $i]}`,
	"block": `($x := «name»; $x)
		--
		($x := «any»; «any») ¦ ($y := «any»; $x := $y; «any») ¦ («any»; «any») ¦ ($f := «callee»; $x := «any»; $f(«any»))
		($f := function() {$x}; $y := $f(); $x := «any»; [$y, $f()]) ¦ ($x := 0; «path».($x := $x + 1)) ¦ (($x := «any»); $x)
		($g := function($n, $x) {$n > 0 ? $g($n - 1, «any») : $x}; $g(2, «any»)) ¦ («test» ? $x := «any»; $x)`,
}

// knownDifference finds a regular expression before ?? or ?:, an array step
// near @, # or %, and a path in parentheses that starts with an array.
var knownDifference = regexp.MustCompile(`, /.*\?[?:]|\(\[[^(]*\]\.|([@#]\$|%\.|\.%).*\.\[|\.\[.*([@#]\$|%\.|\.%)`)

func TestGeneratedLanguage(t *testing.T) {
	g := newGenerator(language)
	var b batch
	for range 100 * *scale {
		b.add(g.expand("document", 4), slices.DeleteFunc(g.several(40, "top", 5), knownDifference.MatchString)...)
	}
	if values := b.compare(t); values < len(b.Cases)/4 {
		t.Errorf("only %d of %d expressions gave a value", values, len(b.Cases))
	}
}
