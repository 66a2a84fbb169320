version: 1
name: revit-families
title: Audit of the parameters in Revit families
description: >
  Reads a table with a row for each parameter of each family: FamilyName, FamilyCategory, ParameterName, ParameterType,
  IsShared, IsInstance and GUID. The audit's critical findings are errors.

params:
  # PascalCase: a capital first, then only letters, digits and dots.
  parameterNamePattern: '^[A-Z\u00C0-\u00D6\u00D8-\u00DE][A-Za-z0-9.\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u017F]*$'
  minFamilyPassRate: 100

tables:
  sharedParameters:
    description: The firm's shared parameters. The optional column Categories limits a required one to some categories.
    columns: [ParameterName, ParameterType, IsInstance, IsRequired]
    example: |
      ParameterName,ParameterType,IsInstance,IsRequired,Categories
      Manufacturer,Text,FALSE,TRUE,
      FireRating,Text,FALSE,TRUE,Doors;Windows

functions:
  neededColumns: '["FamilyName", "FamilyCategory", "ParameterName", "ParameterType", "IsShared", "IsInstance", "GUID"]'
  lackingColumns: |
    function($table) {$neededColumns[$not($columnKey($) in [$table.values.columns.$columnKey($)])]}
  # Add-ins write a flag as TRUE, Yes or 1. Other text stays as it is, for the validators to refuse.
  flag: |
    function($cell) {(
      $word := $lowercase($string($cell));
      $word in ["true", "yes", "1"] ? true : $word in ["false", "no", "0"] ? false : $cell
    )}
  entries: |
    $[type = "Row"].{
      "id": id,
      "name": $cellText($, "FamilyName"),
      "category": $cellText($, "FamilyCategory"),
      "parameter": $cellText($, "ParameterName"),
      "dataType": $cellText($, "ParameterType"),
      "shared": $flag($cell($, "IsShared")),
      "instance": $flag($cell($, "IsInstance")),
      "guid": ($guid := $cellText($, "GUID"); $guid ? $lowercase($replace($guid, /^\{(.*)\}$/, "$1")) : $guid)
    }
  families: |
    $each($entries{$string(name ?? ""): [$]}, function($own) {$own[0].{"id": id, "name": name, "category": category, "own": $own}})
  # Some add-ins give a parameter that is not shared the GUID of all zeros.
  identified: $entries[guid and guid != "00000000-0000-0000-0000-000000000000" and parameter]
  namesOfGuid: '$identified{guid: [$distinct(parameter)]}'
  guidsOfName: '$identified{parameter: [$distinct(guid)]}'

  # The standard, with its cells read. A flag that cannot be read stops the rule.
  standardFlag: |
    function($entry, $column) {(
      $read := $flag($lookup($entry, $column));
      $type($read) = "boolean" ? $read
        : $read ? $error("sharedParameters, " & $entry.ParameterName & ": " & $column & " is \"" & $read & "\"; write TRUE or FALSE")
    )}
  categoryKey: function($name) {$columnKey($replace($name, /^OST_/i, ""))}
  standard: |
    $tables.sharedParameters.{
      "parameter": ParameterName,
      "dataType": ParameterType,
      "instance": $standardFlag($, "IsInstance"),
      "required": $standardFlag($, "IsRequired"),
      "categories": [$split($cellText($, ["Categories", "Category", "FamilyCategory"]) ?: "", ";")[$trim($)].$categoryKey($trim($))]
    }
  # The entry of the standard for a parameter of a family. A family without a category is held to all of them.
  appliesTo: |
    function($wanted, $category) {$count($wanted.categories) = 0 or ($category ? $categoryKey($category) in $wanted.categories : true)}
  requiredOf: function($family) {$distinct($standard[required][$appliesTo($, $family.category)].parameter)}
  # The rows that the standard knows. One without a name stays in, and fails: it may be any parameter.
  standardised: |
    $entries.($entry := $; $same := $standard[parameter = $entry.parameter];
      $wanted := $same[$appliesTo($, $entry.category)][0] ?? $same[0];
      $exists($wanted) or $not($entry.parameter ?? "") ? $merge([$entry, {"wanted": $wanted}]))
  typeKey: |
    function($name) {$name ? $lowercase($replace($name, /[\s_\/]/, "")) : $name}
  criticalCount: |
    function($family) {
      $count($requiredOf($family)[$not($ in $family.own.parameter)]) + $count($family.own[guid][$count($lookup($namesOfGuid, guid)) > 1])
    }
  complete: '$count($[type = "Table"].$lackingColumns($)) = 0'

rules:
  - id: family-columns
    title: The export has the columns of the audit
    description: Case, spaces and underscores in a header do not count.
    help: Add the column to the export, or rename its header.
    empty: fail
    filter: $[type = "Table"]
    validate:
      - value: $lackingColumns($)
        exists: false
        message: it has no column {{$actual}}

  - id: family-row
    title: Each row names its family and parameter, and says how it is bound
    description: The other rules cannot judge a row without these.
    help: Export the list again; IsShared and IsInstance are TRUE or FALSE.
    filter: $entries
    validate:
      - {value: name, required: true, message: it has no FamilyName}
      - {value: category, required: true, message: it has no FamilyCategory}
      - {value: parameter, required: true, message: it has no ParameterName}
      - {value: shared, type: boolean, message: IsShared is neither TRUE nor FALSE}
      - {value: instance, type: boolean, message: IsInstance is neither TRUE nor FALSE}

  - id: family-required-parameter
    title: Families have the required parameters
    description: A family has each parameter that the standard requires for its category, under exactly that name.
    help: Open the family, and add the parameter from the shared-parameter file under Family Types.
    tags: [critical, standard]
    empty: allow
    filter: |
      $families.($family := $; $requiredOf($).($wanted := $;
        {"id": $family.id, "name": $family.name, "parameter": $wanted, "found": $family.own[parameter = $wanted][0].parameter, "has": [$family.own.parameter]}
      ))
    validate:
      - value: found
        required: true
        message: it lacks the parameter {{parameter}}{{$nearest(parameter, has).(" (it has " & $ & ")") ?? ""}}

  - id: family-guid-one-name
    title: A GUID has one name in all families
    description: Revit takes parameters with one GUID for the same, and shows whichever name it met first.
    help: Replace the parameter, in the families with the wrong name, by the one from the shared-parameter file.
    tags: [critical]
    filter: |
      $entries.{"id": id, "name": name, "guid": guid, "names": parameter and $exists(guid) ? $lookup($namesOfGuid, guid ?: "") ?? [parameter]}
    gates: [{field: values.GUID, reason: a parameter that is not shared has none; family-shared-guid reports the others}]
    validate:
      - value: names
        maxLength: 1
        missing: unknown
        message: '{{$actual ? "the GUID " & guid & " goes by the names " & $join(names, ", ") : "its GUID or ParameterName is missing"}}'

  - id: family-name-one-guid
    title: A shared parameter has one GUID in all families
    description: Parameters with one name and different GUIDs look alike, but fill different columns of a schedule.
    help: Replace the parameter, in the families with the wrong GUID, by the one from the shared-parameter file.
    severity: warning
    empty: allow
    filter: '$entries[$not(shared = false)].{"id": id, "name": name, "parameter": parameter, "guids": parameter and guid ? $lookup($guidsOfName, parameter)}'
    validate:
      - value: guids
        maxLength: 1
        missing: unknown
        message: '{{$actual ? parameter & " has the GUIDs " & $join(guids, ", ") : "it has no GUID or no ParameterName"}}'

  - id: family-shared-guid
    title: Shared parameters have a GUID
    description: Without its GUID, a shared parameter cannot be compared with those of other families.
    help: Export the list again with the GUID column filled in.
    severity: warning
    empty: allow
    filter: $entries[$not(shared = false)]
    validate:
      - value: guid
        format: uuid
        noneOf: [00000000-0000-0000-0000-000000000000]
        message: "{{parameter}} has no valid GUID"

  - id: family-parameter-type
    title: Parameters have the standard's data type
    description: Case and spacing do not count, so YESNO is Yes/No. A blank ParameterType in the standard allows any.
    help: Replace the parameter by the one from the shared-parameter file; Revit cannot change a data type.
    severity: warning
    tags: [standard]
    empty: allow
    filter: $standardised[$not(wanted.dataType = "")]
    validate:
      - value: $typeKey(dataType)
        equals: {query: $typeKey(wanted.dataType)}
        message: "{{parameter}} is of type {{dataType ?: '(none)'}}; the standard has {{wanted.dataType}}"

  - id: family-parameter-shared
    title: The standard's parameters are shared
    description: A family parameter that is not shared appears in no schedule and no tag, whatever its name.
    help: Edit the parameter under Family Types, choose Shared parameter, and pick it from the file.
    severity: warning
    tags: [standard]
    empty: allow
    filter: $standardised
    validate:
      - {value: parameter, required: true, message: it has no ParameterName}
      - value: shared
        equals: true
        message: "{{parameter}} is in the standard, but is not shared"

  - id: family-parameter-binding
    title: Parameters are instance or type parameters as the standard says
    description: A parameter that is bound both ways cannot be filled in or scheduled alike. A blank IsInstance in the standard allows either.
    help: Edit the parameter under Family Types, and choose Instance or Type.
    severity: warning
    tags: [standard]
    empty: allow
    filter: $standardised[$exists(wanted.instance) or $not($exists(wanted))]
    validate:
      - value: instance
        equals: {query: wanted.instance}
        message: '{{parameter}} must be {{wanted.instance ? "an instance" : "a type"}} parameter'

  - id: family-parameter-name
    title: Parameter names are in PascalCase
    description: A capital first, and no space, underscore or other sign but the dot. Such names are safe in formulas and exports.
    help: Rename the parameter, as in FrameDepth. Revit's built-in parameters cannot be renamed; leave them out of the export.
    severity: info
    filter: $entries
    validate:
      - value: parameter
        pattern: {query: $params.parameterNamePattern}
        message: the name "{{parameter}}" is not in PascalCase

  - id: family-summary
    title: Findings for each family
    description: Counts the audit's critical findings, warnings and notes on names for each family, the worst family first.
    help: Start with the first family; the other rules list its findings one by one.
    severity: info
    tags: [standard, ranking]
    filter: |
      ($warningsOf := $standardised{$string(name ?? ""):
         $count($[wanted.dataType != "" and $not($typeKey(dataType) = $typeKey(wanted.dataType))]) + $count($[$not(shared = true)])};
       $name := $eval("/" & $replace($params.parameterNamePattern, "/", "\\/") & "/");
       $families.{
         "id": id, "name": name, "critical": $criticalCount($), "warnings": $lookup($warningsOf, $string(name ?? "")) ?? 0,
         "info": $count(own[$not($contains(parameter ?: "", $name))])
       }^(>critical, >warnings, >info))
    validate:
      - value: '$complete ? critical + warnings + info'
        max: 0
        missing: unknown
        message: '{{$complete ? critical & " critical, " & warnings & " warning, " & info & " info" : "the export lacks a column"}}'

  - id: family-pass-rate
    title: Share of families with no critical finding
    description: A family passes if it has its required parameters, and none of its GUIDs goes by two names.
    help: Mend what family-required-parameter and family-guid-one-name list.
    tags: [standard, score]
    dimension: compliance
    measure: '$complete ? 100 * $count($families[$criticalCount($) = 0]) / $count($families)'
    pass: [">=", {query: $params.minFamilyPassRate}]
    unit: "%"
