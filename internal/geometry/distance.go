package geometry

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Distance returns the shortest distance between two shapes: 0 if they touch or
// overlap. It compares every edge with every other, and so heeds ctx.
func (s *Shape) Distance(ctx context.Context, other *Shape) (float64, error) {
	if s.holdsStartOf(other) || other.holdsStartOf(s) {
		return 0, nil
	}
	least, steps := math.Inf(1), 0
	for a, b := range s.edges {
		for c, d := range other.edges {
			if steps++; steps%(1<<16) == 0 && ctx.Err() != nil {
				return 0, ctx.Err()
			}
			least = min(least, gapSquared(a, b, c, d))
		}
	}
	return math.Sqrt(least), nil
}

// holdsStartOf finds the overlaps in which no edges cross.
func (s *Shape) holdsStartOf(other *Shape) bool {
	return slices.ContainsFunc(other.paths, func(path orb.LineString) bool { return s.holds(path[0]) })
}

// edges yields the ends of each edge. A point is an edge without length.
func (s *Shape) edges(yield func(from, to orb.Point) bool) {
	for _, path := range s.paths {
		for i := min(1, len(path)-1); i < len(path); i++ {
			if !yield(path[max(i-1, 0)], path[i]) {
				return
			}
		}
	}
}

func gapSquared(a, b, c, d orb.Point) float64 {
	if turn(a, b, c)*turn(a, b, d) < 0 && turn(c, d, a)*turn(c, d, b) < 0 {
		return 0
	}
	from := planar.DistanceFromSegmentSquared
	return min(from(a, b, c), from(a, b, d), from(c, d, a), from(c, d, b))
}

// turn is positive when p is to the left of the line from a to b, and 0 on it.
func turn(a, b, p orb.Point) float64 {
	// The conversions stop a fused multiply-add, which would differ between processors.
	return float64((b[0]-a[0])*(p[1]-a[1])) - float64((b[1]-a[1])*(p[0]-a[0]))
}
