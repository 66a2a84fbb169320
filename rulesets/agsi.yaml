version: 1
name: agsi
title: The rules of AGSi 1.0 ground models
description: >
  The structure that the AGSi schema asks for, and the general rules that a schema cannot test: unique identifiers,
  references that resolve, and the case of terms and units.

params:
  # The terms that an attribute can have, in any case.
  terms:
    systemType: [XYZ, XZ, XY, Z, other]
  # Units as they are spelled. One that differs from these only in case is reported; any other is accepted.
  units: [m, mm, cm, km, ft, mOD, mAOD, m2, m3, kg, g, mg, Mg, kN, MN, Pa, kPa, MPa, GPa, kN/m2, MN/m2, kN/m3, kg/m3, Mg/m3,
    m/s, m2/MN, m2/yr, mg/kg, mg/l, mg/L, mg/m3, deg]

tables:
  schema:
    description: The official JSON Schema of AGSi, which the AGS publishes and Plumbline does not include.
    example: --table schema=AGSi_JSONSchema_v1-0-1_2020-12.json
  classes:
    description: >
      The attributes of each class of AGSi 1.0.1 by their kind, and those that are required. An object must also have
      all that is under either, or all that is under otherwise. A link is a URI that may be relative.
    rows:
      Root:
        required: [agsSchema, agsFile]
        object: [agsSchema, agsFile, agsProject]
        objects: [agsiModel]
      agsSchema:
        required: [name, version]
        text: [name, version]
        uri: [link]
      agsFile:
        required: [title, producedBy]
        text: [fileUUID, title, projectTitle, description, producedBy, reference, revision, status, statusCode, madeBy,
          checkedBy, approvedBy, remarks]
        uri: [fileURI]
        date: [date]
      agsProject:
        required: [projectName]
        text: [projectUUID, projectName, producer, producerSuppliers, client, description, projectCountry,
          producerProjectID, clientProjectID, parentProjectName, ultimateProjectName, ultimateProjectClient,
          briefDocumentSetID, reportDocumentSetID, remarks]
        objects: [agsProjectCoordinateSystem, agsProjectInvestigation, agsProjectDocumentSet, agsProjectCodeSet]
      agsProjectCoordinateSystem:
        required: [axisUnitsXY, axisUnitsZ]
        text: [systemID, description, systemType, systemNameXY, systemNameZ, axisNameX, axisNameY, axisNameZ,
          axisUnitsXY, axisUnitsZ, globalXYSystem, globalZSystem, remarks]
        number: [transformShiftX, transformShiftY, transformXYRotation, transformXYScaleFactor, transformShiftZ]
      agsProjectInvestigation:
        required: [investigationID, investigationName]
        text: [investigationID, investigationName, description, contractor, client, engineer, parentProjectName,
          ultimateProjectName, ultimateProjectClient, subcontractors, scopeDescription, locationDescription,
          specificationDocumentSetID, reportDocumentSetID, dataDocumentSetID, remarks]
        date: [fieldworkDateStart]
        tuple: [locationCoordinateProject, locationCoordinateGlobal]
        objects: [agsiDataPropertyValue, agsiDataPropertyFromFile]
      agsProjectDocumentSet:
        required: [documentSetID]
        text: [documentSetID, description, remarks]
        objects: [agsProjectDocument]
      agsProjectDocument:
        text: [documentID, title, description, author, client, originalReference, systemReference, revision, status,
          statusCode, remarks]
        date: [date]
        link: [documentURI]
        uri: [documentSystemURI]
      agsProjectCodeSet:
        required: [usedByObject, usedByAttribute]
        text: [codeSetID, description, usedByObject, usedByAttribute, sourceDescription, concatenationCharacter,
          remarks]
        link: [sourceURI]
        boolean: [concatenationAllow]
        objects: [agsProjectCode]
      agsProjectCode:
        required: [codeID, description]
        text: [codeID, description, units, remarks]
        boolean: [isStandard]
      agsiModel:
        text: [modelID, modelName, description, coordSystemID, modelType, category, domain, input, method, usage,
          uncertainty, documentSetID, alignmentID, remarks]
        objects: [agsiModelElement, agsiModelAlignment, agsiObservationSet]
        object: [agsiModelBoundary]
      agsiModelElement:
        text: [elementID, elementName, description, elementType, geometryObject, colourRGB, remarks]
        object: [agsiGeometry, agsiGeometryAreaLimit, agsiDataPropertyFromFile]
        objects: [agsiDataParameterValue, agsiDataPropertyValue, agsiDataPropertySummary]
      agsiModelBoundary:
        text: [boundaryID, description, remarks]
        number: [minX, maxX, minY, maxY, topElevation, bottomElevation]
        object: [agsiGeometryBoundaryXY, agsiGeometrySurfaceTop, agsiGeometrySurfaceBottom]
      agsiModelAlignment:
        text: [alignmentID, alignmentName, description, remarks]
        object: [agsiGeometry]
        number: [startChainage]
      agsiObservationSet:
        text: [observationSetID, description, investigationID, documentSetID, remarks]
        objects: [agsiObservationExpHole, agsiObservationPoint, agsiObservationShape]
        object: [agsiGeometryFromFile, agsiDataPropertyFromFile]
      agsiObservationPoint:
        required: [coordinate]
        text: [observationID, observationNature, madeBy, observationText, remarks]
        tuple: [coordinate]
        date: [date]
        objects: [agsiDataPropertyValue]
        object: [agsiDataPropertyFromFile]
      agsiObservationShape:
        required: [agsiGeometryFromFile]
        text: [observationID, observationNature, madeBy, observationText, remarks]
        date: [date]
        object: [agsiGeometryFromFile, agsiDataPropertyFromFile]
        objects: [agsiDataPropertyValue]
      agsiObservationExpHole:
        required: [holeID]
        either: [topCoordinate, verticalHoleDepth]
        otherwise: [profileCoordinates]
        text: [holeID, holeUUID, holeName, holeType, remarks]
        tuple: [topCoordinate]
        number: [verticalHoleDepth]
        tuples: [profileCoordinates]
        date: [date]
        objects: [agsiObservationColumn, agsiDataPropertyValue]
        object: [agsiDataPropertyFromFile]
      agsiObservationColumn:
        either: [topDepth]
        otherwise: [topElevation]
        text: [columnID, description, legendCode, geologyCode, geologyCode2, geologyFormation, geologyBGS, remarks]
        number: [topDepth, bottomDepth, topElevation, bottomElevation]
        objects: [agsiDataPropertyValue]
      agsiGeometryFromFile:
        required: [fileURI]
        text: [geometryID, description, geometryType, fileFormat, fileFormatVersion, filePart, revision, revisionInfo,
          remarks]
        link: [fileURI]
        date: [date]
      agsiGeometryLayer:
        either: [topElevation]
        otherwise: [bottomElevation]
        text: [geometryID, description, remarks]
        number: [topElevation, bottomElevation]
      agsiGeometryPlane:
        required: [elevation]
        text: [geometryID, description, remarks]
        number: [elevation]
      agsiGeometryVolFromSurfaces:
        either: [agsiGeometryTop]
        otherwise: [agsiGeometryBottom]
        text: [geometryID, description, remarks]
        object: [agsiGeometryTop, agsiGeometryBottom]
      agsiGeometryAreaFromLines:
        either: [agsiGeometryTop]
        otherwise: [agsiGeometryBottom]
        text: [geometryID, description, remarks]
        object: [agsiGeometryTop, agsiGeometryBottom]
      agsiDataPropertyValue:
        required: [codeID]
        text: [dataID, codeID, caseID, valueText, valueProfileIndVarCodeID, remarks]
        number: [valueNumeric]
        profile: [valueProfile]
      agsiDataPropertySummary:
        required: [codeID]
        text: [dataID, codeID, caseID, valueSummaryText, remarks]
        number: [valueMin, valueMax, valueMean, valueStdDev, valueCount]
      agsiDataPropertyFromFile:
        required: [fileURI]
        text: [dataID, description, fileFormat, fileFormatVersion, filePart, revision, revisionInfo, remarks]
        link: [fileURI]
        date: [date]
      agsiDataParameterValue:
        required: [codeID]
        text: [dataID, codeID, caseID, valueText, valueProfileIndVarCodeID, remarks]
        number: [valueNumeric]
        profile: [valueProfile]

functions:
  objects: $[type in $keys($tables.classes)]
  # What each kind of attribute is in JSON.
  jsonTypes: |
    {
      "text": "string", "date": "string", "uri": "string", "link": "string", "number": "number", "boolean": "boolean",
      "object": "object", "objects": "array", "tuple": "array", "tuples": "array", "profile": "array"
    }
  # The attributes of each class, as a list of names and kinds.
  declared: |
    $merge($each($tables.classes, function($lists, $class) {(
      $list := [$keys($jsonTypes).($kind := $; $lookup($lists, $kind).{"attribute": $, "kind": $kind})];
      {$class: $list}
    )}))
  # The same as an object, from name to kind.
  kinds: '$merge($each($declared, function($list, $class) { {$class: $list{attribute: kind}} }))'
  # A row for each attribute of some kinds that an object may have, whether it has it or not.
  attributes: |
    function($wanted) {
      $objects.(
        $object := $;
        $lookup($declared, type)[kind in $wanted].{
          "id": $object.id, "type": $object.type, "attribute": attribute, "kind": kind, "value": $lookup($object.values, attribute)
        }
      )
    }
  # Identifiers and terms are the same in any case.
  folded: |
    function($v) { $type($v) = "string" ? $lowercase($v) : $v }
  identifiers: |
    function($class, $attribute) { [$records[type = $class].$folded($lookup(values, $attribute))] }
  targets: |
    {
      "coordinate system": $identifiers("agsProjectCoordinateSystem", "systemID"),
      "investigation": $identifiers("agsProjectInvestigation", "investigationID"),
      "document set": $identifiers("agsProjectDocumentSet", "documentSetID"),
      "alignment": $identifiers("agsiModelAlignment", "alignmentID")
    }
  isNumbers: |
    function($v, $most) {
      $type($v) = "array" and $count($v) >= 2 and $count($v) <= $most and $not(false in $map($v, function($n) { $type($n) = "number" }))
    }
  allAreNumbers: |
    function($list, $most) { $not(false in $map($list, function($v) { $isNumbers($v, $most) })) }
  # A date and time in ISO's basic form, 20240307T0930, with its hyphens and colons put in.
  extended: |
    function($text) {
      $type($text) = "string" and $contains($text, /^\d{8}(T|$)/) ? $text
        ~> $replace(/^(\d{4})(\d\d)/, "$1-$2-") ~> $replace(/([T+-]\d\d)(\d\d)/, "$1:$2") ~> $replace(/(T\d\d:\d\d)(\d\d)/, "$1:$2") : $text
    }
  codeSets: $[type = "agsProjectCodeSet"]

rules:
  - id: agsi-required
    title: Required attributes have a value
    description: Each class has attributes that must be given, and some have a choice between two.
    help: Add the attribute. A file without agsSchema and agsFile may be a 0.x draft, which needs converting to AGSi 1.0.
    tags: [structure]
    filter: |
      $objects.(
        $object := $;
        $class := $lookup($tables.classes, type);
        $has := function($names) { $not(false in $names.($v := $lookup($object.values, $); $exists($v) and $not($v in [null, ""] or $v = []))) };
        [
          $class.required.{"id": $object.id, "type": $object.type, "attribute": $, "value": $lookup($object.values, $)},
          $class.either ? {"id": id, "type": type, "class": $class, "chosen": $has($class.either) or $has($class.otherwise)}
        ]
      )
    validate:
      - when: $exists(attribute)
        value: value
        required: true
        message: "{{type}} needs a value for {{attribute}}"
      - when: $exists(class)
        value: chosen
        equals: true
        message: '{{type}} needs {{$join(class.either, " and ")}}, or else {{$join(class.otherwise, " and ")}}'

  - id: agsi-known-attributes
    title: Attributes are those of AGSi
    description: AGSi allows no attributes of one's own, and the case of a name counts.
    help: Correct the spelling, or move the information into remarks.
    tags: [structure]
    filter: $objects
    validate:
      - value: ($known := $lookup($kinds, type); $keys(values)[$not($exists($lookup($known, $)))])
        exists: false
        message: "{{type}} has no attribute {{$actual}} in AGSi 1.0"

  - id: agsi-no-null
    title: No attribute is null
    description: An attribute without a value is left out. A text may also be "".
    help: Delete the attribute, or give it a value.
    tags: [values]
    filter: $objects
    validate:
      - value: $each(values, function($v, $attribute) { $v = null ? $attribute })
        exists: false
        message: "{{$actual}} is null; leave out an attribute that has no value"

  - id: agsi-arrays
    title: Lists are arrays, even of one
    description: An attribute that is defined as an array stays one with a single member, and a list of objects holds only objects.
    help: Put [ and ] round the value.
    tags: [structure]
    filter: $attributes(["objects", "tuple", "tuples", "profile"])
    validate:
      - when: $exists(value) and value != null
        all:
          - value: $type(value)
            equals: array
            message: "{{attribute}} must be an array, even with one member"
          - when: kind = "objects"
            assert: $not(false in $map(value, function($item) { $type($item) = "object" }))
            message: "{{attribute}} must hold nothing but objects"

  - id: agsi-types
    title: Single values have their type
    description: Numbers have no quotes, texts have them, and a list that is defined as one text is no array.
    help: Write the value as the type that the message names.
    tags: [values]
    filter: $objects
    validate:
      - value: |
          ($known := $lookup($kinds, type);
           $each(values, function($value, $attribute) {(
             $wanted := $lookup($jsonTypes, $lookup($known, $attribute) ?? "");
             $wanted != "array" and $not($type($value) in [$wanted, "null"])
               ? $attribute & " must be a JSON " & $wanted & ", but its type is " & $type($value)
           )}))
        exists: false
        message: '{{$join($actual, "; ")}}'

  - id: agsi-dates
    title: Dates follow ISO 8601
    description: A date exists in the calendar and is padded with zeros. It may have a time, or be only a year, a month, a week or a day of the year.
    help: Write the date as 2024-03-07, or 2024-03-07T09:30 with a time.
    tags: [values]
    empty: allow
    filter: $attributes("date")
    validate:
      - value: value
        missing: pass
        any:
          - {value: $extended(value), format: date}
          - {value: $extended(value), format: date-time}
          - pattern: '^\d{4}(-(0[1-9]|1[0-2])|-?W(0[1-9]|[1-4]\d|5[0-3])(-?[1-7])?|-?(00[1-9]|0[1-9]\d|[12]\d\d|3[0-5]\d|36[0-6]))?$'
        message: '{{attribute}} is "{{value}}", which is not an ISO 8601 date such as 2024-03-07'

  - id: agsi-uris
    title: URIs are well formed
    description: A URI has no spaces or backslashes. The links of agsSchema and agsFile, and documentSystemURI, are absolute.
    help: Write / between folders and %20 for a space, and start an absolute URI with its scheme, such as https://.
    tags: [values]
    empty: allow
    filter: $attributes(["uri", "link"])
    validate:
      - value: value
        missing: pass
        all:
          - pattern: '^([\w\-.~:/?#\[\]@!$&''()*+,;=]|%[0-9A-Fa-f]{2})+$'
            message: '{{attribute}} is "{{value}}", which has a character that a URI cannot hold; write %20 for a space and / for \'
          - when: kind = "uri"
            format: uri
            message: '{{attribute}} is "{{value}}", but must be absolute, such as https://example.com/model.json'

  - id: agsi-coordinates
    title: Coordinates and profiles are tuples of numbers
    description: A point is [x, y] or [x, y, z], a line is an array of points, and a profile is an array of pairs.
    help: Write numbers without quotes, and give each point its own brackets.
    tags: [values]
    empty: allow
    filter: $attributes(["tuple", "tuples", "profile"])
    validate:
      - when: $exists(value) and value != null
        all:
          - when: kind = "tuple"
            assert: $isNumbers(value, 3)
            message: "{{attribute}} is {{$string(value)}}, but must be [x, y] or [x, y, z]"
          - when: kind = "tuples"
            assert: $allAreNumbers(value, 3)
            message: each point of {{attribute}} must be [x, y] or [x, y, z]
          - when: kind = "profile"
            assert: $allAreNumbers(value, 2)
            message: each item of {{attribute}} must be a pair of numbers

  - id: agsi-terms
    title: Listed terms are from their list
    description: An attribute in the param terms has one of its terms, in any case.
    help: Use one of the terms that the message lists.
    tags: [values]
    empty: allow
    filter: |
      $objects.(
        $object := $;
        $lookup($declared, type)[attribute in $keys($params.terms)].{
          "id": $object.id, "attribute": attribute, "value": $lookup($object.values, attribute)
        }
      )
    validate:
      - value: value
        oneOf: {query: "[$lookup($params.terms, attribute)]"}
        ignoreCase: true
        missing: pass
        message: '{{attribute}} is "{{value}}", but must be one of {{$expected}}'

  - id: agsi-geometry-object
    title: An element's geometry is of the class that it declares
    description: geometryObject names the class of the element's agsiGeometry, in any case.
    help: Correct geometryObject, or the attributes of the geometry.
    tags: [structure]
    empty: allow
    filter: $[type = "agsiModelElement"]
    validate:
      - when: $exists(values.agsiGeometry.type)
        value: values.geometryObject
        equals: {query: values.agsiGeometry.type}
        ignoreCase: true
        missing: pass
        message: geometryObject is "{{$actual}}", but the geometry has the attributes of {{$expected}}

  - id: agsi-units
    title: Units keep their case
    description: Case counts in a unit, as in mg and Mg. A unit that matches one in the param units only when case is ignored is reported.
    help: Spell the unit as the message shows, or add your spelling to the param units.
    tags: [values]
    empty: allow
    filter: |
      $[type in ["agsProjectCoordinateSystem", "agsProjectCode"]].(
        $object := $;
        (type = "agsProjectCode" ? "units" : ["axisUnitsXY", "axisUnitsZ"]).(
          $unit := $lookup($object.values, $);
          {"id": $object.id, "attribute": $, "unit": $unit, "spellings": [$params.units[$lowercase($) = $folded($unit)]]}
        )
      )
    validate:
      - when: $count(spellings) > 0
        value: unit
        oneOf: {query: spellings}
        missing: pass
        message: '{{attribute}} is "{{unit}}"; case counts in units, so write {{$join(spellings, " or ")}}'

  - id: agsi-unique-identifiers
    title: Identifiers are unique
    description: >
      Coordinate systems, investigations, document sets, alignments, geometry and data objects have identifiers that
      differ within the file, and codes within their code set. Case does not count.
    help: Give each object an identifier of its own, and update what refers to it.
    tags: [identity]
    empty: allow
    filter: |
      $objects.(
        $attribute := $lookup({
          "agsProjectCoordinateSystem": "systemID", "agsProjectInvestigation": "investigationID",
          "agsProjectDocumentSet": "documentSetID", "agsiModelAlignment": "alignmentID", "agsProjectCode": "codeID"
        }, type) ?? $lookup($declared, type).attribute[$ in ["geometryID", "dataID"]];
        $attribute ? {
          "id": id, "attribute": $attribute, "value": $lookup(values, $attribute), "scope": type = "agsProjectCode" ? parent.id : $attribute
        }
      )
    validate:
      - when: {value: value, required: true}
        value: scope ? scope & " " & value
        unique: true
        ignoreCase: true
        message: another object has the {{attribute}} "{{value}}" too

  - id: agsi-unique-labels
    title: Models, elements and holes have distinct IDs
    description: AGSi recommends that modelID, elementID and holeID are unique in the file, although nothing refers to them.
    help: Give each an ID of its own.
    severity: warning
    tags: [identity]
    empty: allow
    filter: $[type in ["agsiModel", "agsiModelElement", "agsiObservationExpHole"]]
    validate:
      - {value: values.modelID, unique: true, ignoreCase: true, missing: pass, message: 'another model has the ID "{{$actual}}" too'}
      - {value: values.elementID, unique: true, ignoreCase: true, missing: pass, message: 'another element has the ID "{{$actual}}" too'}
      - {value: values.holeID, unique: true, ignoreCase: true, missing: pass, message: 'another hole has the ID "{{$actual}}" too'}

  - id: agsi-unique-data
    title: An object has one value for each code and case
    description: Under one parent, data objects of one class differ in codeID or caseID.
    help: Delete the repeated value, or tell the two apart with caseID.
    tags: [identity]
    empty: allow
    filter: $[type in ["agsiDataPropertyValue", "agsiDataPropertySummary", "agsiDataParameterValue"]]
    validate:
      - when: {value: values.codeID, required: true}
        value: 'parent.id ? $string([parent.id, type, values.codeID, values.caseID ?: ""])'
        unique: true
        ignoreCase: true
        message: its parent has another {{type}} with the code {{values.codeID}} and the same case

  - id: agsi-references
    title: References lead to an object in the file
    description: The coordinate system, investigation, document set or alignment that an object names exists. Case does not count.
    help: Correct the reference, or add the object that it names.
    tags: [identity]
    empty: allow
    filter: |
      $[type in ["agsProject", "agsProjectInvestigation", "agsiModel", "agsiObservationSet"]].(
        $object := $;
        $references := $lookup({
          "agsProject": {"briefDocumentSetID": "document set", "reportDocumentSetID": "document set"},
          "agsProjectInvestigation": {
            "specificationDocumentSetID": "document set", "reportDocumentSetID": "document set", "dataDocumentSetID": "document set"
          },
          "agsiModel": {"coordSystemID": "coordinate system", "documentSetID": "document set", "alignmentID": "alignment"},
          "agsiObservationSet": {"investigationID": "investigation", "documentSetID": "document set"}
        }, type);
        $each($references, function($target, $attribute) {
          {"id": $object.id, "attribute": $attribute, "target": $target, "value": $lookup($object.values, $attribute)}
        })
      )
    validate:
      - value: value
        assert: $folded(value) in $lookup($targets, target)
        missing: pass
        message: '{{attribute}} is "{{value}}", but the file has no {{target}} with that ID'

  - id: agsi-coordinate-system
    title: With several coordinate systems, each is named
    description: Where a project has more than one coordinate system, each has a systemID, and each model says which it is in.
    help: Add systemID to the coordinate system, or coordSystemID to the model.
    tags: [identity]
    empty: allow
    filter: $[type in ["agsProjectCoordinateSystem", "agsiModel"]]
    validate:
      - when: $count($records[type = "agsProjectCoordinateSystem"]) > 1
        value: 'type = "agsiModel" ? values.coordSystemID : values.systemID'
        required: true
        message: 'the project has several coordinate systems, so this needs a {{type = "agsiModel" ? "coordSystemID" : "systemID"}}'

  - id: agsi-codes
    title: Codes are in their code set
    description: >
      Where code sets govern an attribute, its value is one of their codes, or several that are joined as the set allows.
      A set that points to an outside list with sourceURI may leave codes out, and a caseID may be free text.
    help: Correct the code, or add it to the code set.
    severity: warning
    tags: [identity]
    empty: allow
    filter: |
      $codeSets{$folded($string(values.usedByObject)) & " " & $folded($string(values.usedByAttribute)): {"sets": [$]}}.*.(
        $sets := sets;
        $class := $keys($tables.classes)[$lowercase($) = $folded($sets[0].values.usedByObject)];
        $attribute := $lookup($declared, $class ?? "").attribute[$lowercase($) = $folded($sets[0].values.usedByAttribute)];
        $codes := $children($sets){$folded($string(values.codeID)): true};
        $joiner := $string($sets[values.concatenationAllow = true][0].(values.concatenationCharacter ?: "+"));
        $attribute and $attribute != "caseID" and $not($exists($sets[values.sourceURI])) ? $records[type = $class].(
          $value := $lookup(values, $attribute);
          $parts := $joiner ? $split($string($value), $joiner) : $string($value);
          {"id": id, "attribute": $attribute, "value": $value, "unlisted": $parts[$not($exists($lookup($codes, $lowercase($))))]}
        )
      )
    validate:
      - when: {value: value, required: true}
        value: unlisted
        exists: false
        message: no code set for {{attribute}} has the code "{{unlisted}}"

  - id: agsi-schema
    title: The file fits the official schema
    description: The AGS's own JSON Schema has the last word on structure. It is stricter than the standard about the case of terms and the form of dates.
    help: Correct what the message names; its paths count array members from 0.
    tags: [structure]
    filter: $[type = "Root"]
    validate:
      - value: $document
        schema: {query: $tables.schema}
