version: 1
ruleset: ags4
probe: [../fixtures/ags4/site.ags, ../fixtures/ags4/degree.ags, ../fixtures/ags4/semicolons.ags]
cases:
  - rule: ags4-1
    elements: &problems
      - {id: file, type: AgsFile}
      - {id: other, type: LOCA, values: {code: quoting}}
      - {id: non-ascii, type: SourceProblem, values: {code: non-ascii, message: A fault}}
      - {id: encoding, type: SourceProblem, values: {code: encoding, message: A fault}}
      - {id: extended-ascii, type: SourceProblem, values: {code: extended-ascii, message: A fault}}
      - {id: line-ending, type: SourceProblem, values: {code: line-ending, message: A fault}}
      - {id: missing-row, type: SourceProblem, values: {code: missing-row, message: A fault}}
      - {id: row-order, type: SourceProblem, values: {code: row-order, message: A fault}}
      - {id: repeated-row, type: SourceProblem, values: {code: repeated-row, message: A fault}}
      - {id: no-group, type: SourceProblem, values: {code: no-group, message: A fault}}
      - {id: descriptor, type: SourceProblem, values: {code: descriptor, message: A fault}}
      - {id: ags3, type: SourceProblem, values: {code: ags3, message: A fault}}
      - {id: separator, type: SourceProblem, values: {code: separator, message: A fault}}
      - {id: field-count, type: SourceProblem, values: {code: field-count, message: A fault}}
      - {id: no-heading, type: SourceProblem, values: {code: no-heading, message: A fault}}
      - {id: line-break, type: SourceProblem, values: {code: line-break, message: A fault}}
      - {id: truncated, type: SourceProblem, values: {code: truncated, message: A fault}}
      - {id: quoting, type: SourceProblem, values: {code: quoting, message: A fault}}
      - {id: blank-line, type: SourceProblem, values: {code: blank-line, message: A fault}}
    fails: [non-ascii, encoding]
    passes: [file]
    ignores: [other]
  - rule: ags4-1
    fixture: ../fixtures/ags4/damaged.ags
    status: fail
  - rule: ags4-1
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-extended-ascii
    elements: *problems
    fails: [extended-ascii]
    passes: [file]
    ignores: [other]
  - rule: ags4-extended-ascii
    fixture: ../fixtures/ags4/degree.ags
    status: fail
  - rule: ags4-extended-ascii
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-2
    elements:
      - {id: 1, type: AgsGroup, name: LOCA, values: {rows: 1}}
      - {id: 2, type: AgsGroup, name: GEOL, values: {rows: 0}}
      - {id: 3, type: AgsGroup, name: UNIT, values: {rows: 1}}
      - {id: 4, type: AgsGroup, name: UNIT, values: {rows: 1}}
      - {id: 5, type: AgsGroup, name: SAMP, values: {}}
      - {id: 6, type: AgsGroup, name: "", values: {rows: 1}}
    fails: [2, 3, 4, 5, 6]
    passes: [1]
  - rule: ags4-2
    fixture: ../fixtures/ags4/broken.ags
    status: fail
  - rule: ags4-2
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-2a
    elements: *problems
    fails: [line-ending]
    passes: [file]
    ignores: [other]
  - rule: ags4-2a
    fixture: ../fixtures/ags4/semicolons.ags
    status: fail
  - rule: ags4-2a
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-2b
    elements: *problems
    fails: [missing-row, row-order, repeated-row, no-group]
    passes: [file]
    ignores: [other]
  - rule: ags4-2b
    fixture: ../fixtures/ags4/damaged.ags
    status: fail
  - rule: ags4-2b
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-3
    elements: *problems
    fails: [descriptor, ags3, separator]
    passes: [file]
    ignores: [other]
  - rule: ags4-3
    fixture: ../fixtures/ags4/ags3.ags
    status: fail
  - rule: ags4-3
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-4
    elements: *problems
    fails: [field-count, no-heading, line-break, truncated]
    passes: [file]
    ignores: [other]
  - rule: ags4-4
    fixture: ../fixtures/ags4/damaged.ags
    status: fail
  - rule: ags4-4
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-5
    elements: *problems
    fails: [quoting, blank-line, line-break]
    passes: [file]
    ignores: [other]
  - rule: ags4-5
    fixture: ../fixtures/ags4/damaged.ags
    status: fail
  - rule: ags4-5
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-6
    elements: *problems
    fails: [separator, line-break]
    passes: [file]
    ignores: [other]
  - rule: ags4-6
    fixture: ../fixtures/ags4/semicolons.ags
    status: fail
  - rule: ags4-6
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-7
    fixture: ../fixtures/ags4/broken.ags
    fails: [AgsColumn|LOCA|LOCA_TYPE, AgsColumn|LOCA|LOCA_MINE_2]
    passes: [AgsColumn|LOCA|LOCA_GL, AgsColumn|LOCA|LOCA_MINE]
  - rule: ags4-7
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-8
    fixture: ../fixtures/ags4/types.ags
    fails: [LOCA|0DP-1, LOCA|2DP-1, LOCA|2DP-2, LOCA|2DP-3, LOCA|2DP-4, LOCA|2DP-5, LOCA|2SF-1, LOCA|2SF-2, LOCA|2SF-3,
      LOCA|2SF-4, LOCA|1SCI-1, LOCA|1SCI-2, LOCA|1SCI-3, LOCA|U-1, LOCA|MC-1, LOCA|YN-1, LOCA|DMS-1, LOCA|DMS-2, LOCA|T-1,
      LOCA|T-2, LOCA|T-3, LOCA|T-4, LOCA|DT-1, LOCA|DT-2, LOCA|DT-3, LOCA|DT-4, LOCA|DT-5, LOCA|DT-6, LOCA|DT-7, LOCA|DT-8,
      LOCA|PT-1, SAMP|good1||1||S1, SAMP|good1||2||S1]
    passes: [LOCA|good1, LOCA|good2, LOCA|good3, LOCA|good4, LOCA|good5, SAMP|good1||3||S2]
    ignores: ["SAMP|good1||4||"]
  - rule: ags4-8
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-9
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsColumn|LOCA|LOCA_MINE]
    passes: [AgsColumn|LOCA|LOCA_GL]
  - rule: ags4-9
    elements:
      - {id: 1, type: AgsColumn, values: {definedIn: ""}}
    fails: [1]
  - rule: ags4-9
    fixture: ../fixtures/ags4/site.ags
    status: pass
    passes: [AgsColumn|LOCA|LOCA_CREW]

  - rule: ags4-10a
    elements:
      - {id: 1, type: AgsGroup, name: GEOL, values: {keys: [LOCA_ID, GEOL_TOP], headings: [LOCA_ID]}}
      - {id: 2, type: AgsColumn, parent: {id: 1}, values: {group: GEOL, position: 1}}
      - {id: 3, type: GEOL, name: BH1|0.00}
      - {id: 4, type: GEOL, name: BH1|0.00}
      - {id: 5, type: GEOL, name: BH1|0.0}
      - {id: 6, type: AgsColumn, values: {group: LOCA, position: 1}}
    fails: [2, 3, 4, 6]
    passes: [5]
  - rule: ags4-10a
    fixture: ../fixtures/ags4/broken.ags
    status: fail
  - rule: ags4-10a
    name: rows without KEY headings may repeat
    elements:
      - {id: 1, type: AgsGroup, name: NOTE, values: {keys: []}}
      - {id: 2, type: NOTE, name: null}
      - {id: 3, type: NOTE, name: null}
    ignores: [2, 3]
  - rule: ags4-10a
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-10b
    fixture: ../fixtures/ags4/broken.ags
    fails: [AgsColumn|TRAN|TRAN_ISNO, AgsColumn|DICT|DICT_TYPE, TRAN|2, "ABBR|SAMP_TYPE|"]
    passes: [TRAN|1, AgsColumn|PROJ|PROJ_ID]
  - rule: ags4-10b
    elements:
      - {id: 1, type: AgsColumn, values: {group: LOCA, position: 1}}
    fails: [1]
  - rule: ags4-10b
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-10c
    fixture: ../fixtures/ags4/broken.ags
    fails: ["GEOL|BH9|0.00|", AgsGroup|LLPL, AgsGroup|OWN1]
    passes: [SAMP|BH1|1.00|1|U|S1]
    ignores: [SAMP||4.00|4|U|S4, LOCA|BH1, "LLPL|BH1|1.00|||||"]
  - rule: ags4-10c
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-11a
    fixture: ../fixtures/ags4/broken.ags
    fails: [TRAN|2]
    passes: [TRAN|1]
  - rule: ags4-11a
    name: links need the heading
    elements:
      - {id: 1, type: TRAN, values: {}}
      - {id: 2, type: AgsColumn, name: SAMP_LINK, values: {group: SAMP, dataType: RL}}
      - {id: 3, type: SAMP, values: {SAMP_LINK: LOCA|BH1}}
      - {id: 4, type: TRAN, values: {TRAN_DLIM: " "}}
    fails: [1, 4]
  - rule: ags4-11a
    name: without links it may be left out
    elements:
      - {id: 1, type: TRAN, values: {}}
      - {id: 2, type: AgsColumn, name: SAMP_LINK, values: {group: SAMP, dataType: RL}}
      - {id: 3, type: SAMP, values: {SAMP_LINK: null}}
    ignores: [1]
  - rule: ags4-11a
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-11b
    fixture: ../fixtures/ags4/broken.ags
    fails: [TRAN|2]
    passes: [TRAN|1]
  - rule: ags4-11b
    name: links need the heading
    elements:
      - {id: 1, type: TRAN, values: {}}
      - {id: 2, type: AgsColumn, name: SAMP_LINK, values: {group: SAMP, dataType: RL}}
      - {id: 3, type: SAMP, values: {SAMP_LINK: LOCA|BH1}}
      - {id: 4, type: TRAN, values: {TRAN_RCON: " "}}
    fails: [1, 4]
  - rule: ags4-11b
    name: without links it may be left out
    elements:
      - {id: 1, type: TRAN, values: {}}
      - {id: 2, type: AgsColumn, name: SAMP_LINK, values: {group: SAMP, dataType: RL}}
      - {id: 3, type: SAMP, values: {SAMP_LINK: null}}
    ignores: [1]
  - rule: ags4-11b
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-11c
    fixture: ../fixtures/ags4/broken.ags
    fails: [SAMP|BH1|2.00|2|U|S2, SAMP|BH1|3.00|3|U|S3]
    passes: [SAMP|BH1|1.00|1|U|S1]
    ignores: [SAMP||4.00|4|U|S4]
  - rule: ags4-11c
    name: other delimiters
    elements:
      - {id: 1, type: TRAN, values: {TRAN_DLIM: /, TRAN_RCON: '&'}}
      - {id: 2, type: AgsColumn, name: SAMP_LINK, values: {group: SAMP, dataType: RL}}
      - {id: 3, type: SAMP, values: {SAMP_LINK: 'LOCA/B|1&LOCA/B+2'}}
      - {id: 4, type: SAMP, values: {SAMP_LINK: GEOL/B+2}}
      - {id: 5, type: LOCA, name: 'B\|1'}
      - {id: 6, type: LOCA, name: B+2}
    fails: [4]
    passes: [3]
  - rule: ags4-11c
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-12
    fixture: ../fixtures/ags4/broken.ags
    fails: [PROJ|P2]
    passes: [PROJ|P1]
  - rule: ags4-12
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-13
    fixture: ../fixtures/ags4/broken.ags
    fails: [PROJ|P2]
  - rule: ags4-13
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsFile]
  - rule: ags4-13
    fixture: ../fixtures/ags4/site.ags
    status: pass
    passes: [AgsGroup|PROJ]

  - rule: ags4-14
    fixture: ../fixtures/ags4/broken.ags
    fails: [TRAN|2]
  - rule: ags4-14
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsFile]
  - rule: ags4-14
    fixture: ../fixtures/ags4/site.ags
    status: pass
    passes: [AgsGroup|TRAN]

  - rule: ags4-15
    fixture: ../fixtures/ags4/broken.ags
    fails: [AgsColumn|LOCA|LOCA_GL, OWN1|ft]
    passes: [AgsColumn|LOCA|LOCA_FDEP, OWN1|m, AgsFile]
  - rule: ags4-15
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsFile]
  - rule: ags4-15
    elements:
      - {id: 1, type: AgsFile, values: {}}
    fails: [1]
  - rule: ags4-15
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-16
    fixture: ../fixtures/ags4/broken.ags
    fails: [LOCA|BH2, "LOCA|BH\\|3"]
    passes: [LOCA|BH1]
    ignores: [LOCA|BH4]
  - rule: ags4-16
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsColumn|LOCA|LOCA_TYPE]
  - rule: ags4-16
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-17
    fixture: ../fixtures/ags4/broken.ags
    fails: [AgsColumn|LOCA|LOCA_FDEP]
    passes: [AgsColumn|LOCA|LOCA_GL, AgsFile]
  - rule: ags4-17
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsFile]
  - rule: ags4-17
    elements:
      - {id: 1, type: AgsFile, values: {}}
    fails: [1]
  - rule: ags4-17
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-18
    fixture: ../fixtures/ags4/broken.ags
    fails: [AgsGroup|MINE]
    passes: [AgsGroup|OWN1]
  - rule: ags4-18
    fixture: ../fixtures/ags4/bare.ags
    fails: [AgsColumn|LOCA|LOCA_MINE]
    passes: [AgsColumn|LOCA|LOCA_GL]
  - rule: ags4-18
    elements:
      - {id: 1, type: AgsGroup, values: {definedIn: ""}}
    fails: [1]
  - rule: ags4-18
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-19
    fixture: ../fixtures/ags4/broken.ags
    fails: [AgsGroup|MINE]
    passes: [AgsGroup|OWN1]
  - rule: ags4-19
    elements:
      - {id: 1, type: AgsGroup, values: {written: "LOCAS"}}
      - {id: 2, type: AgsGroup, values: {written: "LOC"}}
      - {id: 3, type: AgsGroup, values: {written: ""}}
      - {id: 4, type: AgsGroup, values: {written: null}}
      - {id: 5, type: AgsGroup, values: {written: "LOCA"}}
    fails: [1, 2, 3, 4]
    passes: [5]
  - rule: ags4-19
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-19a
    fixture: ../fixtures/ags4/broken.ags
    fails: [AgsColumn|MINE|MINE_B, AgsColumn|MINE|MINE_LONGER]
    passes: [AgsColumn|MINE|MINE_A]
  - rule: ags4-19a
    elements:
      - {id: 1, type: AgsColumn, values: {written: "LOCA_ID "}}
      - {id: 2, type: AgsColumn, values: {written: ""}}
      - {id: 3, type: AgsColumn, values: {written: null}}
      - {id: 4, type: AgsColumn, values: {written: "LOCA_FDEP"}}
    fails: [1, 2, 3]
    passes: [4]
  - rule: ags4-19a
    elements: *problems
    fails: [separator]
    passes: [quoting]
  - rule: ags4-19a
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-19b
    fixture: ../fixtures/ags4/broken.ags
    fails: [AgsColumn|MINE|MINE_LONGER, AgsColumn|MINE|OTHR_A, AgsColumn|MINE|MINEB]
    passes: [AgsColumn|MINE|MINE_A, AgsColumn|MINE|SPEC_X, AgsColumn|MINE|TEST_X, AgsColumn|GEOL|LOCA_ID]
  - rule: ags4-19b
    elements:
      - {id: 1, type: AgsColumn, values: {group: TRIAL, borrowed: false, written: "TRIAL_A"}}
      - {id: 2, type: AgsColumn, values: {group: TRIAL, borrowed: false, written: ""}}
      - {id: 3, type: AgsColumn, values: {group: TRIAL, borrowed: false, written: null}}
      - {id: 4, type: AgsColumn, values: {group: TRIAL, borrowed: false, written: "TEST_A"}}
    fails: [1, 2, 3]
    passes: [4]
  - rule: ags4-19b
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: ags4-20
    fixture: ../fixtures/ags4/broken.ags
    fails: [LOCA|BH2, AgsAttachment|LOGS/lost.txt]
    passes: [LOCA|BH1, AgsAttachment|LOGS/bh1.txt]
  - rule: ags4-20
    name: a stream has no folder to look in
    elements:
      - {id: 1, type: AgsAttachment, values: {exists: null}}
    unknown: [1]
  - rule: ags4-20
    fixture: ../fixtures/ags4/site.ags
    status: pass
    ignores: [FILE|LOGS|bh1.txt]
