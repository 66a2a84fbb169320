version: 1
ruleset: elements
probe: [../fixtures/elements/office.json]
params:
  requiredParameters: [FireRating, {parameter: Finish, categories: [OST_Doors]}]
cases:
  - {rule: element-parent-exists, fixture: &bad ../fixtures/elements/office-faults.json, fails: [38, 39], passes: [1, 30]}
  - {rule: element-parent-exists, fixture: &good ../fixtures/elements/office.json, status: pass}

  - {rule: element-parent-circle, fixture: *bad, fails: [50, 51, 52], passes: [10, 20], ignores: [30]}
  - {rule: element-parent-circle, fixture: *good, status: pass}

  - {rule: element-instance-type, fixture: *bad, fails: [29, 38, 39], passes: [30], ignores: [20]}
  - {rule: element-instance-type, fixture: *good, status: pass}

  - {rule: element-type-family, fixture: *bad, fails: [23, 24], passes: [20], ignores: [30]}
  - {rule: element-type-family, fixture: *good, status: pass}

  - {rule: element-level-exists, fixture: *bad, fails: [31, 32], passes: [30, 34], ignores: [33, 35]}
  - {rule: element-level-exists, fixture: *good, status: pass}

  - {rule: element-room-level, fixture: *bad, fails: [41], passes: [40, 42, 45], ignores: [43, 50]}
  - {rule: element-room-level, fixture: *good, status: pass}

  - {rule: element-parameter-exists, fixture: *bad, fails: [31, 32], passes: [20, 30, 34], ignores: [33]}
  - {rule: element-parameter-exists, fixture: *good, status: pass}

  - {rule: element-parameter-guid, fixture: *bad, fails: [6, 7, 8], passes: [5], ignores: [10, 12]}
  - {rule: element-parameter-guid, fixture: *good, status: pass}

  - {rule: element-required-parameter, fixture: *bad, params: {requiredParameters: [{parameter: FireRating, categories: [OST_Doors]}]}, fails: [29, 31, 34, 38, 39], passes: [30, 32], ignores: [20, 33, 37]}
  - {rule: element-required-parameter, fixture: *good, params: {requiredParameters: [C27D9E14-3F58-4B0A-8D71-6A5E0B9C4F32]}, passes: [30, 31], status: pass}
  - {rule: element-required-parameter, fixture: *good, params: {requiredParameters: [Finish, Acoustics]}, fails: [30, 31]}
  - {rule: element-required-parameter, fixture: *good, params: {requiredParameters: []}, status: empty}
  - {rule: element-required-parameter, fixture: *good, status: pass}

  - {rule: element-unique-id, fixture: *bad, fails: [31, 32, 33, 34, 35, 36], passes: [30], ignores: [37]}
  - {rule: element-unique-id, fixture: *good, status: pass}

  - {rule: element-level-name, fixture: *bad, fails: [2, 3, 4, 9], passes: [1], ignores: [10]}
  - {rule: element-level-name, fixture: *good, status: pass}

  - {rule: element-assembly-code, fixture: *bad, fails: [21, 22, 23, 24], passes: [20], ignores: [25, 26, 30]}
  - {rule: element-assembly-code, fixture: *good, params: {assemblyCodePattern: '^\d\d\.\d\d$'}, fails: [21], passes: [20]}
  - {rule: element-assembly-code, fixture: *good, status: pass}

  - {rule: element-mark, fixture: *bad, fails: [34, 35, 36, 38], passes: [30, 33], ignores: [37, 20]}
  - {rule: element-mark, fixture: *good, status: pass}

  - {rule: element-mark-unique, fixture: *bad, fails: [31, 32], passes: [30, 33], ignores: [34, 35, 37]}
  - {rule: element-mark-unique, fixture: *good, status: pass}

  - {rule: element-type-mark-unique, fixture: *bad, fails: [20, 21], passes: [22], ignores: [23, 30]}
  - {rule: element-type-mark-unique, fixture: *good, status: pass}

  - {rule: element-room-number, fixture: *bad, fails: [43, 44, 46, 47], passes: [40, 45], ignores: [50]}
  - {rule: element-room-number, fixture: *good, status: pass}

  - {rule: element-room-number-unique, fixture: *bad, fails: [41, 42], passes: [40, 45], ignores: [43, 44]}
  - {rule: element-room-number-unique, fixture: *good, status: pass}

  - {rule: element-room-area, fixture: *bad, fails: [41, 42, 44], passes: [40], ignores: [43, 50]}
  - {rule: element-room-area, fixture: *good, status: pass}
