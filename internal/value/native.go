package value

import (
	"fmt"
	"maps"
	"slices"
)

// Native returns v in the types that encoding/json decodes into. Missing, null
// and functions are all nil, and the order of keys is lost.
func (v Value) Native() (any, error) { return v.native(0) }

func (v Value) native(depth int) (_ any, err error) {
	if depth > MaxDepth {
		return nil, ErrTooDeep
	}
	switch v.Kind() {
	case Bool:
		return v.Bool(), nil
	case Number:
		return v.Num(), nil
	case String:
		return v.Str(), nil
	case Array:
		items := make([]any, v.Len())
		for i, item := range v.Items() {
			if items[i], err = item.native(depth + 1); err != nil {
				return nil, err
			}
		}
		return items, nil
	case Object:
		fields := make(map[string]any, v.Len())
		for key, field := range v.Fields() {
			if fields[key], err = field.native(depth + 1); err != nil {
				return nil, err
			}
		}
		return fields, nil
	}
	return nil, nil
}

// FromNative is the inverse of Native. It also takes int, int64, []string and
// Public, and sorts the keys of a map.
func FromNative(x any) (Value, error) { return fromNative(x, 0) }

func fromNative(x any, depth int) (_ Value, err error) {
	if depth > MaxDepth {
		return Value{}, ErrTooDeep
	}
	switch x := x.(type) {
	case nil:
		return Nil(), nil
	case Public:
		return x.v, nil
	case bool:
		return Boolean(x), nil
	case int:
		return Int(x), nil
	case int64:
		return Num(float64(x)), nil
	case float64:
		return Num(x), nil
	case string:
		return Str(x), nil
	case []string:
		return Strings(x), nil
	case []any:
		items := make([]Value, len(x))
		for i, item := range x {
			if items[i], err = fromNative(item, depth+1); err != nil {
				return Value{}, err
			}
		}
		return List(items...), nil
	case map[string]any:
		keys := slices.Sorted(maps.Keys(x))
		fields := make([]Value, len(keys))
		for i, key := range keys {
			if fields[i], err = fromNative(x[key], depth+1); err != nil {
				return Value{}, err
			}
		}
		return NewShape(keys...).Of(fields...), nil
	}
	return Value{}, fmt.Errorf("a Go %T is not a JSON value", x)
}
