version: 1
waivers:
  - rule: door-code
    source: examples/doors/model.json
    element: 4
    field: values.assemblyCode
    fault: invalid
    reason: The client's list gives sliding doors a longer code.
    expires: 2099-12-31
