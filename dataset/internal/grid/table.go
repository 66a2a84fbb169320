package grid

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// Options describe one table.
type Options struct {
	Separator byte // 0 for a worksheet
	Sheet     string
	Hidden    bool
	Schedule  bool // look for Revit's group headers and footers
}

// The keys of a row's values that are not columns.
const (
	textKey  = "_text"
	sheetKey = "_sheet"
)

// maxColumns is the width of a worksheet.
const maxColumns = 16384

// Reader collects the tables of one source.
type Reader struct {
	record.Builder
	src   *record.Source
	notes []string
	slots int64 // how many more cells the records may have
}

// NewReader returns a Reader for src.
func NewReader(src *record.Source) *Reader {
	// Short rows under a very wide header cost far more than their bytes.
	const slotSize = 16
	return &Reader{src: src, slots: int64(len(src.Data)) + src.Limits().UnpackedSize/slotSize}
}

// Parts ends the reading.
func (r *Reader) Parts() record.Parts {
	parts := DistinctKeys(r.Builder.Parts())
	parts.Notes = r.notes
	return parts
}

type table struct {
	*Reader
	Options
	Layout

	columns []*column
	named   int // how many of them the header spans
	names   map[string]int
	key     int // the column that names a row, or -1
	decimal marks

	shape, textShape *value.Shape
	written          []writtenCell

	rows      int
	shortRows int
	outline   outline
}

type writtenCell struct {
	column *column
	text   string
}

// Read adds the records of one table. It does not keep the slices of a row.
func (r *Reader) Read(ctx context.Context, rows iter.Seq[Row], options Options) error {
	_, err := r.read(ctx, rows, options)
	return err
}

func (r *Reader) read(ctx context.Context, rows iter.Seq[Row], options Options) (*table, error) {
	t := &table{Reader: r, Options: options}
	var sample []Row
	count := 0
	for row := range rows {
		if count++; count%1024 == 1 && ctx.Err() != nil {
			return nil, r.src.Errorf(0, "%w", ctx.Err())
		}
		if len(row.Cells) > maxColumns {
			if row.width() > maxColumns {
				return nil, r.src.Errorf(row.Place.Line, "the row has more than %d cells, the limit for a table", maxColumns)
			}
			row.Cells = row.Cells[:maxColumns]
		}
		if r.slots -= int64(len(t.columns)); r.slots < 0 {
			return nil, r.src.Errorf(row.Place.Line, "a table of %d columns and this many rows is past the limit on unpacked size; raise it with --max-unpacked-size", len(t.columns))
		}
		if t.shape != nil {
			t.add(&row)
		} else if len(sample) > 0 || !row.blank() {
			if sample = append(sample, row.clone()); len(sample) == sampleSize {
				t.start(sample)
			}
		}
	}
	if t.shape == nil {
		t.start(sample)
	}
	t.resolveOutline()
	t.addFacts()
	return t, nil
}

func (t *table) start(sample []Row) {
	t.Layout = findLayout(sample)
	t.names = map[string]int{textKey: 1, sheetKey: 1}
	t.nameColumns(paths(t.Header))
	t.survey(t.Body)
	t.reshape()
	for i := range t.Body {
		t.add(&t.Body[i])
	}
}

// nameColumns gives each column its own label, or its whole path where labels repeat.
func (t *table) nameColumns(paths [][]string) {
	uses := map[string]int{}
	for _, path := range paths {
		if len(path) > 0 {
			uses[path[len(path)-1]]++
		}
	}
	t.named, t.key = len(paths), -1
	first, bestRank := true, 0
	for i, path := range paths {
		if len(path) == 0 {
			t.addColumn("", nil)
			continue
		}
		leaf := path[len(path)-1]
		name := leaf
		if uses[leaf] > 1 {
			name = strings.Join(path, " / ")
		}
		c := t.addColumn(name, path)
		if c.role, c.unit = readHeader(leaf); c.name != name {
			t.problem("repeated-header", t.Header[0].Place, "the header %q is taken; column %d is named %q", name, i+1, c.name)
		}
		if unit := unitIn(t.Units.cell(i)); unit != nil {
			c.role, c.unit = measure, unit
		}
		if rank := keyRank(leaf, first); rank > 0 && (t.key < 0 || rank < bestRank) {
			t.key, bestRank = i, rank
		}
		first = false
	}
}

func (t *table) addColumn(name string, path []string) *column {
	if name == "" {
		name = fmt.Sprintf("Column %d", len(t.columns)+1)
	}
	c := &column{name: name, path: path}
	for t.names[c.name] > 0 {
		t.names[name]++
		c.name = fmt.Sprintf("%s (%d)", name, t.names[name])
	}
	t.names[c.name] = 1
	t.columns = append(t.columns, c)
	return c
}

func (t *table) reshape() {
	keys := make([]string, 0, len(t.columns)+2)
	for _, c := range t.columns {
		keys = append(keys, c.name)
	}
	if t.Sheet != "" {
		keys = append(keys, sheetKey)
	}
	t.shape = value.NewShape(append(keys, textKey)...)
}

func (t *table) problem(code string, at record.Place, format string, args ...any) {
	t.Report(record.Problem{Code: code, Place: at, Message: fmt.Sprintf(format, args...)})
}

func (t *table) add(r *Row) {
	width := r.width()
	if t.follow(r, width) {
		t.outline.last = t.Add(t.entry(r, width))
	}
}

// entry returns the record of a data row that is filled up to width.
func (t *table) entry(r *Row, width int) record.Entry {
	t.rows++
	if width > t.named || len(r.Cells) < t.named {
		t.ragged(r, width)
	}
	if header := &t.Header[len(t.Header)-1]; width > 1 && r.Cells[0] == header.Cells[0] && slices.Equal(r.Cells, header.Cells) {
		t.problem("repeated-header", r.Place, "this row repeats the header, and was read as data")
	}
	e := record.Entry{Type: "Row", Values: t.values(r), Place: r.Place}
	name := r.cell(max(t.key, 0))
	if name != "" {
		e.Name = value.Str(name)
	}
	if t.key >= 0 && name != "" {
		if e.Key = name; t.Sheet != "" {
			e.Key = t.Sheet + "/" + name
		}
	}
	return e
}

func (t *table) ragged(r *Row, width int) {
	if width <= t.named {
		if r.Stored == nil {
			t.shortRows++
			t.problem("short-row", r.Place, "the row has %d of the header's %d cells; the others are missing from its record", len(r.Cells), t.named)
		}
		return
	}
	if width > len(t.columns) {
		for len(t.columns) < width {
			t.settle(t.addColumn("", nil), evidence{})
		}
		t.reshape()
	}
	t.problem("long-row", r.Place, "the row has %d cells under a header of %d, and its last is kept as %q; a separator inside a cell needs quotes round the cell",
		width, t.named, t.columns[width-1].name)
}

func (t *table) values(r *Row) value.Value {
	object, slots := t.Arena.Object(t.shape)
	t.written = t.written[:0]
	for i, cell := range r.Cells[:min(len(r.Cells), len(t.columns))] {
		c, text, asWritten := t.columns[i], trim(cell), true
		switch {
		case i < len(r.Stored) && r.Stored[i].Exists():
			slots[i], asWritten = c.readStored(r.Stored[i], text)
		case text != "":
			slots[i], asWritten = c.read(text, &r.Place)
		case len(c.path) > 0:
			slots[i] = value.Str("")
			c.blanks++
		}
		if !asWritten || text != "" && len(text) != len(cell) {
			t.written = append(t.written, writtenCell{c, cell})
		}
	}
	if t.Sheet != "" {
		slots[len(t.columns)] = value.Str(t.Sheet)
	}
	if len(t.written) > 0 {
		slots[len(slots)-1] = t.writtenText()
	}
	return object
}

// writtenText returns the _text object of the current row. Its shape has only the
// columns that have needed it so far, which keeps rows small.
func (t *table) writtenText() value.Value {
	if slices.ContainsFunc(t.written, func(w writtenCell) bool { return w.column.textSlot == 0 }) {
		for _, w := range t.written {
			w.column.textSlot = 1
		}
		var keys []string
		for _, c := range t.columns {
			if c.textSlot > 0 {
				keys = append(keys, c.name)
				c.textSlot = len(keys)
			}
		}
		t.textShape = value.NewShape(keys...)
	}
	object, slots := t.Arena.Object(t.textShape)
	for _, w := range t.written {
		slots[w.column.textSlot-1] = value.Str(w.text)
	}
	return object
}
