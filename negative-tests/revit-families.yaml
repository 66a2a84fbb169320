version: 1
ruleset: revit-families
probe: [../fixtures/revit/audit/families.csv]
tables: {sharedParameters: ../fixtures/revit/audit/shared-parameters.csv}
cases:
  - {rule: family-columns, fixture: &other ../fixtures/table/no-key.csv, fails: [Table], ignores: [1]}
  - {rule: family-columns, fixture: &bad ../fixtures/revit/audit/families-faults.csv, passes: [Table]}
  - {rule: family-columns, fixture: &good ../fixtures/revit/audit/families.csv, status: pass}

  - {rule: family-row, fixture: &gaps ../fixtures/revit/audit/families-gaps.csv, fails: [1, 2, 3, 4, 5, 6], ignores: [Table]}
  - {rule: family-row, fixture: *other, fails: [1, 2]}
  - {rule: family-row, fixture: *bad, passes: [1], status: pass}
  - {rule: family-row, fixture: *good, status: pass}

  - {rule: family-required-parameter, fixture: *bad, fails: [6, 12], passes: [1, 4, 8]}
  - {rule: family-required-parameter, fixture: *gaps, name: a family without a category is held to all, fails: [1, 2], passes: [4]}
  - {rule: family-required-parameter, fixture: *other, fails: [1]}
  - {rule: family-required-parameter, fixture: *good, status: pass}

  - {rule: family-guid-one-name, fixture: *bad, fails: [5, 7], passes: [1, 4, 6, 9]}
  - {rule: family-guid-one-name, fixture: *gaps, unknown: [3], passes: [2]}
  - {rule: family-guid-one-name, elements: [{id: 1, type: Row, values: {ParameterName: Maker}}], unknown: [1]}
  - {rule: family-guid-one-name, fixture: *other, unknown: [1, 2]}
  - {rule: family-guid-one-name, fixture: *good, status: pass}

  - {rule: family-name-one-guid, fixture: *bad, fails: [11, 12], passes: [1, 4], ignores: [6]}
  - {rule: family-name-one-guid, fixture: *gaps, fails: [1, 4, 5, 6], unknown: [2, 3]}
  - {rule: family-name-one-guid, fixture: *other, unknown: [1, 2]}
  - {rule: family-name-one-guid, fixture: *good, status: pass}

  - {rule: family-shared-guid, fixture: *gaps, fails: [2, 4, 5], passes: [1]}
  - {rule: family-shared-guid, fixture: *bad, passes: [1], ignores: [6]}
  - {rule: family-shared-guid, fixture: *other, fails: [1, 2]}
  - {rule: family-shared-guid, fixture: *good, status: pass}

  - {rule: family-parameter-type, fixture: *bad, fails: [5], passes: [1, 2], ignores: [3, 9]}
  - {rule: family-parameter-type, fixture: *gaps, fails: [2, 3]}
  - {rule: family-parameter-type, fixture: *other, fails: [1, 2]}
  - {rule: family-parameter-type, fixture: *good, status: pass}

  - {rule: family-parameter-shared, fixture: *bad, fails: [6], passes: [1], ignores: [9]}
  - {rule: family-parameter-shared, fixture: *gaps, fails: [3, 4, 6]}
  - {rule: family-parameter-shared, fixture: *other, fails: [1, 2]}
  - {rule: family-parameter-shared, fixture: *good, status: pass}

  - {rule: family-parameter-binding, fixture: *bad, fails: [5], passes: [1, 2], ignores: [3, 9]}
  - {rule: family-parameter-binding, fixture: *gaps, fails: [3, 5]}
  - {rule: family-parameter-binding, fixture: *other, fails: [1, 2]}
  - {rule: family-parameter-binding, fixture: *good, status: pass}

  - {rule: family-parameter-name, fixture: *bad, fails: [7, 9], passes: [1]}
  - {rule: family-parameter-name, fixture: *gaps, fails: [3]}
  - {rule: family-parameter-name, fixture: *other, fails: [1, 2]}
  - {rule: family-parameter-name, fixture: *good, status: pass}

  - {rule: family-summary, fixture: *bad, fails: [4, 6, 8, 12], passes: [1, 10]}
  - {rule: family-summary, fixture: *other, unknown: [1]}
  - {rule: family-summary, fixture: *good, status: pass}

  - {rule: family-pass-rate, fixture: *bad, name: 3 of 6 families, params: {minFamilyPassRate: 50}, status: pass}
  - {rule: family-pass-rate, fixture: *bad, params: {minFamilyPassRate: 51}, status: fail}
  - {rule: family-pass-rate, fixture: *other, status: unknown}
  - {rule: family-pass-rate, fixture: *good, status: pass}
