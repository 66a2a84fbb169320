package rule

import (
	"context"
	"fmt"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
	"github.com/plumbline-bim/plumbline/rule/internal/daqs"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
	"github.com/plumbline-bim/plumbline/rule/internal/ids"
	"github.com/plumbline-bim/plumbline/rule/internal/profile"
	"github.com/plumbline-bim/plumbline/rule/internal/rulescript"
)

// languages lists the rule languages that can be imported.
var languages = []foreign.Language{ids.Language, daqs.Language, profile.Language, rulescript.Language}

// Convert returns the YAML ruleset that a file in another rule language is run as.
func Convert(ctx context.Context, path string, options ...Option) ([]byte, error) {
	c := configure(options)
	data, err := record.ReadFile(ctx, path, c.Limits.OrDefault().FileSize)
	if err != nil {
		return nil, err
	}
	converted, err := c.imported(path, data)
	if err == nil && converted == nil {
		err = fmt.Errorf("%s is not an IDS, a DAQS rule, an AGS profile or RuleScript, so there is nothing to convert", path)
	}
	if err == nil {
		_, err = Parse(ctx, path, data, options...)
	}
	return converted, err
}

// imported returns the YAML form of a file in another language, and nil for any
// other file.
func (c *config) imported(name string, data []byte) ([]byte, error) {
	text, err := textenc.Decode(data, c.Encoding)
	if err != nil {
		return nil, &diag.Error{File: name, Message: err.Error(), Cause: err}
	}
	for _, language := range languages {
		if language.Sniff(name, text.Content) {
			ruleset, err := language.Import(name, text.Content)
			if err != nil {
				return nil, err
			}
			return ruleset.YAML()
		}
	}
	return nil, nil
}
