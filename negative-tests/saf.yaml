version: 1
ruleset: saf
probe: [../fixtures/saf/pavilion.xlsx, ../fixtures/saf/combinations.xlsx]
cases:
  - {rule: saf-model-sheet, elements: [{id: 1, type: StructuralStorey, name: S1, values: {Name: S1}}], status: fail}
  - {rule: saf-known-sheets, fixture: &bad ../fixtures/saf/pavilion-faults.xlsx, fails: [Sheet/StructuralCurveMembers], passes: [Sheet/Model], ignores: [N1]}
  - {rule: saf-known-sheets, fixture: &quirks ../fixtures/saf/imperial-quirks.xlsx, params: {ownSheets: [Notes]}, ignores: [Sheet/Notes], status: pass}
  - {rule: saf-known-sheets, elements: [{id: 1, type: Sheet, name: A, values: {}}], fails: [1]}
  - {rule: saf-layout, name: a header in metres in an imperial model, fixture: *quirks, fails: [44], ignores: [Units]}
  - {rule: saf-layout, fixture: *quirks, params: {acceptedProblems: [unit-mismatch]}, passes: [44]}
  - rule: saf-required
    fixture: *bad
    fails: [empty-quality, no-stiffness, no-stiffness-column]
    passes: [Model, C30, CS2, foot, old-lcs, drift, sign]
    ignores: [Units]
  - rule: saf-required
    name: a blank cell; the earliest files have no Quality
    elements:
      - {id: 1, type: StructuralMaterial, name: A, values: {Type: Steel}}
      - {id: 2, type: StructuralMaterial, name: B, values: {Type: " "}}
    fails: [2]
    passes: [1]
  - rule: saf-required
    name: a line support is on a member or on a rib
    elements:
      - {id: 1, type: StructuralCurveConnection, name: A, values: &support
          {ux: Rigid, uy: Rigid, uz: Rigid, fix: Free, fiy: Free, fiz: Free, Coordinate definition: Relative, Origin: From start, Start point: 0, End point: 1}}
      - {id: 2, type: StructuralCurveConnection, name: B, values: {<<: *support, Member Rib: R1}}
    fails: [1]
    passes: [2]
  - {rule: saf-names, fixture: *bad, fails: [17, 18, 19], passes: [N1, C30], ignores: [Model, Units, StructuralProxyElementFaces/plinth/0]}
  - rule: saf-names
    name: two sheets may share a name
    elements:
      - {id: 1, type: StructuralMaterial, values: {Name: A}}
      - {id: 2, type: StructuralStorey, values: {Name: A}}
      - {id: 3, type: StructuralStorey, values: {Name: ""}}
    fails: [3]
    passes: [1, 2]
  - {rule: saf-enums, fixture: *bad, fails: [unlisted-type, second-part-wrong], passes: [CS2, beam, old-lcs], ignores: [N1]}
  - {rule: saf-references, fixture: *bad, fails: [no-such-shape, no-such-node, no-such-section, second-part-wrong], passes: [CS2, haunch, drift], ignores: [N1]}
  - {rule: saf-numbers, fixture: *bad, fails: [comma-in-list, decimal-comma], passes: [number-as-text, roof, StructuralProxyElementFaces/plinth/0], ignores: [Units]}
  - {rule: saf-numbers-as-text, fixture: *bad, fails: [number-as-text], passes: [N1, decimal-comma], ignores: [Units]}
  - {rule: saf-segments, fixture: *bad, fails: [too-few-nodes, circle, edge-short], passes: [arch, roof, second-leg-along], ignores: [N1]}
  - rule: saf-segments
    name: splines, and a circle as an outline
    elements:
      - {id: 1, type: StructuralCurveEdge, values: {Nodes: [A, B, C, D, E], Segments: [Spline-4, Line]}}
      - {id: 2, type: StructuralSurfaceMemberOpening, values: {Nodes: [A, B, C], Edges: [Circle by 3 points]}}
      - {id: 3, type: StructuralCurveEdge, values: {Nodes: null, Segments: null}}
    fails: [3]
    passes: [1, 2]
  - {rule: saf-member-length, fixture: *bad, fails: [too-short], unknown: [no-such-node], passes: [column, arch], ignores: [roof]}
  - rule: saf-member-length
    name: 0.002 ft is less than a millimetre
    elements:
      - {id: 1, type: Units, values: {system: imperial}}
      - {id: 2, type: StructuralPointConnection, name: A, values: {Coordinate X: 0, Coordinate Y: 0, Coordinate Z: 0}}
      - {id: 3, type: StructuralPointConnection, name: B, values: {Coordinate X: 0.002, Coordinate Y: 0, Coordinate Z: 0}}
      - {id: 4, type: StructuralCurveMemberRib, values: {Nodes: [A, B]}}
    fails: [4]
  - rule: saf-lcs-vector
    fixture: *bad
    fails: [vector-along, vector-zero, point-along, second-leg-along]
    unknown: [no-such-node]
    passes: [column, beam, arch]
    ignores: [old-lcs, roof]
  - {rule: saf-edge-number, fixture: *bad, fails: [edge-past-last, edge-zero, edge-half], passes: [drift], ignores: [sign, roof]}
  - {rule: saf-relative-position, fixture: *bad, fails: [before-start, past-end], passes: [drift], ignores: [sign, roof]}
  - {rule: saf-spans, fixture: *bad, fails: [spans-short], passes: [haunch], ignores: [roof]}
  - rule: saf-layout
    name: a problem without a code
    elements: [{id: 1, type: SourceProblem, values: {}}, {id: 2, type: SourceProblem, values: {code: ""}}]
    fails: [1, 2]
  - rule: saf-segments
    name: an unknown segment among known ones; a gap among the nodes
    elements:
      - {id: 1, type: StructuralCurveEdge, values: {Nodes: [A, B], Segments: [Line, Wiggle]}}
      - {id: 2, type: StructuralCurveEdge, values: {Nodes: [A, ""], Segments: [Line]}}
    fails: [1, 2]
  - rule: saf-member-length
    name: a ring is no fault; a node without a place, or of another sheet, gives unknown
    elements: &odd
      - {id: 1, type: StructuralPointActionFree, name: A, values: {Coordinate X: 1, Coordinate Y: 0, Coordinate Z: 0}}
      - {id: 2, type: StructuralPointConnection, name: A, values: {Coordinate X: 0, Coordinate Y: 0, Coordinate Z: 0}}
      - {id: 3, type: StructuralPointConnection, name: B, values: {Coordinate X: 1, Coordinate Y: 0, Coordinate Z: 0}}
      - {id: 4, type: StructuralPointConnection, name: C, values: {Coordinate X: 1, Coordinate Y: null, Coordinate Z: 0}}
      - {id: 5, type: StructuralCurveMember, values: {Nodes: [A, B, A], LCS: z by vector}}
      - {id: 6, type: StructuralCurveMember, values: {Nodes: [A, B, C]}}
      - id: 7
        type: StructuralCurveMember
        values: {Nodes: [A, A, B], LCS: z by vector, Coordinate X: 0, Coordinate Y: 0, Coordinate Z: 1}
    fails: [7]
    unknown: [6]
    passes: [5]
  - {rule: saf-lcs-vector, name: no vector; a leg of no length is reported once, elements: *odd, unknown: [5], passes: [7]}
  - rule: saf-edge-number
    name: the edge of a region is counted on the region
    elements:
      - {id: 1, type: StructuralSurfaceMember, name: S, values: {Edges: [Line, Line, Line, Line]}}
      - {id: 2, type: StructuralSurfaceMemberRegion, name: R, values: {Edges: [Line, Line, Line], 2D Member: S}}
      - {id: 3, type: StructuralEdgeConnection, values: {2D Member: S, 2D Member Region: R, Edge: 4}}
      - {id: 4, type: StructuralEdgeConnection, values: {2D Member: S, Edge: 4}}
    fails: [3]
    passes: [4]
    ignores: [2]
  - rule: saf-relative-position
    name: a text is left to saf-numbers
    elements: [{id: 1, type: StructuralPointAction, values: {Coordinate definition: Relative, Position x: "0,5"}}]
    passes: [1]
  - rule: saf-multipliers
    elements:
      - {id: 1, type: StructuralLoadCombination, values: {Load case name 1: A, Multiplier 1: 1, Load case name 2: B, Multiplier 2: null}}
      - {id: 2, type: StructuralLoadCombination, values: {Load case name 1: A, Multiplier 1: 1, Load case name 2: B}}
      - {id: 3, type: StructuralLoadCombination, values: {Name: C, Load case name 1: A, Multiplier 1: 0, Load case name 2: null, Multiplier 2: null}}
      - {id: 4, type: StructuralLoadCase, values: {Name: A}}
      - {id: 5, type: StructuralLoadCombination, values: {Load case name 1: A, Multiplier 1: 1, Load case name 2: null, Multiplier 2: 1.5}}
    fails: [1, 2, 5]
    passes: [3]
    ignores: [4]
  - rule: saf-spans
    name: empty spans and other numbers do not count
    elements:
      - {id: 1, type: StructuralCurveMemberVarying, values: {Span 1: 1, Span 2: null, Phase: 2}}
      - {id: 2, type: StructuralCurveMemberVarying, values: {Span 1: null}}
    fails: [2]
    passes: [1]

  # A model with no fault.
  - {rule: saf-model-sheet, fixture: &good ../fixtures/saf/pavilion.xlsx, status: pass}
  - {rule: saf-known-sheets, fixture: *good, status: pass}
  - {rule: saf-required, fixture: *good, status: pass}
  - {rule: saf-names, fixture: *good, status: pass}
  - {rule: saf-enums, fixture: *good, status: pass}
  - {rule: saf-references, fixture: *good, status: pass}
  - {rule: saf-numbers, fixture: *good, status: pass}
  - {rule: saf-numbers-as-text, fixture: *good, status: pass}
  - {rule: saf-segments, fixture: *good, status: pass}
  - {rule: saf-member-length, fixture: *good, status: pass}
  - {rule: saf-lcs-vector, fixture: *good, status: pass}
  - {rule: saf-edge-number, fixture: *good, status: pass}
  - {rule: saf-relative-position, fixture: *good, status: pass}
  - {rule: saf-multipliers, fixture: ../fixtures/saf/combinations.xlsx, status: pass}
  - {rule: saf-spans, fixture: *good, status: pass}
