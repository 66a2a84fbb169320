package rulemodel

import (
	"crypto/sha256"
	"fmt"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// PublishedKey is the key under which a published ruleset has its release, digest
// and proof.
const PublishedKey = "published"

// Document returns the ruleset in its YAML form, needing no other file.
func (s *Ruleset) Document() value.Value {
	var tables, functions, doc value.Builder
	for _, t := range s.Tables {
		tables.Set(t.Name, t.document())
	}
	for _, f := range s.Functions {
		functions.Set(f.Name, value.Str(f.Text()))
	}
	rules := make([]value.Value, len(s.Rules))
	for i, r := range s.Rules {
		rules[i] = r.Form
	}
	doc.Set("version", value.Int(1))
	setFilled(&doc, "name", value.Str(s.Name))
	setFilled(&doc, "title", value.Str(s.Title))
	setFilled(&doc, "description", value.Str(s.Description))
	setFilled(&doc, "params", s.Params)
	setFilled(&doc, "tables", tables.Object())
	setFilled(&doc, "functions", functions.Object())
	doc.Set("rules", value.List(rules...))
	return doc.Object()
}

func (t *Table) document() value.Value {
	var doc value.Builder
	setFilled(&doc, "description", value.Str(t.Description))
	setFilled(&doc, "columns", value.Strings(t.Columns))
	setFilled(&doc, "example", value.Str(t.Example))
	if t.Optional {
		doc.Set("optional", value.Boolean(true))
	}
	doc.Set("rows", t.Rows)
	return doc.Object()
}

func setFilled(b *value.Builder, key string, v value.Value) {
	if v.Len() > 0 || v.Str() != "" {
		b.Set(key, v)
	}
}

// Digest returns the digest of a published document. It covers the data and not
// its layout, so line endings and encoding may change; the digest itself is left out.
func Digest(document value.Value) string {
	covered := document.With(PublishedKey, document.Get(PublishedKey).With("digest", value.Value{}))
	return fmt.Sprintf("sha256:%x", sha256.Sum256([]byte(covered.String())))
}
