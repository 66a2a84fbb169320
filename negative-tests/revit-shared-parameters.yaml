version: 1
ruleset: revit-shared-parameters
probe: [../fixtures/revit/shared-parameters.txt]
cases:
  - {rule: shared-parameter-guid, fixture: &bad ../fixtures/revit/shared-parameters-faults.txt, fails: [10, 11, 21], passes: [7, 9], ignores: [2]}
  - {rule: shared-parameter-guid, fixture: &good ../fixtures/revit/shared-parameters.txt, status: pass}

  - {rule: shared-parameter-guid-unique, fixture: *bad, fails: [8, 9], passes: [7, 11]}
  - {rule: shared-parameter-guid-unique, fixture: *good, status: pass}

  - {rule: shared-parameter-complete, fixture: *bad, fails: [14, 15, 21], passes: [7]}
  - {rule: shared-parameter-complete, fixture: *good, status: pass}

  - {rule: shared-parameter-name-unique, fixture: *bad, fails: [12, 13], passes: [7, 14]}
  - {rule: shared-parameter-name-unique, fixture: *good, status: pass}

  - {rule: shared-parameter-group, fixture: *bad, fails: [16, 17, 21], passes: [7]}
  - {rule: shared-parameter-group, fixture: *good, status: pass}

  - {rule: shared-parameter-group-unique, fixture: *bad, fails: [3, 4, 5, 6], passes: [2], ignores: [7]}
  - {rule: shared-parameter-group-unique, fixture: *good, status: pass}

  - {rule: shared-parameter-flags, fixture: *bad, fails: [18, 19, 20, 21], passes: [7]}
  - {rule: shared-parameter-flags, fixture: *good, status: pass}
