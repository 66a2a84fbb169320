package federate

import (
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/element"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// A number that stands in for an id counts up from firstAlias. It has as many
// digits as JSONata prints exactly, so it can be recognised in a message.
const (
	firstAlias  = 731_000_000_000_000
	aliasDigits = 15
	aliasPrefix = "731"
)

// aliases gives out the ids that stand in for others, and takes them back.
type aliases struct {
	given   value.Table // the ids that the authors of files chose
	shared  []bool      // by number in given: several files have it
	numbers []value.Value
	marks   map[string]bool // the endings of texts that stand in for ids
}

func newAliases(sets []*record.Set) *aliases {
	a := &aliases{marks: map[string]bool{}}
	for _, set := range sets {
		for i := 0; i < len(set.Records()) && element.HasOwnIDs(set); i++ {
			if n, added := a.given.Add(set.Records()[i].Get("id")); added {
				a.shared = append(a.shared, false)
			} else {
				a.shared[n] = true
			}
		}
	}
	return a
}

// fresh returns an id of the same type as id that nothing else has.
func (a *aliases) fresh(id value.Value, file int) value.Value {
	if id.Is(value.String) {
		mark := "\u2063" + strconv.Itoa(file) + "\u2063" // an invisible separator, which no id has by chance
		a.marks[mark] = true
		return value.Str(id.Str() + mark)
	}
	for {
		alias := value.Num(firstAlias + float64(len(a.numbers)))
		if a.given.Find(alias) < 0 {
			a.numbers = append(a.numbers, id)
			return alias
		}
		a.numbers = append(a.numbers, alias)
	}
}

// restore returns text with the id that each alias in it stands for.
func (a *aliases) restore(text string) string {
	if strings.Contains(text, "\u2063") {
		for mark := range a.marks {
			text = strings.ReplaceAll(text, mark, "")
		}
	}
	if !strings.Contains(text, aliasPrefix) {
		return text
	}
	var restored strings.Builder
	for text != "" {
		digits := len(text) - len(strings.TrimLeft(text, "0123456789"))
		piece := text[:max(digits, 1)]
		text = text[len(piece):]
		if digits == aliasDigits {
			if n, _ := strconv.ParseInt(piece, 10, 64); n >= firstAlias && n-firstAlias < int64(len(a.numbers)) {
				piece = a.numbers[n-firstAlias].Text()
			}
		}
		restored.WriteString(piece)
	}
	return restored.String()
}

// assignIDs replaces the ids that a reader made up, and of those that the file
// gives, the ones that another file has too. Both files get new ones, so a link
// that goes unrecognised leads nowhere rather than to the wrong file.
func (m *member) assignIDs() {
	m.ids = make([]value.Value, len(m.Records()))
	for i, r := range m.Records() {
		m.ids[i] = r.Get("id")
		if !element.HasOwnIDs(m.Set) || m.aliases.shared[m.aliases.given.Find(m.ids[i])] {
			m.ids[i] = m.aliases.fresh(m.ids[i], m.start)
		}
	}
}

// link returns what an id in the file, or a list of them, becomes in the whole.
// A link that leads nowhere in its file must not come to lead into another.
func (m *member) link(id value.Value) value.Value {
	if id.Is(value.Array) {
		return mapItems(id, m.link)
	} else if !id.Is(value.Number) && !id.Is(value.String) {
		return id
	}
	if i := m.Find(id); i >= 0 {
		return m.ids[i]
	} else if m.aliases.given.Find(id) < 0 {
		return id
	}
	n, added := m.dangling.Add(id)
	if added {
		m.nowhere = append(m.nowhere, m.aliases.fresh(id, m.start))
	}
	return m.nowhere[n]
}
