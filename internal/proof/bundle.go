package proof

import (
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/internal/yamlvalue"
)

var (
	sealShape  = value.NewShape("release", "digest", "proof")
	proofShape = value.NewShape("lint", "strict", "cases", "rules")
	ruleShape  = value.NewShape("rule", "cases", "shown")
)

// Bundle returns the published form of a ruleset that lint and its cases have passed.
func Bundle(set *rulemodel.Ruleset, release string, report *Report, strict bool) ([]byte, error) {
	rules := make([]value.Value, len(report.Rules))
	for i, r := range report.Rules {
		rules[i] = ruleShape.Of(value.Str(r.Rule), value.Int(r.Cases), value.Strings(r.Shown))
	}
	summary := proofShape.Of(value.Str("clean"), value.Boolean(strict), value.Int(len(report.Cases)), value.List(rules...))
	sealed := func(digest value.Value) value.Value {
		return set.Document().With(rulemodel.PublishedKey, sealShape.Of(value.Str(release), digest, summary))
	}
	text, err := yamlvalue.Marshal(sealed(value.Str(rulemodel.Digest(sealed(value.Value{})))))
	return append([]byte("# Written by plumbline publish. Any change to the content breaks the digest.\n"), text...), err
}
