version: 1
ruleset: ifc-basics
probe: [../fixtures/ifc/house.ifc]
cases:
  - {rule: ifc-globalid-valid, fixture: &bad ../fixtures/ifc/careless-2x3.ifc, fails: [22, 23, 24], passes: [1, 20], ignores: [4]}
  - {rule: ifc-globalid-unique, fixture: *bad, fails: [20, 21], passes: [22, 23], ignores: [4]}
  - {rule: ifc-one-project, fixture: *bad, status: fail}
  - {rule: ifc-one-project, name: no project, elements: [{id: 1, type: IfcWall, values: {}}], status: fail}
  - {rule: ifc-project-units, fixture: *bad, fails: [2], passes: [1], ignores: [10]}
  - {rule: ifc-storey-name, fixture: *bad, fails: [11, 12], passes: [10], ignores: [50]}
  - {rule: ifc-element-contained, fixture: *bad, fails: [23, 45], passes: [20, 41], ignores: [43, 50]}
  - rule: ifc-element-contained
    name: a container that is not in the file
    elements: [{id: 1, type: IfcWall, parent: {id: 9, type: IfcBuildingStorey}, values: {}}]
    fails: [1]
  - {rule: ifc-element-typed, fixture: *bad, fails: [23, 44, 45], passes: [20, 30], ignores: [40, 41, 43, 50]}
  - rule: ifc-element-typed
    name: a stair can have a type in IFC4, and this one is not in the file
    elements: [{id: 1, type: Header, values: {schema: IFC4}}, {id: 2, type: IfcStair, values: {typeId: 9}}]
    fails: [2]
  - {rule: ifc-few-proxies, fixture: *bad, status: fail}
  - {rule: ifc-few-proxies, fixture: *bad, params: {maxProxyPercent: 16}, status: pass}
  - {rule: ifc-door-width, fixture: *bad, fails: [31, 32], passes: [30], ignores: [35]}
  - {rule: ifc-door-fire-rating, fixture: *bad, fails: [31, 32, 33], passes: [30, 34], ignores: [35]}
  - {rule: ifc-wall-is-external, fixture: *bad, fails: [21, 22, 23], passes: [20], ignores: [24]}
  - {rule: ifc-wall-load-bearing, fixture: *bad, fails: [21, 22, 23], passes: [20], ignores: [24]}
  - {rule: ifc-space-name, fixture: *bad, fails: [51, 52], passes: [50], ignores: [10]}
  - {rule: ifc-space-area, fixture: *bad, fails: [51, 52], passes: [50, 53], ignores: [10]}

  # The four faults of the office.
  - {rule: ifc-globalid-unique, fixture: &office ../fixtures/ifc/office.ifc, fails: [40, 41]}
  - {rule: ifc-element-contained, fixture: *office, fails: [51]}
  - {rule: ifc-door-fire-rating, fixture: *office, fails: [41], passes: [40]}
  - {rule: ifc-space-area, fixture: *office, fails: [61], passes: [60]}

  # A model with no fault.
  - {rule: ifc-globalid-valid, fixture: &good ../fixtures/ifc/house.ifc, status: pass}
  - {rule: ifc-globalid-unique, fixture: *good, status: pass}
  - {rule: ifc-one-project, fixture: *good, status: pass}
  - {rule: ifc-project-units, fixture: *good, status: pass}
  - {rule: ifc-storey-name, fixture: *good, status: pass}
  - {rule: ifc-element-contained, fixture: *good, status: pass}
  - {rule: ifc-element-typed, fixture: *good, status: pass}
  - {rule: ifc-few-proxies, fixture: *good, status: pass}
  - {rule: ifc-door-width, fixture: *good, status: pass}
  - {rule: ifc-door-fire-rating, fixture: *good, status: pass}
  - {rule: ifc-wall-is-external, fixture: *good, status: pass}
  - {rule: ifc-wall-load-bearing, fixture: *good, status: pass}
  - {rule: ifc-space-name, fixture: *good, status: pass}
  - {rule: ifc-space-area, fixture: *good, status: pass}
