package workbench

import (
	"slices"

	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/value"
)

const mostCells = 8

// row is one row of a filter as a table shows it.
type row struct {
	ElementID string   `json:"elementId"`
	Name      string   `json:"name,omitempty"`
	Status    string   `json:"status"`
	Cells     []cell   `json:"cells,omitempty"`
	Messages  []string `json:"messages,omitempty"`
}

type cell struct {
	Key  string `json:"key"`
	Text string `json:"text,omitempty"` // the start of the value as JSON; "" if it is missing
}

func describeRow(m *judge.Model, v *judge.Verdict) row {
	var record value.Value
	if i := m.Find(v.Row.Get("id")); i >= 0 {
		record = m.Records()[i]
	}
	described := row{ElementID: v.Row.Get("id").Text(), Status: v.Status.String()}
	for _, name := range []value.Value{record.Get("name"), v.Row.Get("name")} {
		if name.Is(value.String) || name.Is(value.Number) {
			described.Name = name.Text()
		}
	}
	if v.Row.Identity() == record.Identity() {
		described.addJudged(v)
	} else {
		for i, key := range v.Row.Shape().Keys() { // those whose value is missing too
			described.add(key, v.Row.Slots()[i])
		}
	}
	for i := range v.Outcomes {
		if v.Outcomes[i].Status > judge.Pass {
			described.Messages = append(described.Messages, v.Message(&v.Outcomes[i]))
		}
	}
	return described
}

// addJudged shows, of a whole record, the values that the validators looked at.
func (r *row) addJudged(v *judge.Verdict) {
	r.add("type", v.Row.Get("type"))
	for i := range v.Outcomes {
		if o := &v.Outcomes[i]; len(v.Path) == 0 && o.Field() != "" {
			r.add(o.Field(), o.Actual)
		}
	}
}

func (r *row) add(key string, v value.Value) {
	shown := key == "id" || key == "name" || slices.ContainsFunc(r.Cells, func(c cell) bool { return c.Key == key })
	if shown || len(r.Cells) == mostCells {
		return
	}
	c := cell{Key: key}
	if v.Exists() {
		c.Text = v.Preview()
	}
	r.Cells = append(r.Cells, c)
}
