package value

// Public is a Value as library users see it. It has few methods because each is
// kept for good.
type Public struct{ v Value }

// Export wraps v for a library user.
func Export(v Value) Public { return Public{v} }

// Import unwraps what Export wrapped.
func Import(p Public) Value { return p.v }

// Exists reports whether there is a value. JSON null is one; the zero value is not.
func (p Public) Exists() bool { return p.v.Exists() }

// Interface returns the value in the types that encoding/json decodes into. It
// is nil both for null and for no value, and its maps lose the order of keys.
func (p Public) Interface() (any, error) { return p.v.Native() }

// MarshalJSON writes the value on one line, with its keys in order. No value is
// written as null.
func (p Public) MarshalJSON() ([]byte, error) { return p.v.MarshalJSON() }

// String returns the value as JSON on one line, and "" for no value.
func (p Public) String() string { return p.v.String() }
