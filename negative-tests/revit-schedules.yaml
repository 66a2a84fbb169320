version: 1
ruleset: revit-schedules
probe: [../fixtures/revit/audit/doors.csv]
tables: {scheduleStandard: ../fixtures/revit/audit/door-schedule-standard.csv}
cases:
  - {rule: schedule-has-rows, fixture: &header ../fixtures/table/no-rows.csv, status: fail}
  - {rule: schedule-has-rows, fixture: &good ../fixtures/revit/audit/doors.csv, status: pass}

  - {rule: schedule-key-unique, fixture: &bad ../fixtures/revit/audit/doors-faults.csv, fails: [2, 3], passes: [1, 5], ignores: [Table]}
  - {rule: schedule-key-unique, fixture: &numbered ../fixtures/revit/audit/doors-numbered.csv, fails: [1, 2]}
  - rule: schedule-key-unique
    name: a first column of codes
    elements:
      - {id: 1, type: Row, values: {Equipment Code: P1}}
      - {id: 2, type: Row, values: {Equipment Code: P1}}
      - {id: 3, type: Column, name: Equipment Code, values: {position: 1}}
    fails: [1, 2]
  - {rule: schedule-key-unique, fixture: &types ../fixtures/revit/audit/door-types.csv, status: empty}
  - {rule: schedule-key-unique, fixture: *good, status: pass}

  - {rule: schedule-usual-cell, fixture: *bad, fails: [5, 6], passes: [1, 4]}
  - {rule: schedule-usual-cell, fixture: &short ../fixtures/table/assets-faults.csv, fails: [4, 5, 6], passes: [1]}
  - {rule: schedule-usual-cell, fixture: *types, passes: [2], ignores: [1]}
  - {rule: schedule-usual-cell, fixture: *good, status: pass}

  - {rule: schedule-usual-completeness, fixture: *bad, status: fail}
  - {rule: schedule-usual-completeness, fixture: &rooms ../fixtures/revit/room-schedule.csv, status: fail}
  - {rule: schedule-usual-completeness, fixture: *good, status: pass}

  - {rule: schedule-placeholder, fixture: *bad, fails: [4], passes: [1], ignores: [Table]}
  - {rule: schedule-placeholder, fixture: *rooms, fails: ["02.001"]}
  - {rule: schedule-placeholder, fixture: *good, status: pass}

  - {rule: schedule-column-used, fixture: *bad, fails: [Column/Hardware], passes: [Column/Level], ignores: [Column/Comments, 1]}
  - {rule: schedule-column-used, elements: [{id: 1, type: Column, name: Uncounted, values: {}}], fails: [1]}
  - {rule: schedule-column-used, fixture: *good, status: pass}

  - {rule: schedule-total, fixture: *bad, fails: [8], ignores: [1]}
  - {rule: schedule-total, fixture: *types, passes: [3]}
  - {rule: schedule-total, fixture: &walls ../fixtures/revit/audit/wall-types.csv, status: empty}
  - {rule: schedule-total, fixture: *good, status: pass}

  - {rule: schedule-standard-column, fixture: *types, fails: [Table], ignores: [1]}
  - {rule: schedule-standard-column, fixture: *bad, passes: [Table]}
  - {rule: schedule-standard-column, fixture: *good, status: pass}

  - {rule: schedule-extra-column, fixture: *bad, fails: [Column/Hardware, Column/Comments], passes: [Column/MARK, Column/Height (mm)]}
  - {rule: schedule-extra-column, fixture: *good, status: pass}

  - {rule: schedule-required-cell, fixture: *bad, fails: [4, 5, 6], passes: [1]}
  - {rule: schedule-required-cell, fixture: *types, name: a missing column fails, fails: [1, 2]}
  - {rule: schedule-required-cell, fixture: *good, status: pass}

  - {rule: schedule-data-type, fixture: *bad, fails: [6, 7], passes: [1]}
  - {rule: schedule-data-type, fixture: *types, unknown: [1, 2]}
  - {rule: schedule-data-type, fixture: *good, status: pass}

  - {rule: schedule-range, fixture: *bad, fails: [2, 3, 5, 6, 7], passes: [1, 4]}
  - {rule: schedule-range, fixture: *types, unknown: [1, 2]}
  - {rule: schedule-range, fixture: *good, status: pass}

  - {rule: schedule-allowed-value, fixture: *bad, fails: [2], passes: [1, 4]}
  - {rule: schedule-allowed-value, fixture: *types, unknown: [1, 2]}
  - {rule: schedule-allowed-value, fixture: *good, status: pass}

  - {rule: schedule-format, fixture: *bad, fails: [4], passes: [1, 5]}
  - {rule: schedule-format, fixture: *types, unknown: [1, 2]}
  - {rule: schedule-format, fixture: *good, status: pass}

  - {rule: schedule-completeness, fixture: *bad, status: fail}
  - {rule: schedule-completeness, fixture: *bad, name: 18 of 21 cells, params: {minCompleteness: 85.7}, status: pass}
  - {rule: schedule-completeness, fixture: *bad, params: {minCompleteness: 85.8}, status: fail}
  - {rule: schedule-completeness, fixture: *good, status: pass}
