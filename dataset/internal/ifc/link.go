package ifc

import (
	"slices"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
)

// linkKind is one thing that a relationship can say about an object.
type linkKind uint8

const (
	hasSet linkKind = iota
	hasOverride
	hasType
	hasMaterial
	hasClassification
	containedIn // this and all below are kinds of structure
	aggregatedIn
	nestedIn
	voids
	fills
	inGroup
	hasOpening
	filledBy
)

var (
	anyObject         = []string{"IfcObjectDefinition"}
	anyClassification = []string{"IfcClassificationReference", "IfcClassification", "IfcClassificationNotation"}
)

// linkKinds has the key that each kind feeds, and what it may lead to.
var linkKinds = [...]struct {
	key, noun string
	targets   []string
}{
	hasSet:            {"psets", "a property set", []string{"IfcPropertySetDefinition", "IfcMaterialProperties"}},
	hasOverride:       {"psets", "an override", []string{"IfcRelOverridesProperties"}},
	hasType:           {"typeId", "a type", []string{"IfcTypeObject"}},
	hasMaterial:       {"materials", "a material", []string{"IfcMaterialDefinition", "IfcMaterialUsageDefinition", "IfcMaterial", "IfcMaterialList", "IfcMaterialLayer", "IfcMaterialLayerSet", "IfcMaterialLayerSetUsage"}},
	hasClassification: {"classifications", "a classification", anyClassification},
	containedIn:       {"containedIn", "an object", anyObject},
	aggregatedIn:      {"aggregatedIn", "an object", anyObject},
	nestedIn:          {"nestedIn", "an object", anyObject},
	voids:             {"voids", "an object", anyObject},
	fills:             {"fills", "an object", anyObject},
	inGroup:           {"groups", "an object", anyObject},
	hasOpening:        {"openings", "an object", anyObject},
	filledBy:          {"filledBy", "an object", anyObject},
}

// relation says that a class links what one attribute names to what another
// does. The name "" is the instance itself.
type relation struct {
	class, from string
	kind        linkKind
	to          string
	optional    bool // other kinds of target are in order, and no concern of this link
}

var relations = []relation{
	{"IfcRelDefinesByProperties", "RelatedObjects", hasSet, "RelatingPropertyDefinition", false},
	{"IfcRelOverridesProperties", "RelatedObjects", hasOverride, "", false},
	{"IfcTypeObject", "", hasSet, "HasPropertySets", false},
	{"IfcMaterialProperties", "Material", hasSet, "", false},
	{"IfcRelDefinesByType", "RelatedObjects", hasType, "RelatingType", false},
	{"IfcRelAssociatesMaterial", "RelatedObjects", hasMaterial, "RelatingMaterial", false},
	{"IfcRelAssociatesClassification", "RelatedObjects", hasClassification, "RelatingClassification", false},
	{"IfcMaterialClassificationRelationship", "ClassifiedMaterial", hasClassification, "MaterialClassifications", false},
	{"IfcExternalReferenceRelationship", "RelatedResourceObjects", hasClassification, "RelatingReference", true},
	{"IfcRelContainedInSpatialStructure", "RelatedElements", containedIn, "RelatingStructure", false},
	{"IfcRelAggregates", "RelatedObjects", aggregatedIn, "RelatingObject", false},
	{"IfcRelNests", "RelatedObjects", nestedIn, "RelatingObject", false},
	{"IfcRelAssignsToGroup", "RelatedObjects", inGroup, "RelatingGroup", false},
	{"IfcRelVoidsElement", "RelatedOpeningElement", voids, "RelatingBuildingElement", false},
	{"IfcRelVoidsElement", "RelatingBuildingElement", hasOpening, "RelatedOpeningElement", false},
	{"IfcRelFillsElement", "RelatedBuildingElement", fills, "RelatingOpeningElement", false},
	{"IfcRelFillsElement", "RelatingOpeningElement", filledBy, "RelatedBuildingElement", false},
}

// unusedKeys returns the keys of structure that no relationship in the file can
// fill. Leaving their slots out changes no record, and saves memory in each.
func (t *classTable) unusedKeys() (keys []string) {
	for _, r := range relations {
		if r.kind >= containedIn && !slices.ContainsFunc(t.byTag, func(c *class) bool { return c.IsA(r.class) }) {
			keys = append(keys, linkKinds[r.kind].key)
		}
	}
	return keys
}

// boundRelation is a relation with the positions of its attributes in one class.
type boundRelation struct {
	*relation
	fromAt, toAt int
}

func (c *class) bindRelations() {
	for n, r := range relations {
		if c.IsA(r.class) {
			c.relations = append(c.relations, boundRelation{&relations[n], c.AttributeIndex(r.from), c.AttributeIndex(r.to)})
		}
	}
	for kind, k := range linkKinds {
		if c.isAny(k.targets) {
			c.accepts |= 1 << kind
		}
		if c.shape.Index(k.key) >= 0 && c.role != roleProperty {
			c.holds |= 1 << kind
		}
	}
}

// arrow is a linkKind and the position that it leads to.
type arrow uint32

const maxLinked = 1 << 28

func (a arrow) kind() linkKind { return linkKind(a / maxLinked) }
func (a arrow) to() int        { return int(a % maxLinked) }

type link struct {
	from int32
	arrow
}

// findLinks notes what one instance says about others.
func (w *worker) findLinks(in *instance) {
	for _, r := range in.class.relations {
		w.sources = w.ends(w.sources[:0], in, r.fromAt, "an object", in.class.role == roleDefinition,
			func(c *class) bool { return c.holds&(1<<r.kind) != 0 })
		w.targets = w.ends(w.targets[:0], in, r.toAt, linkKinds[r.kind].noun, !r.optional,
			func(c *class) bool { return c.accepts&(1<<r.kind) != 0 })
		for _, from := range w.sources {
			for _, to := range w.targets {
				w.found = append(w.found, link{int32(from), arrow(r.kind)*maxLinked + arrow(to)})
			}
		}
	}
}

// ends appends the positions that attribute n refers to and that fit.
func (w *worker) ends(found []int, in *instance, n int, noun string, strict bool, fits func(*class) bool) []int {
	if n < 0 {
		return append(found, in.i)
	}
	members := w.referencesIn(in, n)
	for k := range members {
		if strict {
			if i := w.target(in, &members[k], noun, fits); i >= 0 {
				found = append(found, i)
			}
		} else if i := w.index.Find(members[k].ID()); i >= 0 && fits(w.class(i)) {
			found = append(found, i)
		}
	}
	return found
}

// referencesIn returns the members of attribute n, taking one value as a list of one.
func (w *worker) referencesIn(in *instance, n int) step.Args {
	switch a := in.Args.At(n).Plain(); a.Kind {
	case step.List:
		return a.Items
	case step.Absent, step.Unset:
		return nil
	}
	return in.Args[n : n+1]
}

// target returns the position that a refers to, or -1 when that is not of a class
// that fits. What is not in the file or of no known class has its own problem.
func (w *worker) target(in *instance, a *step.Arg, noun string, fits func(*class) bool) int {
	i := w.index.Find(a.ID())
	switch {
	case i >= 0 && fits(w.class(i)):
		return i
	case a.Kind != step.Reference:
		w.fault(in.i, "wrong-reference", true, "has something other than a reference where %s belongs; it is ignored", noun)
	case i >= 0 && w.class(i).role != roleUnknown, i < 0 && w.index.Defines(a.ID()):
		w.fault(in.i, "wrong-reference", true, "refers to #%d, which is not %s; the link is ignored", a.ID(), noun)
	}
	return -1
}

// linkTable holds the arrows that leave each instance, in the order of the
// relationships' numbers.
type linkTable struct {
	starts []int32
	arrows []arrow
}

func newLinkTable(instances int, blocks [][]link) linkTable {
	t := linkTable{starts: make([]int32, instances+1)}
	for _, block := range blocks {
		for _, l := range block {
			t.starts[l.from]++
		}
	}
	for i := range instances {
		t.starts[i+1] += t.starts[i]
	}
	t.arrows = make([]arrow, t.starts[instances])
	for _, block := range slices.Backward(blocks) { // each start counts down from its end
		for _, l := range slices.Backward(block) {
			t.starts[l.from]--
			t.arrows[t.starts[l.from]] = l.arrow
		}
	}
	return t
}

func (t *linkTable) from(i int) []arrow { return t.arrows[t.starts[i]:t.starts[i+1]] }

// targets appends where the arrows of one kind lead from i, each place once.
func (t *linkTable) targets(found []int, i int, kind linkKind) []int {
	const longestScan = 64
	for _, a := range t.from(i) {
		if a.kind() == kind && !slices.Contains(found[max(0, len(found)-longestScan):], a.to()) {
			found = append(found, a.to())
		}
	}
	return found
}
