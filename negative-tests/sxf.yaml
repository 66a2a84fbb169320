version: 1
ruleset: sxf
probe: [../fixtures/sxf/grillage.sxf]
cases:
  - {rule: sxf-syntax, fixture: &damaged ../fixtures/sxf/damaged.sxf, fails: [5, 6], ignores: [1]}
  - {rule: sxf-syntax, fixture: *damaged, params: {acceptedProblems: [unit-case, mixed-separators]}, passes: [5, 6]}
  - {rule: sxf-has-joints, fixture: *damaged, params: {jointHeadings: [POINTS]}, status: fail}
  - {rule: sxf-joint-units, fixture: &bad ../fixtures/sxf/faults.sxf, fails: ["JOINT COORDINATES:1", "NODES:1", "JOINT:1"], passes: ["JOINTS:1"], ignores: ["MEMBERS:1"]}
  - {rule: sxf-joint-coordinates, fixture: *bad, fails: [5, 6, 7], passes: [2], ignores: [11]}
  - rule: sxf-joint-coordinates
    name: a coordinate is left out
    elements: [{id: 1, type: JOINTS, values: {fields: [1, 0, null, 0]}}, {id: 2, type: JOINTS, values: {fields: [0, 0]}}]
    fails: [1, 2]
  - {rule: sxf-same-columns, fixture: *bad, fails: [16], passes: [2, 11], ignores: [1]}
  - {rule: sxf-unique-numbers, fixture: *bad, fails: [8, 9, 11, 15], passes: [2, 12], ignores: [1, 16]}
  - {rule: sxf-member-joints, fixture: *bad, fails: [13, 14], passes: [11, 16], ignores: [2]}
  - rule: sxf-member-joints
    name: joints without numbers are counted; an end is left out
    elements:
      - {id: 1, type: JOINTS, values: {fields: [0, 0, 0]}}
      - {id: 2, type: JOINTS, values: {fields: [5, 0, 0]}}
      - {id: 3, type: MEMBERS, values: {fields: [1, 2]}}
      - {id: 4, type: MEMBERS, values: {fields: [1]}}
    fails: [4]
    passes: [3]
  - {rule: sxf-member-length, fixture: *bad, fails: [12], unknown: [13, 14], passes: [11], ignores: [2]}
  - rule: sxf-syntax
    name: a problem without a code
    elements: [{id: 1, type: SourceProblem, values: {}}, {id: 2, type: SourceProblem, values: {code: ""}}]
    fails: [1, 2]
  - rule: sxf-same-columns
    name: an empty value does not count
    elements:
      - {id: 1, type: MEMBERS, parent: {id: 4, type: SxfHeading}, values: {fields: [1, 1, 2]}}
      - {id: 2, type: MEMBERS, parent: {id: 4, type: SxfHeading}, values: {fields: [2, null, 2]}}
      - {id: 3, type: MEMBERS, parent: {id: 4, type: SxfHeading}, values: {fields: [3, "", 2]}}
      - {id: 4, type: SxfHeading, name: MEMBERS, values: {}}
    fails: [2, 3]
  - rule: sxf-member-length
    name: a joint with a text for a coordinate has no place
    elements:
      - {id: 1, type: JOINTS, values: {fields: [0, 0, 0]}}
      - {id: 2, type: JOINTS, values: {fields: [1.O, 0, 0]}}
      - {id: 3, type: MEMBERS, values: {fields: [1, 2]}}
    unknown: [3]

  # A model with no fault.
  - {rule: sxf-has-joints, fixture: &good ../fixtures/sxf/grillage.sxf, status: pass}
  - {rule: sxf-joint-units, fixture: *good, status: pass}
  - {rule: sxf-joint-coordinates, fixture: *good, status: pass}
  - {rule: sxf-same-columns, fixture: *good, status: pass}
  - {rule: sxf-unique-numbers, fixture: *good, status: pass}
  - {rule: sxf-member-joints, fixture: *good, status: pass}
  - {rule: sxf-member-length, fixture: *good, status: pass}
