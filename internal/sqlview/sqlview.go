// Package sqlview shows a dataset as a SQLite database, and runs read-only
// queries on it.
package sqlview

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"sync"

	"modernc.org/sqlite"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// View is the database of one dataset. It is built on first use, and kept as the
// bytes of a database file, so it needs no closing. Each query gets a copy of its
// own: none can hold up another, or leave a trace. It is safe for concurrent use.
type View struct {
	set   *record.Set
	mu    sync.Mutex
	image []byte
}

// New returns the View of set.
func New(set *record.Set) *View { return &View{set: set} }

// Image returns the content of the database file. Building it may take up to
// memory bytes.
func (v *View) Image(ctx context.Context, memory int64) ([]byte, error) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.image != nil {
		return v.image, nil
	}
	err := withConnection(ctx, memory, func(c connection) (err error) {
		if err = fill(ctx, c, tablesOf(v.set)); err == nil {
			v.image, err = c.Serialize()
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("cannot build the database: %w", err)
	}
	return v.image, nil
}

// Cell returns the first cell that a query gives, and null if it gives no row.
// Text that spells a number becomes that number. The query may take up to memory
// bytes, and ends with ctx.
func (v *View) Cell(ctx context.Context, query string, memory int64) (value.Value, error) {
	if err := checkStatement(query); err != nil {
		return value.Value{}, err
	}
	// SQLite cannot be interrupted inside one call of a function, such as a search
	// in a huge text. The caller does not wait for that call to end.
	var cell value.Value
	done := make(chan error, 1)
	go func() {
		var err error
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("internal error, please report it: %v", cause)
			}
			done <- err
		}()
		cell, err = v.run(ctx, query, memory)
	}()
	select {
	case err := <-done:
		return cell, err
	case <-ctx.Done():
		return value.Value{}, ctx.Err()
	}
}

func (v *View) run(ctx context.Context, query string, memory int64) (cell value.Value, err error) {
	image, err := v.Image(ctx, memory)
	if err != nil {
		return cell, err
	}
	err = withConnection(ctx, memory+int64(len(image)), func(c connection) error {
		if err := errors.Join(c.Deserialize(image), c.RegisterAuthorizer(onlyReading)); err != nil {
			return err
		}
		cell, err = firstCell(ctx, c, query)
		return err
	})
	return cell, err
}

func onlyReading(action sqlite.AuthorizerActionCode, _, function, _, _ string) sqlite.AuthorizerReturnCode {
	switch {
	case action == sqlite.AuthSelect, action == sqlite.AuthRead, action == sqlite.AuthRecursive:
	case action == sqlite.AuthFunction && function != "load_extension":
	default:
		return sqlite.AuthorizerDeny
	}
	return sqlite.AuthorizerOK
}

func firstCell(ctx context.Context, c connection, query string) (value.Value, error) {
	rows, err := c.QueryContext(ctx, query, nil)
	if err != nil {
		return value.Value{}, err
	}
	row := make([]driver.Value, len(rows.Columns()))
	err = errors.Join(rows.Next(row), rows.Close())
	if errors.Is(err, io.EOF) {
		return value.Nil(), nil
	} else if err != nil {
		return value.Value{}, err
	}
	if number, ok := numberIn(row[0]); ok {
		return value.Num(number), nil
	}
	switch cell := row[0].(type) {
	case nil:
		return value.Nil(), nil
	case string:
		return value.Str(cell), nil
	}
	return value.Value{}, errors.New("the result is a geometry or a blob, not a number or a text")
}

// numberIn also reads a text that spells a number.
func numberIn(cell driver.Value) (float64, bool) {
	switch cell := cell.(type) {
	case int64:
		return float64(cell), true
	case float64:
		return cell, true
	case string:
		f, err := strconv.ParseFloat(strings.TrimSpace(cell), 64)
		return f, err == nil && !math.IsNaN(f) && !math.IsInf(f, 0)
	}
	return 0, false
}
