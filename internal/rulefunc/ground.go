package rulefunc

import (
	"context"
	"errors"
	"time"

	"github.com/paulmach/orb"

	"github.com/plumbline-bim/plumbline/internal/geometry"
	"github.com/plumbline-bim/plumbline/internal/jsonata/core"
	"github.com/plumbline-bim/plumbline/internal/sqlview"
	"github.com/plumbline-bim/plumbline/internal/value"
)

var groundFunctions = []function{
	{"sql", "<s:x>", sql},
	{"geoWithin", "<xx:b>", onShapes("geoWithin", geoWithin)},
	{"geoDistance", "<xx:n>", onShapes("geoDistance", geoDistance)},
	{"geoArea", "<x:n>", onShapes("geoArea", geoArea)},
	{"geoBounds", "<x:a>", onShapes("geoBounds", geoBounds)},
	{"fromBritishGrid", "<x:a>", onShapes("fromBritishGrid", fromBritishGrid)},
}

// slow returns a runner for work that the evaluator cannot interrupt. Its context
// ends with the time limit of the evaluation, which is about to start.
func slow(ctx context.Context, name string) func(*core.Runtime, func(context.Context) (value.Value, error)) value.Value {
	start := time.Now()
	return func(r *core.Runtime, work func(context.Context) (value.Value, error)) value.Value {
		limited, cancel := context.WithDeadline(ctx, start.Add(r.Limits.Time))
		defer cancel()
		v, err := work(limited)
		switch {
		case err == nil:
		case ctx.Err() != nil:
			r.Stop(context.Cause(ctx))
			r.Tick()
		case limited.Err() != nil:
			r.Fail(core.LimitCode, "$%s took more than %v; raise the limit with --timeout", name, r.Limits.Time)
		default:
			r.Fail("D3137", "$%s: %v", name, err)
		}
		return v
	}
}

// sql gives the first cell of a query on the dataset's tables.
func sql(ctx context.Context, d *Dataset) body {
	run := slow(ctx, "sql")
	return func(r *core.Runtime, args core.Args) value.Value {
		view := shared(d, "sql", func() *sqlview.View { return sqlview.New(d.Set) })
		return run(r, func(ctx context.Context) (value.Value, error) { return view.Cell(ctx, args[0].Str(), r.Limits.Memory) })
	}
}

// onShapes makes a function whose arguments are GeoJSON or [x, y]. It gives
// nothing if one of them is missing or null.
func onShapes(name string, f func(context.Context, []*geometry.Shape) (value.Value, error)) func(context.Context, *Dataset) body {
	return func(ctx context.Context, _ *Dataset) body {
		run := slow(ctx, name)
		// One argument is mostly the same large boundary, call after call.
		var last [2]value.Identity
		var shapes [2]*geometry.Shape
		return func(r *core.Runtime, args core.Args) value.Value {
			return run(r, func(ctx context.Context) (value.Value, error) {
				for i, arg := range args {
					if !arg.Exists() || arg.Is(value.Null) {
						return value.Value{}, nil
					}
					if arg.Identity() != last[i] {
						r.CheckSize(arg)
						shape, err := geometry.FromGeoJSON(arg)
						if err != nil {
							return value.Value{}, err
						}
						last[i], shapes[i] = arg.Identity(), shape
					}
				}
				return f(ctx, shapes[:])
			})
		}
	}
}

func geoWithin(_ context.Context, s []*geometry.Shape) (value.Value, error) {
	within, err := s[1].Covers(s[0])
	return value.Boolean(within), err
}

func geoDistance(ctx context.Context, s []*geometry.Shape) (value.Value, error) {
	distance, err := s[0].Distance(ctx, s[1])
	return value.Num(distance), err
}

func geoArea(_ context.Context, s []*geometry.Shape) (value.Value, error) {
	return value.Num(s[0].Area()), nil
}

func geoBounds(_ context.Context, s []*geometry.Shape) (value.Value, error) {
	low, high := s[0].Bound.Min, s[0].Bound.Max
	return value.List(value.Num(low[0]), value.Num(low[1]), value.Num(high[0]), value.Num(high[1])), nil
}

func fromBritishGrid(_ context.Context, s []*geometry.Shape) (value.Value, error) {
	point, ok := s[0].Geometry.(orb.Point)
	if !ok {
		return value.Value{}, errors.New("it takes one point, as [easting, northing]")
	}
	if !(orb.Bound{Max: orb.Point{700_000, 1_300_000}}).Contains(point) {
		return value.Value{}, nil
	}
	point = geometry.FromBritishGrid(point)
	return value.List(value.Num(point[0]), value.Num(point[1])), nil
}
