version: 1
name: ags4-quality
title: Whether AGS4 data is fit for use
description: >
  Scores for how complete the holes are, and the checks that the British Geological Survey makes on deposited data.
  They go beyond the format rules of the ags4 ruleset, and are meant for files that pass those.

params:
  # The least share of holes, in percent, for each score.
  minTypePercent: 100
  minGroundLevelPercent: 75
  minDepthPercent: 75
  minDatesPercent: 75
  minCoordinatesPercent: 75
  minInsidePercent: 75
  # What the boundary is drawn in: grid (as LOCA_NATE and LOCA_NATN), degrees, or auto to tell by the numbers.
  boundaryCoordinates: auto
  requiredGroups: [PROJ, ABBR, TYPE, UNIT, LOCA]
  geologyGroups: [GEOL]
  dateUnit: yyyy-mm-dd
  # Plausible grid coordinates, in metres. These suit Great Britain.
  minEasting: 100000
  maxEasting: 800000
  minNorthing: 100000
  maxNorthing: 1400000

tables:
  boundary:
    description: A GeoJSON file of the polygons that the holes should lie in, in grid coordinates or in longitude and latitude.
    example: |
      {"type": "Polygon", "coordinates": [[[451100, 251300], [451300, 251300], [451300, 251400], [451100, 251300]]]}

functions:
  holes: $[type = "LOCA"]
  holeIds: '[$holes.values.LOCA_ID]'
  drilled: '[$[type = "HDPH"].values.LOCA_ID]'
  logged: '[$[type = "GEOL"].values.LOCA_ID]'
  groupNames: '[$[type = "AgsGroup"].name]'
  # A number, also from a column that is typed as text.
  numeric: |
    function($v) {
      $type($v) = "number" ? $v : $type($v) = "string" and $contains($trim($v), /^-?\d{1,15}(\.\d+)?$/) ? $number($trim($v))
    }
  filled: |
    function($v) { $exists($v) and $v != null and $trim($string($v)) != "" }
  percentOfHoles: |
    function($some) { 100 * $count($some) / $count($holes) }
  # The DATA rows of the groups that have a heading.
  rowsWith: |
    function($heading) { $distinct($records[type = "AgsColumn" and name = $heading].values.group).($group := $; $records[type = $group]) }

  # Where a hole is, in the coordinates of the boundary. Zero is what programs write for "not surveyed".
  gridPosition: |
    function($v) { ($at := [$numeric($v.LOCA_NATE), $numeric($v.LOCA_NATN)]; $count($at) = 2 and $not(0 in $at) ? $at) }
  degrees: |
    function($v) {(
      $dms := $match($string($v), /^(-?)(\d{1,3}):(\d\d):(\d\d(?:\.\d+)?)$/).groups;
      $dms ? ($dms[0] ? -1 : 1) * ($number($dms[1]) + $number($dms[2]) / 60 + $number($dms[3]) / 3600) : $numeric($v)
    )}
  globePosition: |
    function($v) {(
      $at := [$degrees($v.LOCA_LON), $degrees($v.LOCA_LAT)];
      $count($at) = 2 ? $at : $contains($v.LOCA_GREF ?: "OSGB", /^OSGB/i) ? $fromBritishGrid($gridPosition($v))
    )}
  boundaryInDegrees: |
    (
      $small := function($numbers) { $max([0, $numbers.$abs($)]) <= 180 };
      $grid := $holes.$gridPosition(values);
      $auto := $small($geoBounds($tables.boundary)) and $not($exists($grid) and $small($grid));
      $lookup({"grid": false, "degrees": true, "auto": $auto}, $params.boundaryCoordinates)
        ?? $error("boundaryCoordinates must be auto, grid or degrees")
    )

  # The rows that name a sample, those of SAMP first. A sample has an ID, a place (hole, depth, type and reference), or both.
  samples: |
    [$[type = "SAMP"], $rowsWith("SAMP_ID")[type != "SAMP"]].(
      $parts := [values.LOCA_ID, $numeric(values.SAMP_TOP), values.SAMP_TYPE, values.SAMP_REF][$filled($)];
      $place := $count($parts) = 4 ? $join($parts.$string(), "/");
      $sampleId := $filled(values.SAMP_ID) ? $string(values.SAMP_ID);
      {"id": id, "type": type, "name": name, "sampleId": $sampleId, "place": $place, "identity": $sampleId ?? $place}
    )
  knownSamples: '[$samples[type = "SAMP"].sampleId, $samples[type = "SAMP"].place]'
  idAt: '$samples[sampleId and place]{place: (sampleId)[0]}'
  placeOf: '$samples[sampleId and place]{sampleId: (place)[0]}'

rules:
  - id: ags4-quality-hole-type
    title: Holes have a type
    description: The share of holes with LOCA_TYPE, which tells a borehole from a trial pit.
    help: Fill in LOCA_TYPE.
    dimension: completeness
    tags: [score, "input:LOCA_TYPE"]
    measure: $percentOfHoles($holes[$filled(values.LOCA_TYPE)])
    pass: [">=", {query: $params.minTypePercent}]
    unit: "%"
    message: "{{$round($actual, 2)}}% of holes have a type, and {{$expected}}% should"

  - id: ags4-quality-ground-level
    title: Holes have a ground level
    description: The share of holes with a number in LOCA_GL. Without it, depths cannot be turned into levels.
    help: Survey the holes, and fill in LOCA_GL.
    dimension: completeness
    tags: [score, "input:LOCA_GL"]
    measure: $percentOfHoles($holes[$exists($numeric(values.LOCA_GL))])
    pass: [">=", {query: $params.minGroundLevelPercent}]
    unit: "%"
    message: "{{$round($actual, 2)}}% of holes have a ground level, and {{$expected}}% should"

  - id: ags4-quality-final-depth
    title: Holes have a final depth
    description: The share of holes whose LOCA_FDEP is above zero.
    help: Fill in LOCA_FDEP, as a positive depth below ground level.
    dimension: validity
    tags: [score, "input:LOCA_FDEP"]
    measure: $percentOfHoles($holes[$numeric(values.LOCA_FDEP) > 0])
    pass: [">=", {query: $params.minDepthPercent}]
    unit: "%"
    message: "{{$round($actual, 2)}}% of holes have a final depth above zero, and {{$expected}}% should"

  - id: ags4-quality-dates
    title: Holes have a start and an end date
    description: The share of holes with both LOCA_STAR and LOCA_ENDD, the end not before the start.
    help: Fill in both dates as yyyy-mm-dd, and check that they are not swapped.
    dimension: completeness
    tags: [score, "input:LOCA_STAR", "input:LOCA_ENDD"]
    measure: |
      $percentOfHoles($holes[(
        $days := [values.LOCA_STAR, values.LOCA_ENDD].$match($string(), /^\d{4}-\d\d-\d\d/).match;
        $count($days) = 2 and $days[0] <= $days[1]
      )])
    pass: [">=", {query: $params.minDatesPercent}]
    unit: "%"
    message: "{{$round($actual, 2)}}% of holes have a start and an end date in order, and {{$expected}}% should"

  - id: ags4-quality-coordinates
    title: Holes have grid coordinates
    description: The share of holes with numbers other than zero in both LOCA_NATE and LOCA_NATN.
    help: Survey the holes, and fill in LOCA_NATE and LOCA_NATN.
    dimension: completeness
    tags: [score, "input:LOCA_NATE", "input:LOCA_NATN"]
    measure: $percentOfHoles($holes[$exists($gridPosition(values))])
    pass: [">=", {query: $params.minCoordinatesPercent}]
    unit: "%"
    message: "{{$round($actual, 2)}}% of holes have grid coordinates, and {{$expected}}% should"

  - id: ags4-quality-inside-boundary
    title: Holes lie inside the boundary
    description: The share of holes in the boundary's polygons or on their edge. A hole without a position counts as outside.
    help: Look for swapped or mistyped coordinates, and check that the boundary is on the same grid as the holes.
    dimension: accuracy
    tags: [score, "input:LOCA_NATE", "input:LOCA_NATN"]
    measure: |
      (
        $position := $boundaryInDegrees ? $globePosition : $gridPosition;
        $percentOfHoles($holes[$geoWithin($position(values), $tables.boundary)])
      )
    pass: [">=", {query: $params.minInsidePercent}]
    unit: "%"
    message: "{{$round($actual, 2)}}% of holes lie inside the boundary, and {{$expected}}% should"

  - id: ags4-quality-date-unit
    title: The dates of holes are declared in the agreed form
    description: The UNIT of LOCA_STAR and LOCA_ENDD is the one in the param dateUnit.
    help: Change the UNIT row and the dates under it.
    severity: warning
    dimension: consistency
    tags: ["input:LOCA_STAR", "input:LOCA_ENDD"]
    empty: allow
    filter: $[type = "AgsColumn" and name in ["LOCA_STAR", "LOCA_ENDD"]]
    validate:
      - value: values.unit
        equals: {query: $params.dateUnit}
        message: the UNIT of {{name}} must be {{$params.dateUnit}}

  - id: ags4-quality-required-groups
    title: The basic groups are present
    description: A deposit has the groups in the param requiredGroups.
    help: Export the file with these groups.
    dimension: completeness
    tags: [deposit]
    filter: $[type = "AgsFile"]
    validate:
      - value: values.groups
        assert: $count($params.requiredGroups[$not($ in $actual)]) = 0
        message: the file lacks {{$params.requiredGroups[$not($ in $actual)]}}

  - id: ags4-quality-geology
    title: The file describes the strata
    description: A deposit has the groups in the param geologyGroups.
    help: Export the file with the descriptions of the strata. For a file of test results alone, leave this rule out.
    dimension: completeness
    tags: [deposit]
    filter: $[type = "AgsFile"]
    validate:
      - value: values.groups
        assert: $count($params.geologyGroups[$not($ in $actual)]) = 0
        message: the file lacks {{$params.geologyGroups[$not($ in $actual)]}}

  - id: ags4-quality-spatial-reference
    title: Holes name their reference system
    description: Coordinates mean nothing without the grid or projection that they are in.
    help: Fill in LOCA_GREF for a national grid, LOCA_LREF for a local one, or LOCA_LLZ for latitude and longitude.
    dimension: completeness
    tags: [deposit, "input:LOCA_GREF", "input:LOCA_LREF", "input:LOCA_LLZ"]
    empty: allow
    filter: $holes
    validate:
      - any:
          - {value: values.LOCA_GREF, required: true}
          - {value: values.LOCA_LREF, required: true}
          - {value: values.LOCA_LLZ, required: true}
        message: the hole has none of LOCA_GREF, LOCA_LREF and LOCA_LLZ

  - id: ags4-quality-coordinates-present
    title: Each hole has an easting and a northing
    description: LOCA_NATE and LOCA_NATN are numbers, and not zero.
    help: Survey the hole, and fill in both.
    dimension: completeness
    tags: [deposit, "input:LOCA_NATE", "input:LOCA_NATN"]
    empty: allow
    filter: $holes
    validate:
      - value: $numeric(values.LOCA_NATE)
        noneOf: [0]
        message: the hole has no easting in LOCA_NATE
      - value: $numeric(values.LOCA_NATN)
        noneOf: [0]
        message: the hole has no northing in LOCA_NATN

  - id: ags4-quality-coordinates-range
    title: Eastings and northings are plausible
    description: Grid coordinates lie in the range that the params give. Holes without them are left to ags4-quality-coordinates-present.
    help: Look for a lost digit, swapped columns or a local grid. Outside Great Britain, set the four params of the range.
    dimension: validity
    tags: [deposit, "input:LOCA_NATE", "input:LOCA_NATN"]
    empty: allow
    filter: $holes
    validate:
      - when: $numeric(values.LOCA_NATE) != 0
        value: $numeric(values.LOCA_NATE)
        missing: pass
        min: {query: $params.minEasting}
        max: {query: $params.maxEasting}
        message: LOCA_NATE is {{$actual}}, outside {{$params.minEasting}} to {{$params.maxEasting}}
      - when: $numeric(values.LOCA_NATN) != 0
        value: $numeric(values.LOCA_NATN)
        missing: pass
        min: {query: $params.minNorthing}
        max: {query: $params.maxNorthing}
        message: LOCA_NATN is {{$actual}}, outside {{$params.minNorthing}} to {{$params.maxNorthing}}

  - id: ags4-quality-coordinate-types
    title: Coordinate columns are numeric
    description: A column of coordinates that is typed as text is not read as a position by other programs.
    help: Give the column a numeric TYPE, such as 2DP.
    dimension: validity
    tags: [deposit, "input:LOCA_NATE", "input:LOCA_NATN"]
    empty: allow
    filter: $[type = "AgsColumn" and name in ["LOCA_NATE", "LOCA_NATN"]]
    validate:
      - value: values.dataType
        pattern: '^(\d+(DP|SF|SCI)|U|MC)$'
        message: "{{name}} has the TYPE {{$actual}}, which is not one for numbers"

  - id: ags4-quality-local-coordinates
    title: Local coordinates are not copies
    description: LOCA_LOCX and LOCA_LOCY are for a local grid. A copy of the national or global coordinates suggests that one pair is mislabelled.
    help: Keep the coordinates only in the columns of the system that they are in.
    dimension: consistency
    tags: [deposit, "input:LOCA_LOCX", "input:LOCA_LOCY"]
    empty: allow
    filter: $holes
    validate:
      - when: $numeric(values.LOCA_LOCX) != 0
        value: $numeric(values.LOCA_LOCX)
        missing: pass
        assert: $not($actual in [$numeric(values.LOCA_NATE), $degrees(values.LOCA_LON)])
        message: LOCA_LOCX repeats LOCA_NATE or LOCA_LON
      - when: $numeric(values.LOCA_LOCY) != 0
        value: $numeric(values.LOCA_LOCY)
        missing: pass
        assert: $not($actual in [$numeric(values.LOCA_NATN), $degrees(values.LOCA_LAT)])
        message: LOCA_LOCY repeats LOCA_NATN or LOCA_LAT

  - id: ags4-quality-drill-depth
    title: Drilled lengths have a top and a base
    description: Each HDPH row has HDPH_TOP, and an HDPH_BASE other than zero.
    help: Fill in the depths between which the method was used.
    dimension: completeness
    tags: [deposit, "input:HDPH_TOP", "input:HDPH_BASE"]
    empty: allow
    filter: $[type = "HDPH"]
    validate:
      - value: $numeric(values.HDPH_TOP)
        required: true
        message: HDPH_TOP has no depth
      - value: $numeric(values.HDPH_BASE)
        noneOf: [0]
        message: HDPH_BASE is empty or zero

  - id: ags4-quality-drilled-and-logged
    title: HDPH and GEOL cover the same holes
    description: Where a file has both groups, a hole that was drilled has strata, and one with strata was drilled.
    help: Add the missing HDPH or GEOL rows, or correct LOCA_ID.
    dimension: consistency
    tags: [deposit, "input:HDPH", "input:GEOL"]
    empty: allow
    filter: $[type in ["HDPH", "GEOL"]]
    validate:
      - when: type = "HDPH" and "GEOL" in $groupNames
        value: values.LOCA_ID
        references: {query: $logged}
        message: hole {{$actual}} is in HDPH, but has no strata in GEOL
      - when: type = "GEOL" and "HDPH" in $groupNames
        value: values.LOCA_ID
        references: {query: $drilled}
        message: hole {{$actual}} is in GEOL, but has no row in HDPH

  - id: ags4-quality-hole-references
    title: Rows belong to a hole that exists
    description: In every group that has LOCA_ID, it is filled in and is that of a LOCA row.
    help: Correct LOCA_ID, or add the hole to LOCA.
    dimension: consistency
    tags: [deposit, "input:LOCA_ID"]
    empty: allow
    filter: $rowsWith("LOCA_ID")
    validate:
      - value: values.LOCA_ID
        required: true
        message: LOCA_ID is empty
      - when: type != "LOCA"
        value: values.LOCA_ID
        references: {query: $holeIds}
        missing: pass
        message: LOCA has no hole {{$actual}}

  - id: ags4-quality-sample-identified
    title: Samples are identified
    description: A row that names a sample has SAMP_ID, or all of LOCA_ID, SAMP_TOP, SAMP_TYPE and SAMP_REF.
    help: Fill in SAMP_ID, or the four other fields.
    dimension: completeness
    tags: [deposit, "input:SAMP_ID"]
    empty: allow
    filter: $samples
    validate:
      - any:
          - {value: sampleId, required: true}
          - {value: place, required: true}
        message: the row has neither SAMP_ID nor all of LOCA_ID, SAMP_TOP, SAMP_TYPE and SAMP_REF

  - id: ags4-quality-sample-unique
    title: Samples appear once in SAMP
    description: No two SAMP rows have the same SAMP_ID or, without one, the same hole, depth, type and reference.
    help: Delete the repeated row, or give each sample its own identity.
    dimension: uniqueness
    tags: [deposit, "input:SAMP_ID"]
    empty: allow
    filter: $samples[type = "SAMP"]
    validate:
      - value: identity
        unique: true
        missing: pass # ags4-quality-sample-identified reports that
        message: SAMP has the sample {{identity}} more than once

  - id: ags4-quality-sample-consistent
    title: The two identities of a sample agree
    description: A SAMP_ID goes with one hole, depth, type and reference throughout the file, and the other way round.
    help: Correct the row so that it agrees with the first row of SAMP for that sample.
    dimension: consistency
    tags: [deposit, "input:SAMP_ID"]
    empty: allow
    filter: $samples
    validate:
      - when: $exists(sampleId) and $exists(place)
        all:
          - value: sampleId
            assert: $actual = $lookup($idAt, place)
            message: the sample at {{place}} is {{sampleId}} here, but {{$lookup($idAt, place)}} in another row
          - value: place
            assert: $actual = $lookup($placeOf, sampleId)
            message: the sample {{sampleId}} is at {{place}} here, but at {{$lookup($placeOf, sampleId)}} in another row
    gates:
      - field: values.SAMP_ID
        reason: the first row of a sample sets its identity, so a change there is reported at its other rows

  - id: ags4-quality-sample-exists
    title: Tests are on samples that exist
    description: The sample that a row of another group names is in SAMP.
    help: Add the sample to SAMP, or correct the row.
    dimension: consistency
    tags: [deposit, "input:SAMP_ID"]
    empty: allow
    filter: $samples[type != "SAMP"]
    validate:
      - value: identity
        references: {query: $knownSamples}
        missing: pass # ags4-quality-sample-identified reports that
        message: SAMP has no sample {{identity}}
