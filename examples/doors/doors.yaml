version: 1
name: doors
rules:
  - id: door-code
    title: Door types carry an assembly code
    filter: $[type = "FamilySymbol" and values.category.label = "OST_Doors"]
    validate:
      - value: values.assemblyCode
        pattern: '^\d\d\.\d\d$'
