package geometry

import (
	"math"
	"math/cmplx"

	"github.com/paulmach/orb"
)

const degree = math.Pi / 180

// ellipsoid has a semi-major axis in metres and an eccentricity squared.
type ellipsoid struct{ a, e2 float64 }

var (
	airy1830 = ellipsoid{6377563.396, 0.00667054007}
	wgs84    = ellipsoid{6378137, 0.00669437999}
)

// FromBritishGrid returns the WGS 84 longitude and latitude, in degrees, of an
// easting and northing on the British National Grid. One shift of datum serves the
// whole country, so it is good to about five metres.
func FromBritishGrid(p orb.Point) orb.Point {
	x, y, z := airy1830.cartesian(unproject(p))
	const second, scale = degree / 3600, 1 - 20.4894e-6
	const rx, ry, rz = 0.1502 * second, 0.2470 * second, 0.8421 * second
	lon, lat := wgs84.geodetic(446.448+scale*x-rz*y+ry*z, -125.157+rz*x+scale*y-rx*z, 542.060-ry*x+rx*y+scale*z)
	return orb.Point{lon / degree, lat / degree}
}

// unproject inverts the grid's transverse Mercator projection with Krüger's series.
func unproject(p orb.Point) (lon, lat float64) {
	const scale, originLon, originLat, originEast, originNorth = 0.9996012717, -2 * degree, 49 * degree, 400000, -100000
	root := math.Sqrt(1 - airy1830.e2)
	n := (1 - root) / (1 + root)
	radius := scale * airy1830.a / (1 + n) * (1 + n*n/4)
	origin := originLat - 1.5*n*math.Sin(2*originLat) + 15.0/16*n*n*math.Sin(4*originLat)
	z := complex(origin+(p[1]-originNorth)/radius, (p[0]-originEast)/radius)
	z -= complex(n/2-2*n*n/3, 0)*cmplx.Sin(2*z) + complex(n*n/48, 0)*cmplx.Sin(4*z)
	conformal := math.Asin(math.Sin(real(z)) / math.Cosh(imag(z)))
	lat = conformal + (2*n-2*n*n/3)*math.Sin(2*conformal) + 7*n*n/3*math.Sin(4*conformal)
	return originLon + math.Atan2(math.Sinh(imag(z)), math.Cos(real(z))), lat
}

// normal is the radius of curvature across the meridian.
func (e ellipsoid) normal(lat float64) float64 {
	return e.a / math.Sqrt(1-e.e2*math.Sin(lat)*math.Sin(lat))
}

func (e ellipsoid) cartesian(lon, lat float64) (x, y, z float64) {
	r := e.normal(lat)
	return r * math.Cos(lat) * math.Cos(lon), r * math.Cos(lat) * math.Sin(lon), r * (1 - e.e2) * math.Sin(lat)
}

func (e ellipsoid) geodetic(x, y, z float64) (lon, lat float64) {
	for range 6 {
		lat = math.Atan2(z+e.e2*e.normal(lat)*math.Sin(lat), math.Hypot(x, y))
	}
	return math.Atan2(y, x), lat
}
