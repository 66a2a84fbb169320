version: 1
ruleset: ../fixtures/profile/handover.json
cases:
  - rule: HO_1
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
  - rule: HO_1
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: HO_2
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
  - rule: HO_2
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: HO_3
    fixture: ../fixtures/ags4/bare.ags
    status: fail
  - rule: HO_3
    fixture: ../fixtures/ags4/site.ags
    status: pass

  - rule: HO_4
    fixture: ../fixtures/ags4/deposit.ags
    status: fail
  - rule: HO_4
    fixture: ../fixtures/ags4/site.ags
    status: pass
  - rule: HO_4
    name: NULL is not a pass
    fixture: ../fixtures/ags4/unplaced.ags
    status: unknown
