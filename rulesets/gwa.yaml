version: 1
name: gwa
title: A GSA text file describes a model that can be read and analysed
description: >
  Numbers, required fields, listed values and references of the records of Oasys GSA, and the faults of
  geometry that stop an analysis.

params:
  # The least distance between two nodes of an element or a member, in metres.
  minElementLength: 0.001
  # The least angle, in degrees, between two directions that together define a set of axes.
  minAxisAngle: 0.1
  # Elements and members that may join two nodes at one place.
  zeroLengthTypes: [SPRING, DAMPER, LINK]
  # Problems of the reader that need no finding.
  acceptedProblems: [query]

functions:
  # The records that GSA knows by a number, and whose layout the reader knows in some version.
  numbered: |
    $[type in [
      "NODE", "EL", "MEMB", "AXIS", "GRID_PLANE", "LIST", "SECTION", "PROP_SEC", "PROP_2D", "PROP_SPR",
      "MAT_ANAL", "MAT_STEEL", "MAT_CONCRETE", "LOAD_TITLE", "ANAL", "COMBINATION"
    ]]
  # Under every layout, the number is the first field.
  numberOf: function($r) { $r.values.num ?? $r.values.fields[0] }
  # "NODE 3" for each record, as references are compared. SECTION and PROP_SEC are one list.
  labels: |
    $records.((type = "PROP_SEC" ? "SECTION" : type) & " " & $numberOf($))
  upper: function($text) { $uppercase($string($text)) }
  label: |
    function($keyword, $numbers) { $numbers[$type($) = "number" and $ > 0].($keyword & " " & $) }
  # What the prop of an element or a member refers to, by its type.
  propertyKeyword: |
    function($type) {
      $type in ["BEAM", "BAR", "ROD", "TIE", "STRUT", "COLUMN", "1D_GENERIC"] ? "SECTION"
      : $type in ["TRI3", "TRI6", "QUAD4", "QUAD8", "SLAB", "WALL", "2D_GENERIC"] ? "PROP_2D"
      : $type in ["SPRING", "GRD_SPRING"] ? "PROP_SPR"
    }
  # The records that can refer to others, each with what it refers to. 0 stands for none.
  referring: |
    $[type in ["NODE", "EL", "MEMB", "GRID_PLANE", "SECTION", "PROP_SEC", "PROP_2D", "COMBINATION"] or $substring(type, 0, 5) = "LOAD_"].{
      "id": id, "type": type, "name": name, "command": values.command,
      "targets": values.[
        nodes[$type($) = "number"].("NODE " & $),
        $label("NODE", orient_node),
        $label("MEMB", member),
        $label("AXIS", axis),
        $label("PROP_SPR", spring_prop),
        $label("PROP_MASS", mass_prop),
        $label("MAT_ANAL", analysis_material),
        $upper(material_type) in ["STEEL", "CONCRETE", "FRP", "ALUMINIUM", "TIMBER", "GLASS"] ? $label("MAT_" & $upper(material_type), grade),
        ($keyword := $propertyKeyword($upper(analysis_type = "SPRING" ? "SPRING" : type)); $keyword ? $label($keyword, prop)),
        $match($upper(expression), /(?:^|[^A-Z])A(\d+)/).("ANAL " & groups[0])
      ]
    }

  # A coordinate that is left off the end of a record is 0.
  nodes: |
    $reverse($[type = "NODE" and $exists(values.num)]).values.(
      $v := [x ?? 0, y ?? 0, z ?? 0][$type($) = "number"];
      {"num": num, "at": $count($v) = 3 ? {"x": $v[0], "y": $v[1], "z": $v[2]}}
    )
  # The places of the nodes with these numbers, or nothing if one of them has none. The last record of a number counts.
  points: |
    function($numbers) {(
      $found := $numbers.($num := $; $nodes[num = $num][0].at);
      $count($found) = $count($numbers) ? $found
    )}
  minus: 'function($a, $b) { {"x": $a.x - $b.x, "y": $a.y - $b.y, "z": $a.z - $b.z} }'
  norm: function($v) { $sqrt($v.(x * x + y * y + z * z)) }
  # The angle between two lines, in degrees. It is taken from the sine, so it holds for small angles; 0 if one has no length.
  angle: |
    function($a, $b) {(
      $size := $norm($a) * $norm($b);
      $size = 0 ? 0 : $norm({"x": $a.y * $b.z - $a.z * $b.y, "y": $a.z * $b.x - $a.x * $b.z, "z": $a.x * $b.y - $a.y * $b.x}) / $size * 57.29578
    )}

rules:
  - id: gwa-syntax
    title: Every line can be read as it stands
    description: A line starts with a keyword, numeric fields hold numbers, and an element has a known type and all its nodes.
    help: Mend the line that is named. A missing or surplus separator shifts every later field.
    tags: [syntax]
    empty: allow
    filter: $[type = "SourceProblem"]
    validate:
      - value: values.code
        oneOf: {query: $params.acceptedProblems}
        message: "{{values.message}}"

  - id: gwa-known-layout
    title: Records have a version whose fields are known
    description: The fields of any other version have no names, so no rule here can judge them.
    help: Save the model again from GSA 10, or check these records with a rule of your own over values.fields.
    severity: warning
    tags: [syntax]
    empty: allow
    filter: $numbered
    validate:
      - value: values.fields
        exists: false
        message: the layout of {{type}}.{{values.version}} is not known, so only its number was checked

  - id: gwa-numbers
    title: Records have a number of their own
    description: References go by number, a whole number from 1. Of two records with one number, the later replaces the earlier.
    help: Give each record of the keyword a different number, and update the records that refer to it.
    tags: [identity]
    empty: allow
    filter: |
      $numbered.{"id": id, "type": type, "name": name, "number": $numberOf($)}
    validate:
      - all:
          - value: number
            type: integer
            min: 1
            message: its number is {{$actual}}; it must be a whole number from 1
          - value: type & " " & number
            unique: true
            message: "{{$actual}} is defined more than once"

  - id: gwa-required
    title: Records have the fields that they cannot do without
    description: An element or a member has a type and nodes, a section a profile, a case an expression, and a load its case and value.
    help: Add the field. If it seems to be there, a separator before it is missing.
    tags: [completeness]
    empty: allow
    filter: |
      $[type in $tables.gwaRequired.keywords and $not($exists(values.fields))].(
        $record := $;
        $tables.gwaRequired[$record.type in keywords].fields.{
          "id": $record.id, "type": $record.type, "name": $record.name, "field": $, "content": $lookup($record.values, $)
        }
      )
    validate:
      - value: content
        required: true
        message: it has no {{field}}

  - id: gwa-enums
    title: Fields hold one of their listed values
    description: The types of members, restraints, releases and the directions of loads are words that GSA knows.
    help: Choose one of the values shown. If the field holds another field's value, a separator is missing.
    tags: [values]
    empty: allow
    filter: |
      $[type in $tables.gwaEnums.keywords].(
        $record := $;
        $tables.gwaEnums[$record.type in keywords].{
          "id": $record.id, "type": $record.type, "name": $record.name, "field": field, "content": $lookup($record.values, field),
          "allowed": allowed, "pattern": "^(" & (pattern ?? $join(allowed, "|")) & ")$"
        }
      )
    validate:
      - value: content
        pattern: {query: pattern}
        ignoreCase: true
        missing: pass
        message: '{{field}} is "{{$actual}}"; it may be {{allowed}}'

  - id: gwa-references
    title: References lead to records that exist
    description: Nodes, members, axes, properties, materials and analysis cases that a record names are in the file.
    help: Correct the number, or add the missing record.
    tags: [references]
    empty: allow
    filter: $referring[$not($exists(command))]
    validate:
      - value: targets
        references: {query: $labels}
        missing: pass
        message: it refers to {{$actual}}, which is not in the file
    gates: &optionalReferences
      - {field: targets, reason: "A field that is left off or 0 refers to nothing; gwa-required and gwa-syntax judge the others."}

  - id: gwa-command-references
    title: Commands refer to records of the same stream
    description: A SET command may refer to what the open model already holds, which the file does not show.
    help: Check that the model that receives these commands has the record, or add a command for it.
    severity: warning
    tags: [references]
    empty: allow
    filter: $referring[$exists(command)]
    validate:
      - value: targets
        references: {query: $labels}
        missing: pass
        message: it refers to {{$actual}}, which no line of this file defines
    gates: *optionalReferences

  - id: gwa-load-list
    title: Loads stand on nodes and elements that exist
    description: A load on a number that the model lacks acts on nothing. Only a list of plain numbers, such as 3 4 7, is judged.
    help: Correct the list of the load, or add the node or element.
    severity: warning
    tags: [references]
    empty: allow
    filter: |
      $[(type = "LOAD_NODE" or $contains(type, /^LOAD_(BEAM|2D)_/)) and $not($exists(values.command))].(
        $keyword := type = "LOAD_NODE" ? "NODE " : "EL ";
        $list := $trim($string(values.list));
        {"id": id, "type": type, "name": name, "targets": $contains($list, /^[\d ]+$/) ? $split($list, " ").($keyword & $)}
      )
    validate:
      - value: targets
        references: {query: $labels}
        missing: pass
        message: it stands on {{$actual}}, which is not in the file

  - id: gwa-element-property
    title: Beams and 2D elements have a property
    description: With property 0 an element has no section or thickness, so it has no stiffness. A dummy element needs none.
    help: Assign a section or a 2D property to the element.
    severity: warning
    tags: [completeness]
    empty: allow
    filter: $[type = "EL" and $propertyKeyword($upper(values.type)) in ["SECTION", "PROP_2D"]]
    validate:
      - value: values.prop
        when: $not($upper(values.dummy) = "DUMMY")
        min: 1
        message: it has no property

  - id: gwa-element-length
    title: Elements and members have a size
    description: Two nodes in a row at one place give a beam no direction and a shell no area.
    help: Delete the element, or correct its nodes. If the model is not in metres, put a UNIT_DATA line at the top.
    tags: [geometry]
    empty: allow
    filter: |
      $[type in ["EL", "MEMB"] and $count(values.nodes) > 1].(
        $p := $points(values.nodes);
        {
          "id": id, "type": type, "name": name, "nodes": values.nodes,
          "exempt": $upper(values.type) in $params.zeroLengthTypes or $upper(values.analysis_type) in $params.zeroLengthTypes,
          "shortest": $min($map($p, function($at, $i) { $i > 0 or type = "EL" ? $norm($minus($at, $p[$i - 1])) }))
        }
      )
    gates:
      - {field: values.nodes, reason: "A ground spring has one node; gwa-syntax and gwa-member-nodes judge the count."}
    validate:
      - value: shortest
        when: $not(exempt)
        min: {query: $params.minElementLength}
        missing: unknown
        message: >
          {{$exists(shortest) ? "two of its nodes (" & $join(nodes.$string(), ", ") & ") are " & shortest & " m apart" : "its size is not known, as a node has no place in this file"}}

  - id: gwa-member-nodes
    title: Members have enough nodes
    description: A 1D member runs through at least two nodes, and a 2D member round at least three.
    help: List the member's nodes in its topology, parted by spaces.
    tags: [geometry]
    empty: allow
    filter: |
      $[type = "MEMB" and $not($exists(values.fields))].{
        "id": id, "type": type, "name": name, "kind": values.type, "nodes": $distinct(values.nodes[$type($) = "number"]),
        "least": $contains($upper(values.type), /^(2D_|SLAB|WALL)/) ? 3 : $contains($upper(values.type), /^3D_/) ? 1 : 2
      }
    validate:
      - value: $count(nodes)
        min: {query: least}
        message: a {{kind}} member needs {{least}} different nodes, and its topology has {{$actual}}

  - id: gwa-orientation
    title: An orientation node lies off its element
    description: The node sets the local xy plane of a beam. On the line of the beam, it sets none.
    help: Choose a node to the side of the element, or write 0 and give an orientation angle.
    tags: [geometry]
    empty: allow
    filter: |
      $[type in ["EL", "MEMB"] and $count(values.nodes) = 2 and $boolean(values.orient_node)].(
        $p := $points([values.nodes, values.orient_node]);
        {
          "id": id, "type": type, "name": name, "node": values.orient_node,
          "angle": $p ? $angle($minus($p[1], $p[0]), $minus($p[2], $p[0]))
        }
      )
    gates:
      - {field: values.orient_node, reason: An element need not have an orientation node.}
      - {field: values.nodes, reason: Only a line of two nodes is oriented by a third.}
      - {field: values.x, reason: &zero A coordinate that is left off is 0.}
      - {field: values.y, reason: *zero}
      - {field: values.z, reason: *zero}
    validate:
      - value: angle
        min: {query: $params.minAxisAngle}
        missing: unknown
        message: >
          its orientation node {{node}} {{$exists(angle) ? "lies on the line of the element" : "or one of its ends has no place in this file"}}

  - id: gwa-axis-vectors
    title: The two vectors of an axis set span a plane
    description: If one is zero, or they run along one line, the y and z axes are undefined.
    help: Give an xy-plane vector that points away from the x axis, such as (0, 1, 0) for (1, 0, 0).
    tags: [geometry]
    empty: allow
    filter: |
      $[type = "AXIS" and $not($exists(values.fields))].(
        $vector := function($v) { $count($v[$type($) = "number"]) = 3 ? {"x": $v[0], "y": $v[1], "z": $v[2]} };
        {"id": id, "type": type, "name": name, "angle": $angle($vector(values.x_axis), $vector(values.xy_plane))}
      )
    validate:
      - value: angle
        min: {query: $params.minAxisAngle}
        message: >
          its x vector and its xy-plane vector {{$exists(angle) ? "are parallel, or one is zero" : "are not both given"}}

  - id: gwa-elastic-constants
    title: Materials have a stiffness
    description: Young's modulus is above zero, and Poisson's ratio lies between -1 and 0.5.
    help: Correct the material. If other values stand in these fields, a separator is missing.
    tags: [values]
    empty: allow
    filter: |
      $[type in ["MAT_ANAL", "MAT_STEEL", "MAT_CONCRETE"] and $upper(values.model ?? values.material) in ["MAT_ELAS_ISO", "MAT.8", "MAT.10"]]
    validate:
      - value: values.E
        min: 1
        message: Young's modulus is {{$actual}} Pa
      - value: values.nu
        min: -1
        max: 0.5
        message: Poisson's ratio is {{$actual}}

tables:
  gwaRequired:
    description: The fields that a record must have.
    rows:
      - {keywords: [EL, MEMB], fields: [type, nodes]}
      - {keywords: [PROP_SEC], fields: [profile]}
      - {keywords: [SECTION], fields: [component]}
      - {keywords: [PROP_2D, PROP_SPR, LIST], fields: [type]}
      - {keywords: [COMBINATION], fields: [expression]}
      - {keywords: [UNIT_DATA], fields: [quantity, factor]}
      - {keywords: [LOAD_NODE, LOAD_BEAM_POINT, LOAD_BEAM_UDL], fields: [list, case, direction, value]}
      - {keywords: [LOAD_BEAM_LINE, LOAD_BEAM_PATCH, LOAD_BEAM_TRILIN], fields: [list, case, direction, value_1, value_2]}
      - {keywords: [LOAD_GRID_AREA], fields: [case, direction, value]}
      - {keywords: [LOAD_2D_FACE, LOAD_2D_THERMAL, LOAD_GRAVITY], fields: [case]}

  gwaEnums:
    description: What a field may hold, in any case. A pattern, where there is one, stands in for the list.
    rows:
      - {keywords: [NODE], field: restraint, pattern: "free|pin|fix|[xyz]{1,9}", allowed: [free, pin, fix, or directions such as xyzz]}
      - keywords: [MEMB]
        field: type
        allowed: [1D_GENERIC, BEAM, COLUMN, 1D_VOID_CUTTER, 2D_GENERIC, SLAB, WALL, 2D_VOID_CUTTER, 3D_GENERIC]
      - {keywords: [EL], field: releases, pattern: &release "[FRK]{6}", allowed: &letters ["six letters out of F, R and K"]}
      - {keywords: [MEMB], field: release_1, pattern: *release, allowed: *letters}
      - {keywords: [MEMB], field: release_2, pattern: *release, allowed: *letters}
      - {keywords: [PROP_2D], field: type, allowed: [SHELL, PLATE, STRESS, STRAIN, AXISYMMETRIC, FABRIC, CURVED, LOAD]}
      - keywords: [SECTION, PROP_SEC, PROP_2D]
        field: material_type
        allowed: [GENERIC, STEEL, CONCRETE, FRP, ALUMINIUM, TIMBER, GLASS, FABRIC, UNDEF]
      - {keywords: [GRID_PLANE], field: type, allowed: [GENERAL, STOREY]}
      - keywords: [LOAD_NODE, LOAD_BEAM_POINT, LOAD_BEAM_UDL, LOAD_BEAM_LINE, LOAD_BEAM_PATCH, LOAD_BEAM_TRILIN]
        field: direction
        allowed: [X, Y, Z, XX, YY, ZZ]
      - {keywords: [LOAD_2D_FACE, LOAD_GRID_AREA], field: direction, allowed: [X, Y, Z]}
      - {keywords: [LOAD_2D_THERMAL], field: type, allowed: [CONS, DZ, GEN]}
