version: 1
ruleset: revit-ifc-export
probe: [../fixtures/elements/ifc-export.json, ../fixtures/revit/audit/ifc-mapping.txt]
tables: {ifcMapping: ../fixtures/revit/audit/ifc-mapping.txt}
cases:
  - {rule: revit-ifc-class-exists, fixture: &bad ../fixtures/elements/ifc-export-faults.json, fails: [32, 51], passes: [12, 21, 33, 35], ignores: [30, 44, 49, 52, 53, 56]}
  - {rule: revit-ifc-class-exists, fixture: &badTable ../fixtures/revit/audit/ifc-mapping-faults.txt, fails: [3], passes: [1, 4, 12], ignores: [2, 10]}
  - {rule: revit-ifc-class-exists, fixture: *badTable, params: {ifcSchema: IFC2X3}, fails: [3, 12]}
  - rule: revit-ifc-class-exists
    name: a parameter's slot under its name
    elements: [{id: 1, type: FamilyInstance, values: {IfcExportAs: {value: IfcDor, hasValue: true}}}]
    fails: [1]
  - {rule: revit-ifc-class-exists, fixture: &good ../fixtures/elements/ifc-export.json, status: pass}

  - {rule: revit-ifc-class-usable, fixture: *bad, fails: [33], passes: [21, 35], ignores: [30, 32, 44]}
  - {rule: revit-ifc-class-usable, fixture: *badTable, fails: [4, 5], passes: [1, 13], ignores: [3]}
  - {rule: revit-ifc-class-usable, fixture: *good, status: pass}

  - {rule: revit-ifc-predefined-type, fixture: *bad, fails: [34, 35, 60, 61], passes: [21, 26, 42, 43], ignores: [30, 32, 36, 53, 55, 56]}
  - {rule: revit-ifc-predefined-type, fixture: *badTable, fails: [2, 6], passes: [1, 12], ignores: [3, 7, 10]}
  - {rule: revit-ifc-predefined-type, fixture: *good, status: pass}

  - {rule: revit-ifc-deprecated-parameter, fixture: *bad, fails: [26, 43, 53, 61], passes: [42], ignores: [10]}
  - {rule: revit-ifc-deprecated-parameter, fixture: *good, status: pass}

  - {rule: revit-ifc-override-takes-effect, fixture: *bad, fails: [36, 37, 40, 41, 42], passes: [21, 26, 32, 34, 44, 54], ignores: [30]}
  - {rule: revit-ifc-override-takes-effect, fixture: *bad, params: {fixedClasses: {}}, fails: [36, 40, 41, 42], passes: [37]}
  - {rule: revit-ifc-override-takes-effect, fixture: *good, status: pass}

  - {rule: revit-ifc-class, fixture: *bad, fails: [38, 47], unknown: [48], passes: [30, 39, 40, 44, 45, 46, 50], ignores: [20]}
  - {rule: revit-ifc-class, fixture: *good, status: pass}

  - {rule: revit-ifc-class-suits-category, fixture: *bad, fails: [34, 63], unknown: [48], passes: [30, 31, 32, 37, 41, 50], ignores: [38, 39, 47]}
  - rule: revit-ifc-class-suits-category
    name: a class of its own does not make up for a category
    elements: [{id: 1, type: FamilyInstance, values: {IfcExportAs: IfcWindow}}]
    unknown: [1]
  - {rule: revit-ifc-class-suits-category, fixture: *good, status: pass}

  - {rule: revit-ifc-mapping-unique, fixture: *badTable, fails: [10, 11, 14], passes: [1, 2]}
  - {rule: revit-ifc-mapping-unique, fixture: &table ../fixtures/revit/audit/ifc-mapping.txt, status: pass}
  - {rule: revit-ifc-mapping-unique, elements: &noCells [{id: 1, type: IfcMapping, values: {}}], fails: [1]}
  - {rule: revit-ifc-mapping-unique, fixture: *good, status: empty}

  - {rule: revit-ifc-mapping-class, fixture: *badTable, fails: [7, 9, 13], passes: [1, 10], ignores: [2, 8]}
  - {rule: revit-ifc-mapping-class, fixture: *table, status: pass}
  - {rule: revit-ifc-mapping-class, elements: *noCells, fails: [1]}
  - {rule: revit-ifc-mapping-class, fixture: *good, status: empty}
