version: 1
name: elements
title: Links, marks and codes in an element export
description: >
  Links that lead nowhere are errors in any element array. The other rules know the records of a Revit
  export: families, types, instances, levels, rooms and shared parameters.

params:
  # By default, any code with a digit: 32.31, B2010, Ss_25_10. For NL-SfB, use ^\d\d\.\d\d$.
  assemblyCodePattern: '^[A-Za-z(_ -]*\d[\w.() -]*$'
  # Categories whose types need no assembly code, besides annotations.
  uncodedCategories: [OST_DetailComponents, OST_ProfileFamilies]
  # Categories whose instances need a mark.
  markedCategories: [OST_Doors, OST_Windows]
  # By default, marks and room numbers only need a letter or a digit.
  markPattern: '[0-9A-Za-z\u00C0-\uFFFF]'
  roomNumberPattern: '[0-9A-Za-z\u00C0-\uFFFF]'
  # Shared parameters, by name or GUID, that an instance or its type must fill in.
  # An entry may also be {parameter: FireRating, categories: [OST_Doors]}.
  requiredParameters: []

functions:
  # The category of an instance is kept by its type.
  categoryOf: |
    function($element) {($category := $element.values.category ?? $byId($element.parent).values.category; $category.label ?? $category)}
  levelNames: '[$[type in ["Level", "IfcBuildingStorey"]].name]'
  rooms: $[type in ["Room", "Space"]]
  # The id of each shared parameter, under the key that its values have.
  parameterIds: '$[type = "Parameter" and $type(values.guid) = "string"]{"p_" & $lowercase(values.guid): id}'
  # The keys of those shared parameter values that do not hold the id of their Parameter.
  strayValues: |
    function($values) {
      $each($values, function($slot, $key) {
        $slot.ref = "Parameter" and $not($slot.id in ($lookup($parameterIds, $key) ?? $lookup($parameterIds, $lowercase($key)))) ? $key
      })
    }
  # The ids from $link round to $start, if its parents lead back there.
  circle: |
    function($start, $link, $ids) {
      $link.id = $start ? $append($ids, $start)
        : $exists($link.id) and $count($ids) < 64 ? $circle($start, $byId($link).parent, $append($ids, $link.id))
    }

rules:
  - id: element-parent-exists
    title: Parents exist
    description: A parent names a record of this file, with that record's type. A rule that joins over a broken link loses the element.
    help: Export the whole model again, without a filter that leaves out types, families or levels.
    tags: [links]
    lintIgnore: no-type-test # a record of any type can have a parent
    filter: $
    validate:
      - value: parent
        references: true
        missing: pass
        message: its parent {{$actual.id ?? $actual}} is not in the file
      - value: parent.type
        equals: {query: $byId(parent).type}
        missing: pass
        message: it takes its parent {{parent.id}} for a {{$actual}}, but that is a {{$expected}}

  - id: element-parent-circle
    title: Nothing is its own ancestor
    description: Parents that go round in a circle have no top, so whatever climbs them never ends.
    help: Correct the parent of one of the records in the circle.
    tags: [links]
    empty: allow
    lintIgnore: no-type-test
    filter: $[$exists($children($))]
    validate:
      - value: $circle(id, parent, [])
        exists: false
        message: "its parents lead back to itself: {{$actual}}"

  - id: element-instance-type
    title: Instances have a type
    description: An instance carries none of its type's data. Without a type it has no category, and rules by category never see it.
    help: Include the family types in the export.
    severity: warning
    tags: [links]
    empty: allow
    filter: $[type = "FamilyInstance"]
    validate:
      - value: parent.id
        references: FamilySymbol
        message: its parent is no family type (FamilySymbol)

  - id: element-type-family
    title: Types have a family
    description: The family tells whether a type is loadable, built in or modelled in place.
    help: Include the families in the export.
    severity: warning
    tags: [links]
    empty: allow
    filter: $[type = "FamilySymbol"]
    validate:
      - value: parent.id
        references: Family
        message: its parent is no Family

  - id: element-level-exists
    title: Level references lead to a level
    description: A levelId is the id of a level in this file. Revit writes -1 for an element that has no level.
    help: Assign the element to a level, and include the levels in the export.
    tags: [links]
    empty: allow
    lintIgnore: no-type-test
    filter: $[$exists(values.levelId)]
    validate:
      - when: values.levelId != -1
        value: values.levelId
        references: [Level, IfcBuildingStorey]
        missing: pass
        message: its levelId {{$actual}} is not the id of a level

  - id: element-room-level
    title: Rooms name a level that exists
    description: Rooms and spaces give their level by name.
    help: Include the levels in the export, or export again after renaming one.
    tags: [links, rooms]
    empty: allow
    filter: $rooms[$exists(values.level)]
    validate:
      - value: values.level
        references: {query: $levelNames}
        missing: pass
        message: no level is named "{{$actual}}"

  - id: element-parameter-exists
    title: Shared parameter values lead to their definition
    description: A value under p_<GUID> holds the id of the Parameter with that GUID. Otherwise it cannot be found by name.
    help: Include the parameter definitions in the export.
    tags: [links, parameters]
    empty: allow
    lintIgnore: no-type-test
    filter: $["Parameter" in values.*.ref]
    validate:
      - value: $strayValues(values)
        exists: false
        message: no Parameter has the id and the GUID of {{$actual}}

  - id: element-parameter-guid
    title: Shared parameters have a GUID of their own
    description: The GUID is the identity of a shared parameter. Project parameters have none.
    help: Bind the parameter again from the firm's shared-parameter file.
    tags: [parameters, per-file]
    empty: allow
    filter: $[type = "Parameter" and $exists(values.guid)]
    validate:
      - value: values.guid
        format: uuid
        unique: true
        ignoreCase: true
        missing: pass
        message: its GUID {{$actual}} is malformed, or another parameter has it too

  - id: element-required-parameter
    title: Required shared parameters are filled in
    description: Each parameter in the param requiredParameters has a value on the instance, or else on its type. The list starts empty.
    help: Bind the shared parameter to the category under Manage > Project Parameters, and fill it in.
    tags: [parameters]
    empty: allow
    filter: |
      $params.requiredParameters ? $[type = "FamilyInstance"].($instance := $; $category := $categoryOf($);
        $params.requiredParameters[$not($exists(categories) and $exists($category)) or $category in categories].(
          $parameter := parameter ?? $;
          $own := $sharedParam($instance, $parameter);
          $found := $own.paramExist ? $own : $sharedParam($byId($instance.parent), $parameter);
          {"id": $instance.id, "parameter": $parameter, "value": $found.value}
        )
      )
    validate:
      - value: value
        required: true
        message: '{{parameter}} {{$reason = "missing" ? "is bound neither to it nor to its type" : "is not filled in"}}'

  - id: element-unique-id
    title: Stable ids are unique
    description: Issues, baselines and comparisons follow an element by its uniqueId, ifcGuid or GlobalId.
    help: Copies often inherit a stored IFC GUID. Clear it on the copy and export again.
    tags: [identity]
    empty: allow
    lintIgnore: no-type-test
    filter: $[$exists(values.uniqueId) or $exists(values.ifcGuid) or $exists(values.GlobalId)]
    gates:
      - {field: values.uniqueId, reason: an export need not have stable ids}
      - {field: values.ifcGuid, reason: an export need not have stable ids}
      - {field: values.GlobalId, reason: an export need not have stable ids}
    validate:
      - {value: values.uniqueId, unique: true, missing: pass, message: "another record also has the uniqueId {{$actual}}"}
      - {value: values.ifcGuid, unique: true, missing: pass, message: "another record also has the ifcGuid {{$actual}}"}
      - {value: values.GlobalId, unique: true, missing: pass, message: "another record also has the GlobalId {{$actual}}"}

  - id: element-level-name
    title: Levels have a name of their own
    description: Rooms, drawings and linked models refer to levels by name.
    help: Rename the level.
    severity: warning
    tags: [levels, per-file]
    empty: allow
    filter: $[type = "Level"]
    validate:
      - value: name
        required: true
        unique: true

  - id: element-assembly-code
    title: Model types carry an assembly code
    description: Cost plans and specifications group types by this code. Annotations and detail items need none.
    help: Fill in Assembly Code under Edit Type > Identity Data.
    severity: warning
    tags: [codes]
    empty: allow
    filter: |
      $[type = "FamilySymbol"
        and $not(values.category.type in ["Annotation", "Internal", "Invalid"])
        and $not(values.category.label in $params.uncodedCategories)]
    validate:
      - value: values.assemblyCode
        pattern: {query: $params.assemblyCodePattern}
        message: '{{$actual ? "the assembly code " & $actual & " is not text in the agreed form" : "it has no assembly code"}}'

  - id: element-mark
    title: Doors and windows carry a mark
    description: Schedules and tags tell instances apart by their mark. The param markedCategories says which need one.
    help: Fill in Mark in the properties of the instance, or in a schedule.
    severity: warning
    tags: [marks]
    empty: allow
    filter: $[type = "FamilyInstance"][($categoryOf($) ?? "unknown") in $append($params.markedCategories, "unknown")]
    validate:
      - value: values.mark
        pattern: {query: $params.markPattern}
        message: '{{$actual ? "the mark " & $actual & " is not text in the agreed form" : "it has no mark"}}'

  - id: element-mark-unique
    title: Marks are unique in their category
    description: Two doors with one mark cannot be told apart on a drawing or an order. A door and a window may share one.
    help: Give one of them another mark.
    severity: warning
    tags: [marks]
    empty: allow
    lintIgnore: no-type-test
    filter: '$[$exists(values.mark)].{"id": id, "category": $categoryOf($) ?? type, "mark": values.mark}'
    gates: [{field: values.mark, reason: element-mark reports those without one}]
    validate:
      - when: {value: mark, required: true}
        value: '[category, mark]'
        unique: true
        message: another element in {{category}} also has the mark {{mark}}

  - id: element-type-mark-unique
    title: Type marks are unique in their category
    description: Tags and legends name a type by its type mark.
    help: Give one of the types another Type Mark.
    severity: warning
    tags: [marks]
    empty: allow
    filter: $[type = "FamilySymbol"]
    gates: [{field: values.category, reason: types without a category are compared with each other}]
    validate:
      - when: {value: values.typeMark, required: true}
        value: '[values.category.label, values.typeMark]'
        unique: true
        message: another type in its category also has the type mark {{values.typeMark}}

  - id: element-room-number
    title: Rooms and spaces have a number
    description: Door schedules, finishes and signs refer to a room by its number.
    help: Fill in Number in the properties of the room.
    severity: warning
    tags: [rooms]
    empty: allow
    filter: $rooms
    validate:
      - value: values.number
        pattern: {query: $params.roomNumberPattern}
        message: '{{$actual ? "the number " & $actual & " is not text in the agreed form" : "it has no number"}}'

  - id: element-room-number-unique
    title: Room numbers are unique
    description: No two rooms share a number, and no two spaces. A space may have the number of its room.
    help: Give one of them another number.
    severity: warning
    tags: [rooms]
    empty: allow
    filter: $rooms
    validate:
      - when: {value: values.number, required: true}
        value: '[type, values.number]'
        unique: true
        message: another {{$lowercase(type)}} also has the number {{values.number}}

  - id: element-room-area
    title: Rooms have an area
    description: Revit gives no area to a room that is not placed, not enclosed or redundant.
    help: Close the boundary of the room, or delete the room from a schedule.
    severity: warning
    tags: [rooms]
    empty: allow
    filter: $rooms[$exists(values.area)]
    gates: [{field: values.area, reason: an export need not include areas}]
    validate:
      - value: values.area
        min: 0.001
        message: its area is {{$actual}}, so it is not placed or not enclosed
