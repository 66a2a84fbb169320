# This rule is wrong on purpose: its filter hides the doors that have no code.
version: 1
name: hiding
rules:
  - id: door-code
    title: Door types carry an assembly code
    filter: $[type = "FamilySymbol" and values.assemblyCode != null]
    validate:
      - value: values.assemblyCode
        pattern: '^\d\d\.\d\d$'
