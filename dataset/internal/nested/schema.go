package nested

import (
	"regexp"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/dataset/internal/jsonsource"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// SchemaFormat is a JSON Schema. Its records are those of any JSON; it differs in
// having a default ruleset.
var SchemaFormat = record.Format{
	Name: "json-schema", Title: "JSON Schema", Extensions: []string{".json"}, Rulesets: []string{"json-guidelines"},
	Sniff: sniffSchema,
	Read:  readPlainJSON,
}

// metaSchema finds a $schema that names a draft of JSON Schema, and comes before
// any nested object. A data file's $schema names some other schema.
var metaSchema = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\{(?:[^{"]|"(?:[^"\\]|\\.)*")*"\$schema"\s*:\s*"https?:\\?/\\?/json-schema\.org\\?/`)
})

func sniffSchema(src *record.Source) record.Match {
	start := jsonsource.Start(src)
	named := strings.HasSuffix(strings.ToLower(src.Name), ".schema.json") && strings.HasPrefix(start, "{")
	if named || !isYAMLName(src) && strings.Contains(start, "json-schema.org") && metaSchema().MatchString(start) {
		return record.Certain
	}
	return record.No
}
