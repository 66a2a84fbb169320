// Package schemas embeds the JSON Schemas of the files that Plumbline reads and
// writes.
package schemas

import "embed"

// Files holds each schema as NAME.schema.json.
//
//go:embed *.schema.json
var Files embed.FS
