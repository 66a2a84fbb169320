package sqlview

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"strings"
	"sync"

	"modernc.org/libc"
	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// connection is what this package uses of the driver's connection.
type connection interface {
	driver.Conn
	driver.ExecerContext
	driver.QueryerContext
	sqlite.AuthorizerRegisterer
	Serialize() ([]byte, error)
	Deserialize([]byte) error
}

// withConnection runs work on an empty database that lives in memory, as its
// sorts and temporary tables do.
func withConnection(ctx context.Context, memory int64, work func(connection) error) error {
	allow(memory)
	defer allow(-memory)
	var d sqlite.Driver // a driver of its own, so that the functions know this ctx
	if err := registerSpatial(ctx, &d); err != nil {
		return err
	}
	opened, err := d.Open(":memory:?_pragma=temp_store(memory)")
	if err != nil {
		return explain(err, memory)
	}
	return explain(errors.Join(work(opened.(connection)), opened.Close()), memory)
}

// heap is what the open connections may take together. SQLite allocates outside
// Go's heap, where the evaluator's watch does not see it, and has one limit for
// the whole process.
var heap struct {
	sync.Mutex
	allowed int64
	counted bool
}

// allow moves the limit, which is lifted when no connection is open.
func allow(bytes int64) {
	heap.Lock()
	defer heap.Unlock()
	tls := libc.NewTLS()
	defer tls.Close()
	if !heap.counted {
		// The limit holds only while SQLite counts its memory. Counting cannot be
		// turned on in a program that has used SQLite already.
		args := libc.NewVaList(int32(1))
		sqlite3.Xsqlite3_config(tls, sqlite3.SQLITE_CONFIG_MEMSTATUS, args)
		libc.Xfree(tls, args)
		heap.counted = true
	}
	heap.allowed += bytes
	sqlite3.Xsqlite3_hard_heap_limit64(tls, heap.allowed)
	// Setting the hard limit lowers the soft one, but never raises it again.
	sqlite3.Xsqlite3_soft_heap_limit64(tls, heap.allowed)
}

// explain puts an error of SQLite in the user's terms.
func explain(err error, memory int64) error {
	var failure *sqlite.Error
	if !errors.As(err, &failure) {
		return err
	}
	message := strings.TrimSuffix(strings.TrimPrefix(failure.Error(), "SQL logic error: "), " (1)")
	switch {
	case failure.Code() == sqlite3.SQLITE_NOMEM:
		return fmt.Errorf("it took more than %d bytes of memory; raise the limit with --max-memory", memory)
	case failure.Code() == sqlite3.SQLITE_AUTH || strings.HasPrefix(message, "not authorized"):
		return errNotReading
	case strings.HasPrefix(message, "no such function"):
		message += "; the spatial functions, each also with ST_ before it, are " + strings.Join(spatialNames(), ", ")
	case strings.HasPrefix(message, "no such table"):
		message += "; an AGS4 file has a table for each of its groups, and UNTY"
	case strings.HasPrefix(message, "no such column"):
		message += "; a table has only the headings that its group has in this file"
	}
	return errors.New(message)
}
