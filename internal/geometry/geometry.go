// Package geometry answers questions about points, lines and polygons in a plane.
// The functions of rules and those of SQL both rest on it.
package geometry

import (
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Shape is a geometry taken apart. It is immutable.
type Shape struct {
	Geometry orb.Geometry
	Bound    orb.Bound

	polygons []polygon
	paths    []orb.LineString // the lines and rings; a point is a path of one
	extended bool             // it has more than points
}

type polygon struct {
	orb.Polygon
	bound orb.Bound
}

// New returns the Shape of g, which must have at least one position.
func New(g orb.Geometry) (*Shape, error) {
	s := &Shape{Geometry: g}
	if err := s.add(g); err != nil {
		return nil, err
	}
	if len(s.paths) == 0 {
		return nil, errors.New("the geometry is empty")
	}
	s.Bound = s.paths[0].Bound()
	for _, path := range s.paths[1:] {
		s.Bound = s.Bound.Union(path.Bound())
	}
	return s, nil
}

func (s *Shape) add(g orb.Geometry) error {
	switch g := g.(type) {
	case orb.Point:
		s.paths = append(s.paths, orb.LineString{g})
	case orb.LineString:
		if len(g) < 2 {
			return errors.New("a line needs two positions")
		}
		s.paths, s.extended = append(s.paths, g), true
	case orb.Polygon:
		return s.addPolygon(g)
	case orb.MultiPoint:
		return addAll(s, g)
	case orb.MultiLineString:
		return addAll(s, g)
	case orb.MultiPolygon:
		return addAll(s, g)
	case orb.Collection:
		return addAll(s, g)
	}
	return nil
}

func addAll[G orb.Geometry](s *Shape, parts []G) error {
	for _, part := range parts {
		if err := s.add(part); err != nil {
			return err
		}
	}
	return nil
}

func (s *Shape) addPolygon(p orb.Polygon) error {
	for _, ring := range p {
		if len(ring) < 4 || ring[0] != ring[len(ring)-1] {
			return errors.New("a polygon's ring needs four positions, the last the same as the first")
		}
		s.paths, s.extended = append(s.paths, orb.LineString(ring)), true
	}
	if len(p) > 0 {
		s.polygons = append(s.polygons, polygon{p, p.Bound()})
	}
	return nil
}

// Area returns the sum of the areas of the polygons, less their holes.
func (s *Shape) Area() (area float64) {
	for _, p := range s.polygons {
		area += math.Abs(planar.Area(p.Polygon))
	}
	return area
}

// Covers reports whether all the points of other are in the polygons of s or on
// their edges.
func (s *Shape) Covers(other *Shape) (bool, error) {
	if len(s.polygons) == 0 {
		return false, errors.New("only a polygon can contain something, and this geometry has none")
	}
	if other.extended {
		return false, errors.New("only points can be tested for lying in a polygon")
	}
	return !slices.ContainsFunc(other.paths, func(point orb.LineString) bool { return !s.holds(point[0]) }), nil
}

// Contains is Covers, but is false when every point is on an edge.
func (s *Shape) Contains(other *Shape) (bool, error) {
	covered, err := s.Covers(other)
	return covered && slices.ContainsFunc(other.paths, func(point orb.LineString) bool {
		return slices.ContainsFunc(s.polygons, func(p polygon) bool { return p.holds(point[0]) && !onEdge(p.Polygon, point[0]) })
	}), err
}

func (s *Shape) holds(point orb.Point) bool {
	return slices.ContainsFunc(s.polygons, func(p polygon) bool { return p.holds(point) })
}

// holds counts the edge of a hole as a part of the polygon, which orb does not.
func (p polygon) holds(point orb.Point) bool {
	return p.bound.Contains(point) && (planar.PolygonContains(p.Polygon, point) || onEdge(p.Polygon[1:], point))
}

func onEdge(rings orb.Polygon, point orb.Point) bool {
	for _, ring := range rings {
		for i, end := range ring[1:] {
			if turn(ring[i], end, point) == 0 && ring[i].Bound().Extend(end).Contains(point) {
				return true
			}
		}
	}
	return false
}
