package geometry

import (
	"fmt"

	"github.com/paulmach/orb"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// FromGeoJSON reads a geometry, a feature, a collection of either, or a bare
// position. It takes a parsed value, and so does without orb's GeoJSON package and
// the database driver which that links.
func FromGeoJSON(v value.Value) (*Shape, error) {
	g, err := geoJSON(v)
	if err != nil {
		return nil, err
	}
	return New(g)
}

func geoJSON(v value.Value) (orb.Geometry, error) {
	if v.Is(value.Array) {
		return position(v)
	}
	switch coordinates := v.Get("coordinates"); v.Get("type").Str() {
	case "Point":
		return position(coordinates)
	case "MultiPoint":
		return list[orb.MultiPoint](coordinates, position)
	case "LineString":
		return line(coordinates)
	case "MultiLineString":
		return list[orb.MultiLineString](coordinates, line)
	case "Polygon":
		return rings(coordinates)
	case "MultiPolygon":
		return list[orb.MultiPolygon](coordinates, rings)
	case "GeometryCollection":
		return list[orb.Collection](v.Get("geometries"), geoJSON)
	case "FeatureCollection":
		return list[orb.Collection](v.Get("features"), geoJSON)
	case "Feature":
		if v.Get("geometry").Is(value.Null) {
			return orb.Collection{}, nil
		}
		return geoJSON(v.Get("geometry"))
	}
	return nil, unexpected("a GeoJSON geometry or feature", v)
}

func position(v value.Value) (orb.Point, error) {
	if items := v.Items(); len(items) >= 2 && items[0].Is(value.Number) && items[1].Is(value.Number) {
		return orb.Point{items[0].Num(), items[1].Num()}, nil
	}
	return orb.Point{}, unexpected("a GeoJSON position [x, y]", v)
}

func line(v value.Value) (orb.LineString, error) { return list[orb.LineString](v, position) }

func rings(v value.Value) (orb.Polygon, error) {
	return list[orb.Polygon](v, func(ring value.Value) (orb.Ring, error) { return list[orb.Ring](ring, position) })
}

func list[L ~[]T, T any](v value.Value, read func(value.Value) (T, error)) (L, error) {
	if !v.Is(value.Array) {
		return nil, unexpected("a list in the GeoJSON", v)
	}
	items := make(L, v.Len())
	for i, item := range v.Items() {
		var err error
		if items[i], err = read(item); err != nil {
			return nil, err
		}
	}
	return items, nil
}

func unexpected(want string, found value.Value) error {
	if !found.Exists() {
		return fmt.Errorf("expected %s, and found nothing", want)
	}
	return fmt.Errorf("expected %s, and found %s", want, found.Preview())
}
