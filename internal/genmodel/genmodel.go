// Package genmodel writes synthetic Revit-style element arrays for benchmarks.
// The same arguments always give the same bytes.
package genmodel

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"
)

// model writes records as they are made, so that its memory stays small.
type model struct {
	*rand.Rand
	out    *bufio.Writer
	nextID int
}

const firstID = 1000

// element is what later records need of an earlier one.
type element struct {
	id         int
	kind, name string
}

func generate(w io.Writer, fill func(*model)) error {
	m := &model{Rand: rand.New(rand.NewPCG(1, 2)), out: bufio.NewWriterSize(w, 1<<20), nextID: firstID}
	m.out.WriteByte('[')
	fill(m)
	m.out.WriteByte(']')
	return m.out.Flush()
}

// add writes a record. The zero parent is none.
func (m *model) add(kind, name string, parent element, values ...string) element {
	link := "null"
	if parent.id != 0 {
		link = object(field("id", parent.id), field("type", parent.kind))
	}
	if m.nextID > firstID {
		m.out.WriteString(", ")
	}
	m.out.WriteString(object(field("id", m.nextID), field("type", kind), field("name", name), field("parent", raw(link)), field("values", raw(object(values...)))))
	m.nextID++
	return element{m.nextID - 1, kind, name}
}

func series(n int, one func(i int) element) []element {
	elements := make([]element, n)
	for i := range elements {
		elements[i] = one(i)
	}
	return elements
}

func pick[T any](m *model, choices ...T) T { return choices[m.IntN(len(choices))] }

// raw is JSON text.
type raw string

// absent is the value of a field that is left out.
const absent raw = ""

func field(key string, v any) string {
	var text string
	switch v := v.(type) {
	case nil:
		text = "null"
	case string:
		text = `"` + v + `"` // no generated text needs an escape
	case int:
		text = strconv.Itoa(v)
	default:
		if text = fmt.Sprint(v); v == absent {
			return ""
		}
	}
	return `"` + key + `": ` + text
}

func object(fields ...string) string {
	present := make([]string, 0, len(fields))
	for _, f := range fields {
		if f != "" {
			present = append(present, f)
		}
	}
	return "{" + strings.Join(present, ", ") + "}"
}

// flawed returns good, but three times in a hundred something that a rule should catch.
func (m *model) flawed(good string) any {
	if m.IntN(100) < 3 {
		return pick[any](m, absent, nil, "", "??")
	}
	return good
}

// parameter returns the field of a shared parameter.
func parameter(guid string, definition element, v any) string {
	if v == absent {
		return ""
	}
	text := ""
	if v != nil {
		text = fmt.Sprint(v)
	}
	slot := object(field("id", definition.id), field("ref", "Parameter"), field("value", v), field("hasValue", v != nil), field("valueAsString", text))
	return field("p_"+guid, raw(slot))
}

func (m *model) ifcGUID() string {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	guid := make([]byte, 22)
	for i := range guid {
		guid[i] = digits[m.IntN(len(digits))]
	}
	return string(guid)
}

// levels writes the storeys, whose number does not grow with the model.
func (m *model) levels() []element {
	return series(21, func(i int) element {
		return m.add("Level", fmt.Sprintf("%02d floor", i), element{}, field("elevation", 3.5*float64(i)), field("isBuildingStory", i%7 != 6))
	})
}

func (m *model) area() float64 { return float64(200+m.IntN(7800)) / 100 }

func category(i int) string {
	labels := [...]string{"Doors", "Windows", "Walls", "Floors", "Furniture", "StructuralColumns", "DuctCurves", "PipeCurves"}
	return field("category", raw(object(field("label", "OST_"+labels[i%len(labels)]), field("type", "Model"))))
}

// placed returns the types that have instances: all but the last tenth.
func placed(symbols []element) []element { return symbols[:len(symbols)*9/10] }
