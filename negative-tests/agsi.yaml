version: 1
ruleset: agsi
tables: {schema: ../fixtures/agsi/outline.schema.json}
probe: [../fixtures/agsi/quay.json, ../fixtures/agsi/tunnel.json]
cases:
  - rule: agsi-required
    elements:
      - {id: 1, type: agsFile, values: {title: T}}
      - {id: 2, type: agsFile, values: {title: "", producedBy: P}}
      - {id: 3, type: agsiGeometryPlane, values: {elevation: null}}
      - {id: 4, type: agsiGeometryLayer, values: {description: D}}
      - {id: 5, type: agsiObservationExpHole, values: {holeID: A, topCoordinate: [1, 2]}}
      - {id: 6, type: agsiObservationExpHole, values: {holeID: A, topCoordinate: [1, 2], verticalHoleDepth: null}}
      - {id: 7, type: agsiGeometryPlane, values: {elevation: 0}}
      - {id: 8, type: agsiGeometryLayer, values: {bottomElevation: 0}}
      - {id: 9, type: agsiObservationExpHole, values: {holeID: A, topCoordinate: [1, 2], verticalHoleDepth: 3}}
      - {id: 10, type: agsiObservationExpHole, values: {holeID: A, profileCoordinates: [[1, 2], [1, 3]]}}
      - {id: 11, type: agsiModel, values: {modelID: M}}
      - {id: 12, type: agsiObservationExpHole, values: {holeID: A, profileCoordinates: []}}
    fails: [1, 2, 3, 4, 5, 6, 12]
    passes: [7, 8, 9, 10]
    ignores: [11]
  - rule: agsi-required
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-required
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-known-attributes
    elements:
      - {id: 1, type: agsiModel, values: {modelId: M}}
      - {id: 2, type: agsiModel, values: {modelID: M}}
      - {id: 3, type: vendorData, values: {size: 1}}
    fails: [1]
    passes: [2]
    ignores: [3]
  - rule: agsi-known-attributes
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-known-attributes
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-no-null
    elements:
      - {id: 1, type: agsiModel, values: {remarks: null}}
      - {id: 2, type: agsiModel, values: {remarks: ""}}
    fails: [1]
    passes: [2]
  - rule: agsi-no-null
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-no-null
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-arrays
    elements:
      - {id: 1, type: agsiModel, values: {agsiModelElement: {id: 9}}}
      - {id: 2, type: agsiModel, values: {agsiModelElement: [E1]}}
      - {id: 3, type: agsiObservationExpHole, values: {topCoordinate: "1, 2"}}
      - {id: 4, type: agsiObservationExpHole, values: {profileCoordinates: ""}}
      - {id: 5, type: agsiDataPropertyValue, values: {valueProfile: 1}}
      - {id: 6, type: agsiModel, values: {agsiModelElement: []}}
      - {id: 7, type: agsiModel, values: {agsiModelElement: [{id: 9}]}}
      - {id: 8, type: agsiObservationExpHole, values: {topCoordinate: [1, 2]}}
      - {id: 9, type: agsiModel, values: {agsiModelElement: null}}
    fails: [1, 2, 3, 4, 5]
    passes: [6, 7, 8]
    ignores: [9]
  - rule: agsi-arrays
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-arrays
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-types
    elements:
      - {id: 1, type: agsProject, values: {producerSuppliers: [A]}}
      - {id: 2, type: agsiGeometryPlane, values: {elevation: "1.5"}}
      - {id: 3, type: agsiGeometryPlane, values: {elevation: ""}}
      - {id: 4, type: agsProjectCode, values: {isStandard: "true"}}
      - {id: 5, type: agsiModel, values: {agsiModelBoundary: [{id: 9}]}}
      - {id: 6, type: agsFile, values: {date: 2024}}
      - {id: 7, type: agsFile, values: {fileURI: 1}}
      - {id: 8, type: agsiGeometryFromFile, values: {fileURI: 1}}
      - {id: 9, type: agsiGeometryPlane, values: {elevation: 0, remarks: "", description: null}}
    fails: [1, 2, 3, 4, 5, 6, 7, 8]
    passes: [9]
  - rule: agsi-types
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-types
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-dates
    elements:
      - {id: 1, type: agsFile, values: {date: "2024-3-7"}}
      - {id: 2, type: agsFile, values: {date: "2023-02-29"}}
      - {id: 3, type: agsFile, values: {date: "07/03/2024"}}
      - {id: 4, type: agsFile, values: {date: "2024-13"}}
      - {id: 5, type: agsFile, values: {date: "March 2024"}}
      - {id: 6, type: agsFile, values: {date: "2024-03-07"}}
      - {id: 7, type: agsFile, values: {date: "2024-03-07T09:30"}}
      - {id: 8, type: agsFile, values: {date: "2024-03-07T09:30:00Z"}}
      - {id: 9, type: agsFile, values: {date: "2024-03"}}
      - {id: 10, type: agsFile, values: {date: "2024-W10-4"}}
      - {id: 11, type: agsFile, values: {date: "20240307"}}
      - {id: 12, type: agsFile, values: {date: "20240307T093015+0100"}}
      - {id: 13, type: agsFile, values: {date: "2024-067"}}
      - {id: 14, type: agsFile, values: {date: "20230231"}}
      - {id: 15, type: agsFile, values: {date: "20240307T2530"}}
      - {id: 16, type: agsFile, values: {date: "2024-367"}}
    fails: [1, 2, 3, 4, 5, 14, 15, 16]
    passes: [6, 7, 8, 9, 10, 11, 12, 13]
  - rule: agsi-dates
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-dates
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-uris
    elements:
      - {id: 1, type: agsiGeometryFromFile, values: {fileURI: top of clay.xml}}
      - {id: 2, type: agsiGeometryFromFile, values: {fileURI: 'surfaces\clay.xml'}}
      - {id: 3, type: agsFile, values: {fileURI: model.json}}
      - {id: 4, type: agsiGeometryFromFile, values: {fileURI: ../top%20of%20clay.xml}}
      - {id: 5, type: agsFile, values: {fileURI: "https://example.com/a?b=1"}}
    fails: [1, 2, 3]
    passes: [4, 5]
  - rule: agsi-uris
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-uris
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-coordinates
    elements:
      - {id: 1, type: agsiObservationExpHole, values: {topCoordinate: [1]}}
      - {id: 2, type: agsiObservationExpHole, values: {topCoordinate: [1, 2, 3, 4]}}
      - {id: 3, type: agsiObservationExpHole, values: {topCoordinate: [1, "2"]}}
      - {id: 4, type: agsiObservationExpHole, values: {topCoordinate: [[1, 2]]}}
      - {id: 5, type: agsiObservationExpHole, values: {topCoordinate: []}}
      - {id: 6, type: agsiObservationExpHole, values: {profileCoordinates: [1, 2]}}
      - {id: 7, type: agsiObservationExpHole, values: {profileCoordinates: [[1, 2], [3]]}}
      - {id: 8, type: agsiDataPropertyValue, values: {valueProfile: [[1, 2, 3]]}}
      - {id: 9, type: agsiObservationExpHole, values: {topCoordinate: [0, 0], profileCoordinates: [[1, 2, 3]]}}
      - {id: 10, type: agsiDataPropertyValue, values: {valueProfile: [[1, 2], [3, 4]]}}
      - {id: 11, type: agsiObservationExpHole, values: {topCoordinate: null}}
    fails: [1, 2, 3, 4, 5, 6, 7, 8]
    passes: [9, 10]
    ignores: [11]
  - rule: agsi-coordinates
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-coordinates
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-terms
    elements:
      - {id: 1, type: agsProjectCoordinateSystem, values: {systemType: 3D}}
      - {id: 2, type: agsProjectCoordinateSystem, values: {systemType: xyz}}
    fails: [1]
    passes: [2]
  - rule: agsi-terms
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-terms
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-geometry-object
    elements:
      - {id: 1, type: agsiModelElement, values: {geometryObject: agsiGeometryPlane, agsiGeometry: {type: agsiGeometryLayer}}}
      - {id: 2, type: agsiModelElement, values: {geometryObject: AGSIGEOMETRYLAYER, agsiGeometry: {type: agsiGeometryLayer}}}
      - {id: 3, type: agsiModelElement, values: {geometryObject: agsiGeometryPlane}}
    fails: [1]
    passes: [2]
    ignores: [3]
  - rule: agsi-geometry-object
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-geometry-object
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-units
    elements:
      - {id: 1, type: agsProjectCoordinateSystem, values: {axisUnitsXY: M}}
      - {id: 2, type: agsProjectCoordinateSystem, values: {axisUnitsZ: MOD}}
      - {id: 3, type: agsProjectCode, values: {units: KPa}}
      - {id: 4, type: agsProjectCode, values: {units: mg}}
      - {id: 5, type: agsProjectCode, values: {units: Mg}}
      - {id: 6, type: agsProjectCode, values: {units: blows}}
      - {id: 7, type: agsiModel, values: {axisUnitsZ: M}}
    fails: [1, 2, 3]
    passes: [4, 5]
    ignores: [6, 7]
  - rule: agsi-units
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-units
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-unique-identifiers
    elements:
      - {id: 1, type: agsProjectCoordinateSystem, values: {systemID: Site}}
      - {id: 2, type: agsProjectCoordinateSystem, values: {systemID: SITE}}
      - {id: 3, type: agsProjectInvestigation, values: {investigationID: A}}
      - {id: 4, type: agsProjectInvestigation, values: {investigationID: A}}
      - {id: 5, type: agsProjectDocumentSet, values: {documentSetID: A}}
      - {id: 6, type: agsProjectDocumentSet, values: {documentSetID: A}}
      - {id: 7, type: agsiModelAlignment, values: {alignmentID: A}}
      - {id: 8, type: agsiModelAlignment, values: {alignmentID: A}}
      - {id: 9, type: agsiGeometryPlane, values: {geometryID: G}}
      - {id: 10, type: agsiGeometryLayer, values: {geometryID: G}}
      - {id: 11, type: agsiDataPropertyValue, values: {dataID: D}}
      - {id: 12, type: agsiDataPropertyFromFile, values: {dataID: D}}
      - {id: 13, type: agsProjectCode, parent: {id: 90}, values: {codeID: C}}
      - {id: 14, type: agsProjectCode, parent: {id: 90}, values: {codeID: C}}
      - {id: 15, type: agsProjectCode, parent: {id: 91}, values: {codeID: C}}
      - {id: 16, type: agsProjectCoordinateSystem, values: {systemID: A}}
      - {id: 17, type: agsiGeometryPlane, values: {elevation: 1}}
      - {id: 18, type: agsiGeometryPlane, values: {elevation: 2}}
      - {id: 19, type: agsiModel, values: {alignmentID: A}}
    fails: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14]
    passes: [15, 16]
    ignores: [17, 18, 19]
  - rule: agsi-unique-identifiers
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-unique-identifiers
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-unique-labels
    elements:
      - {id: 1, type: agsiModel, values: {modelID: A}}
      - {id: 2, type: agsiModel, values: {modelID: a}}
      - {id: 3, type: agsiModelElement, values: {elementID: A}}
      - {id: 4, type: agsiModelElement, values: {elementID: a}}
      - {id: 5, type: agsiObservationExpHole, values: {holeID: A}}
      - {id: 6, type: agsiObservationExpHole, values: {holeID: a}}
      - {id: 7, type: agsiModel, values: {modelID: B}}
      - {id: 8, type: agsFile, values: {title: T}}
    fails: [1, 2, 3, 4, 5, 6]
    passes: [7]
    ignores: [8]
  - rule: agsi-unique-labels
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-unique-labels
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-unique-data
    elements:
      - {id: 1, type: agsiDataParameterValue, parent: {id: 90}, values: {codeID: Cu}}
      - {id: 2, type: agsiDataParameterValue, parent: {id: 90}, values: {codeID: CU, caseID: ""}}
      - {id: 3, type: agsiDataPropertyValue, parent: {id: 91}, values: {codeID: Cu}}
      - {id: 4, type: agsiDataPropertyValue, parent: {id: 91}, values: {codeID: Cu}}
      - {id: 5, type: agsiDataPropertySummary, parent: {id: 91}, values: {codeID: Cu}}
      - {id: 6, type: agsiDataPropertySummary, parent: {id: 91}, values: {codeID: Cu}}
      - {id: 7, type: agsiDataParameterValue, parent: {id: 90}, values: {codeID: Cu, caseID: Low}}
      - {id: 8, type: agsiDataParameterValue, parent: {id: 91}, values: {codeID: Cu}}
      - {id: 9, type: agsiDataParameterValue, parent: {id: 90}, values: {caseID: Low}}
      - {id: 10, type: agsProjectCode, parent: {id: 90}, values: {codeID: Cu}}
    fails: [1, 2, 3, 4, 5, 6]
    passes: [7, 8]
    ignores: [9, 10]
  - rule: agsi-unique-data
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-unique-data
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-references
    elements:
      - {id: 1, type: agsProject, values: {briefDocumentSetID: X}}
      - {id: 2, type: agsProject, values: {reportDocumentSetID: X}}
      - {id: 3, type: agsProjectInvestigation, values: {specificationDocumentSetID: X}}
      - {id: 4, type: agsProjectInvestigation, values: {reportDocumentSetID: X}}
      - {id: 5, type: agsProjectInvestigation, values: {dataDocumentSetID: X}}
      - {id: 6, type: agsiModel, values: {coordSystemID: X}}
      - {id: 7, type: agsiModel, values: {documentSetID: X}}
      - {id: 8, type: agsiModel, values: {alignmentID: X}}
      - {id: 9, type: agsiObservationSet, values: {investigationID: Site}}
      - {id: 10, type: agsiObservationSet, values: {documentSetID: X}}
      - {id: 11, type: agsiModel, values: {coordSystemID: SITE}}
      - {id: 12, type: agsProjectCoordinateSystem, values: {systemID: Site}}
    fails: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
    passes: [11]
    ignores: [12]
  - rule: agsi-references
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-references
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-coordinate-system
    elements:
      - {id: 1, type: agsProjectCoordinateSystem, values: {systemType: Z}}
      - {id: 2, type: agsiModel, values: {modelID: M}}
      - {id: 3, type: agsiModel, values: {coordSystemID: ""}}
      - {id: 4, type: agsProjectCoordinateSystem, values: {systemID: A}}
      - {id: 5, type: agsiModel, values: {coordSystemID: A}}
    fails: [1, 2, 3]
    passes: [4, 5]
  - rule: agsi-coordinate-system
    name: one system needs no name
    elements:
      - {id: 1, type: agsProjectCoordinateSystem, values: {systemType: Z}}
      - {id: 2, type: agsiModel, values: {modelID: M}}
    ignores: [1, 2]
  - rule: agsi-coordinate-system
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-coordinate-system
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-codes
    elements:
      - {id: 1, type: agsProjectCodeSet, values: {usedByObject: AGSIOBSERVATIONEXPHOLE, usedByAttribute: holeType, concatenationAllow: true, concatenationCharacter: /}}
      - {id: 2, type: agsProjectCode, parent: {id: 1}, values: {codeID: CP}}
      - {id: 3, type: agsProjectCode, parent: {id: 1}, values: {codeID: RC}}
      - {id: 4, type: agsiObservationExpHole, values: {holeType: CP/XX}}
      - {id: 5, type: agsiObservationExpHole, values: {holeType: CP+RC}}
      - {id: 6, type: agsiObservationExpHole, values: {holeType: cp/RC}}
      - {id: 7, type: agsiObservationExpHole, values: {holeType: ""}}
      - {id: 8, type: agsProjectCodeSet, values: {usedByObject: agsiDataPropertyValue, usedByAttribute: codeID, sourceURI: codes.csv}}
      - {id: 9, type: agsProjectCodeSet, values: {usedByObject: agsiDataPropertyValue, usedByAttribute: caseID}}
      - {id: 10, type: agsiDataPropertyValue, values: {codeID: Other, caseID: Free}}
    fails: [4, 5]
    passes: [6]
    ignores: [7, 10]
  - rule: agsi-codes
    name: codes are not joined unless the set allows it
    elements:
      - {id: 1, type: agsProjectCodeSet, values: {usedByObject: agsiDataPropertyValue, usedByAttribute: codeID}}
      - {id: 2, type: agsProjectCode, parent: {id: 1}, values: {codeID: Cu}}
      - {id: 3, type: agsiDataPropertyValue, values: {codeID: Cu+Cu}}
      - {id: 4, type: agsiDataParameterValue, values: {codeID: Other}}
    fails: [3]
    ignores: [4]
  - rule: agsi-codes
    fixture: ../fixtures/agsi/faulty.json
    status: fail
  - rule: agsi-codes
    fixture: ../fixtures/agsi/tunnel.json
    status: pass

  - rule: agsi-schema
    fixture: ../fixtures/agsi/quay-draft.json
    fails: [1]
  - rule: agsi-schema
    fixture: ../fixtures/agsi/quay.json
    status: pass
    passes: [1]
