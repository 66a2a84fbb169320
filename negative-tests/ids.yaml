version: 1
ruleset: ../fixtures/ids/handover.ids
probe: [../fixtures/ids/workshop.ifc]
cases:
  - rule: handover-1
    fixture: ../fixtures/ids/workshop-faults.ifc
    fails: [14, 18, 19, 23] # off the pattern, no rating, an empty one, on no storey
    passes: [10]
  - rule: handover-1
    fixture: ../fixtures/ids/workshop.ifc
    passes: [10]
  - rule: handover-1
    name: a required specification fails when nothing is applicable
    elements: [{id: 1, type: IfcWall, name: Wall, parent: null, values: {}}]
    status: fail
  - rule: handover-2
    fixture: ../fixtures/ids/workshop-faults.ifc
    fails: [40, 41, 42, 43, 44]
    passes: [30]
    ignores: [37]
  - rule: handover-2
    name: a column without any of the fields
    elements: [{id: 1, type: IfcColumn, name: null, parent: null, values: {predefinedType: COLUMN}}]
    fails: [1]
  - rule: handover-2
    fixture: ../fixtures/ids/workshop.ifc
    passes: [30]
