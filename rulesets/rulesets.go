// Package rulesets embeds the built-in rulesets in the binary.
package rulesets

import "embed"

// Files holds each ruleset as NAME.yaml.
//
//go:embed *.yaml
var Files embed.FS
