version: 1
ruleset: revit-warnings
probe: [../fixtures/revit/audit/warnings-few.html]
cases:
  - {rule: warning-critical, fixture: &bad ../fixtures/revit/audit/warnings-many.html, fails: [1, 2, 3, 4], passes: [5, 7, 11], ignores: [12]}
  - {rule: warning-critical, fixture: &german ../fixtures/revit/audit/warnings-german.html, unknown: [1]}
  - {rule: warning-critical, fixture: *german, params: {translatedWarnings: true, criticalWarnings: [Wände überlappen]}, fails: [1]}
  - {rule: warning-critical, fixture: &list ../fixtures/revit/audit/warnings-list.csv, fails: [1], passes: [2], unknown: [3]}
  - {rule: warning-critical, fixture: &good ../fixtures/revit/audit/warnings-few.html, status: pass}
  - {rule: warning-critical, elements: &noText [{id: 1, type: Warning, values: {Error message: null}}, {id: 2, type: Warning, values: {}}], unknown: [1, 2]}

  - {rule: warning-high, fixture: *bad, fails: [5, 6], passes: [1, 7, 11]}
  - {rule: warning-high, fixture: *german, unknown: [1]}
  - {rule: warning-high, fixture: *good, status: pass}

  - {rule: warning-medium, fixture: *bad, fails: [7, 8, 9, 10], passes: [1, 5, 11]}
  - {rule: warning-medium, fixture: *german, unknown: [1]}
  - {rule: warning-medium, fixture: *good, status: pass}

  - {rule: warning-language, fixture: *german, fails: [2], ignores: [1]}
  - {rule: warning-language, fixture: *good, status: empty}

  - {rule: warning-score, fixture: *bad, name: 100 - 4 x 5 - 2 x 2 - 4 x 0.5, params: {minWarningScore: 74}, status: pass}
  - {rule: warning-score, fixture: *bad, params: {minWarningScore: 75}, status: fail}
  - {rule: warning-score, fixture: *german, status: unknown}
  - {rule: warning-score, fixture: *list, status: unknown}
  - {rule: warning-score, fixture: &other ../fixtures/elements/office.json, status: unknown}
  - {rule: warning-score, fixture: *good, status: pass}

  - {rule: warning-element, fixture: *bad, fails: [501, 512]}
  - {rule: warning-element, fixture: *list, fails: [502]}
  - {rule: warning-element, fixture: *good, status: empty}

  - {rule: warning-top-fix, fixture: *bad, fails: [501, 512]}
  - {rule: warning-top-fix, fixture: *bad, params: {topFixes: 1}, fails: [501]}
  - {rule: warning-top-fix, fixture: *good, status: empty}

  - {rule: warning-kind, fixture: *bad, fails: [7], ignores: [1, 8]}
  - {rule: warning-kind, fixture: *good, status: empty}
  - {rule: warning-kind, elements: *noText, params: {maxWarningsPerKind: 0}, status: empty}
