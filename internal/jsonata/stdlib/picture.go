package stdlib

import (
	"errors"

	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/jsonata/picture"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func pictureFunctions() []builtin {
	return []builtin{
		{"formatNumber", "<n-so?:s>", given(formatNumber)},
		{"formatInteger", "<n-s:s>", given(func(r *core.Runtime, args core.Args) value.Value {
			text, err := picture.FormatInteger(args[0].Num(), need(r, args, 1).Str())
			return pictured(r, value.Str(text), true, err)
		})},
		{"parseInteger", "<s-s:n>", given(func(r *core.Runtime, args core.Args) value.Value {
			n, ok, err := picture.ParseInteger(args[0].Str(), need(r, args, 1).Str())
			return pictured(r, value.Num(n), ok, err)
		})},
		{"toMillis", "<s-s?:n>", given(func(r *core.Runtime, args core.Args) value.Value {
			millis, ok, err := picture.ParseTime(args[0].Str(), optional(args.At(1)), r.Now)
			return pictured(r, value.Num(millis), ok, err)
		})},
		{"fromMillis", "<n-s?s?:s>", given(func(r *core.Runtime, args core.Args) value.Value {
			return formatTime(r, args[0].Num(), args[1:])
		})},
		{"now", "<s?s?:s>", func(r *core.Runtime, args core.Args) value.Value {
			return formatTime(r, float64(r.Now.UnixMilli()), args)
		}},
		{"millis", "<:n>", func(r *core.Runtime, _ core.Args) value.Value { return value.Num(float64(r.Now.UnixMilli())) }},
	}
}

func formatNumber(r *core.Runtime, args core.Args) value.Value {
	options := map[string]string{}
	for name, symbol := range args.At(2).Fields() {
		options[name] = r.Text(symbol)
	}
	text, err := picture.FormatNumber(args[0].Num(), need(r, args, 1).Str(), options)
	return pictured(r, value.Str(text), true, err)
}

func formatTime(r *core.Runtime, millis float64, args core.Args) value.Value {
	text, err := picture.FormatTime(millis, optional(args.At(0)), optional(args.At(1)))
	return pictured(r, value.Str(text), true, err)
}

func optional(v value.Value) *string {
	if !v.Exists() {
		return nil
	}
	return new(v.Str())
}

// pictured turns the outcome of a picture function into a result.
func pictured(r *core.Runtime, result value.Value, ok bool, err error) value.Value {
	if failure := (*picture.Error)(nil); errors.As(err, &failure) {
		r.Fail(failure.Code, "%s", failure.Message)
	}
	if checkRegex(r, err); !ok {
		return value.Value{}
	}
	return result
}
