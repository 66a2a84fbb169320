package nested

import (
	"context"
	"regexp"
	"strings"
	"sync"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlvalue"
)

// YAMLFormat is any YAML.
var YAMLFormat = record.Format{
	Name: "yaml", Title: "YAML", Extensions: []string{".yaml", ".yml"},
	Sniff: sniffYAML, Read: readYAML,
}

func isYAMLName(src *record.Source) bool {
	return src.Extension() == ".yaml" || src.Extension() == ".yml"
}

var yamlLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(%YAML |---( |$)|-( |$)|[^\s,;:{\[][^\t,;:]*:( |$))`)
})

// sniffYAML asks that every line at the left margin starts a key, an item or a
// document. The title of a table may do so, but not its rows.
func sniffYAML(src *record.Source) record.Match {
	const enough = 20
	if isYAMLName(src) && !src.IsZip() {
		return record.Maybe
	}
	seen := 0
	for _, line := range textenc.Lines(src.Head()) {
		switch {
		case strings.TrimSpace(line) == "" || line[0] == '#':
			continue
		case line[0] == ' ' && seen > 0:
		case !strings.ContainsAny(line, ":-%") || !yamlLine().MatchString(line):
			return record.No
		}
		if seen++; seen == enough {
			break
		}
	}
	if seen < 2 { // one line with a colon may be any sentence
		return record.No
	}
	return record.Maybe
}

func readYAML(ctx context.Context, src *record.Source) (record.Parts, error) {
	text, err := src.Text()
	if err != nil {
		return record.Parts{}, err
	}
	tops, err := yamlvalue.Read(ctx, src.Name, text.Content)
	if err != nil {
		return record.Parts{}, err
	}
	if len(tops) == 0 {
		return record.Parts{}, src.Errorf(0, "there is no YAML here, only comments or blank space")
	}
	values, err := yamlvalue.FromNodes(src.Name, text.Content, tops, src.Limits())
	if err != nil {
		return record.Parts{}, err
	}
	doc, top := document{name: src.Name, value: values[0], several: len(tops) > 1}, tops[0]
	if doc.several {
		doc.value, top = value.List(values...), &yaml.Node{Kind: yaml.SequenceNode, Content: tops}
	}
	doc.place = func(path []*step) record.Place { return yamlPlace(top, path) }
	return flatten(ctx, doc, Dialect{})
}

// yamlPlace follows path as far as it is written out, so what an alias or a
// merge brought in is placed where that stands.
func yamlPlace(n *yaml.Node, path []*step) record.Place {
	at := n
	for _, s := range path {
		if n.Kind == yaml.SequenceNode {
			at, n = n.Content[s.slot], n.Content[s.slot]
		} else if i := keyIndex(n, s); i >= 0 {
			at, n = n.Content[i], n.Content[i+1]
		} else {
			break
		}
	}
	return record.Place{Line: at.Line, Column: at.Column}
}

func keyIndex(mapping *yaml.Node, s *step) int {
	keys := len(mapping.Content) / 2
	for tried := range keys {
		// Only a merge moves a key from its slot.
		if i := 2 * ((s.slot + tried) % keys); mapping.Content[i].Value == s.name {
			return i
		}
	}
	return -1
}
