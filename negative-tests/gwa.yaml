version: 1
ruleset: gwa
probe: [../fixtures/gwa/shed.gwa]
cases:
  - {rule: gwa-syntax, fixture: &bad ../fixtures/gwa/shed-faults.gwa, fails: [57], passes: [58], ignores: ["NODE:1"]}
  - {rule: gwa-known-layout, fixture: *bad, fails: [27, 43, 46], passes: ["NODE:1"], ignores: [16]}
  - {rule: gwa-numbers, fixture: *bad, fails: [21, 22, 23, 24, 28], passes: ["NODE:1", "EL:1", 27], ignores: [16]}
  - {rule: gwa-required, fixture: *bad, fails: [28, "EL:18", "PROP_SEC:10"], passes: ["EL:1", 16], ignores: ["NODE:1", 43]}
  - {rule: gwa-enums, fixture: *bad, fails: ["NODE:13", "EL:17", "MEMB:10"], passes: ["NODE:2", "NODE:3", "EL:1"], ignores: ["AXIS:1"]}
  - rule: gwa-references
    fixture: *bad
    fails: ["NODE:13", "EL:12", "EL:13", "PROP_SEC:10", "COMBINATION:10"]
    passes: ["NODE:1", "EL:1", "EL:14", "COMBINATION:1", 16]
    ignores: ["EL:30", "AXIS:1"]
  - rule: gwa-command-references
    fixture: *bad
    fails: ["EL:30"]
    passes: ["EL:31"]
    ignores: ["EL:12"]
  - {rule: gwa-element-property, fixture: *bad, fails: ["EL:14", "EL:18"], passes: ["EL:1", "EL:2"], ignores: ["EL:15", "EL:19", "MEMB:1"]}
  - rule: gwa-element-length
    fixture: *bad
    fails: ["EL:10", "EL:11"]
    unknown: ["EL:12", "EL:30", "EL:31"]
    passes: ["EL:1", "MEMB:2"]
    ignores: ["EL:3", "EL:19"]
  - {rule: gwa-member-nodes, fixture: *bad, fails: ["MEMB:11", "MEMB:12"], passes: ["MEMB:1", "MEMB:2"], ignores: ["EL:19", 43]}
  - {rule: gwa-orientation, fixture: *bad, fails: ["EL:16"], unknown: ["EL:12"], passes: ["EL:1"], ignores: ["EL:10", "EL:20"]}
  - {rule: gwa-axis-vectors, fixture: *bad, fails: ["AXIS:10", "AXIS:11"], passes: ["AXIS:1"], ignores: ["NODE:1", 46]}
  - rule: gwa-elastic-constants
    fixture: *bad
    fails: ["MAT_ANAL:10", "MAT_ANAL:11", "MAT_ANAL:12", "MAT_ANAL:13"]
    passes: ["MAT_ANAL:1"]
    ignores: ["MAT_ANAL:14"]
  - rule: gwa-syntax
    name: a problem without a code
    elements: [{id: 1, type: SourceProblem, values: {}}, {id: 2, type: SourceProblem, values: {code: ""}}]
    fails: [1, 2]
  - rule: gwa-references
    name: a spring has a spring property; a generic material has no grade
    elements:
      - {id: 1, type: EL, values: {num: 1, type: SPRING, prop: 4}}
      - {id: 2, type: EL, values: {num: 2, type: CABLE, prop: 4}}
      - {id: 3, type: PROP_SEC, values: {num: 4, material_type: GENERIC, grade: 1}}
    fails: [1]
    passes: [2, 3]
  - rule: gwa-element-length
    name: a member may close on itself; a node with a text for a coordinate has no place
    elements: &odd
      - {id: 1, type: NODE, values: {num: 1}}
      - {id: 2, type: NODE, values: {num: 2, x: 5}}
      - {id: 3, type: NODE, values: {num: 3, x: 1O}}
      - {id: 4, type: MEMB, values: {type: BEAM, nodes: [1, 2, 1]}}
      - {id: 5, type: MEMB, values: {type: BEAM, nodes: [1, 2, 3]}}
      - {id: 6, type: AXIS, values: {x_axis: [1, 0, O], xy_plane: [0, 1, 0]}}
    unknown: [5]
    passes: [4]
  - {rule: gwa-axis-vectors, name: a letter in a vector, elements: *odd, fails: [6]}

  # A model with no fault.
  - {rule: gwa-syntax, fixture: &good ../fixtures/gwa/shed.gwa, status: pass}
  - {rule: gwa-known-layout, fixture: *good, status: pass}
  - {rule: gwa-numbers, fixture: *good, status: pass}
  - {rule: gwa-required, fixture: *good, status: pass}
  - {rule: gwa-enums, fixture: *good, status: pass}
  - {rule: gwa-references, fixture: *good, status: pass}
  - {rule: gwa-command-references, fixture: *good, status: pass}
  - {rule: gwa-element-property, fixture: *good, status: pass}
  - {rule: gwa-element-length, fixture: *good, status: pass}
  - {rule: gwa-member-nodes, fixture: *good, status: pass}
  - {rule: gwa-orientation, fixture: *good, status: pass}
  - {rule: gwa-axis-vectors, fixture: *good, status: pass}
  - {rule: gwa-elastic-constants, fixture: *good, status: pass}
  - rule: gwa-load-list
    elements:
      - {id: 1, type: NODE, values: {num: 1}}
      - {id: 2, type: EL, values: {num: 2}}
      - {id: 3, type: LOAD_NODE, values: {list: 1 2}}
      - {id: 4, type: LOAD_BEAM_UDL, values: {list: "1"}}
      - {id: 5, type: LOAD_2D_FACE, values: {list: "3"}}
      - {id: 6, type: LOAD_NODE, values: {list: "1"}}
      - {id: 7, type: LOAD_BEAM_UDL, values: {list: "2"}}
      - {id: 8, type: LOAD_NODE, values: {list: 1 to 9}}
      - {id: 9, type: LOAD_NODE, values: {list: "5", command: SET_AT}}
    fails: [3, 4, 5]
    passes: [6, 7]
    ignores: [1, 9]
  - {rule: gwa-load-list, fixture: *good, status: pass}
