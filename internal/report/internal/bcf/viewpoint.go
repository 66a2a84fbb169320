package bcf

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	viewpointFile = "viewpoint.bcfv"
	fieldOfView   = 60 // degrees
	reach         = 8  // metres to show around a placement, which is only one point of its element
)

// viewpoint returns nil when there is nothing to select and nowhere to look.
func (f file) viewpoint(id string, elements []Element) *node {
	selection, points := components(elements), positions(elements)
	if selection == nil && points == nil {
		return nil
	}
	// Viewers hide spaces and openings unless they are told otherwise.
	has := func(class string) string {
		return strconv.FormatBool(slices.ContainsFunc(elements, func(e Element) bool { return strings.HasPrefix(e.Class, class) }))
	}
	hints := tag("ViewSetupHints").with("SpacesVisible", has("IfcSpace")).with("OpeningsVisible", has("IfcOpening"))
	visibility := tag("Visibility").with("DefaultVisibility", "true")
	view := tag("VisualizationInfo").with("Guid", id)
	if f.v3 {
		return view.add(tag("Components", selection, visibility.add(hints)), camera(points).add(leaf("AspectRatio", "1.5")))
	}
	view.add(tag("Components", hints, selection, visibility))
	if points != nil {
		view.add(camera(points))
	}
	return view
}

func components(elements []Element) *node {
	selection, seen := tag("Selection"), map[[2]string]bool{{}: true}
	for _, e := range elements {
		if !isGlobalID(e.GlobalID) {
			e.GlobalID = ""
		}
		key := [2]string{e.GlobalID, e.RevitID}
		if seen[key] {
			continue
		}
		seen[key] = true
		component := tag("Component")
		if e.GlobalID != "" {
			component.with("IfcGuid", e.GlobalID)
		}
		if e.RevitID != "" {
			component.add(leaf("OriginatingSystem", "Autodesk Revit"), leaf("AuthoringToolId", e.RevitID))
		}
		selection.add(component)
	}
	if selection.children == nil {
		return nil
	}
	return selection
}

// isGlobalID says whether the schema would take text. One malformed id would make
// a strict reader refuse the whole file.
func isGlobalID(text string) bool {
	return len(text) == 22 && strings.Trim(text, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$") == ""
}

type vector [3]float64

func positions(elements []Element) (points []vector) {
	const far = 1e12 // no real place; nor is NaN below it
	for _, e := range elements {
		if p := e.Position; len(p) == 3 && math.Abs(p[0])+math.Abs(p[1])+math.Abs(p[2]) < far {
			points = append(points, vector(p))
		}
	}
	return points
}

// camera looks down from the south-east at the middle of the points, from just far
// enough to see them all. Without points it looks at the origin.
func camera(points []vector) *node {
	if points == nil {
		points = []vector{{-10, -10, 0}, {10, 10, 0}}
	}
	low, high := points[0], points[0]
	for _, p := range points {
		for i := range p {
			low[i], high[i] = min(low[i], p[i]), max(high[i], p[i])
		}
	}
	radius := math.Hypot(math.Hypot(high[0]-low[0], high[1]-low[1]), high[2]-low[2])/2 + reach
	distance := radius / math.Sin(fieldOfView/2*math.Pi/180)
	direction := vector{-2.0 / 3, 2.0 / 3, -1.0 / 3}
	up := vector{-math.Sqrt2 / 6, math.Sqrt2 / 6, 2 * math.Sqrt2 / 3}
	var eye vector
	for i := range eye {
		eye[i] = (low[i]+high[i])/2 - distance*direction[i]
	}
	return tag("PerspectiveCamera", eye.node("CameraViewPoint"), direction.node("CameraDirection"), up.node("CameraUpVector"),
		leaf("FieldOfView", strconv.Itoa(fieldOfView)))
}

func (v vector) node(name string) *node {
	n := tag(name)
	for i, axis := range []string{"X", "Y", "Z"} {
		n.add(leaf(axis, strconv.FormatFloat(v[i], 'f', 6, 64)))
	}
	return n
}
