version: 1
name: ifc-basics
title: The basics that every IFC delivery should get right
description: >
  Identity, project set-up, spatial structure and the most used properties. Faults that break other
  programs are errors; gaps that a project may have agreed on are warnings or info.

params:
  # The greatest share of building elements, in percent, that may be proxies.
  maxProxyPercent: 10
  # The least width of a door in metres, and the least floor area of a space in square metres.
  minDoorWidth: 0.01
  minSpaceArea: 0.01
  # A fire rating that only repeats the name of the field, as some templates do. Case does not matter.
  fireRatingPlaceholder: '^\s*fire\s*rating\s*$'
  # The names under which exporters write the floor area, in any property set. The first that has a number counts.
  areaNames: [NetFloorArea, GrossFloorArea, GSA BIM Area, Area]

functions:
  # Physical elements: not openings or other features, nor virtual boundaries.
  elements: $[$isA($, "IfcElement") and $not($isA($, ["IfcFeatureElement", "IfcVirtualElement"]))]
  # Everything that IFC gives a GlobalId.
  rooted: $[$isA($, "IfcRoot")]
  # The elements for which the file's schema has no class of type.
  typeless: |
    $[type = "Header"].values.schema = "IFC2X3" ? [
      "IfcElementAssembly", "IfcRoof", "IfcStair", "IfcRamp", "IfcFooting", "IfcPile", "IfcBuildingElementPart",
      "IfcReinforcingBar", "IfcReinforcingMesh", "IfcTendon", "IfcTendonAnchor"
    ] : []

rules:
  - id: ifc-globalid-valid
    title: GlobalIds are well formed
    description: A GlobalId is 22 characters of the IFC alphabet. Other programs track elements by it.
    help: Export again; if the fault stays, clear the stored IFC GUID of the element so that the exporter makes a new one.
    tags: [identity]
    filter: $rooted
    validate:
      - value: values.GlobalId
        format: ifc-guid
        message: >
          {{$reason in ["invalid", "type"] ? "the GlobalId " & $actual & " is not 22 characters of the IFC alphabet, starting with 0 to 3" : "it has no GlobalId"}}

  - id: ifc-globalid-unique
    title: GlobalIds are unique
    description: Two objects with one GlobalId cannot be told apart in issues, comparisons or federated models.
    help: Copies often inherit a stored IFC GUID. Clear it on the copy and export again.
    tags: [identity]
    filter: $rooted
    validate:
      - value: values.GlobalId
        unique: true
        missing: pass # ifc-globalid-valid reports that
        message: another object also has the GlobalId {{$actual}}

  - id: ifc-one-project
    title: There is exactly one project
    description: The project holds the units and the spatial structure. With none or several, neither is defined.
    help: Export the model as one project; do not paste IFC files together.
    tags: [project]
    measure: $count($[type = "IfcProject"])
    pass: ["=", 1]
    message: the file has {{$actual}} projects

  - id: ifc-project-units
    title: The project states its length unit
    description: Without a length unit, no size or position in the file has a meaning.
    help: Set the project units in the authoring tool and export again.
    tags: [project]
    filter: $[type = "IfcProject"]
    validate:
      - value: values.units.LENGTHUNIT.factor
        required: true
        message: the project has no length unit with a known size

  - id: ifc-storey-name
    title: Storeys are named
    description: Drawings, schedules and federated models match storeys by name.
    help: Give the level a name in the authoring tool.
    tags: [structure]
    empty: allow
    filter: $[type = "IfcBuildingStorey"]
    validate:
      - value: name
        required: true
        message: the storey has no name

  - id: ifc-element-contained
    title: Elements have a place in the spatial structure
    description: >
      An element lies in a site, building, storey or space, or is a part of another element.
      One that does neither is missing from viewers' trees and from take-offs by storey.
    help: Assign the element to a level in the authoring tool.
    tags: [structure]
    filter: $elements
    validate:
      - value: parent.id
        references: true
        message: it is in no site, building, storey or space, and is no part of another element

  - id: ifc-element-typed
    title: Elements have a type
    description: >
      Types carry what products have in common, and are what gets specified and ordered. Parts of a larger element
      need none, nor do the elements for which IFC2X3 has no type, such as roofs, stairs and footings.
    help: Turn on the export of types; older IFC2X3 exporters write none for walls, slabs and beams.
    severity: info
    tags: [types]
    empty: allow
    filter: $elements[$not($isA(parent, "IfcElement") or type in $typeless)]
    validate:
      - value: values.typeId
        references: true
        message: it has no type

  - id: ifc-few-proxies
    title: Few elements are proxies
    description: An IfcBuildingElementProxy says nothing of what the element is, so no rule or take-off by class finds it.
    help: Map the categories of these elements to proper IFC classes in the export settings.
    severity: warning
    tags: [types]
    measure: 100 * $count($[type = "IfcBuildingElementProxy"]) / $count($elements)
    pass: ["<=", {query: $params.maxProxyPercent}]
    unit: "%"
    message: "{{$round($actual, 1)}}% of the elements are proxies; at most {{$expected}}% may be"

  - id: ifc-door-width
    title: Doors state their width
    description: Escape and accessibility checks read OverallWidth, not the geometry.
    help: Fill in the width of the door type, and check that the exporter maps it to OverallWidth.
    severity: warning
    tags: [doors]
    empty: allow
    filter: $[$isA($, "IfcDoor")]
    validate:
      - value: values.OverallWidth
        min: {query: $params.minDoorWidth}
        message: '{{$reason = "invalid" ? "its OverallWidth is " & $actual & " m" : "it has no OverallWidth"}}'

  - id: ifc-door-fire-rating
    title: Doors state a fire rating
    description: >
      Pset_DoorCommon.FireRating says what a door must resist, or that nothing is asked of it.
      Left blank, or at a template's placeholder, it cannot be told from a forgotten one.
    help: Fill in the fire rating of the door or its type; write "none" where there is no requirement.
    severity: warning
    tags: [doors, fire]
    empty: allow
    filter: $[$isA($, "IfcDoor")]
    validate:
      - value: values.psets.Pset_DoorCommon.FireRating
        required: true
        message: it has no FireRating in Pset_DoorCommon
      - value: $string(values.psets.Pset_DoorCommon.FireRating)
        missing: pass
        not:
          pattern: {query: $params.fireRatingPlaceholder}
          ignoreCase: true
        message: the fire rating is the placeholder "{{$actual}}"

  - id: ifc-wall-is-external
    title: Walls say whether they are external
    description: Energy, cost and fire checks split walls by Pset_WallCommon.IsExternal.
    help: Set the wall's function to interior or exterior, and export the IFC common property sets.
    severity: warning
    tags: [walls]
    empty: allow
    filter: $[$isA($, "IfcWall")]
    validate:
      - value: values.psets.Pset_WallCommon.IsExternal
        type: boolean
        message: '{{$reason = "type" ? "IsExternal is not a yes or no, but " & $actual : "it has no IsExternal in Pset_WallCommon"}}'

  - id: ifc-wall-load-bearing
    title: Walls say whether they bear load
    description: Structural coordination picks walls by Pset_WallCommon.LoadBearing.
    help: Set the wall's structural use, and export the IFC common property sets.
    severity: warning
    tags: [walls]
    empty: allow
    filter: $[$isA($, "IfcWall")]
    validate:
      - value: values.psets.Pset_WallCommon.LoadBearing
        type: boolean
        message: '{{$reason = "type" ? "LoadBearing is not a yes or no, but " & $actual : "it has no LoadBearing in Pset_WallCommon"}}'

  - id: ifc-space-name
    title: Spaces are named
    description: The Name of a space is its room number, by which room data is matched.
    help: Give the room a number in the authoring tool.
    severity: warning
    tags: [spaces]
    empty: allow
    filter: $[type = "IfcSpace"]
    validate:
      - value: name
        required: true
        message: the space has no name

  - id: ifc-space-area
    title: Spaces state their floor area
    description: A space has a net or gross floor area, under one of the names that exporters use.
    help: Export base quantities, and check that the room is enclosed.
    severity: warning
    tags: [spaces]
    empty: allow
    filter: |
      $[type = "IfcSpace"].(
        $sets := values.psets.*;
        {
          "id": id, "type": type, "name": name,
          "area": ($params.areaNames.$lookup($sets, $)[$type($) = "number"])[0]
        }
      )
    validate:
      - value: area
        min: {query: $params.minSpaceArea}
        message: '{{$reason = "invalid" ? "its floor area is " & $actual & " m²" : "it has no floor area"}}'
