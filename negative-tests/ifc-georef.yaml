version: 1
ruleset: ifc-georef
probe: [../fixtures/ifc/georef-good-4x3.ifc]
cases:
  - {rule: grf000-georeferenced, fixture: &none ../fixtures/ifc/office.ifc, status: fail}
  - {rule: grf001-same-operation, fixture: &bad ../fixtures/ifc/georef-faults-4x3.ifc, fails: [10, 11, 12, 13, 14, 15, 16, 17], ignores: [20]}
  - {rule: grf001-same-operation, name: not a rule of IFC4, fixture: &feet ../fixtures/ifc/georef-feet.ifc, ignores: [10]}
  - rule: grf001-same-operation
    name: one of two contexts has an operation
    elements:
      - &header {id: 1, type: Header, values: {schema: IFC4X3}}
      - {id: 2, type: IfcGeometricRepresentationContext, values: {}}
      - {id: 3, type: IfcGeometricRepresentationContext, values: {}}
      - {id: 4, type: IfcMapConversion, values: {SourceCRS: 2, Eastings: 1}}
    fails: [2, 3]
  - rule: grf001-same-operation
    name: each context has its own copy of one system
    elements:
      - *header
      - {id: 2, type: IfcGeometricRepresentationContext, values: {}}
      - {id: 3, type: IfcGeometricRepresentationContext, values: {}}
      - {id: 4, type: IfcMapConversion, values: {SourceCRS: 2, TargetCRS: 6}}
      - {id: 5, type: IfcMapConversion, values: {SourceCRS: 3, TargetCRS: 7}}
      - {id: 6, type: IfcProjectedCRS, values: {Name: "EPSG:27700"}}
      - {id: 7, type: IfcProjectedCRS, values: {Name: "EPSG:27700"}}
    passes: [2, 3]
  - rule: grf001-same-operation
    name: the same numbers in two systems
    elements:
      - *header
      - {id: 2, type: IfcGeometricRepresentationContext, values: {}}
      - {id: 3, type: IfcGeometricRepresentationContext, values: {}}
      - {id: 4, type: IfcMapConversion, values: {SourceCRS: 2, TargetCRS: 6}}
      - {id: 5, type: IfcMapConversion, values: {SourceCRS: 3, TargetCRS: 7}}
      - {id: 6, type: IfcProjectedCRS, values: {Name: "EPSG:27700"}}
      - {id: 7, type: IfcProjectedCRS, values: {Name: "EPSG:2157"}}
    fails: [2, 3]
  - rule: grf001-same-operation
    name: no context has an operation
    elements: [*header, {id: 2, type: IfcGeometricRepresentationContext, values: {}}]
    ignores: [2]
  - {rule: grf002-epsg-name, fixture: *bad, fails: [21, 22, 23, 25, 30, 31], unknown: [24], passes: [20], ignores: [10, 26, 27]}
  - {rule: grf002-epsg-name, name: not a rule of IFC4, fixture: *feet, ignores: [22]}
  - {rule: grf003-facility-has-crs, fixture: *none, status: fail}
  - rule: grf003-facility-has-crs
    name: IFC2X3 has no CRS
    elements: [{id: 1, type: Header, values: {schema: IFC2X3}}, {id: 2, type: IfcBuilding, values: {}}]
    status: empty
  - {rule: grf003-facility-has-crs, name: no facility, elements: [*header], status: empty}
  - rule: grf003-facility-has-crs
    name: a bridge is a facility
    elements: [*header, {id: 2, type: IfcBridge, values: {}}]
    status: fail
  - {rule: grf004-epsg-code, fixture: *bad, fails: [21, 22, 23, 29], unknown: [24], passes: [20, 28], ignores: [10, 25, 30]}
  - rule: grf004-epsg-code
    name: the user adds codes
    fixture: *bad
    tables: &more
      moreEpsg:
        - {codes: "7257", name: Indiana Adams, kind: projected, unit: metre}
        - {codes: 5788-5790, name: Heights, kind: vertical, unit: metre}
    fails: [21, 22, 23, 29]
    passes: [24]
  - {rule: grf005-map-scale, fixture: *bad, fails: [41, 43], unknown: [44], passes: [40, 42, 45, 46], ignores: [50]}
  - {rule: grf005-map-scale, name: the user adds codes, fixture: *bad, tables: *more, fails: [41, 43], passes: [44]}
  - {rule: grf005-map-scale, name: the two feet differ, fixture: *feet, fails: [31], passes: [30, 32, 33]}
  - {rule: grf005-map-scale, name: a wider tolerance, fixture: *feet, params: {scaleTolerance: 0.001}, passes: [31]}
  - rule: grf005-map-scale
    name: a scale that is absent or no number
    elements: &broken
      - {id: 1, type: IfcProject, values: {units: {LENGTHUNIT: {name: METRE, factor: 1}}}}
      - {id: 2, type: IfcProjectedCRS, values: {Name: "EPSG:27700", mapUnit: {name: METRE, factor: one}}}
      - {id: 3, type: IfcMapConversion, values: {TargetCRS: 2}}
      - {id: 4, type: IfcMapConversion, values: {TargetCRS: 2, Scale: "1"}}
    fails: [3, 4]
  - rule: grf005-map-scale
    name: a project whose length unit has no size
    elements:
      - {id: 1, type: IfcProject, values: {units: {LENGTHUNIT: {name: FOOT, factor: 0}}}}
      - {id: 2, type: IfcProjectedCRS, values: {Name: "EPSG:27700"}}
      - {id: 3, type: IfcMapConversion, values: {TargetCRS: 2, Scale: 1}}
    unknown: [3]
  - {rule: grf005-scale-direction, fixture: *bad, fails: [42], unknown: [44], passes: [40, 41], ignores: [50]}
  - {rule: grf005-scale-direction, name: the two feet differ, fixture: *feet, fails: [33], passes: [30, 31, 32]}
  - {rule: grf005-scale-direction, elements: *broken, fails: [3, 4]}
  - {rule: grf-map-unit, fixture: *bad, fails: [29], passes: [20, 28], ignores: [24, 30]}
  - {rule: grf-map-unit, fixture: *feet, fails: [21], passes: [20]}
  - {rule: grf-map-unit, elements: *broken, fails: [2]}
  - {rule: grf006-wkt, fixture: *bad, fails: [25, 26, 28, 30, 31, 32], passes: [27], ignores: [10, 20]}
  - {rule: grf006-wkt, name: not a rule of IFC4, fixture: *feet, ignores: [22]}
  - {rule: grf007-vertical-datum, fixture: *bad, fails: [28], unknown: [24], passes: [20], ignores: [21, 25]}
  - {rule: grf008-rigid-operation, fixture: *bad, fails: [52, 53, 54, 55], passes: [50, 51], ignores: [40]}
  - rule: grf008-rigid-operation
    name: a blank type
    elements: [{id: 1, type: IfcRigidOperation, values: {attributeTypes: {FirstCoordinate: "", SecondCoordinate: IfcLengthMeasure}}}]
    fails: [1]

  # A model with no fault.
  - {rule: grf000-georeferenced, fixture: &good ../fixtures/ifc/georef-good-4x3.ifc, status: pass}
  - {rule: grf001-same-operation, fixture: *good, status: pass}
  - {rule: grf002-epsg-name, fixture: *good, status: pass}
  - {rule: grf003-facility-has-crs, fixture: *good, status: pass}
  - {rule: grf004-epsg-code, fixture: *good, status: pass}
  - {rule: grf005-map-scale, fixture: *good, status: pass}
  - {rule: grf005-scale-direction, fixture: *good, status: pass}
  - {rule: grf-map-unit, fixture: *good, status: pass}
  - {rule: grf006-wkt, fixture: *good, status: pass}
  - {rule: grf007-vertical-datum, fixture: *good, status: pass}
  - {rule: grf008-rigid-operation, fixture: *good, status: pass}
