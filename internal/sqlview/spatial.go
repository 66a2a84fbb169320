package sqlview

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
	"modernc.org/sqlite"

	"github.com/plumbline-bim/plumbline/internal/geometry"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
)

// spatial is one of SpatiaLite's functions.
type spatial struct {
	names string
	// takes has a letter for each argument: g for a geometry, n for a number and
	// t for a text. A last letter s is an SRID, which may be left out.
	takes string
	run   func(*call) (driver.Value, error)
}

func spatialFunctions() []spatial {
	return []spatial{
		{"MakePoint Point", "nns", func(c *call) (driver.Value, error) { return c.encode(c.point(0)) }},
		{"BuildMbr", "nnnns", func(c *call) (driver.Value, error) {
			return c.encode(c.point(0).Bound().Extend(c.point(2)).ToPolygon())
		}},
		{"GeomFromText GeometryFromText PointFromText PolygonFromText PolyFromText MultiPolygonFromText MPolyFromText", "ts", fromText},
		{"GeomFromGeoJSON", "t", fromGeoJSON},
		{"AsText", "g", func(c *call) (driver.Value, error) { return wkt.MarshalString(c.shapes[0].Geometry), nil }},
		{"SRID", "g", func(c *call) (driver.Value, error) { return int64(c.srid), nil }},
		{"SetSRID", "gs", func(c *call) (driver.Value, error) { return c.encode(c.shapes[0].Geometry) }},
		{"X", "g", coordinate(0)},
		{"Y", "g", coordinate(1)},
		{"Area", "g", func(c *call) (driver.Value, error) { return c.shapes[0].Area(), nil }},
		{"Contains", "gg", func(c *call) (driver.Value, error) { return c.shapes[0].Contains(c.shapes[1].Shape) }},
		{"Within", "gg", func(c *call) (driver.Value, error) { return c.shapes[1].Contains(c.shapes[0].Shape) }},
		{"Covers", "gg", func(c *call) (driver.Value, error) { return c.shapes[0].Covers(c.shapes[1].Shape) }},
		{"CoveredBy", "gg", func(c *call) (driver.Value, error) { return c.shapes[1].Covers(c.shapes[0].Shape) }},
		{"MbrContains", "gg", func(c *call) (driver.Value, error) { return encloses(c.shapes[0].Bound, c.shapes[1].Bound), nil }},
		{"MbrWithin", "gg", func(c *call) (driver.Value, error) { return encloses(c.shapes[1].Bound, c.shapes[0].Bound), nil }},
		{"MbrIntersects", "gg", func(c *call) (driver.Value, error) { return c.shapes[0].Bound.Intersects(c.shapes[1].Bound), nil }},
		{"Distance", "gg", byDistance(func(d float64, _ *call) driver.Value { return d })},
		{"Intersects", "gg", byDistance(func(d float64, _ *call) driver.Value { return d == 0 })},
		{"Disjoint", "gg", byDistance(func(d float64, _ *call) driver.Value { return d > 0 })},
		{"PtDistWithin DistanceWithin", "ggn", distanceWithin},
	}
}

func spatialNames() (names []string) {
	for _, f := range spatialFunctions() {
		names = append(names, strings.Fields(f.names)...)
	}
	return names
}

func registerSpatial(ctx context.Context, d *sqlite.Driver) (err error) {
	for _, f := range spatialFunctions() {
		c := &call{ctx: ctx}
		for name := range strings.FieldsSeq(f.names) {
			run := func(_ *sqlite.FunctionContext, args []driver.Value) (result driver.Value, err error) {
				usable, err := c.read(f.takes, args)
				if usable {
					result, err = f.run(c)
				}
				if err != nil {
					return nil, fmt.Errorf("%s: %w", name, err)
				}
				return result, nil
			}
			err = errors.Join(err, d.RegisterDeterministicScalarFunction(name, -1, run), d.RegisterDeterministicScalarFunction("ST_"+name, -1, run))
		}
	}
	return err
}

func fromText(c *call) (driver.Value, error) {
	g, err := wkt.Unmarshal(tidyWKT(c.text))
	if err != nil {
		return nil, fmt.Errorf("%.40q is not the well-known text of a geometry in two dimensions", c.text)
	}
	return c.encode(g)
}

// tidyWKT takes out the spaces that orb does not expect.
func tidyWKT(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	for _, sign := range []string{"(", ")", ","} {
		text = strings.ReplaceAll(strings.ReplaceAll(text, " "+sign, sign), sign+" ", sign)
	}
	return text
}

func fromGeoJSON(c *call) (driver.Value, error) {
	parsed, err := jsonparse.Parse("GeoJSON", c.text)
	if err != nil {
		return nil, err
	}
	shape, err := geometry.FromGeoJSON(parsed)
	if err != nil {
		return nil, err
	}
	return c.encode(shape.Geometry)
}

func coordinate(axis int) func(*call) (driver.Value, error) {
	return func(c *call) (driver.Value, error) {
		if point, ok := c.shapes[0].Geometry.(orb.Point); ok {
			return point[axis], nil
		}
		return nil, errors.New("it takes a point")
	}
}

func encloses(outer, inner orb.Bound) bool {
	return outer.Contains(inner.Min) && outer.Contains(inner.Max)
}

func byDistance(result func(float64, *call) driver.Value) func(*call) (driver.Value, error) {
	return func(c *call) (driver.Value, error) {
		distance, err := c.shapes[0].Distance(c.ctx, c.shapes[1].Shape)
		return result(distance, c), err
	}
}

func distanceWithin(c *call) (driver.Value, error) {
	if c.srid == 4326 { // there SpatiaLite may take the range in metres
		return nil, errors.New("it works on grid coordinates, not on longitude and latitude")
	}
	return byDistance(func(d float64, c *call) driver.Value { return d <= c.numbers[0] })(c)
}
