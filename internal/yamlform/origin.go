package yamlform

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"gopkg.in/yaml.v3"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

// Offset returns where a byte of the scalar n stands in its file. YAML has taken
// out indentation, quotes and escapes, so the two texts are lined up again.
func (n Node) Offset(inScalar int) int {
	text := n.File.Text
	at := diag.Offset(text, n.yaml.Line, n.yaml.Column)
	switch {
	case n.yaml.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		at += max(strings.IndexAny(text[at:], "\r\n"), 0)
	case n.yaml.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0:
		at = min(at+1, len(text))
	}
	const longestEscape = len(`\U00000000`)
	for i, r := range n.yaml.Value {
		if unicode.IsSpace(r) {
			continue
		}
		rest := strings.TrimLeftFunc(text[at:], unicode.IsSpace)
		skip := strings.IndexRune(rest[:min(len(rest), longestEscape+utf8.UTFMax)], r)
		if skip >= 0 {
			at = len(text) - len(rest) + skip
		}
		if i >= inScalar {
			break
		}
		if skip >= 0 {
			at = min(at+utf8.RuneLen(r), len(text))
		}
	}
	return at
}
