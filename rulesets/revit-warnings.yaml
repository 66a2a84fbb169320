version: 1
name: revit-warnings
title: Audit of a Revit warnings report
description: >
  Sorts the warnings into tiers, gives the model a health score, and ranks the elements and the kinds
  of warning that are worth fixing first.

params:
  # A warning is in the first tier that has a part of its message. Case, quotes and spacing do not count.
  criticalWarnings:
    - Elements have duplicate "Mark" values
    - is not in a properly enclosed region
    - Multiple Rooms are in the same enclosed region
    - Multiple Areas are in the same enclosed region
    - Multiple Spaces are in the same enclosed region
    - Highlighted walls overlap
    - Could not create a valid extrusion
    - One element is completely inside another
  highWarnings:
    - Elements have duplicate "Number" values
    - Elements have same "Number" value
    - Room Tag is outside of its Room
    - There are identical instances in the same place
    - Stair top end exceeds or cannot reach the top elevation
    - Stair bottom end exceeds or cannot reach the base elevation
    - Stair path does not reach top or bottom
    - Railings cannot be found for this stair
  mediumWarnings:
    - slightly off axis
    - Wall join is not clean
    - Location line of this Wall is slightly off
  # What one warning of each tier takes off the score of 100.
  warningWeights: {critical: 5, high: 2, medium: 0.5, low: 0}
  minWarningScore: 80
  # An element, or a kind of warning, is listed when it has more warnings than this.
  maxWarningsPerElement: 1
  maxWarningsPerKind: 2
  # How many of the best fixes are listed.
  topFixes: 10
  # Set this once the three lists are in the language of the report.
  translatedWarnings: false

functions:
  fold: function($text) {$lowercase($replace($text, /["'`‘’“”„«»\s]+/, ""))}
  # The lists are English, and would take every warning of another language for a harmless one.
  foreignReports: '$params.translatedWarnings ? [] : $[type = "WarningsReport"][$fold(values.columns[0]) != "errormessage"]'
  # The warnings of Revit's report, or of a table with a column of messages and one of ids.
  listed: |
    $[type in ["Warning", "Row"]].{
      "id": id,
      "message": $cellText($, ["Error message", "Warning Description", "Description", "Warning", "Message"]),
      "elementIds": [type = "Warning" ? values.elementIds.$string($) : $match($cellText($, ["Element Ids", "Element Id", "Ids"]) ?: "", /\d+/).match],
      "elements": values.Elements
    }
  tierOf: |
    function($message) {(
      $folded := $fold($message);
      $among := function($parts) {$exists($parts[$contains($folded, $fold($))])};
      $among($params.criticalWarnings) ? "critical" : $among($params.highWarnings) ? "high" : $among($params.mediumWarnings) ? "medium"
        : $exists($foreignReports[0]) ? () : "low"
    )}
  tiers: '$distinct($listed[message].message){$: $tierOf($)}'
  warnings: '$listed.{"id": id, "message": message, "elementIds": elementIds, "tier": message ? $lookup($tiers, message)}'
  weights: '$merge([{"critical": 5, "high": 2, "medium": 0.5, "low": 0}, $params.warningWeights])'
  # A row for each element and each warning that names it.
  mentions: '$listed.($warning := $; $distinct(elementIds).{"element": $, "warning": $warning})'
  timesNamed: '$mentions{element: $count(warning)}'
  byElement: '$mentions{element: [warning]}'
  # What the report calls each element, without the id at the end.
  elementNames: '$listed.elements.{"id": $split($, " ")[-1], "name": $substringBefore($, " : id ")}{id: (name)[0]}'

rules:
  - id: warning-critical
    title: No critical warnings
    description: These make schedules, areas or quantities wrong, such as repeated marks, open rooms and walls that overlap.
    help: Select the elements by id (Manage > Select by ID), and renumber, enclose, trim or delete them.
    tags: [critical]
    empty: allow
    filter: $warnings
    validate:
      - value: tier
        noneOf: [critical]
        missing: unknown
        message: &tierMessage '{{$actual ? "elements: " & ($join(elementIds, ", ") ?: "none named") : "its message is missing, or not in English"}}'

  - id: warning-high
    title: No warnings of the high tier
    description: These show on drawings or count things twice, such as repeated numbers, stray tags and identical instances.
    help: Select the elements by id (Manage > Select by ID), and renumber, move or delete them.
    severity: warning
    empty: allow
    filter: $warnings
    validate:
      - {value: tier, noneOf: [high], missing: unknown, message: *tierMessage}

  - id: warning-medium
    title: No warnings of the medium tier
    description: Lines slightly off axis and unclean joins give odd dimensions, and slow the model down.
    help: Select the elements by id (Manage > Select by ID), and align them to a grid or a reference plane.
    severity: info
    empty: allow
    filter: $warnings
    validate:
      - {value: tier, noneOf: [medium], missing: unknown, message: *tierMessage}

  - id: warning-language
    title: The report is in the language of the lists
    description: Warnings are known by their wording. In another language, no tier and no score can be told.
    help: Export from Revit in English (start it with /language ENU), or translate the three lists and set translatedWarnings.
    empty: allow
    filter: $foreignReports
    validate:
      - assert: false
        message: its first column is headed "{{values.columns[0]}}", not "Error message"

  - id: warning-score
    title: Health score
    description: 100, less 5 for each critical warning, 2 for each high one and 0.5 for each medium one, and at least 0.
    help: Clear the critical warnings first; warning-top-fix says where to start.
    tags: [score]
    dimension: health
    measure: |
      $exists($[type in ["WarningsReport", "Table", "Warning"]]) and $count($warnings.tier) = $count($warnings)
        ? $max([0, 100 - $sum([$warnings.$lookup($weights, tier)])])
    pass: [">=", {query: $params.minWarningScore}]
    message: >-
      the score is {{$actual}}, under {{$expected}}; of {{$count($warnings)}} warnings, {{["critical", "high", "medium", "low"].(
      $tier := $; $n := $count($warnings[tier = $tier]); $n & " " & $tier & " (" & $round(100 * $n / $count($warnings)) & "%)")}}

  - id: warning-element
    title: No element is named in several warnings
    description: The elements are listed by their Revit id, the most often named first.
    help: Mend or remodel the element; that usually clears all its warnings at once.
    severity: info
    tags: [ranking]
    empty: allow
    filter: |
      $each($byElement, function($named, $id) {
        $id.{"id": $, "type": "Element", "name": $lookup($elementNames, $), "warnings": $count($named), "kinds": $distinct($named.message)}
      })[warnings > $params.maxWarningsPerElement]^(>warnings)
    validate:
      - assert: false
        message: "named in {{warnings}} warnings: {{$join(kinds, ' ')}}"

  - id: warning-top-fix
    title: The fixes that clear most warnings
    description: Each warning is put with the element of it that is named most often. The largest of these groups are listed, with up to five ids.
    help: Paste the ids into Manage > Select by ID, and start with the first.
    severity: info
    tags: [ranking]
    empty: allow
    filter: |
      ($groups := $listed.{"lead": (elementIds^(>$lookup($timesNamed, $)))[0], "warning": $}{lead: [warning]};
       $fixes := $each($groups, function($cleared, $id) {
         $id.{"id": $, "type": "Element", "name": $lookup($elementNames, $), "clears": $count($cleared),
              "ids": $distinct($append($id, $cleared.elementIds))[[0..4]]}
       })[clears > 1]^(>clears);
       $fixes[[0..$params.topFixes - 1]])
    validate:
      - assert: false
        message: "one fix may clear {{clears}} warnings; ids: {{ids}}"

  - id: warning-kind
    title: No kind of warning keeps coming back
    description: A warning that repeats points to a habit or a faulty family. The commonest kind comes first, at its first warning.
    help: Find the common cause, and tell the team how to avoid it.
    severity: info
    tags: [ranking]
    empty: allow
    filter: |
      $each($warnings[message]{message: [$]}, function($same) {
        $same[0].{"id": id, "times": $count($same), "tier": tier, "elements": $count($distinct($same.elementIds))}
      })[times > $params.maxWarningsPerKind]^(>times)
    validate:
      - assert: false
        message: "{{times}} times ({{$round(100 * times / $count($listed))}}% of all warnings), on {{elements}} elements; tier: {{tier ?? 'unknown'}}"
