package agsi

import (
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/nested"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// The geometry classes. Every other class has the name of its attribute.
const (
	fromFile = "agsiGeometryFromFile"
	plane    = "agsiGeometryPlane"
	layer    = "agsiGeometryLayer"
	volume   = "agsiGeometryVolFromSurfaces"
	area     = "agsiGeometryAreaFromLines"
)

func class(key string, object, owner value.Value, ownerType string) string {
	switch key {
	case "schema", "file", "project":
		if ownerType == nested.RootType { // the drafts' names
			return "ags" + strings.ToUpper(key[:1]) + key[1:]
		}
	case "agsiGeometryAreaLimit", "agsiGeometryBoundaryXY", "agsiGeometrySurfaceTop", "agsiGeometrySurfaceBottom":
		return fromFile
	case "agsiGeometryTop", "agsiGeometryBottom":
		if ownerType != area && hasAny(object, "elevation") && !hasAny(object, "fileURI") {
			return plane
		}
		return fromFile
	case "agsiGeometry":
		switch ownerType {
		case "agsiModelAlignment":
			return fromFile
		case "agsiModelElement":
			return elementGeometry(object, owner.Get("geometryObject").Str())
		}
	}
	return key
}

// elementGeometry goes by the attributes first, so that a rule can tell when
// geometryObject declares another class.
func elementGeometry(object value.Value, declared string) string {
	switch {
	case hasAny(object, "agsiGeometryTop", "agsiGeometryBottom"):
		if strings.EqualFold(declared, area) {
			return area
		}
		return volume
	case hasAny(object, "fileURI"):
		return fromFile
	case hasAny(object, "topElevation", "bottomElevation"):
		return layer
	case hasAny(object, "elevation"):
		return plane
	}
	for _, class := range [...]string{plane, layer, volume, area} {
		if strings.EqualFold(declared, class) {
			return class
		}
	}
	return fromFile
}

func hasAny(object value.Value, keys ...string) bool {
	for _, key := range keys {
		if object.Get(key).Exists() {
			return true
		}
	}
	return false
}

// attributes returns the attributes that name and identify objects of a class.
func attributes(class string) (name, identifier string) {
	switch class {
	case "agsSchema":
		return "name", ""
	case "agsFile":
		return "title", ""
	case "agsProject":
		return "projectName", ""
	case "agsProjectCoordinateSystem":
		return "", "systemID"
	case "agsProjectInvestigation":
		return "investigationName", "investigationID"
	case "agsProjectDocumentSet":
		return "", "documentSetID"
	case "agsProjectDocument":
		return "title", "documentID"
	case "agsProjectCodeSet":
		return "", "codeSetID"
	case "agsProjectCode", "agsiDataPropertyValue", "agsiDataPropertySummary", "agsiDataParameterValue":
		return "", "codeID"
	case "agsiDataPropertyFromFile":
		return "", "dataID"
	case "agsiModel":
		return "modelName", "modelID"
	case "agsiModelElement":
		return "elementName", "elementID"
	case "agsiModelBoundary":
		return "", "boundaryID"
	case "agsiModelAlignment":
		return "alignmentName", "alignmentID"
	case "agsiObservationSet":
		return "", "observationSetID"
	case "agsiObservationExpHole":
		return "holeName", "holeID"
	case "agsiObservationColumn":
		return "", "columnID"
	case "agsiObservationPoint", "agsiObservationShape":
		return "", "observationID"
	case fromFile, plane, layer, volume, area:
		return "", "geometryID"
	}
	return "", ""
}

func name(class string, object value.Value) value.Value {
	name, identifier := attributes(class)
	for _, key := range [...]string{name, identifier, "description"} {
		if v := object.Get(key); key != "" && v.Str() != "" {
			return v
		}
	}
	return value.Nil()
}

func label(class string, object value.Value) string {
	_, identifier := attributes(class)
	if identifier == "" {
		return ""
	}
	label := object.Get(identifier).Str()
	if useCase := object.Get("caseID").Str(); label != "" && useCase != "" {
		label += "+" + useCase
	}
	return label
}
