version: 1
name: revit-schedules
title: Audit of an exported Revit schedule
description: >
  Repeated marks, empty cells, unplaced rooms and lost rows need no setup. Columns, ranges, lists, formats and the
  completeness score come from the firm's standard for this kind of schedule.

params:
  # The first of these that the schedule has tells its rows apart. Failing that, a first column such as "Door No." does.
  keyColumns: [Mark, Number, Sheet Number]
  # Columns that should be filled in wherever a schedule has them, with or without a standard. A curtain wall has no Width.
  usualColumns: [Mark, Number, Name, Level, Height, Area]
  # Text that stands for no value, in any case. The first four are Revit's own.
  placeholders: [Not Placed, Not Enclosed, Redundant Room, <varies>, TBC, TBD, "?", "??", "???"]
  # The names that the standard's Format column may use. It may also hold a pattern that starts with ^.
  formats:
    DOOR_MARK: '^[A-Z]+\d+-[A-Z]+-\d+$'
    ROOM_NUMBER: '^\d+\.\d+$'
  # The units that MinValue and MaxValue may have, in SI.
  units: {mm: 0.001, cm: 0.01, m: 1, in: 0.0254, ft: 0.3048, m²: 1, m2: 1, ft²: 0.09290304, sf: 0.09290304, m³: 1, m3: 1, ft³: 0.028316846592, cf: 0.028316846592}
  minCompleteness: 100

tables:
  scheduleStandard:
    description: The firm's standard for this kind of schedule, a row for each column.
    columns: [ColumnName, DataType, IsRequired, AllowedValues, MinValue, MaxValue, Format]
    example: |
      ColumnName,DataType,IsRequired,AllowedValues,MinValue,MaxValue,Format
      Mark,Text,TRUE,,,,DOOR_MARK
      Width,Number,TRUE,,700,1800,
      Fire Rating,Text,FALSE,None;30min;60min,,,

functions:
  rows: $[type = "Row"]
  columns: $[type = "Column"]
  # The header of the key column, if there is one.
  keyColumn: |
    ($named := $params.keyColumns.($key := $columnKey($); $columns[$columnKey(name) = $key]);
     $first := $columns[values.position = 1][$contains(name, /^(door|window|room|space|finish|equipment|wall|element|asset|item)?[ _-]*(mark|number|no\.?|nr\.?|#|id|tag|code|ref\.?)$/i)];
     $append($named, $first)[0].name)
  # In a schedule that does not itemise, a row stands for Count elements, and is empty where they differ.
  countOf: |
    function($row) {($n := $cell($row, "Count"); $type($n) = "number" ? $n : 1)}
  placeholders: '[$params.placeholders.$lowercase($)]'
  isFilled: function($text) {$type($text) = "string" and $text != "" and $not($lowercase($text) in $placeholders)}
  percentFilled: function($cells) {100 * $count($cells[$isFilled(text)]) / $count($cells)}
  usualCells: |
    ($usual := $columns[$columnKey(name) in $params.usualColumns.$columnKey($)].name ~> $distinct();
     $rows[$countOf($) = 1].($row := $; $usual.{"id": $row.id, "column": $, "text": $cellText($row, $)}))

  # The standard, with its cells read. What cannot be read stops the rule, and is never taken for "no demand".
  refuse: 'function($entry, $column, $hint) {$error("scheduleStandard, " & $entry.ColumnName & ": cannot use " & $column & " \"" & $lookup($entry, $column) & "\"; " & $hint)}'
  isRequired: |
    function($entry) {(
      $flag := $lowercase($string($entry.IsRequired));
      $flag in ["true", "yes", "y", "x", "1"] ? true : $flag in ["false", "no", "n", "0", ""] ? false : $refuse($entry, "IsRequired", "write TRUE or FALSE")
    )}
  # MinValue or MaxValue in the unit of the schedule's column.
  limit: |
    function($entry, $bound) {$lookup($entry, $bound) != "" ? (
      $parts := $match($string($lookup($entry, $bound)), /^(-?\d+(?:\.\d+|,\d\d?)?) *([^\d.,].*)?$/).groups;
      $number := $exists($parts) ? $number($replace($parts[0], ",", ".")) : $refuse($entry, $bound, "write a number such as 2.5 or 2.5 m");
      $column := $columns[$columnKey(name) = $columnKey($entry.ColumnName)][0].values;
      $unit := $lowercase($parts[1] ?: "");
      $unit = "" or $unit = $lowercase($column.unit) or ($column.numbers ?? 0) = 0 ? $number
        : $round($number * $lookup($params.units, $unit) / $column.toSI, 9)
          ?? $refuse($entry, $bound, "that unit cannot be converted to the schedule's, so give the number as the schedule shows it")
    )}
  # Under a header such as Number or Type, the reader keeps digits as text.
  asNumber: |
    function($value) {$type($value) = "string" and $contains($value, /^-?\d+(\.\d+)?$/) ? $number($replace($value, /^(-?)0+(\d)/, "$1$2")) : $value}
  patternOf: |
    function($entry) {
      $substring($entry.Format, 0, 1) = "^" ? $entry.Format
        : $lookup($params.formats, $uppercase($entry.Format)) ?? $refuse($entry, "Format", "use a name from the param formats, or a pattern that starts with ^")
    }
  # A row for each row of the schedule and each demand on one of its columns.
  cellsUnder: |
    function($demands) {
      $rows.($row := $; $demands.{"id": $row.id, "column": column, "demand": demand, "value": $cell($row, column), "text": $cellText($row, column)})
    }
  requiredCells: '$cellsUnder($tables.scheduleStandard[$isRequired($)].{"column": ColumnName})'

rules:
  - id: schedule-has-rows
    title: The schedule has rows
    description: A schedule without rows passes every other rule.
    help: Check the filter and the phase of the schedule, and export it again.
    measure: $count($rows)
    pass: [">=", 1]
    message: there is nothing under the header

  - id: schedule-key-unique
    title: No mark or number is repeated
    description: Two rows with one Mark or Number cannot be told apart on a drawing or an order. A schedule with neither column is left alone.
    help: Renumber one of them in Revit. For a key column of another name, give --param keyColumns=NAME.
    tags: [critical]
    empty: allow
    filter: '$exists($keyColumn) ? $rows.{"id": id, "column": $keyColumn, "key": $cellText($, $keyColumn)}'
    validate:
      - value: key
        unique: true
        missing: pass # schedule-usual-cell and schedule-required-cell report that
        message: another row also has the {{column}} {{$actual}}

  - id: schedule-usual-cell
    title: Marks, names, levels and sizes are filled in
    description: Where the schedule has one of the usualColumns, each row that stands for one element fills it.
    help: Fill in the parameter in Revit, or take the column out of the param usualColumns.
    severity: warning
    empty: allow
    filter: $usualCells
    validate:
      - value: text
        required: true
        message: "{{column}} is empty"

  - id: schedule-usual-completeness
    title: Completeness of marks, names, levels and sizes
    description: The share of cells in the usualColumns that hold a value and no placeholder.
    help: Fill in the cells that schedule-usual-cell and schedule-placeholder list.
    severity: info
    empty: allow
    dimension: completeness
    measure: $percentFilled($usualCells)
    pass: [">=", {query: $params.minCompleteness}]
    unit: "%"

  - id: schedule-placeholder
    title: No cell holds a placeholder
    description: Revit writes Not Placed, Not Enclosed or Redundant Room for a room without an area, and people write TBC.
    help: Place, enclose or delete the room; replace other placeholders with the real value.
    severity: warning
    filter: |
      $rows.{"id": id, "placeholders": $each(values, function($cell, $column) {
        $type($cell) = "string" and $lowercase($cell) in $placeholders ? $column & " is " & $cell
      })}
    validate:
      - value: placeholders
        exists: false
        message: "{{$actual}}"

  - id: schedule-column-used
    title: No column is empty from top to bottom
    description: Such a column is either unwanted, or shows a parameter that nobody has filled in.
    help: Fill in the parameter, or remove the field from the schedule.
    severity: info
    empty: allow
    filter: $columns[$not($columnKey(name) in ["comments", "remarks", "notes"])]
    gates: [{field: name, reason: a column for remarks may stay empty}]
    validate:
      - any:
          - {value: values.numbers, min: 1}
          - {value: values.texts, min: 1}
        message: no row fills this column

  - id: schedule-total
    title: The grand total counts the rows
    description: >
      A difference means that rows were lost, or added by hand. It can be told only if the schedule has a key column
      or a Count, since a row may otherwise stand for several elements.
    help: Export the schedule again with "Itemize every instance" turned on.
    severity: warning
    empty: allow
    filter: |
      $exists($keyColumn) or "count" in $columns.$columnKey(name)
        ? $[type = "Total"].{"id": id, "stated": values.count, "found": $sum([$rows.$countOf($)])}
    validate:
      - value: stated
        equals: {query: found}
        missing: pass # a total may show only sums
        message: the total says {{stated}}, but the rows add up to {{found}}

  - id: schedule-standard-column
    title: The schedule has every column of the standard
    description: A required column that is missing also fails schedule-required-cell in every row.
    help: Add the field to the schedule, or give its heading the name that the standard has.
    tags: [standard]
    severity: warning
    filter: |
      $[type = "Table"].($has := [values.columns.$columnKey($)];
        {"id": id, "lacking": $tables.scheduleStandard[$not($columnKey(ColumnName) in $has)].ColumnName})
    validate:
      - value: lacking
        exists: false
        message: it has no column {{lacking}}

  - id: schedule-extra-column
    title: The schedule has no column beyond the standard
    description: An extra column is often a standard one under another heading.
    help: Hide or rename the field in the schedule, or add it to the standard.
    tags: [standard]
    severity: info
    filter: $columns
    validate:
      - value: $columnKey(name)
        oneOf: {query: '[$tables.scheduleStandard.$columnKey(ColumnName)]'}
        message: the standard has no column {{name}}

  - id: schedule-required-cell
    title: Required cells are filled in
    description: Every row has a value, and no placeholder, in each column that the standard marks IsRequired.
    help: Fill in the parameter in Revit and export again.
    tags: [standard, critical]
    empty: allow
    filter: $requiredCells
    validate:
      - value: text
        noneOf: {query: $params.placeholders}
        ignoreCase: true
        message: '{{column}} is {{$reason = "missing" ? "not in the schedule" : $actual ?: "empty"}}'

  - id: schedule-data-type
    title: Columns of numbers hold numbers
    description: Applies where the standard's DataType is Number, Integer, Length, Area, Volume or the like. A unit may follow the number.
    help: Replace the text with a number.
    tags: [standard]
    empty: allow
    filter: |
      $cellsUnder($tables.scheduleStandard[$contains(DataType, /^(number|numeric|integer|int|decimal|double|float|length|area|volume|angle|currency)$/i)]
        .{"column": ColumnName, "demand": $contains(DataType, /^int/i) ? "a whole number" : "a number"})
    validate:
      - &columnIsThere {value: value, exists: true, missing: unknown, message: "the schedule has no column {{column}}"}
      - value: $asNumber(value)
        type: {query: 'demand = "a number" ? "number" : "integer"'}
        missing: pass
        message: "{{column}} is {{text}}, which is not {{demand}}"

  - id: schedule-range
    title: Numbers lie between MinValue and MaxValue
    description: A bound is in the unit that the schedule shows, unless it names its own, as in 5 m².
    help: Correct the element in Revit, or agree an exception.
    tags: [standard]
    empty: allow
    filter: |
      $cellsUnder($tables.scheduleStandard[MinValue != "" or MaxValue != ""]
        .{"column": ColumnName, "demand": {"min": $limit($, "MinValue"), "max": $limit($, "MaxValue"), "entry": $}})
    validate:
      - *columnIsThere
      - when: $exists(demand.min)
        value: $asNumber(value)
        min: {query: demand.min}
        missing: pass
        message: "{{column}} is {{text}}; it must be a number of at least {{demand.entry.MinValue}}"
      - when: $exists(demand.max)
        value: $asNumber(value)
        max: {query: demand.max}
        missing: pass
        message: "{{column}} is {{text}}; it must be a number of at most {{demand.entry.MaxValue}}"

  - id: schedule-allowed-value
    title: Values are among the AllowedValues
    description: The cell is compared as the schedule shows it. Case and spaces count, since they split a schedule's groups.
    help: Choose one of the values that the standard lists.
    tags: [standard]
    empty: allow
    filter: '$cellsUnder($tables.scheduleStandard[AllowedValues != ""].{"column": ColumnName, "demand": [$split(AllowedValues, ";").$trim($)]})'
    validate:
      - *columnIsThere
      - value: text
        oneOf: {query: demand}
        missing: pass
        message: "{{column}} is {{text}}; it must be one of {{demand}}"

  - id: schedule-format
    title: Marks and numbers have the agreed format
    description: DOOR_MARK is level-type-number, as in L01-SD-001. ROOM_NUMBER is level.number, as in 01.001.
    help: Renumber the element in Revit.
    tags: [standard]
    empty: allow
    filter: '$cellsUnder($tables.scheduleStandard[Format != ""].{"column": ColumnName, "demand": {"name": Format, "pattern": $patternOf($)}})'
    validate:
      - *columnIsThere
      - value: text
        pattern: {query: demand.pattern}
        missing: pass
        message: "{{column}} is {{text}}, which is not in the format {{demand.name}}"

  - id: schedule-completeness
    title: Completeness of the required cells
    description: Filled required cells, as a share of all required cells. A required column that is missing counts as empty.
    help: Fill in the cells that schedule-required-cell lists.
    tags: [standard, score]
    dimension: completeness
    measure: $percentFilled($requiredCells)
    pass: [">=", {query: $params.minCompleteness}]
    unit: "%"
