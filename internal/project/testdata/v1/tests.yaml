version: 1
ruleset: ruleset.yaml
params: {width: 0.85}
cases:
  - {name: a model through a mapping, rule: code, fixture: model.json, mapping: mapping.yaml, fails: [2, d], passes: [1, 3]}
  - {rule: width, fixture: model.json, mapping: mapping.yaml, fails: [3], passes: [1]}
  - {rule: rated, fixture: model.json, mapping: mapping.yaml, fails: [3], passes: [1, 2]}
  - {rule: coded, fixture: model.json, mapping: mapping.yaml, status: pass}
  - rule: coded
    elements: [{id: 1, type: Door, values: {}}]
    status: fail
  - rule: rated
    elements: [{id: 1, type: Door, values: {}}, {id: 2, type: Wall, values: {}}]
    unknown: [1]
    ignores: [2]
