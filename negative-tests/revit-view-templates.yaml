version: 1
ruleset: revit-view-templates
probe: [../fixtures/revit/audit/view-templates.csv]
tables: {viewTemplateStandards: ../fixtures/revit/audit/view-template-standards.csv}
cases:
  - {rule: template-columns, fixture: &other ../fixtures/table/no-key.csv, fails: [Table], ignores: [1]}
  - {rule: template-columns, fixture: &bad ../fixtures/revit/audit/view-templates-faults.csv, passes: [Table]}
  - {rule: template-columns, fixture: &good ../fixtures/revit/audit/view-templates.csv, status: pass}

  - {rule: template-name, fixture: *bad, fails: [9], passes: [1, 10], ignores: [Table]}
  - {rule: template-name, fixture: &unnamed ../fixtures/revit/audit/view-templates-unnamed.csv, fails: [1]}
  - {rule: template-name, fixture: *other, fails: [1, 2]}
  - {rule: template-name, fixture: *good, status: pass}

  - {rule: template-in-standard, fixture: *bad, fails: [10], passes: [1, 9]}
  - {rule: template-in-standard, fixture: *unnamed, fails: [1]}
  - {rule: template-in-standard, fixture: *other, fails: [1, 2]}
  - {rule: template-in-standard, fixture: *good, status: pass}

  - {rule: template-view-type, fixture: *bad, fails: [2, 8], passes: [1], ignores: [9, 10]}
  - {rule: template-view-type, fixture: *other, fails: [1, 2]}
  - {rule: template-view-type, fixture: *good, status: pass}

  - {rule: template-detail-level, fixture: *bad, fails: [2, 8], passes: [1], ignores: [9, 10]}
  - {rule: template-detail-level, fixture: *other, fails: [1, 2]}
  - {rule: template-detail-level, fixture: *good, status: pass}

  - {rule: template-scale, fixture: *bad, fails: [3, 8], passes: [1], ignores: [9, 10]}
  - {rule: template-scale, fixture: *other, fails: [1, 2]}
  - {rule: template-scale, fixture: *good, status: pass}

  - {rule: template-discipline, fixture: *bad, fails: [4, 8], passes: [1], ignores: [9, 10]}
  - {rule: template-discipline, fixture: *other, fails: [1, 2]}
  - {rule: template-discipline, fixture: *good, status: pass}

  - {rule: template-required-categories, fixture: *bad, fails: [5], unknown: [7], passes: [1, 6], ignores: [9, 10]}
  - {rule: template-required-categories, fixture: *other, unknown: [1, 2]}
  - {rule: template-required-categories, fixture: *good, status: pass}
  - {rule: template-required-categories, fixture: *unnamed, unknown: [1]}

  - {rule: template-banned-categories, fixture: *bad, fails: [6], unknown: [7], passes: [1, 5], ignores: [9, 10]}
  - {rule: template-banned-categories, fixture: *other, unknown: [1, 2]}
  - {rule: template-banned-categories, fixture: *good, status: pass}

  - {rule: template-compliance, fixture: *bad, name: 1 of 9 templates, params: {minTemplateCompliance: 11}, status: pass}
  - {rule: template-compliance, fixture: *bad, params: {minTemplateCompliance: 12}, status: fail}
  - {rule: template-compliance, fixture: *other, status: fail}
  - {rule: template-compliance, fixture: *good, status: pass}
