package readiness

import (
	"maps"
	"slices"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

// call returns the flow of a function's result.
func (t *tracer) call(callee *syntax.Node, args []flow, in flow, vars scope) flow {
	if f := t.eval(callee, in, vars); len(f) == 1 && f[0].lambda != nil {
		return t.invoke(f, in, args...)
	}
	if len(args) == 0 {
		args = []flow{in}
	}
	first, second := args[0], args[min(1, len(args)-1)]
	switch callee.Text {
	case "byId":
		t.use(first)
		return flow{{records: t.linked(first)}}
	case "children":
		return flow{{records: t.children(first)}}
	case "sharedParam":
		return sharedParameter(first, second.texts())
	case "lookup":
		if keys := second.texts(); len(keys) == 1 && len(args) == 2 {
			return first.step(keys[0])
		}
		t.use(second)
	case "map":
		return t.invoke(second, in, first)
	case "filter", "single":
		if len(args) == 2 && len(second) == 1 && second[0].lambda != nil && len(second[0].lambda.Params) > 0 {
			first = t.narrow(second[0].lambda.Args[0], first, second[0].lambda.Params[0], second[0].closure)
			t.use(t.invoke(second, in, first))
		}
		return first
	case "sort", "reverse", "distinct", "shuffle":
		return first
	case "append", "merge":
		return slices.Concat(args...)
	case "string", "number", "trim", "lowercase", "uppercase": // they give nothing for nothing
		return converted(first)
	case "exists", "not", "boolean", "type", "count", "keys", "isA":
		t.as(optional, func() { t.use(args...) })
	default:
		t.use(args...)
	}
	return computed
}

// converted passes on the fields of f, but no longer their exact values.
func converted(f flow) (out flow) {
	for _, o := range f {
		out = append(out, origin{records: o.records, path: o.path, parameter: o.parameter, converted: true})
	}
	return out
}

func (t *tracer) invoke(function, in flow, args ...flow) flow {
	if len(function) != 1 || function[0].lambda == nil || t.depth >= maxCalls {
		return computed
	}
	t.depth++
	defer func() { t.depth-- }()
	lambda, vars := function[0].lambda, maps.Clone(function[0].closure)
	for i, name := range lambda.Params {
		vars[name] = computed
		if i < len(args) {
			vars[name] = args[i]
		}
	}
	return t.eval(lambda.Args[0], in, vars)
}

// sharedParameter returns the flow of $sharedParam.
func sharedParameter(records flow, names []string) flow {
	var slots flow
	for _, o := range records {
		if o.records != nil && len(o.path) == 0 && len(names) == 1 {
			slots = append(slots, origin{records: o.records, path: fieldpath.Path{"values"}, parameter: names[0]})
		}
	}
	if slots == nil {
		return computed
	}
	return flow{{object: map[string]flow{"value": slots, "paramExist": slots, "guid": computed, "name": computed}}}
}
