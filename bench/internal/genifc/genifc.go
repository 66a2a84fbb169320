// Package genifc writes synthetic IFC4 models for benchmarks. The same size
// always gives the same bytes.
//
// A model is a tower in millimetres. Each storey has walls with doors and windows
// in openings, slabs, columns, spaces with boundaries, furniture and a few
// proxies. As in real exports, most instances are geometry, and every element
// has property sets, quantities, a type and a material. Some 3% of what rules
// commonly check is missing or wrong, but the file itself is sound.
package genifc

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"
)

const header = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [DesignTransferView]'),'2;1');
FILE_NAME('tower.ifc','2026-01-01T00:00:00',(''),(''),'genifc','Plumbline genifc','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
`

// Write writes a model of at least size bytes. It ends with the room that passes
// that size, which adds under 100 kB.
func Write(w io.Writer, size int64) error {
	m := &model{out: bufio.NewWriterSize(w, 1<<16), random: rand.New(rand.NewPCG(1, 2))}
	m.write(header)
	m.project()
	for level := 0; m.err == nil && (level == 0 || m.written < size); level++ {
		m.storey(level, size)
	}
	m.relate("IFCRELAGGREGATES", m.building, m.storeys)
	m.write("ENDSEC;\nEND-ISO-10303-21;\n")
	return m.out.Flush()
}

// ref is the number of an instance, and refs are a list of them.
type (
	ref  int
	refs []ref
)

func (r ref) String() string { return "#" + strconv.Itoa(int(r)) }

func (r refs) String() string {
	names := make([]string, len(r))
	for i, one := range r {
		names[i] = one.String()
	}
	return "(" + strings.Join(names, ",") + ")"
}

// model writes instances as they are made, so that its memory stays small.
type model struct {
	out     *bufio.Writer
	err     error
	written int64
	random  *rand.Rand
	last    ref
	guid    string

	owner, context, up, origin, style ref
	building, buildingPlacement       ref
	storeys                           refs
	families                          [familyCount][]*elementType
}

func (m *model) write(text string) {
	_, m.err = m.out.WriteString(text) // the writer repeats its first error
	m.written += int64(len(text))
}

func (m *model) add(format string, args ...any) ref {
	m.last++
	m.write(m.last.String() + "= " + fmt.Sprintf(format, args...) + ";\n")
	return m.last
}

// rooted adds an instance that begins with a GlobalId and an owner history.
func (m *model) rooted(class, format string, args ...any) ref {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	guid := []byte{digits[m.random.IntN(4)]}
	for len(guid) < 22 {
		guid = append(guid, digits[m.random.IntN(len(digits))])
	}
	if m.guid == "" || m.random.IntN(5000) > 0 { // else a copied element kept its GlobalId
		m.guid = string(guid)
	}
	return m.add("%s('%s',%v,%s)", class, m.guid, m.owner, fmt.Sprintf(format, args...))
}

// relate adds a relationship without a name, unless one side is an empty list.
func (m *model) relate(class string, first, second fmt.Stringer) {
	if first.String() != "()" && second.String() != "()" {
		m.rooted(class, "$,$,%v,%v", first, second)
	}
}

// flawed is true three times in a hundred.
func (m *model) flawed() bool { return m.random.IntN(100) < 3 }

// number returns a real between low and high, with the digits that exporters write.
func (m *model) number(low, high float64) string {
	x := low + float64(m.random.Float64()*(high-low))
	if m.random.IntN(3) == 0 {
		return strconv.Itoa(int(x)) + "."
	}
	return strconv.FormatFloat(x, 'f', 11, 64)
}
