version: 1
ruleset: ../fixtures/rulescript/bridge.edn
cases:
  - rule: client-is-named
    fixture: ../fixtures/rulescript/bad-bridge.json
    fails: [1]
  - rule: client-is-named
    fixture: ../fixtures/rulescript/bridge.json
    status: pass
    passes: [1]

  - rule: span-is-moderate
    fixture: ../fixtures/rulescript/bad-bridge.json
    fails: [1]
  - rule: span-is-moderate
    fixture: ../fixtures/rulescript/bridge.json
    status: pass
    passes: [1]

  - rule: every-pier-is-founded-deep
    fixture: ../fixtures/rulescript/bad-bridge.json
    fails: [1]
  - rule: every-pier-is-founded-deep
    fixture: ../fixtures/rulescript/bridge.json
    status: pass
    passes: [1]

  - rule: deck-is-complete
    fixture: ../fixtures/rulescript/bad-bridge.json
    fails: [1]
  - rule: deck-is-complete
    fixture: ../fixtures/rulescript/bridge.json
    status: pass
    passes: [1]
