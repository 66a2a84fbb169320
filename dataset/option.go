package dataset

import "github.com/plumbline-bim/plumbline/internal/record"

// Option changes how a source is read.
type Option func(*config)

type config struct {
	record.Options
	format string
}

func configure(options []Option) config {
	var c config
	for _, option := range options {
		option(&c)
	}
	return c
}

// WithFormat names the source format, one of Formats, instead of detecting it.
func WithFormat(name string) Option { return func(c *config) { c.format = name } }

// WithEncoding names the code page, such as "windows-1250", of a text that has
// no byte order mark.
func WithEncoding(name string) Option { return func(c *config) { c.Encoding = name } }

// WithDecimal gives the decimal mark, "." or ",", for numbers such as 1,234 that
// could be read both ways.
func WithDecimal(mark string) Option { return func(c *config) { c.Decimal = mark } }

// WithDictionary names the AGS4 dictionary file to use in place of the one that
// the source picks.
func WithDictionary(path string) Option { return func(c *config) { c.Dictionary = path } }

// Limits bound what one source may cost. A zero field takes its default.
type Limits struct {
	FileSize     int64 // bytes
	UnpackedSize int64 // bytes out of one archive or workbook
	Nesting      int   // levels of JSON, YAML or STEP lists
	Aliases      int   // values that YAML aliases may expand to
}

// WithLimits replaces the default limits.
func WithLimits(limits Limits) Option { return func(c *config) { c.Limits = record.Limits(limits) } }
