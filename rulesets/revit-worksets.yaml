version: 1
name: revit-worksets
title: Audit of Revit worksets
description: >
  Reads a table with a row for each category in each workset: WorksetName, Category, ElementCount and Owner.
  A workset's size is the sum of its rows.

params:
  # The greatest share of all elements, in percent, that one workset may hold.
  maxWorksetShare: 40
  # What each fault takes off the score of 100. That for the share is taken once.
  worksetPenalties: {missing: 10, nonStandard: 5, category: 3, share: 15}
  minWorksetScore: 80

tables:
  worksetStandards:
    description: The firm's worksets. An empty AllowedCategories or MaxElementCount sets no limit.
    columns: [WorksetName, IsRequired, AllowedCategories, MaxElementCount]
    example: |
      WorksetName,IsRequired,AllowedCategories,MaxElementCount
      Shared Levels and Grids,TRUE,Levels;Grids,200
      Interiors,FALSE,Walls;Doors;Furniture,

functions:
  neededColumns: '["WorksetName", "Category", "ElementCount", "Owner"]'
  lackingColumns: |
    function($table) {$neededColumns[$not($columnKey($) in [$table.values.columns.$columnKey($)])]}
  list: |
    function($text) {[$split($text ?: "", ";").$trim($)[$ != ""]]}
  entries: |
    $[type = "Row"].{
      "id": id, "name": $cellText($, "WorksetName"), "category": $cellText($, "Category"),
      "count": $cell($, "ElementCount"), "owner": $cellText($, "Owner")
    }
  # The sum of the counts, or nothing if one of them is no number.
  sizeOf: |
    function($rows) {$count($rows[$type(count) = "number"]) = $count($rows) ? $sum($rows.count)}
  total: $sizeOf($entries)
  worksets: |
    $each($entries{$lowercase(name ?: ""): [$]}, function($rows, $key) {
      $rows[0].{"id": id, "name": name, "key": $key, "rows": $rows, "size": $key ? $sizeOf($rows)}
    })
  shareOf: |
    function($workset) {$total = 0 ? 0 : $round(100 * $workset.size / $total, 9)}

  # The standard, with its cells read. What cannot be read stops the rule, and is never taken for "no demand".
  refuse: |
    function($entry, $column, $hint) {$error("worksetStandards, " & $entry.WorksetName & ": " & $column & " is \"" & $lookup($entry, $column) & "\"; " & $hint)}
  standard: |
    $tables.worksetStandards.($flag := $lowercase($string(IsRequired)); $most := $string(MaxElementCount); {
      "name": WorksetName,
      "key": $lowercase(WorksetName),
      "required": $flag in ["true", "yes", "1"] ? true : $flag in ["false", "no", "0", ""] ? false : $refuse($, "IsRequired", "write TRUE or FALSE"),
      "categories": [$list(AllowedCategories).$lowercase($)],
      "most": $most = "" ? () : $contains($most, /^\d+$/) ? $number($most) : $refuse($, "MaxElementCount", "write digits only")
    })
  standardNames: '[$standard.name]'
  standardOf: function($workset) {$standard[key = $workset.key][0]}
  # A row for each category of each workset whose categories the standard limits. A row that counts nothing holds nothing.
  placements: |
    $worksets.($workset := $; $allowed := $standardOf($).categories;
      $count($allowed) > 0 or key = "" ? $each(
        rows[$not(count = 0)].($row := $; ($list(category) ?: [""]).{"id": $row.id, "category": $}){$lowercase(category): [$]},
        function($same) {$same[0].{"id": id, "name": $workset.name, "category": category, "allowed": $allowed}}
      ))

rules:
  - id: workset-columns
    title: The export has the columns of the audit
    description: Case, spaces and underscores in a header do not count.
    help: Add the column to the export, or rename its header.
    empty: fail
    filter: $[type = "Table"]
    validate:
      - value: $lackingColumns($)
        exists: false
        message: it has no column {{$actual}}

  - id: workset-row
    title: Each row names its workset and counts its elements
    description: Sizes, shares and the score cannot be told without these.
    help: Export the list again. If counts are written as 1,234, name the decimal mark with --decimal.
    filter: $entries
    validate:
      - {value: name, required: true, message: it has no WorksetName}
      - {value: count, type: integer, min: 0, message: "ElementCount is {{count}}, which is no count"}

  - id: workset-share
    title: No workset holds too much of the model
    description: Closing worksets saves no time if one holds most of the elements. That is often Workset1, where Revit puts everything at first.
    help: Split the workset by zone, storey or system.
    severity: warning
    filter: '$worksets.{"id": id, "name": name, "size": size, "share": $shareOf($)}'
    validate:
      - value: share
        max: {query: $params.maxWorksetShare}
        missing: unknown
        message: >-
          {{$exists(share) ? "it holds " & size & " of " & $total & " elements (" & $round(share, 1) & "%), more than " & $expected & "%"
          : "a WorksetName or an ElementCount is missing or no number"}}

  - id: workset-owner
    title: A workset has one owner
    description: Different owners on the rows of one workset mean that several people hold parts of it. No owner is fine.
    help: Have them synchronise and relinquish all.
    severity: warning
    filter: |
      $worksets.($owners := $distinct(rows.owner[$ != ""]);
        rows.($own := owner; {"id": id, "name": name, "owner": owner, "others": owner ? $owners[$ != $own]}))
    validate:
      - {value: name, required: true, missing: unknown, message: it has no WorksetName}
      - {value: owner, exists: true, missing: unknown, message: the export has no Owner for it}
      - value: others
        exists: false
        message: "{{owner}} owns this part of it, and {{others}} another"

  - id: workset-required
    title: Required worksets exist
    description: Links and view templates of other models count on these names.
    help: Create the workset under Collaborate > Worksets, or rename the one that was meant.
    tags: [standard]
    empty: allow
    filter: |
      ($table := $[type = "Table"][0].id ?? "worksets";
       $standard[required].{"id": $table, "lacking": $not(key in $worksets.key) ? name})
    validate:
      - value: lacking
        exists: false
        message: there is no workset {{lacking}}

  - id: workset-in-standard
    title: Worksets are in the standard
    description: Nobody else knows what belongs in a workset that the standard does not name. Case does not count.
    help: Move its elements to a standard workset and delete it, or add it to the standard.
    severity: warning
    tags: [standard]
    filter: $worksets
    validate:
      - value: name
        oneOf: {query: $standardNames}
        ignoreCase: true
        message: the standard has no such workset{{$nearest(name, $expected).("; did you mean " & $ & "?") ?? ""}}

  - id: workset-category
    title: Worksets hold only their allowed categories
    description: An element on the wrong workset disappears when someone closes that workset.
    help: Select the elements of that category, and change their Workset in the properties.
    severity: warning
    tags: [standard]
    empty: allow
    filter: $placements
    validate:
      - value: category
        oneOf: {query: allowed}
        ignoreCase: true
        message: '{{category ? "it holds " & category & ", which the standard does not allow there" : "the row has no Category"}}'

  - id: workset-size
    title: Worksets stay within MaxElementCount
    description: A large workset is slow to open and to borrow from.
    help: Split the workset, or raise its limit in the standard.
    severity: warning
    tags: [standard]
    empty: allow
    filter: '$worksets.{"id": id, "name": name, "key": key, "size": size, "most": $standardOf($).most}[$exists(most) or key = ""]'
    validate:
      - value: size
        max: {query: most}
        missing: unknown
        message: '{{$exists(size) ? "it holds " & size & " elements, more than " & most : "a WorksetName or an ElementCount is missing or no number"}}'

  - id: workset-score
    title: Health score
    description: >
      100, less 10 for each required workset that is missing, 5 for each that is not in the standard, 3 for each category on a
      wrong workset, and 15 once if any workset holds too much; at least 0.
    help: Mend what the other rules list.
    tags: [standard, score]
    dimension: health
    measure: |
      ($penalty := $merge([{"missing": 10, "nonStandard": 5, "category": 3, "share": 15}, $params.worksetPenalties]);
       $exists($total) and $count($entries[name and $exists(category)]) = $count($entries) ? $max([0, 100
         - $penalty.missing * $count($standard[required][$not(key in $worksets.key)])
         - $penalty.nonStandard * $count($worksets[$not(key in $standard.key)])
         - $penalty.category * $count($placements[$not($lowercase(category) in allowed)])
         - ($exists($worksets[$shareOf($) > $params.maxWorksetShare]) ? $penalty.share : 0)]))
    pass: [">=", {query: $params.minWorksetScore}]
