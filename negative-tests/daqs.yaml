version: 1
ruleset: ../fixtures/daqs/rules.json
probe: [../fixtures/daqs/model.json]
cases:
  - rule: room-number
    fixture: ../fixtures/daqs/model-faults.json
    fails: [2, 3, 4]
    passes: [1]
  - rule: room-number
    fixture: ../fixtures/daqs/model.json
    passes: [1]
  - rule: door-rating
    fixture: ../fixtures/daqs/model-faults.json
    fails: [11, 12, 13]
    passes: [10]
    ignores: [20]
  - rule: door-rating
    fixture: ../fixtures/daqs/model.json
    passes: [10]
