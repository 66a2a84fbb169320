version: 1
name: table
title: What can be said of any table
description: >
  A table has rows, was read without doubt, and tells its rows apart. For what the cells must hold,
  write rules of your own, or use revit-schedules with a standard.

params:
  # The first of these that the table has must tell its rows apart.
  keyColumns: [Id, ElementId, UniqueId, GlobalId, IfcGUID, Mark, Number]

functions:
  # Rows of the sheets that have a key column. A short row lacks its key, and stays in.
  keyedRows: |
    ($sheets := $[type = "Column" and $columnKey(name) in $params.keyColumns.$columnKey($)].(values.sheet ?? "");
     $[type = "Row" and (values._sheet ?? "") in $sheets].{"id": id, "key": $cellText($, $params.keyColumns)})

rules:
  - id: table-has-rows
    title: The table has rows
    description: A header alone passes every rule about rows.
    help: Export the table again, without a filter that leaves everything out.
    measure: $count($[type = "Row"])
    pass: [">=", 1]
    message: there is nothing under the header

  - id: table-read-cleanly
    title: Every cell and row has one reading
    description: Rows that are too short or too long, repeated headers, text among numbers, and numbers or dates that can be read two ways.
    help: Correct the cell or the header. For numbers such as 1,234, name the decimal mark with --decimal.
    severity: warning
    empty: allow
    filter: $[type = "SourceProblem"]
    validate:
      - assert: false
        message: "{{values.message}}"

  - id: table-key-filled
    title: Every row has a key
    description: A row without its Id, Mark or Number cannot be matched with the model or with another list.
    help: Fill in the cell, or name the real key with --param keyColumns=NAME.
    severity: warning
    empty: allow
    filter: $keyedRows
    validate:
      - value: key
        required: true
        message: its key is empty

  - id: table-key-unique
    title: No key is repeated
    description: A look-up by key finds only one of the rows that share it. Each sheet counts by itself.
    help: Give one of the rows another key, or name the real key with --param keyColumns=NAME.
    severity: warning
    empty: allow
    filter: $keyedRows
    validate:
      - when: {value: key, required: true}
        value: '[$byId(id).values._sheet, key]'
        unique: true
        message: another row also has the key {{key}}
