package geometry

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/plumbline-bim/plumbline/internal/jsonparse"
)

// yard is a square of 10 with a hole of 2, and a second square of 1.
const yard = `{"type": "FeatureCollection", "features": [
	{"type": "Feature", "geometry": null},
	{"type": "Feature", "geometry": {"type": "MultiPolygon", "coordinates": [
		[[[0,0],[0,10],[10,10],[10,0],[0,0]], [[4,4],[6,4],[6,6],[4,6],[4,4]]],
		[[[20,0],[21,0],[21,1],[20,1],[20,0]]]]}}]}`

func parse(text string) (*Shape, error) {
	v, err := jsonparse.Parse("test", text)
	if err != nil {
		return nil, err
	}
	return FromGeoJSON(v)
}

func shape(t *testing.T, text string) *Shape {
	t.Helper()
	s, err := parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestPointsInPolygons(t *testing.T) {
	area := shape(t, yard)
	if area.Area() != 97 || area.Bound.Max != (orb.Point{21, 10}) {
		t.Errorf("area %v, bound %v", area.Area(), area.Bound)
	}
	for point, want := range map[string][2]bool{
		"[1, 1, 99]": {true, true}, "[20.5, 0.5]": {true, true},
		"[0, 5]": {true, false}, "[10, 10]": {true, false}, "[4, 5]": {true, false},
		"[5, 5]": {}, "[15, 0]": {},
		`{"type": "MultiPoint", "coordinates": [[0, 5], [1, 1]]}`: {true, true},
		`{"type": "MultiPoint", "coordinates": [[5, 5], [1, 1]]}`: {},
	} {
		covers, _ := area.Covers(shape(t, point))
		contains, err := area.Contains(shape(t, point))
		if err != nil || [2]bool{covers, contains} != want {
			t.Errorf("%s: covers %v, contains %v, %v; want %v", point, covers, contains, err, want)
		}
	}
	if _, err := area.Covers(area); err == nil {
		t.Error("a polygon was tested for lying in another")
	}
	if _, err := shape(t, "[1, 1]").Covers(shape(t, "[1, 1]")); err == nil {
		t.Error("a point was taken as a boundary")
	}
}

func TestDistance(t *testing.T) {
	area := shape(t, yard)
	for other, want := range map[string]float64{
		"[1, 1]": 0, "[5, 5]": 1, "[-3, -4]": 5,
		`{"type": "LineString", "coordinates": [[-1, 2], [11, 2]]}`:               0,
		`{"type": "LineString", "coordinates": [[-9, 12], [30, 12]]}`:             2,
		`{"type": "Polygon", "coordinates": [[[-9,-9],[99,-9],[-9,99],[-9,-9]]]}`: 0,
	} {
		there, _ := area.Distance(t.Context(), shape(t, other))
		if back, _ := shape(t, other).Distance(t.Context(), area); there != want || back != want {
			t.Errorf("%s: %v and %v, want %v", other, there, back, want)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	long, _ := New(make(orb.LineString, 1000))
	if _, err := long.Distance(ctx, long); err == nil {
		t.Error("the context was not heeded")
	}
}

func TestBadGeoJSON(t *testing.T) {
	for text, want := range map[string]string{
		`{"type": "Circle"}`:  "expected a GeoJSON geometry",
		`{"type": "Polygon"}`: "found nothing",
		`["1", 2]`:            "position",
		`{"type": "Polygon", "coordinates": [[[0,0],[1,0],[1,1],[0,1]]]}`: "the last the same",
		`{"type": "LineString", "coordinates": [[0,0]]}`:                  "two positions",
		`{"type": "FeatureCollection", "features": []}`:                   "empty",
	} {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestBritishGrid(t *testing.T) {
	// The grid's true origin, and the Ordnance Survey's worked example at Caister.
	for grid, want := range map[orb.Point]orb.Point{
		{400000, -100000}:        {-2, 49},
		{651409.903, 313177.270}: {1 + 43.0/60 + 4.5177/3600, 52 + 39.0/60 + 27.2531/3600},
	} {
		if lon, lat := unproject(grid); math.Hypot(lon/degree-want[0], lat/degree-want[1]) > 5e-6 {
			t.Errorf("%v is at %v, %v on OSGB36, want %v", grid, lon/degree, lat/degree, want)
		}
	}
	// Airy's meridian at Greenwich lies 5.3 seconds west of that of WGS 84.
	if p := FromBritishGrid(orb.Point{538882, 177331}); math.Hypot(p[0]+5.3/3600, p[1]-51.4779) > 2e-4 {
		t.Errorf("Greenwich is at %v", p)
	}
}

func FuzzGeoJSON(f *testing.F) {
	f.Add(yard)
	f.Add(`{"type": "GeometryCollection", "geometries": [{"type": "MultiLineString", "coordinates": [[[0,0],[1,1]]]}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if s, err := parse(text); err == nil {
			if d, _ := s.Distance(t.Context(), s); d > 0 {
				t.Errorf("%s is %v from itself", text, d)
			}
		}
	})
}
