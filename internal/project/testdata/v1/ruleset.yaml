version: 1
name: doors
title: Doors
description: Every part of a ruleset, as version 1 has it.
include: [included.yaml]
params: {width: 0.5}
tables: {codes: codes.csv}
functions:
  doors: $[type = "Door"]
rules:
  - id: code
    title: Doors have a listed code
    help: Pick a code from the list.
    tags: [codes]
    filter: $doors
    validate:
      - value: values.code
        oneOf: {query: $tables.codes.Code}
        message: "{{name}} has {{$actual}}"
  - id: width
    severity: warning
    filter: '$doors.{"id": id, "width": values.width}'
    empty: fail
    validate:
      - {value: width, type: number, min: {query: $params.width}}
  - id: coded
    measure: 100 * $count($doors[$exists(values.code)]) / $count($doors)
    pass: [">=", 75]
    unit: "%"
    dimension: completeness
