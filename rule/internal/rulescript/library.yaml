# What compiled RuleScript runs on.
#
# JSONata flattens an array inside an array, and takes an array of one for its item.
# So no value here is a bare array: a sequence is {"items": [...]}, a set is
# {"set": [...]}, and an object of the document is {"fields": ...}. nil is null, never
# "no value". A function that is a value takes one array, of its arguments; so does a
# helper whose number of arguments varies.

# The document, and what all values share.
input:
  code: |-
    $box($document)
documentId:
  code: |-
    $[0].type = "Root" ? $[0].id : "document"
box:
  code: |-
    function($v) {
      $type($v) = "array" ? {"items": [$map($v, $box)]} : $type($v) = "object" ? {"fields": $v} : $exists($v) ? $v : null
    }
truthy:
  names: ["boolean"]
  takes: [1, 1]
  code: |-
    function($x) { $x != null and $x != false }
kind:
  code: |-
    function($x) { $type($x) = "object" ? $keys($x)[0] : $type($x) }
wrong:
  code: |-
    function($want, $x) {
      $error("expected " & $want & ", but found " & ($x = null ? "nil" : $substring($string($x.fields ?? $x.items ?? $x), 0, 60)))
    }
num:
  code: |-
    function($x) { $type($x) = "number" ? $x : $wrong("a number", $x) }
txt:
  code: |-
    function($x) { $type($x) = "string" ? $x : $wrong("a text", $x) }
arity:
  code: |-
    function($args, $least, $most) {
      $count($args) < $least or $count($args) > $most ? $error("a function was given " & $count($args) & " arguments, and takes " & $least)
    }
call:
  code: |-
    function($f, $args) {
      $kind($f) = "function" ? $f($args) :
      $kind($f) = "string" ? ($arity($args, 1, 2); $get([$args[0], $f, $args[1]])) :
      $kind($f) in ["set", "fields"] ? ($arity($args, 1, 2); $get([$f, $args])) : $wrong("a function", $f)
    }
itemsOf:
  code: |-
    function($x) {(
      $k := $kind($x);
      $k = "items" or $k = "set" ? $lookup($x, $k) :
      $k = "null" ? [] :
      $k = "string" ? $split($x, "") :
      $k = "fields" ? [$map($keys($x.fields), function($key) { {"items": [$key, $box($lookup($x.fields, $key))]} })] :
      $wrong("a sequence", $x)
    )}

# Looking inside.
at:
  code: |-
    function($x, $key) {(
      $k := $kind($x);
      $k = "fields" ? ($found := $lookup($x.fields, $string($key)); $exists($found) ? $box($found)) :
      $k = "set" ? ($key in $x.set ? $key) :
      $k = "items" and $type($key) = "number" ? ($key >= 0 and $key = $floor($key) ? $itemsOf($x)[$key])
    )}
get:
  names: ["get"]
  takes: [2, 3]
  code: |-
    function($args) { ($found := $at($args[0], $args[1]); $exists($found) ? $found : $count($args) > 2 ? $args[2] : null) }
find:
  code: |-
    function($x, $path) { $reduce($path, function($from, $key) { $get([$from, $key]) }, $x) }
findEach:
  code: |-
    function($x, $paths) { {"items": [$map($paths, function($p) { $find($x, [$p.path]) })]} }
extract:
  code: |-
    function($xs, $path) { $xs = null ? null : {"items": [$map($itemsOf($xs), function($x) { $find($x, $path) })]} }
getIn:
  names: ["get-in"]
  takes: [2, 2]
  code: |-
    function($x, $path) { $find($x, $itemsOf($path)) }
hasKey:
  names: ["contains?"]
  takes: [2, 2]
  code: |-
    function($x, $key) { $kind($x) in ["fields", "set", "items", "null"] ? $exists($at($x, $key)) : $wrong("a collection", $x) }
keysOf:
  names: ["keys"]
  takes: [1, 1]
  code: |-
    function($x) { $seq({"items": [$map($entries($x), $first)]}) }
valsOf:
  names: ["vals"]
  takes: [1, 1]
  code: |-
    function($x) { $seq({"items": [$map($entries($x), $second)]}) }
entries:
  code: |-
    function($x) { $kind($x) in ["fields", "null"] ? $itemsOf($x) : $wrong("an object", $x) }
filled:
  code: |-
    function($x) {
      $kind($x) = "fields" ? $filled($valsOf($x)) :
      $kind($x) in ["items", "set"] ? $size($x) > 0 and $not(false in $map($itemsOf($x), $filled)) :
      $x != null and $x != ""
    }
complete:
  names: ["complete?"]
  takes: [1, 1]
  code: |-
    function($x) { $kind($x) = "fields" or $x = null ? $filled($x) : $wrong("an object", $x) }
completeSeq:
  names: ["complete-seq?"]
  takes: [1, 1]
  code: |-
    function($x) { $kind($x) in ["items", "set", "null"] ? $filled($x) : $wrong("a sequence", $x) }

# Logic and comparison.
negate:
  names: ["not"]
  takes: [1, 1]
  code: |-
    function($x) { $not($truthy($x)) }
chain:
  code: |-
    function($args, $holds) {
      $not(false in $map($args, function($x, $i) { $i = 0 or $holds($args[$i - 1], $x) }))
    }
same:
  code: |-
    function($a, $b) {
      $kind($a) = "set" and $kind($b) = "set" ? $size($a) = $size($b) and $count($distinct([$a.set, $b.set])) = $size($a) : $a = $b
    }
equal:
  names: ["="]
  takes: [1]
  code: |-
    function($args) { $chain($args, $same) }
unequal:
  names: ["not="]
  takes: [1]
  code: |-
    function($args) { $not($equal($args)) }
sameNumber:
  names: ["=="]
  takes: [1]
  code: |-
    function($args) { $chain($args, function($a, $b) { $num($a) = $num($b) }) }
less:
  names: ["<"]
  takes: [1]
  code: |-
    function($args) { $chain($args, function($a, $b) { $num($a) < $num($b) }) }
atMost:
  names: ["<="]
  takes: [1]
  code: |-
    function($args) { $chain($args, function($a, $b) { $num($a) <= $num($b) }) }
greater:
  names: [">"]
  takes: [1]
  code: |-
    function($args) { $chain($args, function($a, $b) { $num($a) > $num($b) }) }
atLeast:
  names: [">="]
  takes: [1]
  code: |-
    function($args) { $chain($args, function($a, $b) { $num($a) >= $num($b) }) }
isNil:
  names: ["nil?"]
  takes: [1, 1]
  code: |-
    function($x) { $x = null }
isSome:
  names: ["some?"]
  takes: [1, 1]
  code: |-
    function($x) { $x != null }
isTrue:
  names: ["true?"]
  takes: [1, 1]
  code: |-
    function($x) { $x = true }
isFalse:
  names: ["false?"]
  takes: [1, 1]
  code: |-
    function($x) { $x = false }
isString:
  names: ["string?"]
  takes: [1, 1]
  code: |-
    function($x) { $kind($x) = "string" }
isNumber:
  names: ["number?"]
  takes: [1, 1]
  code: |-
    function($x) { $kind($x) = "number" }
isInteger:
  names: ["integer?", "int?"]
  takes: [1, 1]
  code: |-
    function($x) { $kind($x) = "number" and $x = $floor($x) }
isBoolean:
  names: ["boolean?"]
  takes: [1, 1]
  code: |-
    function($x) { $kind($x) = "boolean" }
isMap:
  names: ["map?"]
  takes: [1, 1]
  code: |-
    function($x) { $kind($x) = "fields" }
isSequential:
  names: ["sequential?"]
  takes: [1, 1]
  code: |-
    function($x) { $kind($x) = "items" }
identity:
  names: ["identity"]
  takes: [1, 1]
  code: |-
    function($x) { $x }

# Numbers.
plus:
  names: ["+"]
  takes: [0]
  code: |-
    function($args) { $reduce($args, function($a, $b) { $a + $num($b) }, 0) }
times:
  names: ["*"]
  takes: [0]
  code: |-
    function($args) { $reduce($args, function($a, $b) { $a * $num($b) }, 1) }
minus:
  names: ["-"]
  takes: [1]
  code: |-
    function($args) { $reduce($count($args) = 1 ? [0, $args] : $args, function($a, $b) { $num($a) - $num($b) }) }
divide:
  names: ["/"]
  takes: [1]
  code: |-
    function($args) { $reduce($count($args) = 1 ? [1, $args] : $args, function($a, $b) { $num($a) / $divisor($b) }) }
divisor:
  code: |-
    function($x) { $num($x) = 0 ? $error("division by zero") : $x }
remainder:
  names: ["rem"]
  takes: [2, 2]
  code: |-
    function($a, $b) { $num($a) % $divisor($b) }
modulo:
  names: ["mod"]
  takes: [2, 2]
  code: |-
    function($a, $b) { $num($a) - $divisor($b) * $floor($a / $b) }
quotient:
  names: ["quot"]
  takes: [2, 2]
  code: |-
    function($a, $b) { $round(($num($a) - $remainder($a, $b)) / $b) }
smallest:
  names: ["min"]
  takes: [1]
  code: |-
    function($args) { $min($map($args, $num)) }
largest:
  names: ["max"]
  takes: [1]
  code: |-
    function($args) { $max($map($args, $num)) }
increment:
  names: ["inc"]
  takes: [1, 1]
  code: |-
    function($x) { $num($x) + 1 }
decrement:
  names: ["dec"]
  takes: [1, 1]
  code: |-
    function($x) { $num($x) - 1 }
absolute:
  names: ["abs", "Math/abs"]
  takes: [1, 1]
  code: |-
    function($x) { $abs($num($x)) }
isZero:
  names: ["zero?"]
  takes: [1, 1]
  code: |-
    function($x) { $num($x) = 0 }
isPositive:
  names: ["pos?"]
  takes: [1, 1]
  code: |-
    function($x) { $num($x) > 0 }
isNegative:
  names: ["neg?"]
  takes: [1, 1]
  code: |-
    function($x) { $num($x) < 0 }
isEven:
  names: ["even?"]
  takes: [1, 1]
  code: |-
    function($x) { $isInteger($x) ? $x % 2 = 0 : $wrong("a whole number", $x) }
isOdd:
  names: ["odd?"]
  takes: [1, 1]
  code: |-
    function($x) { $not($isEven($x)) }

# Sequences.
size:
  names: ["count"]
  takes: [1, 1]
  code: |-
    function($x) { $count($itemsOf($x)) }
isEmpty:
  names: ["empty?"]
  takes: [1, 1]
  code: |-
    function($x) { $size($x) = 0 }
notEmpty:
  names: ["not-empty"]
  takes: [1, 1]
  code: |-
    function($x) { $size($x) > 0 ? $x : null }
seq:
  names: ["seq"]
  takes: [1, 1]
  code: |-
    function($x) { $size($x) > 0 ? $toVector($x) : null }
toVector:
  names: ["vec"]
  takes: [1, 1]
  code: |-
    function($x) { {"items": $itemsOf($x)} }
toSet:
  names: ["set"]
  takes: [1, 1]
  code: |-
    function($x) { {"set": [$distinct($itemsOf($x))]} }
listOf:
  names: ["list", "vector"]
  takes: [0]
  code: |-
    function($args) { {"items": $args} }
first:
  names: ["first"]
  takes: [1, 1]
  code: |-
    function($x) { $get([$toVector($x), 0]) }
second:
  names: ["second"]
  takes: [1, 1]
  code: |-
    function($x) { $get([$toVector($x), 1]) }
last:
  names: ["last"]
  takes: [1, 1]
  code: |-
    function($x) { $get([$toVector($x), $size($x) - 1]) }
nth:
  names: ["nth"]
  takes: [2, 2]
  code: |-
    function($x, $i) { $x = null or ($num($i) >= 0 and $i < $size($x)) ? $get([$toVector($x), $floor($i)]) : $error("there is no item " & $i) }
rest:
  names: ["rest"]
  takes: [1, 1]
  code: |-
    function($x) { $drop(1, $x) }
take:
  names: ["take"]
  takes: [2, 2]
  code: |-
    function($n, $x) { {"items": [$filter($itemsOf($x), function($item, $i) { $i < $num($n) })]} }
drop:
  names: ["drop"]
  takes: [2, 2]
  code: |-
    function($n, $x) { {"items": [$filter($itemsOf($x), function($item, $i) { $i >= $num($n) })]} }
concat:
  names: ["concat"]
  takes: [0]
  code: |-
    function($args) { {"items": $reduce($args, function($all, $x) { $append($all, $itemsOf($x)) }, [])} }
unique:
  names: ["distinct"]
  takes: [1, 1]
  code: |-
    function($x) { {"items": [$distinct($itemsOf($x))]} }
allDiffer:
  names: ["distinct?"]
  takes: [1]
  code: |-
    function($args) { $count($distinct($args)) = $count($args) }
sorted:
  names: ["sort"]
  takes: [1, 1]
  code: |-
    function($x) { {"items": [$sort($itemsOf($x))]} }
reversed:
  names: ["reverse"]
  takes: [1, 1]
  code: |-
    function($x) { {"items": [$reverse($itemsOf($x))]} }
mapOver:
  names: ["map", "mapv"]
  takes: [2, 2]
  code: |-
    function($f, $xs) { {"items": [$map($itemsOf($xs), function($x) { $call($f, [$x]) })]} }
keepIf:
  names: ["filter", "filterv"]
  takes: [2, 2]
  code: |-
    function($f, $xs) { {"items": [$filter($itemsOf($xs), function($x) { $truthy($call($f, [$x])) })]} }
dropIf:
  names: ["remove"]
  takes: [2, 2]
  code: |-
    function($f, $xs) { {"items": [$filter($itemsOf($xs), function($x) { $negate($call($f, [$x])) })]} }
every:
  names: ["every?"]
  takes: [2, 2]
  code: |-
    function($f, $xs) { $reduce($itemsOf($xs), function($so, $x) { $so and $truthy($call($f, [$x])) }, true) }
some:
  names: ["some"]
  takes: [2, 2]
  code: |-
    function($f, $xs) {(
      $found := $reduce($itemsOf($xs), function($so, $x) { $truthy($so) ? $so : $call($f, [$x]) }, false);
      $truthy($found) ? $found : null
    )}
notAny:
  names: ["not-any?"]
  takes: [2, 2]
  code: |-
    function($f, $xs) { $some($f, $xs) = null }
notEvery:
  names: ["not-every?"]
  takes: [2, 2]
  code: |-
    function($f, $xs) { $not($every($f, $xs)) }
fold:
  names: ["reduce"]
  takes: [2, 3]
  code: |-
    function($args) {(
      $all := [$count($args) = 3 ? $args[1], $itemsOf($args[-1])];
      $count($all) = 0 ? $call($args[0], []) : $reduce($all, function($a, $b) { $call($args[0], [$a, $b]) })
    )}
apply:
  names: ["apply"]
  takes: [2]
  code: |-
    function($args) {
      $call($args[0], [$filter($args, function($x, $i) { $i > 0 and $i < $count($args) - 1 }), $itemsOf($args[-1])])
    }
partial:
  names: ["partial"]
  takes: [1]
  code: |-
    function($args) { function($more) { $apply([$args, {"items": $more}]) } }

# Text.
str:
  names: ["str"]
  takes: [0]
  code: |-
    function($args) {
      $join([$map($args, function($x) { $x = null ? "" : $type($x) = "object" ? $wrong("a text or a number", $x) : $string($x) })])
    }
isBlank:
  names: ["clojure.string/blank?"]
  takes: [1, 1]
  code: |-
    function($x) { $x = null or $trim($txt($x)) = "" }
includes:
  names: ["clojure.string/includes?"]
  takes: [2, 2]
  code: |-
    function($x, $part) { $contains($txt($x), $txt($part)) }
startsWith:
  names: ["clojure.string/starts-with?"]
  takes: [2, 2]
  code: |-
    function($x, $part) { $substring($txt($x), 0, $length($txt($part))) = $part }
endsWith:
  names: ["clojure.string/ends-with?"]
  takes: [2, 2]
  code: |-
    function($x, $part) { $substring($txt($x), $length($x) - $length($txt($part))) = $part }
lowerCase:
  names: ["clojure.string/lower-case"]
  takes: [1, 1]
  code: |-
    function($x) { $lowercase($txt($x)) }
upperCase:
  names: ["clojure.string/upper-case"]
  takes: [1, 1]
  code: |-
    function($x) { $uppercase($txt($x)) }
matched:
  code: |-
    function($regex, $x) {(
      $m := $match($txt($x), $regex, 1);
      $exists($m) ? ($count($m.groups) > 0 ? {"items": [$m.match, $map($m.groups, $box)]} : $m.match) : null
    )}
reFind:
  names: ["re-find"]
  takes: [2, 2]
  code: |-
    function($pattern, $x) { $matched($pattern.search ?? $wrong("a pattern", $pattern), $x) }
reMatches:
  names: ["re-matches"]
  takes: [2, 2]
  code: |-
    function($pattern, $x) { $matched($pattern.whole ?? $wrong("a pattern", $pattern), $x) }
