package ifc

import (
	"context"
	"math"
	"sync"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/ifcschema"
)

// positions works out where products stand. Placements are geometry, which
// reading skips, so the first question scans the file again.
type positions struct {
	model  func() *model
	length unit
}

const maxPlacementDepth = 1000

func newPositions(text string, start, nesting int, schema *ifcschema.Schema, length unit) *positions {
	return &positions{length: length, model: sync.OnceValue(func() *model {
		m := &model{classes: newClassTable(schema)}
		classify := func(name string) step.Class {
			c := m.classes.classify(name)
			c.Keep = m.classes.byTag[c.Tag].isAny([]string{"IfcProduct", "IfcObjectPlacement", "IfcPlacement", "IfcCartesianPoint", "IfcDirection"})
			return c
		}
		var err error
		if m.index, err = step.Scan(context.Background(), text, start, step.Options{Classify: classify, Nesting: nesting}); err != nil {
			return nil
		}
		return m
	})}
}

func (p *positions) of(id int) (xyz [3]float64, ok bool) {
	m := p.model()
	if m == nil {
		return xyz, false
	}
	w := &cursor{model: m}
	product, ok := w.follow(&step.Arg{Kind: step.Reference, Num: float64(id)}, "IfcProduct")
	if !ok {
		return xyz, false
	}
	point, ok := w.origin(product.arg("ObjectPlacement"))
	for n, x := range point {
		if xyz[n] = x; p.length.declared {
			xyz[n] = p.length.toSI(x)
		}
		ok = ok && !math.IsNaN(xyz[n]) && !math.IsInf(xyz[n], 0)
	}
	return xyz, ok && (!p.length.declared || p.length.factor != 0)
}

// origin carries the origin of a placement up the chain that it is relative to.
func (w *cursor) origin(next *step.Arg) (point vector, ok bool) {
	for range maxPlacementDepth {
		placement, ok := w.follow(next, "IfcObjectPlacement")
		if !ok {
			break
		}
		axes, ok := w.follow(placement.Args.At(placement.class.first("CartesianPosition", "RelativePlacement")), "IfcPlacement")
		if !ok {
			break
		}
		if point, ok = w.place(&axes, point); !ok {
			break
		}
		if next = placement.arg("PlacementRelTo"); next.Kind != step.Reference {
			return point, true
		}
	}
	return vector{}, false
}

// place turns a point in the given axes into one in the axes around them.
func (w *cursor) place(axes *instance, point vector) (_ vector, ok bool) {
	origin, ok := w.vector(axes.arg("Location"), "IfcCartesianPoint")
	z, given := w.vector(axes.arg("Axis"), "IfcDirection")
	if !given {
		z = vector{0, 0, 1}
	}
	z = z.unit()
	x, given := w.vector(axes.arg("RefDirection"), "IfcDirection")
	if !given {
		if x = (vector{1, 0, 0}); z[1] == 0 && z[2] == 0 {
			x = vector{0, 1, 0}
		}
	}
	y := z.cross(x).unit()
	x = y.cross(z)
	for n, axis := range [...]vector{x, y, z} {
		if point[n] != 0 { // an axis that is not used may be degenerate
			origin = origin.plus(point[n], axis)
		}
	}
	return origin, ok
}

func (w *cursor) vector(a *step.Arg, className string) (v vector, ok bool) {
	in, ok := w.follow(a, className)
	for n := range v {
		v[n] = in.Args.At(0).Items.At(n).Plain().Num
	}
	return v, ok
}

type vector [3]float64

func (v vector) plus(times float64, u vector) vector {
	return vector{v[0] + times*u[0], v[1] + times*u[1], v[2] + times*u[2]}
}

func (v vector) cross(u vector) vector {
	return vector{v[1]*u[2] - v[2]*u[1], v[2]*u[0] - v[0]*u[2], v[0]*u[1] - v[1]*u[0]}
}

func (v vector) unit() vector { return vector{}.plus(1/math.Hypot(math.Hypot(v[0], v[1]), v[2]), v) }
