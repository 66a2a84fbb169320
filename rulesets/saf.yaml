version: 1
name: saf
title: A SAF workbook is complete and consistent enough to be imported
description: >
  Required cells, listed values, names and references of the Structural Analysis Format, and the faults of
  geometry that stop an import. What each sheet needs is in the tables at the end of the ruleset.

params:
  # The least distance between two nodes of a member, in metres, also in an imperial model.
  minMemberLength: 0.001
  # The least angle, in degrees, between an LCS vector and the direction that it must not have.
  minLcsAngle: 0.1
  # Sheets outside the format that need no warning, such as [Notes].
  ownSheets: []
  # Problems of the reader that need no warning, such as [title-row].
  acceptedProblems: []

functions:
  objects: $[$contains(type, /^(Structural|RelConnects|ResultInternal|CompositeShapeDef$|Model$)/)]
  # The tables leave "Structural" off the names of sheets.
  fullName: 'function($sheet) { $contains($sheet, /^(Rel|Result|Composite|Model)/) ? $sheet : "Structural" & $sheet }'
  # Listed values are compared without case and spaces.
  fold: function($text) { $replace($lowercase($string($text)), " ", "") }
  version: $match($string($[type = "Model"][0].values.`SAF Version`), /^\d+/).$number(match) ?? 0
  # A table with one row for each sheet and column.
  expand: |
    function($table) {
      $table[(since ?? 0) <= $version].($row := $; sheets.($type := $fullName($); $row.columns.{
        "type": $type, "column": $, "to": $row.to.$fullName($), "counted": $contains($, "#"), "row": $row,
        "is": $row.is.$fold($), "folded": $row.values.$fold($)
      }))
    }
  # The numbers of an object's repeated groups of columns.
  counters: function($object) { $distinct($keys($object.values).$match($, /\d+$/).match) }
  # The cells of an object that such a table speaks of. A "#" in a column stands for its counter.
  cells: |
    function($object, $specs) {
      $specs[type = $object.type].(
        $spec := $;
        $cause := row.when ? ($lookup($object.values, row.when) ?: "");
        $applies := (row.when ? $cause in row.is or $fold($cause) in is : true)
          and $not(row.unless and $lookup($object.values, row.unless));
        (counted ? $counters($object).$replace($spec.column, "#", $) : column).{
          "id": $object.id, "column": $, "cell": $lookup($object.values, $), "spec": $spec, "cause": $cause, "applies": $applies
        }
      )
    }
  # "StructuralMaterial/C30" for each object, as references are compared.
  names: $objects.(type & "/" & name)

  metres: '$[type = "Units"].values.system = "imperial" ? 0.3048 : 1'
  vector: |
    function($values) {(
      $v := [$values.`Coordinate X`, $values.`Coordinate Y`, $values.`Coordinate Z`][$type($) = "number"];
      $count($v) = 3 ? {"x": $v[0], "y": $v[1], "z": $v[2]}
    )}
  nodes: |
    $[type = "StructuralPointConnection"].{"name": name, "at": $vector(values)}
  # The places of the named nodes, or nothing if one of them has none.
  points: |
    function($names) {(
      $found := $names.($name := $; $nodes[name = $name][0].at);
      $count($found) = $count($names) ? $found
    )}
  minus: 'function($a, $b) { {"x": $a.x - $b.x, "y": $a.y - $b.y, "z": $a.z - $b.z} }'
  steps: function($p) { $map($p, function($at, $i) { $i > 0 ? $minus($at, $p[$i - 1]) }) }
  cross: 'function($a, $b) { {"x": $a.y * $b.z - $a.z * $b.y, "y": $a.z * $b.x - $a.x * $b.z, "z": $a.x * $b.y - $a.y * $b.x} }'
  norm: function($v) { $sqrt($v.(x * x + y * y + z * z)) }
  # The angle between two lines, in degrees. It is taken from the sine, so it holds for small angles; 0 if one has no length.
  angle: |
    function($a, $b) {(
      $size := $norm($a) * $norm($b);
      $size = 0 ? 0 : $norm($cross($a, $b)) / $size * 57.29578
    )}
  # How many further nodes a segment takes.
  takes: |
    function($segment) {(
      $kind := $fold($segment);
      $lookup({"line": 1, "circulararc": 2, "parabolicarc": 2, "bezier": 3, "circleandpoint": 2, "circleby3points": 3}, $kind)
        ?? $match($kind, /^spline-(\d{1,6})$/).($number(groups[0]) - 1)
    )}

rules:
  - id: saf-model-sheet
    title: The workbook has a Model sheet
    description: It gives the version, the units and the vertical axis. Without it, metric units are a guess.
    help: Export with a current version of the program, or add a sheet named Model.
    severity: warning
    tags: [workbook]
    measure: $count($[type = "Model"])
    pass: [">=", 1]
    message: there is no Model sheet, so the units and the vertical axis are not stated

  - id: saf-known-sheets
    title: Sheets have the names of the format
    description: An importing program skips a sheet that it does not know, and no rule here checks its rows.
    help: Correct the name of the sheet, or list it in the param ownSheets.
    severity: warning
    tags: [workbook]
    empty: allow
    filter: $[type = "Sheet"]
    validate:
      - value: values.known
        when: $not(name in $params.ownSheets)
        equals: true
        message: SAF has no sheet of this name, so its rows were not checked

  - id: saf-layout
    title: Headers and cells can be read as they stand
    description: Row 1 holds one header for each column, in the units of the Model sheet, and no cell holds an error.
    help: Mend the header or the cell that is named.
    severity: warning
    tags: [workbook]
    empty: allow
    filter: $[type = "SourceProblem"]
    validate:
      - value: values.code
        oneOf: {query: $params.acceptedProblems}
        message: "{{values.message}}"

  - id: saf-required
    title: Required cells are filled
    description: Some columns are required in every row of a sheet, and others when another cell has a certain value.
    help: Fill in the cell, or add the column and check the spelling of its header.
    tags: [completeness]
    filter: ($specs := $expand($tables.safRequired); $objects.$cells($, $specs))
    validate:
      - value: cell
        when: applies
        required: true
        message: >
          {{$reason = "missing" ? "the sheet has no column " & column : column & " is empty"}}{{
            cause ? ", which is needed when " & spec.row.when & " is " & cause : ""}}

  - id: saf-names
    title: Every object has a name of its own
    description: All references go by Name, so it is required and unique within a sheet.
    help: Give each row of the sheet a different name, and update the rows that refer to it.
    tags: [identity]
    filter: |
      $objects[$not($contains(type, /^(Model|Result|StructuralProxyElement(Vertices|Faces))/))]
    validate:
      - all:
          - value: values.Name
            required: true
            message: the row has no Name
          - value: '[type, values.Name]'
            unique: true
            message: another row of the sheet is also named {{values.Name}}

  - id: saf-enums
    title: Cells hold one of their listed values
    description: Case and spaces do not matter. An empty cell is left to saf-required.
    help: Choose one of the values shown.
    tags: [values]
    empty: allow
    filter: ($specs := $expand($tables.safEnums); $objects.$cells($, $specs))
    validate:
      - value: cell
        assert: $actual in spec.row.values or $fold($actual) in spec.folded
        missing: pass
        message: '{{column}} is "{{cell}}"; it must be one of {{spec.row.values}}'

  - id: saf-references
    title: References name objects that exist
    description: A node, material, cross-section, member or load case is named exactly as on its own sheet.
    help: Correct the name, or add the missing row to the other sheet.
    tags: [references]
    empty: allow
    filter: ($specs := $expand($tables.safReferences); $objects.$cells($, $specs))
    validate:
      - value: '($sheet := spec.to; cell.($sheet & "/" & $))'
        when: applies and $boolean(cell)
        references: {query: $names}
        message: '{{column}} names "{{$substringAfter($actual, "/")}}", which is not on the sheet {{spec.to}}'

  - id: saf-numbers
    title: Numeric columns hold numbers
    description: A number in a text has a decimal point, and no unit or thousands separator.
    help: Type the value again as a number. In a list, write 1.5 and not 1,5.
    tags: [values]
    filter: |
      (
        $lists := $[type = "Column" and values.kind in ["numbers", "indexes", "contour", "varying"]].values;
        $objects.(
          $object := $;
          {
            "id": id, "type": type, "name": name,
            "texts": $append($keys(values._text), $lists[sheet = $object.type].name).(
              $column := $;
              $lookup($object.values, $).**[$type($) = "string" and $not($contains($, /^[^:]+:\s*[-+]?[\d.]+(e[-+]?\d+)?$/i))]
                .($column & ' is "' & $ & '"')
            )
          }
        )
      )
    validate:
      - value: texts
        exists: false
        message: "{{$actual}}, which is not a number"

  - id: saf-numbers-as-text
    title: Numbers are not stored as text
    description: A cell that looks like a number but is text is read as zero, or by the computer's own decimal mark, by some programs.
    help: Set the format of the cells to Number, and enter the values again.
    severity: warning
    tags: [values]
    filter: |
      $objects.(
        $values := values;
        {"id": id, "type": type, "name": name, "columns": $keys(values._text)[$type($lookup($values, $)) = "number"]}
      )
    validate:
      - value: columns
        exists: false
        message: "stored as text: {{$actual}}"

  - id: saf-segments
    title: Segments and edges fit their nodes
    description: >
      A Line takes two nodes, an arc three, a Bezier four and a Spline-n n; each shares its first node with the one before.
      An outline returns to its first node without naming it again.
    help: List one segment or edge for each stretch between the nodes, and every node that a curve needs.
    tags: [geometry]
    empty: allow
    filter: |
      $[type in [
        "StructuralCurveMember", "StructuralCurveMemberRib", "StructuralCurveEdge", "StructuralSurfaceMember",
        "StructuralSurfaceMemberOpening", "StructuralSurfaceMemberRegion", "StructuralSurfaceActionDistribution"
      ]].(
        $open := $contains(type, "Curve");
        $parts := $open ? values.Segments : values.Edges;
        $taken := $parts[$not($open and $contains($fold($), "circle"))].$takes($);
        {
          "id": id, "type": type, "name": name, "parts": $parts, "nodes": $count(values.Nodes[$boolean($)]),
          "needed": $count($taken) = $count($parts) ? $sum($taken) + ($open ? 1 : 0)
        }
      )
    validate:
      - value: needed
        equals: {query: nodes}
        message: >
          {{$exists(needed) ? $join(parts, "; ") & " takes " & needed & " nodes, but Nodes has " & nodes
            : parts ? $join(parts, "; ") & " is not a list of the segments that this sheet allows" : "it lists no segments or edges"}}

  - id: saf-member-length
    title: Members have a length
    description: Two nodes in a row at the same place give a member no direction, and the analysis a division by zero.
    help: Delete the member, or move one of its nodes.
    tags: [geometry]
    empty: allow
    filter: |
      $[type in ["StructuralCurveMember", "StructuralCurveMemberRib", "StructuralCurveEdge"]].{
        "id": id, "type": type, "name": name, "nodes": values.Nodes,
        "shortest": $min($steps($points(values.Nodes)).$norm($)) * $metres
      }
    validate:
      - value: shortest
        min: {query: $params.minMemberLength}
        missing: unknown
        message: >
          {{$exists(shortest) ? "two of its nodes (" & $join(nodes, ", ") & ") are " & shortest & " m apart" : "its length is not known, as its nodes have no place"}}

  - id: saf-lcs-vector
    title: The LCS vector of a member points away from it
    description: The vector, or the direction to the point, sets the y or z axis. If it is zero or runs along the member, the section has no orientation.
    help: Give a direction across the member, such as (1, 0, 0) for a column and (0, 0, 1) for a beam.
    tags: [geometry]
    empty: allow
    filter: |
      $[type = "StructuralCurveMember"].(
        $p := $points(values.Nodes);
        $given := $vector(values);
        $towards := $contains($fold(values.LCS), "point") ? $minus($given, $p[0]) : $given;
        $straight := $count(values.Segments[$fold($) != "line"]) = 0;
        $axes := $steps($p)[$norm($) > 0];
        {
          "id": id, "type": type, "name": name, "lcs": values.LCS, "given": $given,
          "angle": $given ? ($straight ? $min($axes.$angle($towards, $)) : $max($axes.$angle($towards, $)))
        }
      )
    validate:
      - value: angle
        when: $contains($fold(lcs), "by")
        min: {query: $params.minLcsAngle}
        missing: unknown
        message: >
          {{$exists(angle) ? lcs & " (" & $join(given.*.$string(), ", ") & ") is zero or lies along the member" : "it lacks a direction or a length to compare"}}

  - id: saf-edge-number
    title: An edge number is one that the surface has
    description: Edge counts from 1 along the Edges of the opening, region or 2D member that the row names.
    help: Count the entries in the Edges of the surface, starting at 1.
    tags: [references]
    empty: allow
    filter: |
      $[type in ["StructuralEdgeConnection", "RelConnectsSurfaceEdge", "StructuralCurveAction", "StructuralCurveMoment", "ResultInternalForce2DEdge"]].(
        $owner := values.`2D Member Opening` ?: values.`2D Member Region` ?: values.`2D Member`;
        $sheet := "StructuralSurfaceMember" & (values.`2D Member Opening` ? "Opening" : values.`2D Member Region` ? "Region");
        {
          "id": id, "type": type, "name": name, "edge": values.Edge, "owner": $owner,
          "edges": $records[name = $owner and type = $sheet][0].$count(values.Edges)
        }
      )
    validate:
      - value: edge
        when: $exists(edges)
        type: integer
        min: 1
        max: {query: edges}
        missing: pass
        message: Edge is {{edge}}, but {{owner}} has the edges 1 to {{edges}}

  - id: saf-relative-position
    title: Relative positions lie between 0 and 1
    description: With the coordinate definition Relative, a position is a fraction of the length, whatever unit the header shows.
    help: Divide the position by the length, or set Coordinate definition to Absolute.
    tags: [values]
    empty: allow
    filter: |
      $objects[$fold(values.`Coordinate definition`) = "relative"].{
        "id": id, "type": type, "name": name,
        "positions": [values.`Start point`, values.`End point`, values.`Position x`][$type($) = "number"]
      }
    validate:
      - value: positions
        min: 0
        max: 1
        tolerance: 1.0e-6
        missing: pass
        message: the relative position {{$actual}} lies outside the member

  - id: saf-multipliers
    title: In a combination, load cases and multipliers come in pairs
    description: With either of the two empty, the combination loses a load.
    help: Fill in both the Load case name and the Multiplier of that number, or empty both.
    tags: [completeness]
    empty: allow
    filter: $[type = "StructuralLoadCombination"]
    validate:
      - value: |
          ($values := values; $counters($).(
            $empty := ["Load case name " & $, "Multiplier " & $][($lookup($values, $) ?? null) = null];
            $count($empty) = 1 ? $empty
          ))
        exists: false
        message: it has no {{$actual}}

  - id: saf-spans
    title: The spans of a varying member add up to 1
    description: Each Span is a fraction of the member's length.
    help: Correct the spans so that they cover the whole member.
    tags: [values]
    empty: allow
    filter: |
      $[type = "StructuralCurveMemberVarying"].{
        "id": id, "type": type, "name": name,
        "total": $sum($each(values, function($cell, $column) { $contains($column, /^Span \d+$/) and $type($cell) = "number" ? $cell }))
      }
    validate:
      - value: total
        equals: 1
        tolerance: 0.002
        message: its spans add up to {{total ?? 0}}

tables:
  safRequired:
    description: >
      The required columns. "when" and "is" make them depend on the value of another cell, "unless" on its being
      empty, and "since" on the version of SAF.
    rows:
      - {sheets: [Model], columns: [SAF Version, System of units, Global coordinate system, LCS of cross-section]}
      - {sheets: [Material], columns: [Type]}
      - {sheets: [Material], columns: [Quality], since: 1}
      - {sheets: [CrossSection], columns: [Material, Cross-section type]}
      - {sheets: [CrossSection], columns: [Shape, Parameters], when: Cross-section type, is: [Parametric]}
      - {sheets: [CrossSection], columns: [Profile], when: Cross-section type, is: [Manufactured, General]}
      - {sheets: [PointConnection, PointActionFree, CurveActionFree, SurfaceActionFree], columns: &xyz [Coordinate X, Coordinate Y, Coordinate Z]}
      - {sheets: [CurveMember], columns: [Cross section, Nodes, Segments, LCS, LCS Rotation, System line, Behaviour in analysis]}
      - {sheets: [CurveMember], columns: *xyz, when: LCS, is: [y by vector, z by vector, y by point, z by point]}
      - sheets: [CurveMember]
        since: 2
        columns: [Analysis Y Eccentricity of Beg Node, Analysis Y Eccentricity of End Node,
          Analysis Z Eccentricity of Beg Node, Analysis Z Eccentricity of End Node]
      - {sheets: [CurveMemberVarying], columns: [Cross sections 1, Span 1, Alignment 1]}
      - sheets: [CurveMemberRib]
        columns: [2D Member, Cross section, Nodes, Segments, Alignment, Eccentricity ez, Type of connection, Shape of the rib, Effective width]
      - {sheets: [CurveEdge], columns: [2D Member, Nodes, Segments]}
      - {sheets: [SurfaceMember, SurfaceMemberRegion], columns: [Material, Thickness, System plane at, Nodes, Edges]}
      - {sheets: [SurfaceMember], columns: [Thickness type, LCS Type, LCS Rotation, Behaviour in analysis], since: 1}
      - {sheets: [SurfaceMember], columns: [Analysis Z Eccentricity], since: 2}
      - {sheets: [SurfaceMember, SurfaceActionDistribution], columns: *xyz, when: LCS Type, is: [x by vector, y by vector, Tilt of vector defined by point]}
      - {sheets: [SurfaceMemberOpening], columns: [2D Member, Nodes, Edges]}
      - {sheets: [SurfaceMemberRegion], columns: [2D Member, Eccentricity ez]}
      - {sheets: [Storey], columns: [Height level]}
      - {sheets: [ProxyElement], columns: [Material]}
      - {sheets: [ProxyElementVertices], columns: [Structural proxy element, Index, X, Y, Z]}
      - {sheets: [ProxyElementFaces], columns: [Structural proxy element, Index, Definition]}
      # Supports and hinges
      - sheets: &restraints [PointSupport, CurveConnection, EdgeConnection, RelConnectsStructuralMember,
          RelConnectsSurfaceEdge, RelConnectsRigidLink, RelConnectsRigidMember]
        columns: [ux, uy, uz, fix, fiy, fiz]
      - {sheets: *restraints, columns: [Stiffness X], when: ux, is: &springs [Flexible, Flexible compression only, Flexible tension only]}
      - {sheets: *restraints, columns: [Stiffness Y], when: uy, is: *springs}
      - {sheets: *restraints, columns: [Stiffness Z], when: uz, is: *springs}
      - {sheets: *restraints, columns: [Stiffness Fix], when: fix, is: *springs}
      - {sheets: *restraints, columns: [Stiffness Fiy], when: fiy, is: *springs}
      - {sheets: *restraints, columns: [Stiffness Fiz], when: fiz, is: *springs}
      - {sheets: [PointSupport], columns: [Node], when: Boundary condition, is: [In node, ""]}
      - {sheets: [PointSupport], columns: [Member], when: Boundary condition, is: [On beam]}
      - {sheets: [CurveConnection, CurveActionThermal], columns: [Member], unless: Member Rib}
      - {sheets: [EdgeConnection], columns: [Edge], unless: Internal edge}
      - {sheets: [SurfaceConnection], columns: [2D Member, Subsoil, C1x, C1y, C1z, C2x, C2y]}
      - {sheets: [RelConnectsStructuralMember], columns: [Member, Position]}
      - {sheets: [RelConnectsSurfaceEdge, ResultInternalForce2DEdge], columns: [2D Member, Edge]}
      - {sheets: [RelConnectsRigidLink], columns: [Nodes, Hinge position]}
      - {sheets: [RelConnectsRigidMember], columns: [Type]}
      - {sheets: [CurveConnection, EdgeConnection, RelConnectsSurfaceEdge], columns: &span [Coordinate definition, Origin, Start point, End point]}
      # Loads
      - {sheets: [LoadGroup], columns: [Load group type]}
      - {sheets: [LoadGroup], columns: [Relation], when: Load group type, is: [Variable]}
      - {sheets: [LoadCase], columns: [Action type, Load group, Load type]}
      - {sheets: [LoadCase], columns: [Duration], when: Action type, is: [Variable]}
      - {sheets: [LoadCombination], columns: [Category, Load case name 1, Multiplier 1]}
      - {sheets: [LoadCombination], columns: [National standard], when: Category, is: [According national standard]}
      - sheets: &loads [PointAction, PointMoment, CurveAction, CurveMoment, SurfaceAction, CurveActionThermal, SurfaceActionThermal,
          PointActionFree, CurveActionFree, SurfaceActionFree, PointSupportDeformation]
        columns: [Load case]
      - sheets: [PointAction, PointMoment, CurveAction, CurveMoment, SurfaceAction, PointActionFree, CurveActionFree, SurfaceActionFree]
        columns: [Direction, Coordinate system]
      - {sheets: [PointAction, PointMoment, CurveAction, CurveMoment], columns: [Force action]}
      - {sheets: [PointAction, PointMoment], columns: [Reference node], when: Force action, is: [In node]}
      - {sheets: [PointAction, PointMoment], columns: [Reference member, Position x], when: Force action, is: [On beam]}
      - {sheets: [PointAction, PointMoment, PointActionFree, SurfaceAction], columns: [Value], when: Direction, is: &axes [X, Y, Z, Mx, My, Mz]}
      - {sheets: [PointAction, PointActionFree], columns: [Vector], when: Direction, is: [Vector]}
      - {sheets: [CurveAction, CurveMoment], columns: [Distribution, Location, Extent]}
      - {sheets: [CurveAction, CurveMoment, CurveActionThermal], columns: *span}
      - {sheets: [CurveAction, CurveMoment, CurveActionFree], columns: [Value 1], when: Direction, is: *axes}
      - {sheets: [CurveAction, CurveActionFree], columns: [Vector 1], when: Direction, is: [Vector]}
      - {sheets: [CurveAction, CurveMoment, CurveActionFree], columns: [Value 2], when: Distribution, is: [Trapez], unless: Vector 2}
      - {sheets: [CurveAction, CurveMoment], columns: [2D Member, Edge], when: Force action, is: [On edge], unless: Internal edge}
      - {sheets: [CurveAction, CurveMoment], columns: [Member], when: Force action, is: [On beam]}
      - {sheets: [CurveAction, CurveMoment], columns: [Member Rib], when: Force action, is: [On rib]}
      - {sheets: [CurveAction, CurveMoment], columns: [2D Member Region, Edge], when: Force action, is: [On subregion edge]}
      - {sheets: [CurveAction, CurveMoment], columns: [2D Member Opening, Edge], when: Force action, is: [On opening edge]}
      - {sheets: [CurveAction, CurveMoment], columns: [Internal edge], when: Force action, is: [On internal edge]}
      - {sheets: [SurfaceAction], columns: [Location]}
      - {sheets: [SurfaceAction], columns: [2D Member], when: Force action, is: [On 2D member, ""]}
      - {sheets: [SurfaceAction], columns: [2D Member Region], when: Force action, is: [On 2D member region]}
      - {sheets: [SurfaceAction], columns: [2D Member Distribution], when: Force action, is: [On 2D member distribution]}
      - {sheets: [CurveActionThermal], columns: [Variation]}
      - {sheets: [SurfaceActionThermal], columns: [Variation, TempT, 2D Member]}
      - {sheets: [SurfaceActionDistribution], columns: [Type, Nodes, Edges, Distribution to]}
      - {sheets: [PointSupportDeformation], columns: [Point support, Direction]}
      - {sheets: [ResultInternalForce1D], columns: [Result on, Result for, Section at, Index]}

  safEnums:
    description: The values that a column may hold.
    rows:
      - {sheets: [Model], columns: [System of units], values: [Metric, Imperial, Metric units, Imperial units]}
      - sheets: [Model]
        columns: [Global coordinate system]
        values: [X vertical, Y vertical, Z vertical, minus X vertical, minus Y vertical, minus Z vertical]
      - sheets: [Model]
        columns: [LCS of cross-section]
        values: [ZYX, MinusYZX, MinusZMinusYX, YMinusZX, YZMinusX, MinusZYMinusX, MinusYMinusZMinusX, ZMinusYMinusX]
      - {sheets: [Material], columns: [Type], values: [Concrete, Steel, Timber, Aluminium, Masonry, Other]}
      - {sheets: [CrossSection], columns: [Cross-section type], values: [Parametric, Manufactured, Compound, General]}
      - {sheets: [CurveMember], columns: [LCS], values: [y by vector, z by vector, y by point, z by point, Standard]}
      - sheets: [CurveMember, CurveMemberVarying]
        columns: [System line, "Alignment #"]
        values: [Centre, Top, Bottom, Left, Right, Top left, Top right, Bottom left, Bottom right]
      - {sheets: [CurveMember], columns: [Behaviour in analysis], values: [Standard, Axial force only, Compression only, Tension only]}
      - {sheets: [CurveMemberRib, SurfaceMember, SurfaceMemberRegion], columns: [Alignment, System plane at], values: [Bottom, Centre, Top]}
      - sheets: [SurfaceMember]
        columns: [Thickness type]
        values: [Constant, Variable in global X, Variable in global Y, Variable in global Z, Variable in local X,
          Variable in local Y, Variable in direction XY, Variable radially]
      - {sheets: [SurfaceMember, SurfaceActionDistribution], columns: [LCS Type], values: [x by vector, y by vector, Tilt of vector defined by point, Standard]}
      - {sheets: [SurfaceMember], columns: [Shape], values: [Flat, Curved]}
      - {sheets: [SurfaceMember], columns: [Behaviour in analysis], values: [Isotropic, Orthotropic, Membrane, Press only]}
      # Supports and hinges
      - {sheets: [PointSupport], columns: [Type], values: [Fixed, Hinged, Sliding, Custom]}
      - {sheets: [PointSupport], columns: [Boundary condition], values: [In node, On beam]}
      - {sheets: [EdgeConnection], columns: [Boundary condition], values: [On edge, On subregion edge, On opening edge, On internal edge]}
      - sheets: &links [PointSupport, RelConnectsRigidLink, RelConnectsRigidMember]
        columns: [ux, uy, uz]
        values: [Free, Rigid, Flexible, Compression only, Tension only, Flexible compression only, Flexible tension only, Non linear]
      - {sheets: *links, columns: [fix, fiy, fiz], values: [Free, Rigid, Flexible, Non linear]}
      - {sheets: [CurveConnection, EdgeConnection], columns: [ux, uy, uz], values: [Free, Rigid, Flexible, Compression only, Tension only]}
      - {sheets: [CurveConnection, EdgeConnection], columns: [fix, fiy, fiz], values: [Free, Rigid, Flexible]}
      - {sheets: [RelConnectsStructuralMember, RelConnectsSurfaceEdge], columns: [ux, uy, uz, fix, fiy, fiz], values: [Free, Rigid, Flexible]}
      - {sheets: [RelConnectsStructuralMember], columns: [Position], values: [Begin, End, Both]}
      - {sheets: [RelConnectsRigidLink], columns: [Hinge position], values: [None, Begin, End, Both]}
      - {sheets: [RelConnectsRigidMember], columns: [Type], values: [Fixed, Custom]}
      - sheets: &along [PointSupport, CurveConnection, EdgeConnection, RelConnectsSurfaceEdge, PointAction, PointMoment,
          CurveAction, CurveMoment, CurveActionThermal]
        columns: [Coordinate definition]
        values: [Absolute, Relative]
      - {sheets: *along, columns: [Origin], values: [From start, From end]}
      # Loads
      - {sheets: [LoadGroup], columns: [Load group type], values: [Permanent, Variable, Accidental, Seismic, Moving, Tensioning, Fire]}
      - {sheets: [LoadGroup], columns: [Relation], values: [Exclusive, Standard, Together]}
      - {sheets: [LoadCase], columns: [Action type], values: [Permanent, Variable, Accidental]}
      - sheets: [LoadCase]
        columns: [Load type]
        values: [Self weight, Others, Prestress, Dynamic, Static, Temperature, Wind, Snow, Maintenance, Fire, Moving, Seismic, Standard]
      - {sheets: [LoadCase], columns: [Duration], values: [Long, Medium, Short, Instantaneous]}
      - sheets: [LoadCombination]
        columns: [Category]
        values: [ULS (Ultimate Limit State), SLS (Serviceability Limit State), ALS (Accidental Limit State),
          According national standard, Not defined]
      - {sheets: [LoadCombination], columns: [Type], values: [Envelope, Linear, Nonlinear]}
      - {sheets: [PointAction, CurveAction, PointActionFree, CurveActionFree], columns: [Direction], values: [X, Y, Z, Vector]}
      - {sheets: [PointMoment, CurveMoment], columns: [Direction], values: [Mx, My, Mz]}
      - {sheets: [SurfaceAction, SurfaceActionFree], columns: [Direction], values: [X, Y, Z]}
      - {sheets: [PointSupportDeformation], columns: [Direction], values: [X, Y, Z, Rx, Ry, Rz]}
      - {sheets: [PointAction, PointMoment], columns: [Force action], values: [In node, On beam]}
      - sheets: [CurveAction, CurveMoment]
        columns: [Force action]
        values: [On beam, On rib, On edge, On subregion edge, On opening edge, On internal edge]
      - {sheets: [SurfaceAction], columns: [Force action], values: [On 2D member, On 2D member region, On 2D member distribution]}
      - {sheets: [PointAction, PointMoment, CurveAction, CurveMoment, SurfaceAction], columns: [Coordinate system], values: [Global, Local]}
      - {sheets: [CurveAction, CurveMoment, CurveActionFree], columns: [Distribution], values: [Uniform, Trapez]}
      - {sheets: [CurveAction, CurveMoment, SurfaceAction, CurveActionFree, SurfaceActionFree], columns: [Location], values: [Length, Projection]}
      - {sheets: [CurveAction, CurveMoment], columns: [Extent], values: [Full, Span]}
      - {sheets: [CurveActionThermal, SurfaceActionThermal], columns: [Variation], values: [Constant, Linear]}
      - {sheets: [SurfaceActionDistribution], columns: [Type], values: [Nodes, Edges, Beams and edges]}
      - {sheets: [SurfaceActionDistribution], columns: [Distribution to], values: [One way - X, One way - Y, Two way]}
      - {sheets: [ResultInternalForce1D], columns: [Result on], values: [On beam, On rib]}
      - {sheets: [ResultInternalForce1D, ResultInternalForce2DEdge], columns: [Result for], values: [Load case, Load combination]}

  safReferences:
    description: The sheet on which the names in a column must be. "when" and "is" work as for required columns.
    rows:
      - {to: Material, sheets: [CrossSection, SurfaceMember, SurfaceMemberRegion, ProxyElement], columns: [Material]}
      - {to: Material, sheets: [CompositeShapeDef], columns: ["Material name #"]}
      - {to: CrossSection, sheets: [CurveMember, CurveMemberRib], columns: [Cross section]}
      - {to: CrossSection, sheets: [CurveMemberVarying], columns: ["Cross sections #"]}
      - {to: CompositeShapeDef, sheets: [CrossSection], columns: [Profile], when: Cross-section type, is: [General]}
      - {to: CurveMemberVarying, sheets: [CurveMember], columns: [Arbitrary definition]}
      - to: PointConnection
        sheets: [CurveMember, CurveMemberRib, CurveEdge, SurfaceMember, SurfaceMemberOpening, SurfaceMemberRegion,
          SurfaceActionDistribution, RelConnectsRigidLink]
        columns: [Nodes, Internal nodes, Begin node, End node]
      - {to: PointConnection, sheets: [PointSupport, RelConnectsRigidMember, PointAction, PointMoment], columns: [Node, Reference node]}
      - to: CurveMember
        sheets: [PointSupport, CurveConnection, RelConnectsStructuralMember, CurveAction, CurveMoment, CurveActionThermal, ResultInternalForce1D]
        columns: [Member]
      - {to: CurveMember, sheets: [PointAction, PointMoment], columns: [Reference member]}
      - {to: CurveMember, sheets: [RelConnectsRigidMember, RelConnectsRigidCross], columns: [1D Members]}
      - {to: CurveMemberRib, sheets: [CurveConnection, CurveAction, CurveMoment, CurveActionThermal, ResultInternalForce1D], columns: [Member Rib]}
      - to: SurfaceMember
        sheets: [CurveMemberRib, CurveEdge, SurfaceMemberOpening, SurfaceMemberRegion, EdgeConnection, SurfaceConnection,
          RelConnectsSurfaceEdge, CurveAction, CurveMoment, SurfaceAction, SurfaceActionThermal, ResultInternalForce2DEdge]
        columns: [2D Member]
      - {to: SurfaceMember, sheets: [RelConnectsRigidMember], columns: [2D Members]}
      - to: SurfaceMemberRegion
        sheets: [EdgeConnection, SurfaceConnection, CurveAction, CurveMoment, SurfaceAction, SurfaceActionThermal]
        columns: [2D Member Region]
      - {to: SurfaceMemberOpening, sheets: [EdgeConnection, CurveAction, CurveMoment], columns: [2D Member Opening]}
      - {to: CurveEdge, sheets: [EdgeConnection, CurveAction, CurveMoment], columns: [Internal edge]}
      - {to: SurfaceActionDistribution, sheets: [SurfaceAction], columns: [2D Member Distribution]}
      - {to: ProxyElement, sheets: [ProxyElementVertices, ProxyElementFaces], columns: [Structural proxy element]}
      - {to: PointSupport, sheets: [PointSupportDeformation], columns: [Point support]}
      - {to: LoadGroup, sheets: [LoadCase], columns: [Load group]}
      - {to: LoadCase, sheets: *loads, columns: [Load case]}
      - {to: LoadCase, sheets: [LoadCombination], columns: ["Load case name #"]}
      - {to: LoadCase, sheets: [ResultInternalForce1D, ResultInternalForce2DEdge], columns: [Load case]}
      - {to: LoadCombination, sheets: [ResultInternalForce1D, ResultInternalForce2DEdge], columns: [Load combination]}
