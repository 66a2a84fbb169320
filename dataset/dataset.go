// Package dataset reads a model file of any supported format into one flat array
// of {id, type, name, parent, values} records.
package dataset

import (
	"context"
	"io"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Dataset is the records of one source. It is immutable, and safe for concurrent
// use.
type Dataset record.Set

// Value is an immutable JSON value, the same type as query.Value.
type Value = value.Public

// Open reads the file at path. The format comes from the content first, then
// from the extension. A fault that the reader gets past is no error: it becomes
// a record of type SourceProblem.
func Open(ctx context.Context, path string, options ...Option) (*Dataset, error) {
	c := configure(options)
	data, err := record.ReadFile(ctx, path, c.Limits.OrDefault().FileSize)
	if err != nil {
		return nil, err
	}
	return parse(ctx, &record.Source{Name: path, Data: data, Options: c.Options}, c.format)
}

// Read is Open for a stream. The name appears in messages and reports.
func Read(ctx context.Context, name string, r io.Reader, options ...Option) (*Dataset, error) {
	c := configure(options)
	data, err := record.ReadAll(ctx, name, r, c.Limits.OrDefault().FileSize)
	if err != nil {
		return nil, err
	}
	return parse(ctx, &record.Source{Name: name, Data: data, Options: c.Options}, c.format)
}

func (d *Dataset) set() *record.Set { return (*record.Set)(d) }

// Name returns the path or name that the dataset was read under.
func (d *Dataset) Name() string { return d.set().Name() }

// Format returns the name of the source format, such as "ifc".
func (d *Dataset) Format() string { return d.set().Format() }

// Len returns the number of records.
func (d *Dataset) Len() int { return len(d.set().Records()) }

// Records returns the array that filters run on.
func (d *Dataset) Records() Value { return value.Export(d.set().Array()) }
