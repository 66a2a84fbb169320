version: 1
ruleset: ../doors.yaml
cases:
  - rule: door-code
    fixture: ../model.json
    fails: [2, 3, 4]
    passes: [1]
    ignores: [5]
  - rule: door-code
    name: a clean model
    elements:
      - {id: 1, type: FamilySymbol, values: {category: {label: OST_Doors}, assemblyCode: "32.31"}}
      - {id: 2, type: Family, values: {category: {label: OST_Doors}}}
    status: pass
  - rule: door-code
    name: text before the code
    elements:
      - {id: 1, type: FamilySymbol, values: {category: {label: OST_Doors}, assemblyCode: "B32.31"}}
    fails: [1]
