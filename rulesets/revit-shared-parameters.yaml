version: 1
name: revit-shared-parameters
title: A sound shared-parameter file
description: Every parameter has its own GUID and name, a data type and a group that exists.

functions:
  parameters: $[type = "Parameter"]
  groupIds: '[$[type = "ParameterGroup"].values.ID]'

rules:
  - id: shared-parameter-guid
    title: GUIDs are well formed
    description: Revit knows a shared parameter by its GUID, and cannot read the file if one is damaged.
    help: Restore the line from a backup, or export the parameter again from a family or project that has it.
    filter: $parameters
    validate:
      - value: values.GUID
        format: uuid

  - id: shared-parameter-guid-unique
    title: No GUID is used twice
    description: Two lines with one GUID are one parameter to Revit, and only the first that a model meets counts.
    help: Delete the copied line. If it was meant as a new parameter, create that in Revit, which gives it a GUID.
    filter: $parameters
    validate:
      - value: values.GUID
        unique: true
        ignoreCase: true
        missing: pass # shared-parameter-guid reports that
        message: another line also has the GUID {{$actual}}

  - id: shared-parameter-complete
    title: Parameters have a name and a data type
    description: Revit needs both to create the parameter.
    help: Restore the line from a backup, or export the parameter again from a family or project that has it.
    filter: $parameters
    validate:
      - {value: values.NAME, required: true, message: it has no name}
      - {value: values.DATATYPE, required: true, message: it has no data type}

  - id: shared-parameter-name-unique
    title: No name is used twice
    description: Parameters with one name and different GUIDs look alike in every dialog, but schedule and tag apart.
    help: Keep one of them, and replace the other in the families and projects that use it.
    severity: warning
    filter: $parameters
    validate:
      - value: values.NAME
        unique: true
        missing: pass # shared-parameter-complete reports that
        message: another parameter is also named {{$actual}}

  - id: shared-parameter-group
    title: Parameters are in a group that exists
    description: Revit lists parameters by group, so one whose group is not in the file cannot be picked.
    help: Add the GROUP line, or give the parameter the number of another group.
    filter: $parameters
    validate:
      - value: values.GROUP
        references: {query: $groupIds}
        message: '{{$reason in ["invalid", "type"] ? "no group has the number " & $actual : "it has no group"}}'

  - id: shared-parameter-group-unique
    title: Groups have a number of their own
    description: With two groups under one number, it is open which of them a parameter is in. This follows from pasting files together.
    help: Renumber one of the groups, and the parameters that belong to it.
    filter: $[type = "ParameterGroup"]
    empty: allow
    validate:
      - value: values.ID
        unique: true

  - id: shared-parameter-flags
    title: Flags are 0 or 1
    description: Anything else in VISIBLE, USERMODIFIABLE or HIDEWHENNOVALUE usually means that a tab too many has shifted the cells.
    help: Remove the stray tab, or correct the flag.
    filter: $parameters
    validate:
      - {value: values.VISIBLE, oneOf: [0, 1]}
      # Older files have neither of these.
      - {value: values.USERMODIFIABLE, oneOf: [0, 1], missing: pass}
      - {value: values.HIDEWHENNOVALUE, oneOf: [0, 1], missing: pass}
