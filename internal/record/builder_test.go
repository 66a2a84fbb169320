package record

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/value"
)

func TestBuilder(t *testing.T) {
	var b Builder
	empty := value.NewShape().Of()
	first := b.Add(Entry{Type: "A", Values: empty, Place: Place{Line: 3, Column: 4}})
	b.Report(Problem{Code: "bad-row", Message: "m", Place: Place{Sheet: "S", Row: 9}, Lost: true})
	second := b.Add(Entry{Type: "B", Name: value.Str("b"), Values: empty, Place: Place{Sheet: "T", Row: 2}, Key: "k"})
	b.Add(Entry{Type: "C", Parent: second, Values: empty})
	b.SetParent(first, second)
	b.SetKey(first, "j")
	set := New(b.Parts())

	const want = `[{"id":1,"type":"A","name":null,"parent":{"id":2,"type":"B"},"values":{}},` +
		`{"id":2,"type":"B","name":"b","parent":null,"values":{}},` +
		`{"id":3,"type":"C","name":null,"parent":{"id":2,"type":"B"},"values":{}},` +
		`{"id":4,"type":"SourceProblem","name":"bad-row","parent":null,"values":{"code":"bad-row","sheet":"S","row":9,"message":"m","lost":true}}]`
	if got := set.Array().String(); got != want {
		t.Errorf("got %s", got)
	}
	if set.Place(0) != (Place{Line: 3, Column: 4}) || set.Place(1) != (Place{Sheet: "T", Row: 2}) || set.Key(0)+set.Key(1)+set.Key(2) != "jk" {
		t.Errorf("got %+v, %+v, %q", set.Place(0), set.Place(1), set.Key(0))
	}
	if got := set.Problems(); len(got) != 1 || got[0] != (Problem{"bad-row", "m", Place{Sheet: "S", Row: 9}, true}) {
		t.Errorf("got %+v", got)
	}
	if len(set.Children(1)) != 2 || len(set.Children(0)) != 0 {
		t.Errorf("got children %v and %v", set.Children(0), set.Children(1))
	}
}

func TestLossSurvivesTheCapOnProblems(t *testing.T) {
	var b Builder
	for i := range maxProblems + 5 {
		b.Report(Problem{Code: "often", Lost: i == maxProblems+2})
	}
	b.Report(Problem{Code: "once"})
	problems := New(b.Parts()).Problems()
	if last := problems[maxProblems-1]; len(problems) != maxProblems+1 || !last.Lost || !strings.Contains(last.Message, "5 more") {
		t.Errorf("got %d problems, and %+v", len(problems), last)
	}
}

func TestFind(t *testing.T) {
	set := New(Parts{Records: []value.Value{Shape.Of(value.Int(7)), Shape.Of(value.Str("7")), Shape.Of(value.Int(8))}})
	for id, want := range map[string]int{"7": 1, "8": 2, "08": -1, "8.0": -1, "NaN": -1, "": -1} {
		if got := set.FindText(id); got != want {
			t.Errorf("%q: got %d, want %d", id, got, want)
		}
	}
	if set.Find(value.Int(7)) != 0 || set.Find(value.Str("8")) != -1 || set.Place(0) != (Place{}) || set.Key(0) != "" {
		t.Error("a number and a text are confused, or a bare set has places")
	}
}
