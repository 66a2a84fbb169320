package junit_test

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/junit"
)

type document struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
	Cases    []struct {
		Name    string `xml:"name,attr"`
		Failure string `xml:"failure"`
		Error   string `xml:"error"`
	} `xml:"testsuite>testcase"`
}

func roundTrip(t *testing.T, cases ...junit.Case) (d document) {
	t.Helper()
	var out strings.Builder
	if err := junit.Write(&out, "all", []junit.Suite{{Name: "suite", Cases: cases}}); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal([]byte(out.String()), &d); err != nil {
		t.Fatalf("%v in\n%s", err, &out)
	}
	return d
}

func TestCounts(t *testing.T) {
	d := roundTrip(t, junit.Case{}, junit.Case{Outcome: junit.Failure}, junit.Case{Outcome: junit.Failure},
		junit.Case{Outcome: junit.Error, Message: "why"}, junit.Case{Outcome: junit.Skipped})
	if d.Tests != 5 || d.Failures != 2 || d.Errors != 1 || d.Skipped != 1 || d.Cases[3].Error != "why" {
		t.Errorf("got %+v", d)
	}
}

func TestNamesAreUnique(t *testing.T) {
	var names []string
	for _, c := range roundTrip(t, junit.Case{Name: "a b"}, junit.Case{Name: "a b (2)"}, junit.Case{Name: "a\x00b"}, junit.Case{Name: "a b"}).Cases {
		names = append(names, c.Name)
	}
	if want := []string{"a b", "a b (2)", "a b (3)", "a b (4)"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func TestAnyTextIsWellFormed(t *testing.T) {
	d := roundTrip(t, junit.Case{Outcome: junit.Failure, Message: "\"\x1b", Text: "<b>&]]>\x00\uffff\n::error::x"})
	if got, want := d.Cases[0].Failure, "<b>&]]> \ufffd\n: :error::x"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
