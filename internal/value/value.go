// Package value is the JSON value model that every other package shares.
//
// A Value is two words and is immutable once built. Strings may point into the
// text that they were parsed from, and objects with the same keys share one
// Shape, so a model takes little more memory than its file.
package value

import (
	"math"
	"unsafe"
)

// Kind is the JSON type of a Value.
type Kind uint8

// The kinds. Missing is the absence of a value, and is not Null.
const (
	Missing Kind = iota
	Null
	Bool
	String
	Array
	Object
	Function
	_
	Number
)

var kindNames = [...]string{
	Missing: "missing", Null: "null", Bool: "boolean", String: "string",
	Array: "array", Object: "object", Function: "function", Number: "number",
}

// String returns the name that JSONata's $type gives the kind.
func (k Kind) String() string { return kindNames[k] }

// Value is one JSON value. The zero Value is Missing.
//
// The second word holds kind, marks and length. A number is stored there as its
// IEEE bits plus numberBase, which lifts it above every other kind.
type Value struct {
	_ [0]func() // forbids ==, which would compare addresses
	p unsafe.Pointer
	n uint64
}

const (
	kindShift  = 48
	markShift  = 40
	lengthMask = 1<<markShift - 1
	numberBase = uint64(Number) << kindShift
)

func tagged(k Kind, p unsafe.Pointer, length int) Value {
	return Value{p: p, n: uint64(k)<<kindShift | uint64(length)}
}

// Nil returns JSON null.
func Nil() Value { return Value{n: uint64(Null) << kindShift} }

// Boolean returns true or false.
func Boolean(b bool) Value {
	if b {
		return Value{n: uint64(Bool)<<kindShift | 1}
	}
	return Value{n: uint64(Bool) << kindShift}
}

// Num returns a number.
func Num(f float64) Value {
	if f != f { // some NaN bit patterns would wrap round into another kind
		f = math.NaN()
	}
	return Value{n: math.Float64bits(f) + numberBase}
}

// Int returns a whole number.
func Int(i int) Value { return Value{n: math.Float64bits(float64(i)) + numberBase} }

// Str returns a string. It does not copy s.
func Str(s string) Value { return tagged(String, unsafe.Pointer(unsafe.StringData(s)), len(s)) }

// List returns an array that takes over items.
func List(items ...Value) Value {
	return tagged(Array, unsafe.Pointer(unsafe.SliceData(items)), len(items))
}

// Strings returns an array of strings.
func Strings(texts []string) Value {
	items := make([]Value, len(texts))
	for i, s := range texts {
		items[i] = Str(s)
	}
	return List(items...)
}

// Func wraps a callable. Only the evaluator knows what is behind the pointer.
func Func(callable *any) Value { return tagged(Function, unsafe.Pointer(callable), 0) }

// Kind returns the JSON type of v.
func (v Value) Kind() Kind { return Kind(min(v.n>>kindShift, uint64(Number))) }

// Is reports whether v is of kind k.
func (v Value) Is(k Kind) bool {
	if k == Number {
		return v.n >= numberBase
	}
	return v.n>>kindShift == uint64(k)
}

// Exists reports whether v is anything but Missing.
func (v Value) Exists() bool { return v.n != 0 }

// Bool reports whether v is the boolean true.
func (v Value) Bool() bool { return v.n == uint64(Bool)<<kindShift|1 }

// Num returns the number in v, or 0 for another kind.
func (v Value) Num() float64 {
	if !v.Is(Number) {
		return 0
	}
	return math.Float64frombits(v.n - numberBase)
}

// Str returns the string in v, or "" for another kind.
func (v Value) Str() string {
	if !v.Is(String) {
		return ""
	}
	return unsafe.String((*byte)(v.p), v.n&lengthMask)
}

// Items returns the items of an array, or nil for another kind. The caller must
// not change them.
func (v Value) Items() []Value {
	if !v.Is(Array) {
		return nil
	}
	return unsafe.Slice((*Value)(v.p), v.n&lengthMask)
}

// Many treats one value and many alike: it returns the items of an array,
// nothing for Missing, and otherwise v alone.
func (v Value) Many() []Value {
	if v.Is(Array) || !v.Exists() {
		return v.Items()
	}
	return []Value{v}
}

// Callable returns what Func wrapped, or nil for another kind.
func (v Value) Callable() any {
	if !v.Is(Function) {
		return nil
	}
	return *(*any)(v.p)
}

// Marks are eight bits that ride on an array and are no part of its JSON value.
// The evaluator tells sequences from arrays by them.
type Marks uint8

// Marks returns the marks of an array, or none for another kind.
func (v Value) Marks() Marks {
	if !v.Is(Array) {
		return 0
	}
	return Marks(v.n >> markShift)
}

// WithMarks returns the array v with exactly the marks m.
func (v Value) WithMarks(m Marks) Value {
	return Value{p: v.p, n: v.n&^(0xFF<<markShift) | uint64(m)<<markShift}
}

// Identity is a comparable token. Two values with one Identity are the same
// value in memory, and so are equal; equal values may differ in Identity.
type Identity struct {
	p unsafe.Pointer
	n uint64
}

// Identity returns the token of v. Holding it keeps v alive.
func (v Value) Identity() Identity { return Identity{v.p, v.n} }
