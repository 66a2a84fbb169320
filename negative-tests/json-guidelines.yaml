version: 1
ruleset: json-guidelines
probe: [../fixtures/json/doors.schema.json]
cases:
  - {rule: json-root-object, fixture: &bad ../fixtures/json/careless.schema.json, fails: [/], ignores: [/items]}
  - {rule: json-root-object, name: no type, elements: [{id: 1, type: Root, parent: null, values: {}}], fails: [1]}
  - {rule: json-root-object, name: a blank type, elements: [{id: 1, type: Root, parent: null, values: {type: ""}}], fails: [1]}
  - {rule: json-camel-case-keys, fixture: *bad, fails: [/items/properties/Fire_Rating], passes: [/items/properties/byLevel], ignores: [/definitions/size]}
  - rule: json-camel-case-keys
    name: a field may be named like a keyword, and an example is no schema
    fixture: &good ../fixtures/json/doors.schema.json
    passes: [/properties/$schema, /properties/items, /$defs/door/properties/properties]
    ignores: [/$defs/door/examples/0/properties/Not_A_Field]
  - {rule: json-closed-keys, fixture: *bad, fails: [/items, /items/properties/byLevel], ignores: [/]}
  - rule: json-one-type
    fixture: *bad
    fails: [/items/properties/Fire_Rating, /items/properties/cost, /items/properties/size, /definitions/size, /definitions/loop]
    unknown: [/items/properties/maker]
    passes: [/items/properties/room, /items/properties/note]
    ignores: [/, /items/properties/note/anyOf/0]
  - {rule: json-field-described, fixture: *bad, fails: [/items/properties], ignores: [/items]}
  - {rule: json-bounded-strings, fixture: *bad, fails: [/items/properties/mark], passes: [/items/properties/note/anyOf/0], ignores: [/items/properties/Fire_Rating, /items/properties/width]}
  - {rule: json-bounded-numbers, fixture: *bad, fails: [/items/properties/width, /items/properties/height], ignores: [/items/properties/Fire_Rating, /items/properties/mark]}
  - {rule: json-bounded-arrays, fixture: *bad, fails: [/], ignores: [/items]}
  - {rule: json-lower-case-enums, fixture: *bad, fails: [/items/properties/Fire_Rating], ignores: [/items/properties/mark]}
  - {rule: json-optional-style, fixture: *bad, fails: [/items/properties/room, /items/properties/note], passes: [/items/properties/width], ignores: [/items]}
  - rule: json-optional-style
    name: a team that has chosen null
    fixture: &joined ../fixtures/json/composed.schema.yaml
    params: {optionalStyle: nullable}
    fails: [/properties/closed]
    passes: [/properties/remark]

  # Limits and types that come through $ref, allOf and a choice; and wrong ones.
  - {rule: json-root-object, fixture: *joined, passes: [/], ignores: [/properties/Root]}
  - {rule: json-closed-keys, fixture: *joined, fails: [/properties/open, /properties/untyped, /properties/bare], passes: [/, /properties/closed], ignores: [/anyOf/0]}
  - {rule: json-one-type, fixture: *joined, fails: [/properties/untyped], passes: [/properties/code, /properties/count], ignores: [/anyOf/0/properties/code]}
  - {rule: json-field-described, fixture: *joined, passes: [/properties/closed/properties], ignores: [/anyOf/0/properties]}
  - {rule: json-bounded-strings, fixture: *joined, fails: [/properties/wordy], passes: [/properties/code, /properties/remark/oneOf/0], ignores: [/anyOf/0/properties/code]}
  - {rule: json-bounded-numbers, fixture: *joined, fails: [/properties/vague], passes: [/properties/count]}
  - {rule: json-bounded-arrays, fixture: *joined, fails: [/properties/long], ignores: [/properties/pair]}
  - {rule: json-lower-case-enums, fixture: *joined, status: empty, ignores: [/not]}
  - {rule: json-optional-style, name: null is the commonest way here, fixture: *joined, fails: [/properties/closed], passes: [/properties/remark]}
  - {rule: json-one-type, name: a misspelt type, elements: [{id: 1, type: Root, parent: null, values: {}}, {id: 2, type: items, parent: {id: 1, type: Root}, values: {type: text}}], fails: [2]}
  - rule: json-root-object
    name: the root is the second part of a definition, which has a choice
    fixture: ../fixtures/json/indirect.schema.json
    passes: [/]
  - rule: json-one-type
    name: references that are in a circle, no text, or to another file
    fixture: ../fixtures/json/indirect.schema.json
    fails: [/$defs/circle]
    unknown: [/$defs/number, /$defs/elsewhere]
    passes: [/$defs/a~1b/prefixItems/1]

  # A model with no fault.
  - {rule: json-root-object, fixture: *good, status: pass}
  - {rule: json-camel-case-keys, fixture: *good, status: pass}
  - {rule: json-closed-keys, fixture: *good, status: pass}
  - {rule: json-one-type, fixture: *good, status: pass}
  - {rule: json-field-described, fixture: *good, status: pass}
  - {rule: json-bounded-strings, fixture: *good, status: pass}
  - {rule: json-bounded-numbers, fixture: *good, status: pass}
  - {rule: json-bounded-arrays, fixture: *good, status: pass}
  - {rule: json-lower-case-enums, fixture: *good, status: pass}
  - {rule: json-optional-style, fixture: *good, status: pass}
