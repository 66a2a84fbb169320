version: 1
name: sxf
title: A Structure Exchange File can be imported as it is meant
description: >
  The syntax that the help of Autodesk Structural Bridge Design lays down gives errors. The rules on joints and
  members give warnings, since they assume headings and columns that no real file has confirmed.

params:
  # The headings, in capitals, whose lines are "[number] x y z" and "[number] joint joint ...".
  jointHeadings: [JOINTS, JOINT, JOINT COORDINATES, NODES]
  memberHeadings: [MEMBERS, MEMBER]
  # The symbols of length.
  lengthUnits: [m, cm, mm, ft, in]
  # The least length of a member, in the unit of its joints.
  minMemberSize: 0.001
  # Problems of the reader that need no finding, such as [unknown-unit].
  acceptedProblems: []

functions:
  # A joint without a number of its own is known by its position.
  joints: |
    $map($[type in $params.jointHeadings], function($joint, $i) {(
      $fields := $joint.values.fields;
      $first := $count($fields) > 3 ? 1 : 0;
      {
        "id": $joint.id, "type": $joint.type, "fields": $fields, "number": $first = 1 ? $fields[0] : $i + 1,
        "x": $fields[$first], "y": $fields[$first + 1], "z": $fields[$first + 2]
      }
    )})
  members: |
    $[type in $params.memberHeadings].(
      $fields := values.fields;
      $first := $count($fields) > 2 ? 1 : 0;
      {"id": id, "type": type, "number": $first = 1 ? $fields[0], "from": $fields[$first], "to": $fields[$first + 1]}
    )
  # The first joint of a number, if it has three coordinates.
  joint: |
    function($number) { $joints[number = $number][0][$count([x, y, z][$type($) = "number"]) = 3] }

rules:
  - id: sxf-syntax
    title: Lines follow the syntax of the format
    description: Values are parted by spaces or by the list separator, never both. Unit symbols are case-sensitive. Data stands under a heading.
    help: Use one kind of separator on the line, and write units as mm and kN, not MM and KN.
    tags: [syntax]
    empty: allow
    filter: $[type = "SourceProblem"]
    validate:
      - value: values.code
        oneOf: {query: $params.acceptedProblems}
        message: "{{values.message}}"

  - id: sxf-has-joints
    title: The file has joints under a known heading
    description: Without them, the rules on joints and members have nothing to check.
    help: Give the heading that your file uses in the param jointHeadings, in capitals.
    severity: warning
    tags: [joints]
    measure: $count($joints)
    pass: [">=", 1]
    message: no data stands under {{$params.jointHeadings}}, so joints were not checked

  - id: sxf-joint-units
    title: Joint coordinates state their unit
    description: Without a units line, the program takes whatever unit is selected at import.
    help: Add a line such as "units m" under the heading, with one unit of length.
    severity: warning
    tags: [joints]
    empty: allow
    filter: $[type = "SxfHeading" and name in $params.jointHeadings]
    validate:
      - value: values.units
        oneOf: {query: $params.lengthUnits}
        maxLength: 1
        message: '{{values.units ? "its units are " & $join(values.units, ", ") : "it has no units line"}}; it needs one unit of length'

  - id: sxf-joint-coordinates
    title: Joints have three coordinates that are numbers
    description: A letter O for a zero, or a value that is left out, moves the joint or stops the import.
    help: Write x, y and z as plain numbers.
    severity: warning
    tags: [joints]
    empty: allow
    filter: $joints
    validate:
      - {value: x, type: number, message: "x is {{$actual}}, which is not a number"}
      - {value: y, type: number, message: "y is {{$actual}}, which is not a number"}
      - {value: z, type: number, message: "z is {{$actual}}, which is not a number"}

  - id: sxf-same-columns
    title: The lines of joints, and of members, are equally long
    description: A line with a value less than its neighbours has every later value in the wrong column.
    help: Add the missing value, or take out the surplus one.
    severity: warning
    tags: [syntax]
    empty: allow
    filter: |
      (
        $lines := $[type in $params.jointHeadings or type in $params.memberHeadings].{
          "id": id, "type": type, "heading": $string(parent.id), "width": $count(values.fields[$ != null and $ != ""])
        };
        $widest := $lines{heading: $max(width)};
        $lines.{"id": id, "type": type, "width": width, "widest": $lookup($widest, heading)}
      )
    validate:
      - value: width
        equals: {query: widest}
        message: it has {{width}} values, and another line under its heading has {{widest}}

  - id: sxf-unique-numbers
    title: Joints and members have numbers of their own
    description: A member cannot tell which of two joints with one number it runs to.
    help: Give each joint, and each member, a different number.
    severity: warning
    tags: [identity]
    empty: allow
    filter: |
      [
        $joints.{"id": id, "type": type, "kind": "joint", "number": number},
        $members[$exists(number)].{"id": id, "type": type, "kind": "member", "number": number}
      ]
    gates:
      - {field: number, reason: A member need not have a number.}
      - &shortLines {field: values.fields, reason: A line with one value less is taken to have no number; sxf-same-columns reports it.}
    validate:
      - value: kind & " " & number
        unique: true
        message: "{{$actual}} is defined more than once"

  - id: sxf-member-joints
    title: Members run between joints that exist
    description: Both ends of a member are the numbers of joints in the file.
    help: Correct the number, or add the joint.
    severity: warning
    tags: [members]
    empty: allow
    filter: $members
    validate:
      - {value: from, references: {query: $joints.number}, message: "it starts at joint {{$actual}}, which is not in the file"}
      - {value: to, references: {query: $joints.number}, message: "it ends at joint {{$actual}}, which is not in the file"}

  - id: sxf-member-length
    title: Members have a length
    description: A member between two joints at one place has no direction.
    help: Delete the member, or move one of its joints.
    severity: warning
    tags: [members]
    empty: allow
    filter: |
      $members.(
        $a := $joint(from);
        $b := $joint(to);
        {"id": id, "type": type, "length": $sqrt($power($a.x - $b.x, 2) + $power($a.y - $b.y, 2) + $power($a.z - $b.z, 2))}
      )
    gates: [*shortLines]
    validate:
      - value: length
        min: {query: $params.minMemberSize}
        missing: unknown
        message: '{{$exists(length) ? "its length is " & length : "its length is not known, as a joint has no place"}}'
