# Two mistakes, for plumbline readiness to find.
version: 1
name: slips
rules:
  - id: instance-mark
    title: Instances have a mark
    filter: $[type = "FamilyInstanc"]
    validate:
      - value: values.mark
        required: true

  - id: instance-code
    title: Instances have an assembly code
    filter: $[type = "FamilyInstance"]
    validate:
      - value: values.assemblyCode
        required: true
