package jsonsource

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
)

func TestPlacesAgreeWithCounting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, alphabet := range [][]string{{"a", "é", "😀", "plain text"}, {"é", "\r\n", "\r", "\n"}, {"\r\n"}} {
		var text strings.Builder
		offsets := []int{0}
		for text.WriteByte('x'); text.Len() < 600*stride; {
			text.WriteString(alphabet[rng.IntN(len(alphabet))])
			offsets = append(offsets, text.Len())
		}
		file := File{Text: text.String()}
		for i := range 100 {
			offset := offsets[rng.IntN(len(offsets))/max(10-i, 1)]
			line, column := diag.Position(file.Text, offset)
			if got := file.Place(offset); got.Line != line || got.Column != column {
				t.Fatalf("%q at %d: got %+v, want %d:%d", alphabet, offset, got, line, column)
			}
		}
	}
}

func TestGlance(t *testing.T) {
	var got []string
	for members, end := range Glance(`[{"a": 1, "b\"}": {"c": ":"}}, {"d": "x`, 2) {
		got = append(got, fmt.Sprintf("%q %d", members, end))
	}
	if want := `[{"a" '1'} {"b\\\"}" '{'}] 29, [{"d" '"'}] 39`; strings.Join(got, ", ") != want {
		t.Errorf("got %s", got)
	}
}

func TestFaultsThatParsingGetsPast(t *testing.T) {
	text := `{"n": 9007199254740993,` + strings.Repeat("\n\"a\": 1,", 105) + `"b": 2}`
	file, err := Read(t.Context(), &record.Source{Name: "f", Data: []byte(text)}, false)
	if err != nil {
		t.Fatal(err)
	}
	problems := file.Problems()
	if len(problems) != 100 || !problems[0].Lost || problems[0].Place.Line != 3 || !strings.HasSuffix(problems[99].Message, "(and 4 more like it)") {
		t.Errorf("got %+v", problems)
	}
	if notes := file.Notes(); len(notes) != 1 || !strings.Contains(notes[0], "line 1, column 7") {
		t.Errorf("got %q", notes)
	}
}
