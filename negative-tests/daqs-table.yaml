version: 1
ruleset: ../fixtures/daqs/room-use.json
tables: {room-use: ../fixtures/daqs/room-uses.csv}
probe: [../fixtures/daqs/model.json]
cases:
  - rule: room-use
    fixture: ../fixtures/daqs/model-faults.json
    fails: [2]
    passes: [1, 3, 4]
  - rule: room-use
    name: a code that is no text
    elements: [{id: 1, type: Room, name: Hall}]
    tables: {room-use: ../fixtures/daqs/room-uses-faults.json}
    fails: [1]
  - rule: room-use
    fixture: ../fixtures/daqs/model.json
    status: pass
