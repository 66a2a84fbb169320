// Package rulescript imports a rule language.
package rulescript

import "github.com/plumbline-bim/plumbline/rule/internal/foreign"

// Language is the importer.
var Language = foreign.Language{Sniff: func(string, string) bool { return false }}
