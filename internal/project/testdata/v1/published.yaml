# Written by plumbline publish. Any change to the content breaks the digest.
version: 1
name: doors
title: Doors
description: Every part of a ruleset, as version 1 has it.
params:
  width: 0.5
tables:
  codes:
    rows:
      - Code: "32.31"
      - Code: "32.32"
functions:
  doors: $[type = "Door"]
rules:
  - id: rated
    filter: $[type = "Door"]
    decide:
      fire-door:
        ask: Is it a fire door?
        value: values.fire
        equals: true
        "true": rating
        "false":
          pass: it is no fire door
        unknown:
          unknown: cannot tell
      rating:
        ask: Does it resist for long enough?
        value: values.minutes
        min: 30
        "true":
          pass: it does
        "false":
          fail: it does not
        unknown:
          fail: it has no rating
  - id: code
    title: Doors have a listed code
    help: Pick a code from the list.
    tags: [codes]
    filter: $doors
    validate:
      - value: values.code
        oneOf:
          query: $tables.codes.Code
        message: '{{name}} has {{$actual}}'
  - id: width
    severity: warning
    filter: '$doors.{"id": id, "width": values.width}'
    empty: fail
    validate:
      - value: width
        type: number
        min:
          query: $params.width
  - id: coded
    measure: 100 * $count($doors[$exists(values.code)]) / $count($doors)
    pass: ['>=', 75]
    unit: '%'
    dimension: completeness
published:
  release: 1.0.0
  digest: sha256:a5b5d72b20b2d11c11e5efe150b942486add11068572756de36cfbbfe17d8420
  proof:
    lint: clean
    strict: false
    cases: 6
    rules:
      - rule: rated
        cases: 2
        shown: [invalid, good]
      - rule: code
        cases: 1
        shown: [missing, invalid, good]
      - rule: width
        cases: 1
        shown: [invalid, good]
      - rule: coded
        cases: 2
        shown: [invalid, good, clean]
