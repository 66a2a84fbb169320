package casefile

import (
	"strings"
	"testing"

	"gopkg.in/yaml.v3"
)

const (
	head  = "version: 1 # one\ncases:\n"
	block = head + "  - rule: r\n    fixture: f.json # small\n"
)

// edits are files before and after element 2, whose key is K, is marked as must pass.
var edits = map[string][2]string{
	"new list":      {block + "    fails: [1]\n", block + "    passes: [2]\n    fails: [1]\n"},
	"listed":        {block + "    passes: [ 2 ]\n", block + "    passes: [ 2 ]\n"},
	"moved":         {block + "    fails: [1, 2, 3] # bad\n    passes: [4] # good\n", block + "    fails: [1, 3] # bad\n    passes: [4, 2] # good\n"},
	"last, by key":  {block + "    fails: ['é', \"K\"]\n    passes: []\n", block + "    fails: ['é']\n    passes: [2]\n"},
	"single values": {block + "    fails: 2 # bad\n    passes: 'it''s'", block + "    fails: [] # bad\n    passes: ['it''s', 2]\n"},
	"dashes": {
		block + "    fails:\n      - 2 # why\n      - 3\n    passes:\n    - 1 # good\n",
		block + "    fails:\n      # why\n      - 3\n    passes:\n    - 1 # good\n    - 2\n",
	},
	"only dash":  {block + "    fails:\n      - 2\n    passes:\n", block + "    fails: []\n    passes: [2]\n"},
	"over lines": {block + "    passes: [\n      1, # a\n      3  # b\n    ]\n", block + "    passes: [\n      1, # a\n      3, 2  # b\n    ]\n"},
	"in braces":  {head + "- {rule: r, fixture: ./f.json, fails: [2]}\n", head + "- {rule: r, fixture: ./f.json, passes: [2], fails: []}\n"},
	"first case": {head, head + "  - rule: r\n    fixture: f.json\n    fails: [7]\n    passes: [2]\n"},
	"no cases":   {"cases: [] # none\n", "cases: [{rule: r, fixture: f.json, fails: [7], passes: [2]}] # none\n"},
	"before a key": {
		head + "- {rule: r, fixture: f.json, status: fail}\n\n# good ones\nprobe: [f.json]\n",
		head + "- {rule: r, fixture: f.json, status: fail}\n\n- rule: r\n  fixture: f.json\n  fails: [7]\n  passes: [2]\n\n# good ones\nprobe: [f.json]\n",
	},
	"list shared with another case": {block + "    passes: &good [1]\n  - {rule: s, passes: *good}\n", ""},
	"list of another case":          {head + "- {rule: s, fails: &bad [2]}\n- {rule: r, fixture: f.json, fails: *bad}\n", ""},
}

var mustPass = Mark{Rule: "r", Fixture: "f.json", Element: "2", Alias: "K", List: "passes", Fails: []string{"7"}}

func TestApply(t *testing.T) {
	for name, edit := range edits {
		if got, _, err := Apply(edit[0], mustPass); got != edit[1] || (err != nil) != (edit[1] == "") {
			t.Errorf("%s: got %v and\n%s\nwant\n%s", name, err, got, edit[1])
		}
	}
}

func TestIDsStayText(t *testing.T) {
	for _, id := range []string{"7", "007", "1e3", "1.50", "true", "null", "", "-", "a, b", "x]: #y", "Tür\n\"", "2O2Fr$t4X7Zf8NOew3FLOH", "12345678901234567890"} {
		m := mustPass
		m.Element, m.Fails = id, nil
		text, _, err := Apply(New("r.yaml"), m)
		var file struct{ Cases []struct{ Passes []string } }
		if err != nil || yaml.Unmarshal([]byte(text), &file) != nil || len(file.Cases[0].Passes) != 1 || file.Cases[0].Passes[0] != id {
			t.Errorf("%q: %v\n%s", id, err, text)
		}
	}
}

func FuzzApply(f *testing.F) {
	for _, edit := range edits {
		f.Add(edit[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		once, _, err := Apply(text, mustPass)
		if err != nil {
			return
		}
		if twice, added, err := Apply(once, mustPass); err != nil || added || twice != once || strings.Count(once, "#") != strings.Count(text, "#") {
			t.Errorf("%q became %q, and then %q: %v", text, once, twice, err)
		}
	})
}
