version: 1
ruleset: ../rulesets/doors.yaml
cases:
  - name: bad ratings fail
    rule: door-fire-rating
    fixture: ../fixtures/doors.json
    fails: [2, 3, 4, 5] # exactly these
    passes: [1]
    ignores: [6]

  - name: a clean model passes
    rule: door-fire-rating
    elements:
      - {id: 1, type: Door, name: Good, values: {fireRating: "30"}}
    status: pass
