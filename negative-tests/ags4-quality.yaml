version: 1
ruleset: ags4-quality
tables: {boundary: ../fixtures/ags4/boundary.geojson}
probe: [../fixtures/ags4/site.ags, ../fixtures/ags4/deposit.ags]
cases:
  - rule: ags4-quality-hole-type
    fixture: ../fixtures/ags4/deposit.ags
    params: {minTypePercent: 87.5}
    status: pass
  - rule: ags4-quality-hole-type
    fixture: ../fixtures/ags4/deposit.ags
    params: {minTypePercent: 87.6}
    status: fail
  - rule: ags4-quality-hole-type
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
  - rule: ags4-quality-hole-type
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-ground-level
    fixture: ../fixtures/ags4/deposit.ags
    params: {minGroundLevelPercent: 25}
    status: pass
  - rule: ags4-quality-ground-level
    fixture: ../fixtures/ags4/deposit.ags
    params: {minGroundLevelPercent: 25.1}
    status: fail
  - rule: ags4-quality-ground-level
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
  - rule: ags4-quality-ground-level
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-final-depth
    fixture: ../fixtures/ags4/deposit.ags
    params: {minDepthPercent: 12.5}
    status: pass
  - rule: ags4-quality-final-depth
    fixture: ../fixtures/ags4/deposit.ags
    params: {minDepthPercent: 12.6}
    status: fail
  - rule: ags4-quality-final-depth
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
  - rule: ags4-quality-final-depth
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-dates
    fixture: ../fixtures/ags4/deposit.ags
    params: {minDatesPercent: 12.5}
    status: pass
  - rule: ags4-quality-dates
    fixture: ../fixtures/ags4/deposit.ags
    params: {minDatesPercent: 12.6}
    status: fail
  - rule: ags4-quality-dates
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
  - rule: ags4-quality-dates
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-coordinates
    fixture: ../fixtures/ags4/deposit.ags
    status: pass
  - rule: ags4-quality-coordinates
    fixture: ../fixtures/ags4/deposit.ags
    params: {minCoordinatesPercent: 75.1}
    status: fail
  - rule: ags4-quality-coordinates
    fixture: ../fixtures/ags4/bare.ags
    status: fail

  - rule: ags4-quality-inside-boundary
    fixture: ../fixtures/ags4/deposit.ags
    params: {minInsidePercent: 12.5}
    status: pass
  - rule: ags4-quality-inside-boundary
    fixture: ../fixtures/ags4/deposit.ags
    params: {minInsidePercent: 12.6}
    status: fail
  - rule: ags4-quality-inside-boundary
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
  - rule: ags4-quality-inside-boundary
    fixture: ../fixtures/ags4/site.ags
    status: pass
  - rule: ags4-quality-inside-boundary
    name: a boundary in degrees
    fixture: ../fixtures/ags4/deposit.ags
    params: {minInsidePercent: 25}
    status: pass
    tables: {boundary: ../fixtures/ags4/boundary-degrees.geojson}
  - rule: ags4-quality-inside-boundary
    name: a boundary in degrees
    fixture: ../fixtures/ags4/deposit.ags
    params: {minInsidePercent: 25.1}
    status: fail
    tables: {boundary: ../fixtures/ags4/boundary-degrees.geojson}
  - rule: ags4-quality-inside-boundary
    name: a boundary in degrees
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
    tables: {boundary: ../fixtures/ags4/boundary-degrees.geojson}
  - rule: ags4-quality-inside-boundary
    name: a boundary in degrees
    fixture: ../fixtures/ags4/site.ags
    status: pass
    tables: {boundary: ../fixtures/ags4/boundary-degrees.geojson}
  - rule: ags4-quality-inside-boundary
    fixture: ../fixtures/ags4/site.ags
    tables: {boundary: ../fixtures/ags4/boundary-degrees.geojson}
    params: {boundaryCoordinates: grid}
    status: fail
  - rule: ags4-quality-inside-boundary
    name: a small local grid is not taken for degrees
    elements:
      - {id: 1, type: LOCA, values: {LOCA_NATE: -1.25, LOCA_NATN: 52.16}}
    tables: {boundary: ../fixtures/ags4/boundary-degrees.geojson}
    status: pass
  - rule: ags4-quality-inside-boundary
    name: another grid is not converted as the British one
    elements:
      - {id: 1, type: LOCA, values: {LOCA_NATE: 451200, LOCA_NATN: 251340, LOCA_GREF: ITM}}
    tables: {boundary: ../fixtures/ags4/boundary-degrees.geojson}
    status: fail

  - rule: ags4-quality-date-unit
    fixture: ../fixtures/ags4/deposit.ags
    fails: [AgsColumn|LOCA|LOCA_ENDD]
    passes: [AgsColumn|LOCA|LOCA_STAR]
  - rule: ags4-quality-date-unit
    elements:
      - {id: 1, type: AgsColumn, name: LOCA_STAR, values: {unit: null}}
      - {id: 2, type: AgsColumn, name: LOCA_STAR, values: {unit: ""}}
      - {id: 3, type: LOCA, name: LOCA_STAR}
    fails: [1, 2]
  - rule: ags4-quality-date-unit
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-required-groups
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsFile]
  - rule: ags4-quality-required-groups
    elements:
      - {id: 1, type: AgsFile, values: {}}
    fails: [1]
  - rule: ags4-quality-required-groups
    fixture: ../fixtures/ags4/site.ags
    status: pass
    passes: [AgsFile]

  - rule: ags4-quality-geology
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsFile]
  - rule: ags4-quality-geology
    elements:
      - {id: 1, type: AgsFile, values: {}}
    fails: [1]
  - rule: ags4-quality-geology
    fixture: ../fixtures/ags4/site.ags
    status: pass
    passes: [AgsFile]

  - rule: ags4-quality-spatial-reference
    fixture: ../fixtures/ags4/deposit.ags
    fails: [LOCA|EMPTY]
    passes: [LOCA|SOUND, LOCA|ZERO, LOCA|WEST]
  - rule: ags4-quality-spatial-reference
    elements:
      - {id: 1, type: LOCA, values: {LOCA_GREF: " "}}
    fails: [1]
  - rule: ags4-quality-spatial-reference
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-coordinates-present
    fixture: ../fixtures/ags4/deposit.ags
    fails: [LOCA|EMPTY, LOCA|ZERO]
    passes: [LOCA|SOUND]
  - rule: ags4-quality-coordinates-present
    elements:
      - {id: 1, type: LOCA, values: {LOCA_NATE: 0, LOCA_NATN: 5}}
      - {id: 2, type: LOCA, values: {LOCA_NATE: 5, LOCA_NATN: 0}}
      - {id: 3, type: LOCA, values: {LOCA_NATE: n/a, LOCA_NATN: 5}}
    fails: [1, 2, 3]
  - rule: ags4-quality-coordinates-present
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-coordinates-range
    fixture: ../fixtures/ags4/deposit.ags
    fails: [LOCA|WEST, LOCA|EAST, LOCA|SOUTH, LOCA|NORTH]
    passes: [LOCA|SOUND, "LOCA|"]
    ignores: [LOCA|EMPTY, LOCA|ZERO]
  - rule: ags4-quality-coordinates-range
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-coordinate-types
    fixture: ../fixtures/ags4/deposit.ags
    fails: [AgsColumn|LOCA|LOCA_NATE]
    passes: [AgsColumn|LOCA|LOCA_NATN]
  - rule: ags4-quality-coordinate-types
    elements:
      - {id: 1, type: AgsColumn, name: LOCA_NATN, values: {dataType: null}}
      - {id: 2, type: AgsColumn, name: LOCA_NATN, values: {dataType: ""}}
      - {id: 3, type: AgsColumn, name: LOCA_NATN, values: {dataType: PU}}
      - {id: 4, type: AgsColumn, name: LOCA_NATN, values: {dataType: 2DPX}}
      - {id: 5, type: AgsColumn, name: LOCA_NATN, values: {dataType: U}}
      - {id: 6, type: LOCA, name: LOCA_NATN}
    fails: [1, 2, 3, 4]
    passes: [5]
  - rule: ags4-quality-coordinate-types
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-local-coordinates
    fixture: ../fixtures/ags4/deposit.ags
    fails: [LOCA|WEST, LOCA|EAST, LOCA|SOUTH, LOCA|NORTH]
    passes: [LOCA|SOUND]
    ignores: [LOCA|EMPTY, LOCA|ZERO]
  - rule: ags4-quality-local-coordinates
    elements:
      - {id: 1, type: LOCA, values: {LOCA_LOCX: 1, LOCA_LOCY: 2, LOCA_NATE: 2, LOCA_NATN: 1}}
    status: pass
    passes: [1]

  - rule: ags4-quality-drill-depth
    fixture: ../fixtures/ags4/deposit.ags
    fails: ["HDPH|SOUND||7.00|", "HDPH|SOUND|1.00||", "HDPH|ZERO|0.00|0.00|"]
    passes: ["HDPH|SOUND|0.00|6.00|"]
  - rule: ags4-quality-drill-depth
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-drilled-and-logged
    fixture: ../fixtures/ags4/deposit.ags
    fails: ["HDPH|ZERO|0.00|0.00|", "HDPH||0.00|1.00|", GEOL|LOST|0.00|1.00, GEOL||0.00|1.00]
    passes: ["HDPH|SOUND|0.00|6.00|", GEOL|SOUND|0.00|6.00]
  - rule: ags4-quality-drilled-and-logged
    name: strata need no HDPH group
    elements:
      - {id: 1, type: AgsGroup, name: GEOL}
      - {id: 2, type: GEOL, values: {LOCA_ID: BH1}}
      - {id: 3, type: HDPH, values: {LOCA_ID: " "}}
    fails: [3]
    ignores: [2]
  - rule: ags4-quality-drilled-and-logged
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-hole-references
    fixture: ../fixtures/ags4/deposit.ags
    fails: ["LOCA|", "HDPH||0.00|1.00|", GEOL|LOST|0.00|1.00, GEOL||0.00|1.00]
    passes: [LOCA|SOUND, GEOL|SOUND|0.00|6.00]
  - rule: ags4-quality-hole-references
    elements:
      - {id: 1, type: AgsColumn, name: LOCA_ID, values: {group: LOCA}}
      - {id: 2, type: LOCA, values: {LOCA_ID: " "}}
    fails: [2]
  - rule: ags4-quality-hole-references
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-sample-identified
    fixture: ../fixtures/ags4/deposit.ags
    fails: ["SAMP|SOUND|3.00||U|", "LLPL|SOUND||||||"]
    passes: ["SAMP|SOUND|2.00|2|U|", SAMP|SOUND||||S3]
  - rule: ags4-quality-sample-identified
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-sample-unique
    fixture: ../fixtures/ags4/deposit.ags
    fails: ["SAMP|SOUND|2.00|2|U|", "SAMP|SOUND|2.0|2|U|", SAMP|SOUND||||S3, SAMP|SOUND|4.00|||S3]
    passes: [SAMP|SOUND|1.00|1|U|S1]
  - rule: ags4-quality-sample-unique
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-sample-consistent
    fixture: ../fixtures/ags4/deposit.ags
    fails: [SAMP|SOUND|1.00|1|U|S2, "LLPL|SOUND|7.00|1|U|S1||"]
    passes: [SAMP|SOUND|1.00|1|U|S1, "LLPL|SOUND|1.00|1|U|S1||"]
    ignores: [SAMP|SOUND||||S3, "SAMP|SOUND|2.00|2|U|"]
  - rule: ags4-quality-sample-consistent
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-quality-sample-exists
    fixture: ../fixtures/ags4/deposit.ags
    fails: ["LLPL|SOUND|9.00|9|U|S9||", "LLPL|SOUND|8.00|8|U|||"]
    passes: ["LLPL|SOUND|1.00|1|U|S1||", "LLPL|SOUND|2.00|2|U|||"]
    ignores: [SAMP|SOUND|1.00|1|U|S1]
  - rule: ags4-quality-sample-exists
    fixture: ../fixtures/ags4/site.ags
    status: pass
