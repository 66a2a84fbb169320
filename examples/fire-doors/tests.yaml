version: 1
ruleset: fire-doors.yaml
cases:
  - name: every branch
    rule: fire-door
    fixture: doors.json
    passes: [10, 11, 12]
    fails: [20, 21, 22, 23, 24]
    unknown: [30, 31, 32, 33]
    ignores: [1, 2, 3]

  - name: a clean model
    rule: fire-door
    elements:
      - {id: 1, type: Wall, values: {compartment: true}}
      - {id: 2, type: Door, values: {hostId: 1, fireRating: 60, escapeRoute: false}}
    status: pass
