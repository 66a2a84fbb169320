version: 1
name: ags4
title: The AGS4 format rules
description: >
  Rules 1 to 20 of the AGS4 format for ground investigation data. A file that breaks one may be refused, or read
  wrongly, by the program that receives it.

params:
  # Prefixes that a heading may have in any group.
  headingPrefixes: [SPEC, TEST]
  # Words that programs write where they should leave a field empty.
  nullWords: ["null", "NULL", "Null", "NaN", "#N/A"]

functions:
  # The file, and each fault that the reader found in its lines.
  lines: $[type in ["AgsFile", "SourceProblem"]]
  fault: |
    function($line) { ($line.parent ? "in " & $byId($line.parent).name & ", ") & $line.values.message }
  groups: $[type = "AgsGroup"]
  columns: $[type = "AgsColumn"]
  groupNames: $[type = "AgsFile"].values.groups
  rowsOf: function($group) { $records[type = $group] }
  # A group that appears twice is judged by its first UNIT and TYPE rows.
  distinctGroups: '$groups{name: $[0]}.*'
  distinctColumns: '$columns{values.group & "|" & name: $[0]}.*'
  # For each column that is in a dictionary, the one before it that is too.
  columnBefore: |
    $merge([$groups.($known := [$children($)[type = "AgsColumn" and values.order != null]]; $known#$i[$i > 0].{$string(id): $known[$i - 1]})])
  # A row at each HEADING line, with the group's facts.
  headingRows: |
    $columns[values.position = 1].{"id": id, "type": values.group, "line": "HEADING", "group": $byId(parent).values}
  # How many DATA rows a group has, placed at the first row too many, or else at the group or the file.
  rowCount: |
    function($name) {
      $records[type = "AgsFile"].{
        "id": $rowsOf($name)[1].id ?? $groups[name = $name][0].id ?? id,
        "rows": $sum($groups[name = $name].values.rows[$type($) = "number"])
      }
    }
  # A field as it stands in the file, with "" for none.
  written: |
    function($row, $heading) { $string($lookup($row.values.text, $heading) ?: $lookup($row.values, $heading) ?: "") }
  listed: function($group, $heading) { [$rowsOf($group).$written($, $heading)] }
  # Every field of some columns.
  fields: |
    function($of) {
      $of.($heading := name; $rowsOf(values.group).{"id": id, "type": type, "heading": $heading, "text": $written($, $heading)})
    }
  delimiter: $listed("TRAN", "TRAN_DLIM")[0]
  concatenator: $listed("TRAN", "TRAN_RCON")[0]
  links: $fields($distinctColumns[values.dataType = "RL"])
  hasLinks: $exists($links[text != ""])
  units: $listed("UNIT", "UNIT_UNIT")
  types: $listed("TYPE", "TYPE_TYPE")
  fileSets: $listed("FILE", "FILE_FSET")

  # What a TYPE allows, as a pattern and in words. Types that take any text give nothing.
  form: |
    function($type, $unit) {(
      $count := $match($type, /^(\d{1,2})(DP|SF|SCI)$/).groups;
      $count ? $numberForm($number($count[0]), $count[1]) :
      $type = "DT" ? $dateForm($unit) :
      $type = "T" ? $lookup($elapsedForms, $unit) ?? $lookup($elapsedForms, "hh:mm:ss") :
      $lookup($fixedForms, $type)
    )}
  fixedForms: |
    (
      $number := {"pattern": "[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?", "words": "a number"};
      {
        "U": $number,
        "MC": $number,
        "YN": {"pattern": "[YNyn]", "words": "Y or N"},
        "DMS": {"pattern": "-?\\d+:[0-5]\\d:[0-5]\\d(\\.\\d*)?", "words": "degrees:minutes:seconds, such as 51:28:52.498"}
      }
    )
  elapsedForms: |
    {
      "hh:mm": {"pattern": "\\d{2,}:[0-5]\\d", "words": "an elapsed time as hh:mm"},
      "mm:ss": {"pattern": "[0-5]\\d:[0-5]\\d", "words": "an elapsed time as mm:ss"},
      "hh:mm:ss": {"pattern": "\\d{2,}:[0-5]\\d:[0-5]\\d", "words": "an elapsed time as hh:mm:ss"}
    }
  numberForm: |
    function($n, $kind) {(
      $digits := function($count) { "\\d{" & $count & "}" };
      $decimals := $n = 0 ? "\\.?" : "\\." & $digits($n);
      $figures := [
        "0+(\\.0*)?",
        $n > 0 ? ["0\\.0*[1-9]" & $digits($n - 1), "[1-9]" & $digits($n - 1) & "0*"],
        [1..$n - 1].("[1-9]" & $digits($ - 1) & "\\." & $digits($n - $))
      ];
      $kind = "DP" ? {"pattern": "-?\\d+" & $decimals, "words": "a number with " & $n & " decimal places"} :
      $kind = "SCI" ? {"pattern": "-?\\d" & $decimals & "[eE][+-]?\\d+", "words": "scientific notation with " & $n & " decimal places"} :
      {"pattern": "-?(" & $join($figures, "|") & ")", "words": "a number with " & $n & " significant figures"}
    )}
  dateForm: |
    function($unit) {(
      $hours := "([01]\\d|2[0-3])";
      $sixty := "[0-5]\\d";
      $parts := {
        "hh:mm": $hours & ":" & $sixty, "hhmm": $hours & $sixty, "mm:ss": $sixty & ":" & $sixty, "hh": $hours, "ss": $sixty,
        "mm": "(0[1-9]|1[0-2])", "dd": "(0[1-9]|[12]\\d|3[01])", "y": "\\d", "m": "\\d", "d": "\\d", "h": "\\d", "s": "\\d", "+": "[+-]"
      };
      {
        "pattern": $replace($unit, /hh:?mm|mm:ss|hh|ss|mm|dd|[ymdhs]|[^\w :-]/, function($m) { $lookup($parts, $m.match) ?? "[\\" & $m.match & "]" }),
        "words": $unit ? "a date or time as " & $unit : "its form in the UNIT row, such as yyyy-mm-dd",
        "day": $contains($unit, "dd") and $contains($unit, "mm") ? ["yyyy", "mm", "dd"]{$: $length($substringBefore($unit, $))}
      }
    )}
  # The day in a DT value as yyyy-mm-dd, given where its parts start. A unit without the century gets a leap year.
  day: |
    function($text, $at) {
      ($substring($text, $at.yyyy, 4) ?: "2000") & "-" & $substring($text, $at.mm, 2) & "-" & $substring($text, $at.dd, 2)
    }

rules:
  - id: ags4-1
    title: The file is ASCII text
    description: Characters beyond code 255, and a byte order mark, are read differently by different programs.
    help: Replace curly quotes, long dashes and symbols with plain characters, and save the file as ANSI or as UTF-8 without a BOM.
    tags: [syntax]
    filter: $lines
    validate:
      - value: values.code
        noneOf: [non-ascii, encoding]
        missing: pass
        message: "{{$fault($)}}"

  - id: ags4-extended-ascii
    title: The file has no characters from code 128 to 255
    description: Most programs accept such characters, the degree sign among them, although rule 1 asks for ASCII.
    help: If the receiving program shows them wrongly, write them out, such as "deg" for the degree sign.
    severity: info
    tags: [syntax]
    filter: $lines
    validate:
      - value: values.code
        noneOf: [extended-ascii]
        missing: pass
        message: "{{$fault($)}}"

  - id: ags4-2
    title: Each group appears once and has data
    description: A group has at least one DATA row, and all its rows stand together.
    help: Delete a group that has no data. Move the rows of a repeated group into the first.
    tags: [structure]
    empty: allow
    filter: $groups
    validate:
      - value: values.rows
        min: 1
        message: group {{name}} has no DATA row
      - value: name
        unique: true
        message: group {{name}} appears more than once

  - id: ags4-2a
    title: Lines end in CR LF
    description: Each line, the last one too, ends in a carriage return and a line feed.
    help: Save the file with Windows line endings. In Git, mark .ags files as -text so that they are not converted.
    tags: [syntax]
    filter: $lines
    validate:
      - value: values.code
        noneOf: [line-ending]
        missing: pass
        message: "{{$fault($)}}"

  - id: ags4-2b
    title: Groups start with GROUP, HEADING, UNIT and TYPE rows
    description: The four header rows come once each, in that order, before the data.
    help: Add the missing row, or move it to its place.
    tags: [structure]
    filter: $lines
    validate:
      - value: values.code
        noneOf: [missing-row, row-order, repeated-row, no-group]
        missing: pass
        message: "{{$fault($)}}"

  - id: ags4-3
    title: Lines start with a data descriptor
    description: The first field of a line is GROUP, HEADING, UNIT, TYPE or DATA, and a comma follows it.
    help: Correct the first field or delete the line. Convert an AGS3 file to AGS4.
    tags: [syntax]
    filter: $lines
    validate:
      - value: values.code
        noneOf: [descriptor, ags3, separator]
        missing: pass
        message: "{{$fault($)}}"

  - id: ags4-4
    title: Rows are as wide as their HEADING row
    description: UNIT, TYPE and DATA rows have a field for each heading, and a GROUP row holds only the name.
    help: Add "" for each empty field, and look for a stray comma, quote or line break.
    tags: [syntax]
    filter: $lines
    validate:
      - value: values.code
        noneOf: [field-count, no-heading, line-break, truncated]
        missing: pass
        message: "{{$fault($)}}"

  - id: ags4-5
    title: Fields are in double quotes
    description: Every field is in double quotes on one line, and a quote inside a field is doubled.
    help: Put quotes round the field and write "" for a quote inside it. Spreadsheets drop the quotes, so export from the source program.
    tags: [syntax]
    filter: $lines
    validate:
      - value: values.code
        noneOf: [quoting, blank-line, line-break]
        missing: pass
        message: "{{$fault($)}}"

  - id: ags4-6
    title: Commas separate fields, and a row is one line
    description: No other separator is allowed, and no field holds a line break.
    help: Export again with commas, and replace line breaks in descriptions and remarks with spaces.
    tags: [syntax]
    filter: $lines
    validate:
      - value: values.code
        noneOf: [separator, line-break]
        missing: pass
        message: "{{$fault($)}}"

  - id: ags4-7
    title: Headings keep the dictionary's order
    description: Headings come in the order of the dictionary, then of the file's DICT group, and none is repeated.
    help: Move the column to its place, or delete the repeated one.
    tags: [dictionary]
    empty: allow
    filter: $columns
    validate:
      - value: values.order
        min: {query: "$lookup($columnBefore, $string(id)).values.order ?? 0"}
        missing: pass # ags4-9 reports a heading that has no place in the order
        message: in {{values.group}}, {{name}} must come before {{$lookup($columnBefore, $string(id)).name}}
      - value: values.written
        assert: name = $uppercase($trim($string($actual))) # the reader numbers the name of a repeat
        missing: pass # ags4-19a reports a heading without a name
        message: "{{values.group}} has the heading {{$actual}} more than once"

  - id: ags4-8
    title: Values fit the TYPE and UNIT of their column
    description: >
      Numbers have the stated decimal places or significant figures, dates and times have the form of their UNIT and
      exist, and a group's own ID column repeats no value. Rules 11c, 15 and 16 judge the types RL, PU and PA.
    help: Write the value in the stated form, or change the column's TYPE or UNIT to what the data is.
    tags: [values]
    empty: allow
    filter: |
      $distinctColumns.(
        $heading := name;
        $allowed := $form(values.dataType ?: "", values.unit ?: "");
        $column := {
          "heading": name, "type": values.dataType, "form": $allowed, "pattern": $allowed ? "^(" & $allowed.pattern & ")$",
          "own": values.dataType = "ID" and $substringBefore(name, "_") = values.group
        };
        $allowed or $column.own or values.dataType = "PT" ? $rowsOf(values.group).{
          "id": id, "type": type, "column": $column, "text": $written($, $heading)
        }
      )
    validate:
      - when: text != ""
        all:
          - when: $exists(column.pattern)
            value: text
            pattern: {query: column.pattern}
            message: '{{column.heading}} in {{type}} is "{{text}}", but TYPE {{column.type}} needs {{column.form.words}}'
          - when: $exists(column.form.day)
            value: $day(text, column.form.day)
            format: date
            message: '{{column.heading}} in {{type}} is "{{text}}", and the calendar has no such day'
          - when: column.own
            value: column.heading & "|" & text
            unique: true
            message: '{{column.heading}} is an identifier, but several rows of {{type}} have "{{text}}"'
          - when: column.type = "PT"
            value: text
            references: {query: $types}
            message: '{{column.heading}} in {{type}} is "{{text}}", which the TYPE group does not list'

  - id: ags4-9
    title: Headings are in a dictionary
    description: Each heading is defined for its group, by the standard dictionary or by the file's DICT group.
    help: Correct the spelling, check that TRAN_AGS names the right edition, or add a DICT row for the heading.
    tags: [dictionary]
    empty: allow
    filter: $columns
    validate:
      - value: values.definedIn
        required: true
        message: neither the standard dictionary nor DICT defines {{values.written}} for {{values.group}}

  - id: ags4-10a
    title: KEY fields are present and tell rows apart
    description: A group has all its KEY headings, and no two rows agree in all of them.
    help: Add the KEY column, even if it stays empty. Delete a repeated row, or give it its own depth or reference.
    tags: [keys]
    empty: allow
    filter: |
      [$headingRows, $distinctGroups[values.keys].($keys := values.keys; $rowsOf(name).{"id": id, "type": type, "name": name, "keys": $keys})]
    validate:
      - when: line = "HEADING"
        value: group.headings
        assert: $count(group.keys[$not($ in $actual)]) = 0
        message: "{{type}} lacks the KEY heading {{group.keys[$not($ in $actual)]}}"
      - when: $exists(keys)
        value: type & "|" & name
        unique: true
        message: another row of {{type}} has the same {{keys}}
    gates:
      - field: name
        reason: KEY values may be empty, so a row with none passes while it is the only one

  - id: ags4-10b
    title: REQUIRED fields are present and filled
    description: A group has all its REQUIRED headings, and every row has a value in each.
    help: Add the column, or fill in the value.
    tags: [keys]
    empty: allow
    filter: '[$headingRows, $fields($distinctColumns[values.status in ["REQUIRED", "KEY+REQUIRED"]])]'
    validate:
      - when: line = "HEADING"
        value: group.headings
        assert: $count(group.required[$not($ in $actual)]) = 0
        message: "{{type}} lacks the REQUIRED heading {{group.required[$not($ in $actual)]}}"
      - when: $exists(heading)
        value: text
        required: true
        message: "{{heading}} is REQUIRED in {{type}}, but is empty"

  - id: ags4-10c
    title: Each row has its parent row
    description: >
      A row repeats the KEY values of a row in its parent group, exactly as they are written there. LOCA rows are exempt,
      and so is a row whose parent keys are all empty, such as a sample from no hole.
    help: Add the parent row, or correct the key; 1.0 and 1.00 differ. For a group of your own, name its parent in DICT_PGRP.
    tags: [keys]
    empty: allow
    filter: |
      $distinctGroups[values.parentGroup != null and name != "LOCA"].(
        $group := values;
        $lacking := [$group.parentKeys[$not($ in $group.headings)]];
        [
          {"id": id, "type": name, "group": $group, "lacking": $lacking},
          $count($lacking) = 0 ? $rowsOf(name).{"id": id, "type": type, "group": $group, "row": $}
        ]
      )
    validate:
      - when: $exists(lacking)
        all:
          - value: group.parentKeys
            required: true
            message: the parent of {{type}} is "{{group.parentGroup}}", which is no group with KEY headings
          - value: $count(lacking)
            equals: 0
            message: "{{type}} lacks {{lacking}}, so its rows cannot be matched with those of {{group.parentGroup}}"
      - when: $exists(row) and (row.parent != null or ($row := row; $exists(group.parentKeys[$written($row, $) != ""])))
        value: row.parent
        required: true
        message: >-
          this row of {{type}} has no parent: no row of {{group.parentGroup}} has
          {{($row := row; group.parentKeys.($ & ' "' & $written($row, $) & '"'))}}

  - id: ags4-11a
    title: TRAN_DLIM gives the delimiter of record links
    description: TRAN_DLIM is filled in if the file has that heading or any record link.
    help: Put the character that separates the parts of a link, usually |, in TRAN_DLIM.
    tags: [links]
    empty: allow
    filter: $[type = "TRAN"]
    validate:
      - when: $exists(values.TRAN_DLIM) or $hasLinks
        value: values.TRAN_DLIM
        required: true
        message: TRAN gives no delimiter in TRAN_DLIM

  - id: ags4-11b
    title: TRAN_RCON gives the character that joins links and codes
    description: TRAN_RCON is filled in if the file has that heading or any record link.
    help: Put the character that joins several links or codes, usually +, in TRAN_RCON.
    tags: [links]
    empty: allow
    filter: $[type = "TRAN"]
    validate:
      - when: $exists(values.TRAN_RCON) or $hasLinks
        value: values.TRAN_RCON
        required: true
        message: TRAN gives no concatenator in TRAN_RCON

  - id: ags4-11c
    title: Record links lead to one row
    description: A value of TYPE RL is a group's name and all the KEY values of exactly one of its rows.
    help: Write the link as the group and then each KEY value as it stands in the row, such as ISPT|BH1|2.50.
    tags: [links]
    empty: allow
    filter: |
      $links.(
        $field := $;
        $split(text, $concatenator ?: "+").(
          $parts := $split($, $delimiter ?: "|");
          $key := $join([$parts#$i[$i > 0].$replace($, /[|\\]/, "\\$0")], "|");
          $merge([$field, {"link": $, "rows": $count($records[type = $parts[0] and name = $key])}])
        )
      )
    validate:
      - when: text != ""
        value: rows
        equals: 1
        message: the link "{{link}}" in {{heading}} of {{type}} leads to {{rows}} rows, and must lead to one

  - id: ags4-12
    title: Absent values are left empty
    description: A field without a value is "". A word such as NULL in its place is taken for data.
    help: Empty the field.
    severity: warning
    tags: [values]
    empty: allow
    filter: $distinctGroups.$rowsOf(name)
    validate:
      - value: values.*[$ in $params.nullWords]
        exists: false
        message: >-
          {{$each(values, function($v, $heading) { $v in $params.nullWords ? $heading & ' is "' & $v & '"' })}};
          write "" where there is no value

  - id: ags4-13
    title: There is one PROJ row
    description: The PROJ group says which project the file belongs to, in exactly one DATA row.
    help: Add the PROJ group. Put each project in a file of its own.
    tags: [structure]
    empty: allow
    filter: $rowCount("PROJ")
    validate:
      - value: rows
        equals: 1
        message: the file has {{rows ?? "no"}} DATA rows in a PROJ group, and must have one

  - id: ags4-14
    title: There is one TRAN row
    description: The TRAN group says who sent the file and in which edition, in exactly one DATA row.
    help: Add the TRAN group, or keep only the row of this issue.
    tags: [structure]
    empty: allow
    filter: $rowCount("TRAN")
    validate:
      - value: rows
        equals: 1
        message: the file has {{rows ?? "no"}} DATA rows in a TRAN group, and must have one

  - id: ags4-15
    title: The UNIT group lists every unit
    description: Each unit in a UNIT row, and each value of TYPE PU, is a UNIT_UNIT. Case counts.
    help: Add a row for the unit to the UNIT group.
    tags: [lists]
    empty: allow
    filter: |
      [
        $[type = "AgsFile"],
        $columns.{"id": id, "type": values.group, "heading": name, "text": values.unit},
        $fields($distinctColumns[values.dataType = "PU"])
      ]
    validate:
      - when: type = "AgsFile"
        value: values.groups
        assert: '"UNIT" in $actual'
        message: the file has no UNIT group
      - when: '"UNIT" in $groupNames'
        value: text
        references: {query: $units}
        missing: pass
        message: the UNIT group does not list "{{text}}", which {{heading}} uses in {{type}}

  - id: ags4-16
    title: The ABBR group lists every code
    description: Each value of TYPE PA is an ABBR_CODE for its heading. Codes joined by TRAN_RCON are looked up one by one (rule 16a).
    help: Add a row for the heading and the code to the ABBR group, and leave no spaces round the character that joins codes.
    tags: [lists]
    empty: allow
    filter: |
      (
        $coded := $distinctColumns[values.dataType = "PA"];
        [
          $coded.{"id": id, "type": values.group, "heading": name, "groups": $groupNames},
          "ABBR" in $groupNames ? $coded.(
            $heading := name;
            $codes := [$rowsOf("ABBR")[values.ABBR_HDNG = $heading].$written($, "ABBR_CODE")];
            $rowsOf(values.group).{"id": id, "type": type, "heading": $heading, "text": $written($, $heading), "listed": $codes}
          )
        ]
      )
    validate:
      - when: $exists(groups)
        value: groups
        assert: '"ABBR" in $actual'
        message: "{{heading}} in {{type}} holds codes, but the file has no ABBR group"
      - when: text != ""
        value: '$concatenator ? $split(text, $concatenator) : text'
        oneOf: {query: listed}
        message: the ABBR group does not list "{{$actual}}" for {{heading}}, which {{type}} uses

  - id: ags4-17
    title: The TYPE group lists every type
    description: Each type in a TYPE row is a TYPE_TYPE.
    help: Add a row for the type to the TYPE group.
    tags: [lists]
    empty: allow
    filter: $[type in ["AgsFile", "AgsColumn"]]
    validate:
      - when: type = "AgsFile"
        value: values.groups
        assert: '"TYPE" in $actual'
        message: the file has no TYPE group
      - when: '"TYPE" in $groupNames'
        value: values.dataType
        references: {query: $types}
        missing: pass
        message: the TYPE group does not list "{{$actual}}", which {{name}} uses in {{values.group}}

  - id: ags4-18
    title: The DICT group defines what is not standard
    description: A file with groups or headings of its own has a DICT group, with a GROUP row for each such group.
    help: Add a DICT group, with a row for each group and heading that the standard dictionary lacks.
    tags: [dictionary]
    empty: allow
    filter: $[type in ["AgsGroup", "AgsColumn"]]
    validate:
      - when: type = "AgsGroup"
        value: values.definedIn
        required: true
        message: "{{name}} is not a standard group, and no DICT row defines it"
      - when: type = "AgsColumn" and $not("DICT" in $groupNames)
        value: values.definedIn
        required: true
        message: "{{name}} is not a standard heading of {{values.group}}, and the file has no DICT group"

  - id: ags4-19
    title: Group names are four capitals or digits
    description: A group's name has four characters from A to Z and 0 to 9.
    help: Rename the group, in its GROUP row and in DICT.
    tags: [names]
    empty: allow
    filter: $groups
    validate:
      - value: values.written
        pattern: '^[A-Z0-9]{4}$'
        message: the group name "{{$actual}}" must be four capitals or digits

  - id: ags4-19a
    title: Headings are at most nine capitals, digits or underscores
    description: A heading has up to nine characters from A to Z, 0 to 9 and _. Without commas, a whole HEADING row is one name.
    help: Rename the heading, in its HEADING row and in DICT.
    tags: [names]
    empty: allow
    filter: $[type in ["AgsColumn", "SourceProblem"]]
    validate:
      - when: type = "AgsColumn"
        value: values.written
        pattern: '^[A-Z0-9_]{1,9}$'
        message: the heading "{{$actual}}" in {{values.group}} must be at most nine capitals, digits or underscores
      - value: values.code
        noneOf: [separator]
        missing: pass
        message: without commas, other programs read each HEADING row as one long name

  - id: ags4-19b
    title: Headings start with the name of their group
    description: A heading is four characters that name its group, an underscore and up to four more, unless another group defines it.
    help: Rename the heading after its group, in its HEADING row and in DICT.
    tags: [names]
    empty: allow
    filter: $columns
    validate:
      - value: values.written
        all:
          - pattern: '^[^_]{4}_.{1,4}$'
            message: the heading "{{$actual}}" in {{values.group}} must be four characters, an underscore and up to four more
          - when: $not(values.borrowed)
            assert: $uppercase($substringBefore($actual, "_")) in [values.group, $params.headingPrefixes]
            message: the heading {{$actual}} must start with {{values.group}}_, or be defined in the group that it is named after

  - id: ags4-20
    title: Attached files are listed and present
    description: Each FILE_FSET is in the FILE group, and each FILE row has its file at FILE/<FILE_FSET>/<FILE_NAME> beside the data file.
    help: Add the row to the FILE group, and send the FILE folder along with the data file.
    tags: [files]
    empty: allow
    filter: '[$fields($distinctColumns[name = "FILE_FSET" and values.group != "FILE"]), $[type = "AgsAttachment"]]'
    validate:
      - value: text
        references: {query: $fileSets}
        missing: pass
        message: FILE_FSET is "{{text}}" in {{type}}, but no row of the FILE group has that set
      - when: type = "AgsAttachment"
        value: values.exists
        equals: true
        missing: unknown # the data came from a stream, which has no folder
        message: the FILE group lists {{values.path}}, which was not found beside the data file
