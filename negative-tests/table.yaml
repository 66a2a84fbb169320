version: 1
ruleset: table
probe: [../fixtures/table/assets.csv]
cases:
  - {rule: table-has-rows, fixture: &header ../fixtures/table/no-rows.csv, status: fail}
  - {rule: table-has-rows, fixture: &good ../fixtures/table/assets.csv, status: pass}

  - {rule: table-read-cleanly, fixture: &bad ../fixtures/table/assets-faults.csv, status: fail, ignores: [1]}
  - {rule: table-read-cleanly, fixture: *good, status: empty}

  - {rule: table-key-filled, fixture: *bad, fails: [4, 5, 6], passes: [1], ignores: [Table]}
  - {rule: table-key-filled, fixture: &keyless ../fixtures/table/no-key.csv, status: empty}
  - {rule: table-key-filled, fixture: *good, status: pass}

  - {rule: table-key-unique, fixture: *bad, fails: [2, 3], passes: [1], ignores: [4, 5]}
  - {rule: table-key-unique, fixture: *keyless, params: {keyColumns: [Colour]}, fails: [1, 2]}
  - {rule: table-key-unique, fixture: *good, status: pass}
