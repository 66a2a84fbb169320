package eval_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/plan"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// building has n rooms and n doors. Rooms share their numbers in pairs.
func building(t testing.TB, n int) value.Value {
	t.Helper()
	var records []string
	for i := range n {
		records = append(records,
			fmt.Sprintf(`{"id": %d, "type": "Room", "name": "Room %[1]d", "values": {"number": "R%d", "area": %d, "doors": [%d]}}`, i, i/2, 1+i%9, n+i),
			fmt.Sprintf(`{"id": %d, "type": "Door", "name": "Door", "parent": {"id": %d}, "values": {"room": "R%d"}}`, n+i, i, i/2))
	}
	return parseJSON(t, "["+strings.Join(records, ",")+"]")
}

const prelude = `$rooms := $[type = "Room"]; $doors := $[type = "Door"]; `

// perDoor is an expression for each door $d, which names its room by $id and by $n.
func perDoor(code string) string {
	return `$doors.($d := $; $id := parent.id; $n := values.room; {"found": ` + code + `})`
}

var linear = []string{
	perDoor(`$$[id = $id].name`),
	perDoor(`$$[type = "Room" and id = $id].name`),
	perDoor(`$$[$id = id and "Room" = type].name`),
	perDoor(`$$[type = "Room"][values.number = $n].id`),
	perDoor(`$rooms[id = $d.parent.id].name`),
	perDoor(`$rooms[$d.id in values.doors].name`),
	perDoor(`$rooms[id in [$id, $id + 1]].name`),
	perDoor(`$rooms[id = $id or values.number = $n].name`),
	perDoor(`$rooms[id != $id and values.number = $n].name`),
	perDoor(`$rooms[values.area > 2 and $contains(name, "Room") and id = $id].name`),
	perDoor(`$rooms[id > $id and values.number = $n].name`),
	perDoor(`$rooms[$length($n) > 0 and values.number = $n].name`),
	perDoor(`$rooms[$exists(values.area)][values.area > 2][id = $id].name`),
	perDoor(`$rooms[$string(id) = $string($id)].name`),
	perDoor(`$rooms[$lowercase($trim(values.number)) = $lowercase($n)].id`),
	perDoor(`$rooms[type & "/" & values.number = "Room/" & $n].id`),
	perDoor(`$rooms[[type, values.number] = ["Room", $n]].id`),
	perDoor(`$rooms[($own := values.number; $own = $n)].id`),
	perDoor(`$rooms[($own := $lowercase(values.number); $wanted := $lowercase($n); $own = $wanted)].id`),
	perDoor(`$rooms.values[number = $n].area`),
	perDoor(`$rooms.values[number = $n][0].area`),
	perDoor(`$rooms.values[area > 1][number = $n].area`),
	perDoor(`$count($rooms.values.number[$ = $n])`),
	perDoor(`$$[type = "Room"].{"key": values.number, "id": id}[key = $n].id`),
	perDoor(`($rooms^(>name))[id = $id].name`),
	perDoor(`$append($rooms, $doors)[id = $id].name`),
	perDoor(`$filter($$, function($r) {$r.type = "Room" and $r.id = $id}).name`),
	perDoor(`$filter($rooms, function($r, $i, $all) {$id = $r.id}).name`),
	perDoor(`$filter($rooms, function($r) {($own := $r.values.number; $own = $n)}).id`),
	perDoor(`($rooms ~> $filter(function($r) {$r.id = $id})).name`),
	perDoor(`($is := function($r) {$r.id = $id}; $filter($rooms, $is).name)`),
	perDoor(`$single($rooms, function($r) {$r.id = $id}).name`),
	perDoor(`$lookup($rooms.{$string(id): name}, $string($id))`),
	perDoor(`$lookup($merge($rooms.{$string(id): name}), $string($id))`),
	perDoor(`$lookup($rooms{values.number: id}, $n)`),
	perDoor(`$id in $rooms.id`),
	perDoor(`$not($id in [$rooms.id])`),
	perDoor(`$n in $distinct($$[type = "Room"].values.number)`),
	perDoor(`$n in $keys($rooms{values.number: id})`),
	perDoor(`$id / $sum($rooms.values.area)`),
	perDoor(`$rooms[$id].name & $rooms[$id - 1].name`),
	perDoor(`[$count($$[type = $d.type]), $exists($$[type = $d.type]), $$[type = $d.type][0].id]`),
	perDoor(`$count($filter($$, function($e) {$e.type = $d.type}))`),

	`$doors[parent.id in $rooms.id].id`,
	`$rooms[$not(id in $$[type = "Door"].parent.id)].id`,
	`$doors[($id := parent.id; $exists($rooms[id = $id]))].id`,
	`$map($doors, function($d) {$rooms[id = $d.parent.id].name})`,
	`$find := function($id) {$$[id = $id]}; $doors.$find(parent.id).name`,
	`$find := function($kind, $id) {$$[type = $kind and id = $id][0]}; $doors.[$find("Room", parent.id).id, $find("Door", id).id]`,
	`$find := function($field, $v) {$$[$lookup(values, $field) = $v]}; $doors.$find("number", values.room).id`,
	`$uses := function($list, $n) {$count($filter($list, function($r) {$r.values.number = $n}))}; $rooms.$uses($rooms, values.number)`,
	`$has := function($list, $id) {$id in $list.id}; $.[$has($rooms, id), $has($doors, id)]`,
	`$key := function($r) {$lowercase($r.values.number)}; $rooms.($k := $key($); $count($rooms[$key($) = $k]))`,
	`$same := function($r, $id) {$r.id = $id}; ` + perDoor(`$rooms[$same($, $id)].id`),
	`$same := function($a, $b) {$lowercase($a) = $lowercase($b)}; ` + perDoor(`$$[type = "Room" and $same(values.number, $n)].id`),
	`$same := function($r, $id) {$r.type = "Room" and $r.id = $id}; ` + perDoor(`$filter($$, function($e) {$same($e, $id)}).id`),
	`$hosts := function($r, $d) {$r.id = $d.parent.id}; $doors@$d.$rooms@$r[$hosts($r, $d)].$r.name`,
	`$numbers := $rooms.values.number; $distinct($filter($numbers, function($n) {$count($numbers[$ = $n]) > 1}))`,
	`$map($rooms, function($a, $i) {$count($filter($rooms, function($b, $j) {$i != $j and $a.values.number = $b.values.number}))})`,
	`$distinct($rooms.values.number).($n := $; {"number": $n, "ids": $rooms[values.number = $n].id})`,
	`$each($rooms{values.number: [id]}, function($ids, $n) {$count($ids) > 1 ? $n})`,
	`$distinct($rooms.{"number": values.number})`,
	`$reduce($rooms, function($all, $r) {$append($all, $r.id)}, [])`,
	`$reduce($rooms, function($all, $r) {[$all, $r.id]}, [])`,
	`$reduce($rooms.values.number, function($seen, $n) {$n in $seen ? $seen : $append($seen, $n)}, [])`,
	`$reduce($rooms.values.number, function($a, $n) {{"seen": $append($a.seen, $n), "twice": $n in $a.seen ? $append($a.twice, $n) : $a.twice}}, {"seen": []})`,
	`$reduce($rooms, function($index, $r) {$merge([$index, {$string($r.id): $r.name}])}, {})`,
	`$merge($map($rooms, function($r) {{$string($r.id): $r.name}})).*`,
	`$map($rooms, function($r) {{$r.name: $count(id)}}).*`,

	`$doors@$d.$rooms@$r[$r.id = $d.parent.id].{"door": $d.id, "room": $r.name}`,
	`$@$d.$$@$r[$d.type = "Door" and $r.type = "Room" and $d.parent.id = $r.id].$r.name`,
	`($[type = "Door"])@$d.($$[type = "Room"])@$r[$r.id = $d.parent.id].$r.name`,
	`$doors@$d.$rooms[id = $d.parent.id].name`,
	`$doors@$d.$rooms@$r[$r.values.area > 2][$r.id = $d.parent.id].$r.name`,
	`$rooms@$a#$i.$rooms@$b#$j[$i < $j and $a.values.number = $b.values.number].{"a": $i, "b": $j}`,
	`$doors@$d.$rooms@$r[$r.id = $d.parent.id].$rooms@$twin[$twin.values.number = $r.values.number]{$string($d.id): $twin.id}`,
	`{"doors": $doors, "rooms": $rooms}.doors@$d.rooms@$r[$r.id = $d.parent.id].$r.name`,
	`$doors@$d.$rooms@$r[$r.name ~> /Room/][$r.id = $d.parent.id].$r.name`,
	`$rooms@$r.($r.values.doors)@$id[$id > $r.id].$id`,
	`$doors#$i.$rooms[id = $i].name`,

	// Loops over what is short whatever the size of the input.
	perDoor(`["R1", "R2"][$contains($n, $)]`),
	perDoor(`$rooms[id = $id].values.doors[$ > $id]`),
	perDoor(`$rooms[values.number = $n][$contains(name, $string($id))].id`),
	perDoor(`$rooms[0].(values.number = $n)`),
}

var rescans = []string{
	perDoor(`$count($rooms[id < $id])`),
	perDoor(`$rooms[$contains(values.number, $n)].id`),
	perDoor(`$rooms[$contains(name, $string($id)) and id = $id].id`),
	perDoor(`$rooms[id = $id or $contains(name, $n)].id`),
	perDoor(`$rooms[id - $id = 0].id`),
	perDoor(`$rooms[id = $id ? true : false].id`),
	perDoor(`$rooms.values[$contains(number, $n)].area`),
	perDoor(`$rooms.(id = $id ? name)`),
	perDoor(`$sum($map($rooms, function($r) {$r.id = $id ? 1 : 0}))`),
	perDoor(`$filter($rooms, function($r) {$contains($r.name, $n)}).id`),
	perDoor(`($rooms ~> $filter(function($r) {$r.id - $id = 0})).id`),
	perDoor(`$$[type = "Room"][values.area > 1][id - $id = 0].id`),
	`$near := function($r, $id) {$r.id - $id = 0}; ` + perDoor(`$rooms[$near($, $id)].id`),
	`$same := function($r, $id) {$r.id = $id}; ` + perDoor(`$filter($rooms, $same(?, $id)).id`),
	`$doors@$d.$rooms@$r[$r.id - $d.parent.id = 0].$r.name`,
	`$doors@$d.$rooms.values[number = $d.values.room].area`,
	`$doors@$d.$rooms@$r[$r.name][$r.id = $d.parent.id].$r.name`,
	`{"doors": $doors, "rooms": $rooms}.doors@$d.rooms[id - $d.parent.id = 0].name`,
	perDoor(`$reverse($rooms).values[$contains(number, $n)].area`),
}

// work measures an evaluation by the items that it visits and the cells that it allocates.
func work(t *testing.T, program *eval.Program, root value.Value, indexes *eval.Indexes) int {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	s := eval.Start(t.Context(), eval.Env{Indexes: indexes})
	defer s.Close()
	if _, err := s.Bind(program)(root, nil); err != nil {
		t.Fatal(err)
	}
	runtime.ReadMemStats(&after)
	return s.Work + int(after.TotalAlloc-before.TotalAlloc)/16
}

func compile(t testing.TB, code string) *eval.Program {
	t.Helper()
	program, err := eval.Compile(code)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// TestGrowth gives each form eight times the data. The plan must tell which forms
// then take some 64 times the work.
func TestGrowth(t *testing.T) {
	small, large := building(t, 100**scale), building(t, 800**scale)
	for i, code := range slices.Concat(linear, rescans) {
		program, want := compile(t, "("+prelude+code+")"), i >= len(linear)
		if !want || *scale == 1 {
			growth := work(t, program, large, eval.NewIndexes(large)) / work(t, program, small, eval.NewIndexes(small))
			if growth > 16 != want {
				t.Errorf("%s\ntakes %d times the work", code, growth)
			}
		}
		if slices.ContainsFunc(program.Steps(), func(step plan.Step) bool { return step.Action == plan.Rescan }) != want {
			t.Errorf("%s\nhas the plan\n%s", code, program)
		}
	}
}

func TestGrowthFormsAgree(t *testing.T) {
	var b batch
	dataset := building(t, 14).String()
	for _, code := range slices.Concat(linear, rescans) {
		b.add(dataset, "("+prelude+code+")")
	}
	b.compare(t)
}

func TestRootIndexesAreShared(t *testing.T) {
	root := building(t, 10_000)
	indexes := eval.NewIndexes(root)
	first := work(t, compile(t, `$count($[type = "Room"])`), root, indexes)
	if second := work(t, compile(t, `$exists($["Door" = type])`), root, indexes); second > first/20 {
		t.Errorf("the first rule took %d steps, and the second still %d", first, second)
	}
}

func TestPlanText(t *testing.T) {
	code := `$[type = "Door" and values.width > 1].(
$id := parent.id;
[$$[$exists(name) and $length(name) > 1 and id = $id], $id in $$.id, $$[id < $id]])`
	want := `1:3     index   on type, for type = "Door"
1:21    scan    values.width > 1
3:5     once    scan for $exists(name)
3:23    once    scan for $length(name) > 1
3:45    index   on id, for id = $id
3:56    set     $id in $$.id
3:63    once    $$.id
3:73    rescan  for each row: id < $id
`
	if got := compile(t, code).String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
