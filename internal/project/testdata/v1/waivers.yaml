version: 1
waivers:
  - {rule: code, source: model.json, element: b, field: values.code, fault: missing, reason: to be demolished, expires: 2999-12-31}
