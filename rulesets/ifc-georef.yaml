version: 1
name: ifc-georef
title: An IFC model lands in the right place on the map, at the right size
description: >
  The georeferencing rules GRF000 to GRF008 of buildingSMART, for every coordinate reference system (CRS)
  in an IFC4 or IFC4X3 file. An EPSG code that is not in the table of this ruleset gives unknown.

params:
  # How far, as a fraction, a scale or a unit may lie from the right one. The two feet differ by 0.000002.
  scaleTolerance: 1.0e-9

functions:
  schema: $[type = "Header"].values.schema
  systems: $[$isA($, "IfcCoordinateReferenceSystem")]
  metresPer: '{"metre": 1, "international foot": 0.3048, "US survey foot": 1200 / 3937}'
  # The two tables with one row for each code. The user's rows come first.
  register: |
    [$tables.moreEpsg, $tables.epsg].(
      $row := $;
      $match($string(codes), /(\d+)(?:-(\d+))?/).(
        [$number(groups[0])..$number(groups[1] ?: groups[0])].{"code": $, "name": $row.name, "kind": $row.kind, "unit": $row.unit}
      )
    )
  citesEpsg: function($text) { $contains($string($text), /^\s*EPSG\s*:/i) }
  code: function($text) { $match($string($text), /^\s*EPSG\s*:\s*(\d{1,9})\s*$/i).$number(groups[0]) }
  entry: function($text) { ($n := $code($text); $register[code = $n][0]) }
  size: function($factor) { $type($factor) = "number" and $factor > 0 ? $factor }
  near: function($a, $b) { $abs($a - $b) <= $params.scaleTolerance * $b }
  # The unit of a CRS is that of its EPSG code. Only one that is defined by text has its MapUnit.
  epsgUnit: |
    function($crs) { $entry($crs.values.Name).{"name": unit, "factor": $lookup($metresPer, unit ?? "")} }
  unitOf: |
    function($crs) { $crs.values.Name = "WKT" ? $crs.values.mapUnit : $epsgUnit($crs) }
  conversions: |
    $[$isA($, "IfcMapConversion")].(
      $source := $byId(values.SourceCRS);
      $crs := $byId(values.TargetCRS);
      $from := $isA($source, "IfcCoordinateReferenceSystem") ? $unitOf($source) : $records[type = "IfcProject"][0].values.units.LENGTHUNIT;
      $to := $unitOf($crs);
      {
        "id": id, "type": type, "name": $crs.values.Name, "from": $from, "to": $to, "mapUnit": $crs.values.mapUnit,
        "scale": values.Scale = null ? 1 : values.Scale,
        "wanted": $size($from.factor) / $size($to.factor)
      }
    )
  # The coordinate operations of each context, as a text that can be compared. Two equal systems count as one.
  placements: |
    $[type = "IfcGeometricRepresentationContext"].(
      $id := id;
      {
        "id": id, "type": type, "name": values.ContextType,
        "operation": $string([$records[values.SourceCRS = $id].(
          $target := $byId(values.TargetCRS).values;
          [type, $systems[values = $target][0].id, $sift(values, function($value, $key) { $not($key in ["SourceCRS", "TargetCRS"]) })]
        )])
      }
    )

rules:
  - id: grf000-georeferenced
    title: The model is georeferenced
    description: Only a CRS places a model on the map. The latitude and longitude of the site do not count.
    help: Set the coordinate system and the survey point in the authoring tool, and export as IFC4 or later.
    severity: info
    tags: [grf000]
    measure: $count($systems)
    pass: [">=", 1]
    message: the file has no coordinate reference system, so there is no georeferencing to check

  - id: grf001-same-operation
    title: All contexts are placed on the map alike
    description: In IFC4X3, either every geometric context has the same coordinate operation or none has one.
    help: Give every context, the 2D plan too, the same map conversion.
    tags: [grf001]
    empty: allow
    filter: |
      (
        $ways := $distinct($placements.operation);
        $placements[$schema = "IFC4X3" and $ways != "[]"].{
          "id": id, "type": type, "name": name, "operation": operation,
          "another": operation = $ways[0] ? ($ways[1] ?? operation) : $ways[0]
        }
      )
    gates:
      - {field: values.SourceCRS, reason: A file in which no context has an operation is consistent.}
    validate:
      - value: operation
        equals: {query: another}
        message: >
          {{operation != "[]" ? "its coordinate operation is not that of every other context" : "it has no coordinate operation, though another context has one"}}

  - id: grf002-epsg-name
    title: A CRS is named by its EPSG code
    description: In IFC4X3, programs find a CRS by the code in its Name. One that is named WKT is left to grf006-wkt.
    help: Write the name as EPSG:28992, with the code of the project's grid.
    severity: warning
    tags: [grf002]
    empty: allow
    filter: |
      $systems[$schema = "IFC4X3"].{
        "id": id, "type": type, "name": name, "cited": values.Name, "code": $code(values.Name), "kind": $entry(values.Name).kind
      }
    validate:
      - when: $not(cited = "WKT")
        all:
          - value: code
            min: 2000
            max: 32767
            message: '{{cited ? cited & " is not the EPSG code of a CRS" : "it has no name"}}'
          - value: kind
            required: true
            missing: unknown
            message: "{{cited}} is not among the codes that this ruleset knows; add it with --table moreEpsg=FILE"

  - id: grf003-facility-has-crs
    title: A building or other facility has a CRS
    description: A building in IFC4 needs an IfcProjectedCRS. A facility in IFC4X3 needs a CRS of any kind.
    help: Choose the project's coordinate system in the export settings.
    tags: [grf003]
    empty: allow
    measure: |
      (
        $facilities := $count($[$isA($, ["IfcBuilding", "IfcFacility"]) and $schema != "IFC2X3"]);
        100 * ($exists($systems) ? $facilities : 0) / $facilities
      )
    pass: [">", 0]
    unit: "%"
    message: the file has a building or other facility, but no coordinate reference system

  - id: grf004-epsg-code
    title: EPSG codes are real
    description: >
      A Name, GeodeticDatum or VerticalDatum that starts with "EPSG:" holds a code of the register.
      Codes run from 1024 to 32767, and those of a CRS start at 2000.
    help: Look the system up at epsg.org, and write its code alone, as in EPSG:28992.
    tags: [grf004]
    empty: allow
    filter: |
      $systems.(
        $crs := $;
        ["Name", "GeodeticDatum", "VerticalDatum"].(
          $cited := $lookup($crs.values, $);
          {
            "id": $crs.id, "type": $crs.type, "name": $crs.name, "attribute": $, "cited": $cited,
            "code": $code($cited), "least": $ = "GeodeticDatum" ? 1024 : 2000, "kind": $entry($cited).kind
          }
        )
      )[$citesEpsg(cited)]
    gates:
      - {field: values.Name, reason: A CRS need not have an EPSG code; grf006-wkt judges one without.}
      - {field: values.GeodeticDatum, reason: A datum may be left out or given in words.}
      - {field: values.VerticalDatum, reason: A datum may be left out or given in words.}
    validate:
      - all:
          - value: code
            min: {query: least}
            max: 32767
            message: '{{attribute}} is "{{cited}}", and there is no such EPSG code'
          - value: kind
            required: true
            missing: unknown
            message: "{{attribute}} {{cited}} is not among the codes that this ruleset knows; add it with --table moreEpsg=FILE"

  - id: grf005-map-scale
    title: The map scale turns project units into CRS units
    description: >
      The Scale of a map conversion, 1 if unset, is the project's length unit divided by the unit of the CRS.
      Units are compared by their size, not their name. The inverse is left to grf005-scale-direction.
    help: Set Scale to the value shown, such as 0.001 for a model in millimetres on a grid in metres.
    tags: [grf005]
    empty: allow
    filter: $conversions
    validate:
      - value: wanted
        required: true
        missing: unknown
        message: >
          {{$size(from.factor) ? "the length unit of this CRS is not known; add its code with --table moreEpsg=FILE" : "the project has no length unit of known size"}}
      - value: scale
        when: $exists(wanted)
        type: number
        assert: $near($actual, wanted) or $near($actual, 1 / wanted)
        message: >
          the scale is {{scale}}, but from {{from.name}} ({{from.factor}} m) to {{to.name}} ({{to.factor}} m) it must be
          {{wanted}}{{$size(mapUnit.factor) and $not($near(mapUnit.factor, to.factor)) ? "; MapUnit is " & mapUnit.name & ", but the EPSG code sets the unit" : ""}}

  - id: grf005-scale-direction
    title: The map scale is not upside down
    description: >
      Some programs, and buildingSMART's own checker, take Scale as the CRS unit divided by the project unit.
      A program that follows the IFC specification then draws the model at the wrong size.
    help: Ask which way the receiving program reads Scale. By the specification it is project unit / CRS unit.
    severity: warning
    tags: [grf005]
    empty: allow
    filter: $conversions
    gates:
      - {field: values.Scale, reason: An unset scale is 1. Any scale that is wrong in another way is left to grf005-map-scale.}
    validate:
      - value: wanted
        required: true
        missing: unknown
        message: the unit of the project or of the CRS is not known
      - value: scale
        when: $exists(wanted)
        type: number
        assert: $near($actual, wanted) or $not($near($actual, 1 / wanted))
        message: >
          the scale is {{scale}}; CRS unit / project unit is {{1 / wanted}}, but project unit / CRS unit
          ({{from.name}} / {{to.name}}) is {{wanted}}

  - id: grf-map-unit
    title: MapUnit is the unit of the EPSG code
    description: Some programs read the eastings and northings in MapUnit and others in the unit of the code. They must be the same.
    help: Set MapUnit to the unit of the grid, and give the eastings and northings in it.
    severity: warning
    tags: [units]
    empty: allow
    filter: |
      $[type = "IfcProjectedCRS"].{
        "id": id, "type": type, "name": name, "stated": values.mapUnit.name, "factor": values.mapUnit.factor, "grid": $epsgUnit($)
      }
    validate:
      - value: factor
        when: $size(grid.factor)
        type: number
        assert: $near($actual, grid.factor)
        missing: pass
        message: MapUnit is {{stated}} ({{factor}} m), but the unit of {{name}} is the {{grid.name}} ({{grid.factor}} m)

  - id: grf006-wkt
    title: A CRS without an EPSG code is defined by well-known text
    description: In IFC4X3, such a CRS is named WKT and has an IfcWellKnownText. That name and that text go together.
    help: Name the CRS by its EPSG code, or name it WKT and attach its definition.
    tags: [grf006]
    empty: allow
    filter: |
      $systems[$schema = "IFC4X3"].(
        $id := id;
        {
          "id": id, "type": type, "name": name, "cited": values.Name,
          "text": $records[type = "IfcWellKnownText" and values.CoordinateReferenceSystem = $id].values.WellKnownText
        }
      )
    validate:
      - value: cited
        when: $exists(text) or $not($citesEpsg(cited ?? ""))
        equals: WKT
        message: 'it has {{$exists(text) ? "a well-known text" : "no EPSG code"}}, so its name must be WKT'
      - value: text
        when: cited = "WKT"
        required: true
        message: it is named WKT, but has no well-known text

  - id: grf007-vertical-datum
    title: The vertical datum is a height system
    description: An EPSG code in VerticalDatum names a vertical CRS, or a compound one with a vertical part.
    help: Give the code of the height system, such as EPSG:5709 for NAP, not that of the grid.
    tags: [grf007]
    empty: allow
    filter: |
      $systems[$citesEpsg(values.VerticalDatum)].{
        "id": id, "type": type, "name": name, "cited": values.VerticalDatum, "kind": $entry(values.VerticalDatum).kind
      }
    gates:
      - {field: values.VerticalDatum, reason: A datum may be left out or given in words.}
    validate:
      - value: kind
        oneOf: [vertical, compound]
        missing: unknown
        message: 'VerticalDatum {{cited}} is {{kind ? "a " & kind & " system, which has no heights" : "not among the codes that this ruleset knows"}}'

  - id: grf008-rigid-operation
    title: A rigid operation shifts by lengths or by angles
    description: Its two coordinates are both an IfcLengthMeasure or both an IfcPlaneAngleMeasure.
    help: Write both coordinates as IFCLENGTHMEASURE, or for a geographic CRS as IFCPLANEANGLEMEASURE.
    tags: [grf008]
    empty: allow
    filter: $[type = "IfcRigidOperation"]
    validate:
      - value: values.attributeTypes.FirstCoordinate
        oneOf: [IfcLengthMeasure, IfcPlaneAngleMeasure]
        message: the first coordinate is typed {{$actual}}
      - value: values.attributeTypes.SecondCoordinate
        equals: {query: values.attributeTypes.FirstCoordinate}
        message: the second coordinate is typed {{$actual}}, and the first {{values.attributeTypes.FirstCoordinate}}

tables:
  moreEpsg:
    description: >
      Further EPSG codes. The kind is projected, geographic, vertical or compound. The unit is metre,
      international foot or US survey foot.
    optional: true
    columns: [codes, name, kind, unit]
    example: |
      codes,name,kind,unit
      7257,Indiana Adams,projected,metre
  epsg:
    description: The kinds and units of common codes, from the EPSG Geodetic Parameter Dataset of IOGP.
    rows:
      # Worldwide and continental
      - {kind: projected, unit: metre, name: WGS 84 UTM, codes: 32601-32660 32701-32760}
      - {kind: projected, unit: metre, name: Web and World Mercator, codes: 3395 3857}
      - {kind: projected, unit: metre, name: ETRS89 UTM, codes: 3040-3049 4647 5649-5653 25828-25837}
      - {kind: projected, unit: metre, name: ETRS89 Europe, codes: 3034-3035}
      - {kind: projected, unit: metre, name: ED50 UTM, codes: 23028-23038}
      - {kind: projected, unit: metre, name: NAD27 UTM, codes: 26701-26722}
      - {kind: projected, unit: metre, name: NAD83 UTM, codes: 6328-6348 26901-26923}
      - {kind: projected, unit: metre, name: SIRGAS 2000 UTM, codes: 31965-31985}
      # National
      - {kind: projected, unit: metre, name: Australia MGA, codes: 7846-7859 28348-28358}
      - {kind: projected, unit: metre, name: Austria, codes: 31254-31259 31284-31287}
      - {kind: projected, unit: metre, name: Belgium Lambert, codes: 3812 31370}
      - {kind: projected, unit: metre, name: British National Grid, codes: "27700"}
      - {kind: projected, unit: metre, name: Canada UTM and MTM, codes: 2945-2952 2955-2962 3154-3160 32181-32197}
      - {kind: projected, unit: metre, name: China CGCS2000, codes: 4491-4554}
      - {kind: projected, unit: metre, name: Croatia, codes: "3765"}
      - {kind: projected, unit: metre, name: Czechia and Slovakia Krovak, codes: 5513-5514}
      - {kind: projected, unit: metre, name: Denmark DKTM, codes: 4093-4096}
      - {kind: projected, unit: metre, name: Dubai, codes: "3997"}
      - {kind: projected, unit: metre, name: Estonia, codes: "3301"}
      - {kind: projected, unit: metre, name: Finland, codes: 3067 3873-3885}
      - {kind: projected, unit: metre, name: France Lambert-93 and CC, codes: 2154 3942-3950 9793-9794}
      - {kind: projected, unit: metre, name: Germany Gauss-Krüger, codes: 5676-5679 5682-5685 31466-31469}
      - {kind: projected, unit: metre, name: Greece, codes: "2100"}
      - {kind: projected, unit: metre, name: Hong Kong, codes: "2326"}
      - {kind: projected, unit: metre, name: Hungary EOV, codes: "23700"}
      - {kind: projected, unit: metre, name: Iceland, codes: "3057"}
      - {kind: projected, unit: metre, name: Ireland, codes: 2157 29902-29903}
      - {kind: projected, unit: metre, name: Israel, codes: "2039"}
      - {kind: projected, unit: metre, name: Italy, codes: 3003-3004 3064-3065 6707-6709 7791-7795}
      - {kind: projected, unit: metre, name: Japan plane rectangular, codes: 2443-2461 6669-6687}
      - {kind: projected, unit: metre, name: Latvia, codes: "3059"}
      - {kind: projected, unit: metre, name: Lithuania, codes: "3346"}
      - {kind: projected, unit: metre, name: Luxembourg, codes: "2169"}
      - {kind: projected, unit: metre, name: Netherlands RD New, codes: "28992"}
      - {kind: projected, unit: metre, name: New Zealand, codes: 2105-2133 2193 27200 27205-27232}
      - {kind: projected, unit: metre, name: Norway NTM, codes: 5105-5130}
      - {kind: projected, unit: metre, name: Poland, codes: 2176-2180}
      - {kind: projected, unit: metre, name: Portugal, codes: "3763"}
      - {kind: projected, unit: metre, name: Qatar, codes: "2932"}
      - {kind: projected, unit: metre, name: Romania Stereo 70, codes: "3844"}
      - {kind: projected, unit: metre, name: Singapore SVY21, codes: "3414"}
      - {kind: projected, unit: metre, name: Slovenia, codes: "3794"}
      - {kind: projected, unit: metre, name: South Korea, codes: 5179 5185-5188}
      - {kind: projected, unit: metre, name: Sweden SWEREF99, codes: 3006-3018}
      - {kind: projected, unit: metre, name: Switzerland, codes: 2056 21781}
      - {kind: projected, unit: metre, name: Taiwan, codes: "3826"}
      # United States
      - {kind: projected, unit: metre, name: NAD83 state plane, codes:
          2205 3088 26929-26946 26948-26978 26980-26998 32100 32104 32107-32130 32133-32159 32161}
      - {kind: projected, unit: US survey foot, name: NAD83 state plane, codes:
          2225-2243 2246-2250 2254-2255 2257-2264 2267-2268 2271-2272 2274-2279 2283-2289 2965-2966 3089 3417-3424
          3433-3438 3451-3453 3455 3560 3566-3567 3734-3739 3759 4457 5646 26847-26854}
      - {kind: projected, unit: international foot, name: NAD83 state plane, codes:
          2222-2224 2251-2253 2256 2265-2266 2269-2270 2273 2280-2282}
      - {kind: projected, unit: metre, name: NAD83(HARN) state plane, codes: 2759-2866 3090 3358 3360 3362 3364}
      - {kind: projected, unit: US survey foot, name: NAD83(HARN) state plane, codes:
          2870-2888 2891-2895 2899-2900 2902-2908 2911-2912 2915-2920 2924-2930 2967-2968 3091 3363 3365 3404 3425-3432
          3441-3446 3456-3459 3568-3570 3753-3758 3760 5654 26855-26862}
      - {kind: projected, unit: international foot, name: NAD83(HARN) state plane, codes:
          2867-2869 2896-2898 2901 2909-2910 2913-2914 2921-2923 3361}
      - {kind: projected, unit: metre, name: NAD83(2011) state plane, codes:
          6355-6356 6393-6404 6406 6408 6410 6412 6414-6415 6417 6419 6421 6423 6425 6427 6429 6431 6433 6435 6437
          6439-6440 6442 6444 6446 6448 6450 6452 6454 6456 6458 6460 6462 6464 6466 6468 6470 6472 6474 6476 6478
          6480-6483 6485 6487 6489 6491 6493 6495 6497-6498 6500 6502 6504 6506 6508-6509 6511-6514 6516 6518 6520 6522
          6524 6526 6528 6530 6532 6534 6536 6538 6540 6542 6544 6546 6548 6550 6552 6554 6556 6558 6560 6562 6564
          6566-6567 6569 6571 6573 6575 6577 6579-6581 6583 6585 6587 6589 6591-6592 6594 6596 6598 6600 6602 6606 6608
          6610-6611 6613 6615 6617 6619-6621 6879}
      - {kind: projected, unit: US survey foot, name: NAD83(2011) state plane, codes:
          6411 6413 6416 6418 6420 6422 6424 6426 6428 6430 6432 6434 6436 6438 6441 6443 6445 6447 6449 6451 6453 6455
          6457 6459 6461 6463 6465 6467 6469 6471 6473 6475 6477 6479 6484 6486 6488 6490 6492 6501 6503 6505 6507 6510
          6519 6521 6523 6525 6527 6529 6531 6533 6535 6537 6539 6541 6543 6549 6551 6553 6555 6563 6565 6568 6572 6574
          6576 6578 6582 6584 6586 6588 6590 6593 6595 6597 6599 6601 6603 6605 6607 6609 6612 6614 6616 6618 6625-6627
          6880}
      - {kind: projected, unit: international foot, name: NAD83(2011) state plane, codes:
          6405 6407 6409 6494 6496 6499 6515 6545 6547 6557 6559 6561 6570}
      # Latitude and longitude
      - {kind: geographic, name: a geographic system, codes:
          4149-4150 4152 4167 4171 4173 4230 4258 4267 4269 4272 4277 4283 4289 4299-4300 4312-4314 4326 4490 4612 4617
          4619 4670 4674 4937 4979 5681 6318 6668 6706 7844}
      # Heights, alone and joined to a grid
      - {kind: vertical, unit: metre, name: a height system, codes:
          3855 3900 5214 5613 5621 5701 5703-5705 5709-5711 5713-5714 5717 5720 5728-5732 5736-5738 5773 5776 5778 5780
          5782-5783 5799 5941 6647 6695 7837 7839 8357 9389 9651}
      - {kind: vertical, unit: US survey foot, name: NGVD29 or NAVD88 height, codes: 5702 6360}
      - {kind: vertical, unit: international foot, name: NAVD88 height, codes: "8228"}
      - {kind: compound, unit: metre, name: a national grid with heights, codes:
          3902 5554-5556 5698 5832-5835 5845-5857 5945-5976 6190 7405 7415-7416}
      - {kind: compound, name: a geographic system with heights, codes: 5498 6349 9518 9707}
