version: 1
ruleset: revit-worksets
probe: [../fixtures/revit/audit/worksets.csv]
tables: {worksetStandards: ../fixtures/revit/audit/workset-standards.csv}
cases:
  - {rule: workset-columns, fixture: &other ../fixtures/table/no-key.csv, fails: [Table], ignores: [1]}
  - {rule: workset-columns, fixture: &bad ../fixtures/revit/audit/worksets-faults.csv, passes: [Table]}
  - {rule: workset-columns, fixture: &good ../fixtures/revit/audit/worksets.csv, status: pass}

  - {rule: workset-row, fixture: &gaps ../fixtures/revit/audit/worksets-gaps.csv, fails: [1, 2, 3, 4, 5], ignores: [Table]}
  - {rule: workset-row, fixture: *other, fails: [1, 2]}
  - {rule: workset-row, fixture: *good, status: pass}

  - {rule: workset-share, fixture: *bad, fails: [1], passes: [4]}
  - {rule: workset-share, fixture: *other, unknown: [1]}
  - {rule: workset-share, fixture: *good, status: pass}
  - {rule: workset-share, elements: &unnamed [{id: 1, type: Row, values: {WorksetName: "", ElementCount: 5, Category: Walls}}], unknown: [1]}

  - {rule: workset-owner, fixture: *bad, fails: [1, 2], passes: [3, 4, 5]}
  - {rule: workset-owner, fixture: *other, unknown: [1, 2]}
  - {rule: workset-owner, fixture: *good, status: pass}
  - {rule: workset-owner, fixture: *gaps, unknown: [1]}
  - {rule: workset-owner, elements: &uncategorised [{id: 1, type: Row, values: {WorksetName: Shell, ElementCount: 5}}], unknown: [1]}

  - {rule: workset-required, fixture: *bad, fails: [Table], ignores: [1]}
  - {rule: workset-required, fixture: *other, fails: [Table]}
  - {rule: workset-required, fixture: *good, status: pass}

  - {rule: workset-in-standard, fixture: *bad, fails: [5], passes: [1, 4]}
  - {rule: workset-in-standard, fixture: *gaps, fails: [1]}
  - {rule: workset-in-standard, fixture: *other, fails: [1]}
  - {rule: workset-in-standard, fixture: *good, status: pass}

  - {rule: workset-category, fixture: *bad, fails: [2], passes: [1, 4], ignores: [3, 5, 6]}
  - {rule: workset-category, fixture: *gaps, fails: [1, 3], passes: [2]}
  - {rule: workset-category, fixture: *other, fails: [1]}
  - {rule: workset-category, fixture: *good, status: pass}

  - {rule: workset-size, fixture: *bad, fails: [4], ignores: [1, 5]}
  - {rule: workset-size, fixture: *gaps, unknown: [1, 3]}
  - {rule: workset-size, fixture: *good, status: pass}

  - {rule: workset-score, fixture: *bad, name: 100 - 10 - 5 - 3 - 15, params: {minWorksetScore: 67}, status: pass}
  - {rule: workset-score, fixture: *bad, params: {minWorksetScore: 68}, status: fail}
  - {rule: workset-score, fixture: *gaps, status: unknown}
  - {rule: workset-score, fixture: *other, status: unknown}
  - {rule: workset-score, fixture: *good, status: pass}
  - {rule: workset-score, fixture: *good, params: {minWorksetScore: 100}, status: pass}
  - {rule: workset-score, elements: *uncategorised, status: unknown}
  - {rule: workset-score, elements: *unnamed, status: unknown}
  - {rule: workset-score, elements: [{id: 1, type: Row, values: {WorksetName: Shell, ElementCount: many, Category: Walls}}], status: unknown}
