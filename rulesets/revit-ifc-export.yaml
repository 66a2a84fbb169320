version: 1
name: revit-ifc-export
title: What Revit will export to IFC
description: >
  Checks an IFC mapping table, or the export parameters in an element export, for settings that Revit would ignore
  without a word. On elements it also works out the class that each will get.

params:
  # IFC2X3, IFC4 or IFC4X3. Left empty, whatever one of them allows is fine.
  ifcSchema: ""
  # The class that suits a category, which is also taken for Revit's own choice where the mapping table has none.
  categoryClasses:
    OST_Doors: [IfcDoor]
    OST_Windows: [IfcWindow]
    OST_Walls: [IfcWall, IfcCurtainWall, IfcCovering, IfcFooting]
    OST_Floors: [IfcSlab, IfcCovering, IfcFooting, IfcRamp, IfcRoof]
    OST_Roofs: [IfcRoof, IfcSlab, IfcCovering]
    OST_Ceilings: [IfcCovering]
    OST_Stairs: [IfcStair]
    OST_Ramps: [IfcRamp]
    OST_StairsRailing: [IfcRailing]
    OST_Columns: [IfcColumn, IfcCovering]
    OST_Furniture: [IfcFurniture, IfcFurnishingElement]
    OST_DuctCurves: [IfcDuctSegment, IfcFlowSegment]
    OST_PipeCurves: [IfcPipeSegment, IfcFlowSegment]
    OST_Rooms: [IfcSpace]
  # What a structural family becomes in place of a proxy.
  structuralClasses: {OST_StructuralFraming: IfcBeam, OST_StructuralColumns: IfcColumn, OST_StructuralFoundation: IfcFooting}
  # Built-in families that keep their class whatever is asked. Newer exporters lift some of these; {} lifts all.
  fixedClasses:
    OST_Ceilings: IfcCovering
    OST_DuctInsulations: IfcCovering
    OST_DuctLinings: IfcCovering
    OST_PipeInsulations: IfcCovering
    OST_Grids: IfcGrid
    OST_Ramps: IfcRamp
    OST_Rebar: IfcReinforcingBar
    OST_Roofs: IfcRoof
    OST_Stairs: IfcStair
    OST_StairsRailing: IfcRailing
    OST_Rooms: IfcSpace
    OST_MEPSpaces: IfcSpace

tables:
  ifcMapping:
    description: Revit's IFC mapping table (exportlayers-ifc-*.txt). Without it, the class of an element with no override is unknown.
    optional: true
    columns: [category, subcategory, ifcClass, predefinedType]
    example: |
      category,subcategory,ifcClass,predefinedType
      Doors,,IfcDoor,
      Grids,,Not Exported,

functions:
  class: function($name) {$ifcClass($name, $params.ifcSchema)}
  classNames: $ifcClasses($params.ifcSchema)
  # A type class stands for the class of its instances. In IFC2X3, often only the type has the predefined types.
  occurrence: |
    function($name) {$class($replace($name, /(Type|Style)$/i, "")).name ?? $class($name).name}
  predefinedTypesOf: |
    function($name) {[$distinct([$name, $occurrence($name), $name & "Type"].$class($).predefinedTypes)]}
  exportable: |
    function($class) {$class.abstract = false and $isA($class.name, ["IfcProduct", "IfcTypeProduct", "IfcGroup"])}
  isOff: function($text) {$lowercase($text) in ["dontexport", "not exported", "notexported"]}

  # The first of some parameters that is filled in, whether it is a field of the record or a shared parameter.
  filled: |
    function($value) {$type($value) = "string" ? ($trim($value) ?: ()) : $type($value) in ["number", "boolean"] ? $string($value)}
  setting: |
    function($record, $name) {($field := $cell($record, $name); $filled($field.value ?? $field ?? $sharedParam($record, $name).value))}
  # What a record asks for. Built-in parameters come before the shared ones that they replace.
  settingsOf: |
    function($record) {(
      $onType := $record.type = "FamilySymbol";
      $builtIn := $setting($record, $onType ? "Export Type to IFC As" : "Export to IFC As");
      $shared := ($onType ? $setting($record, "IfcExportAs[Type]")) ?? $setting($record, "IfcExportAs");
      $parts := $split($builtIn ?? $shared, ".");
      {
        "class": $trim($parts[0]),
        "dotted": $filled($parts[1]),
        "replaced": $builtIn and $shared and $lowercase($builtIn) != $lowercase($shared) ? $shared,
        "predefined": $setting($record, $onType ? "Type IFC Predefined Type" : "IFC Predefined Type")
          ?? ($onType ? $setting($record, "IfcExportType[Type]")) ?? $setting($record, "IfcExportType"),
        "deprecated": $setting($record, "IfcType") ?? ($onType ? $setting($record, "IfcType[Type]")),
        "switch": $lowercase($filled($cell($record, $onType ? ["Export Type to IFC", "exportedToIfc"] : ["Export to IFC", "exportedToIfc"])))
      }
    )}

  mappingRows: $append($tables.ifcMapping, $[type = "IfcMapping"].values)
  mappingKey: function($category, $subcategory) {$lowercase($replace($category & "/" & $subcategory, " ", ""))}
  mappings: '$mappingRows{$mappingKey(category, subcategory): $[0]}'
  # A category's row, by its name in the language of the model, or else by its label.
  mappingOf: |
    function($category, $subcategory) {(
      $find := function($sub) {
        $lookup($mappings, $mappingKey($category.name, $sub)) ?? $lookup($mappings, $mappingKey($replace($category.label, /^OST_/, ""), $sub))
      };
      $own := $find("");
      $sub := $subcategory ? $find($subcategory);
      $sub.ifcClass and $not($isOff($own.ifcClass)) ? $sub : $own
    )}
  # All that follows from a type, worked out once for its instances.
  factsOf: |
    function($type, $category) {(
      $category := {"name": $filled($category.name), "label": $filled($category.label)};
      $family := $byId($type.parent).values;
      {
        "category": $category.label,
        "asked": $type.$settingsOf($),
        "mapping": $mappingOf($category, $filled($type.values.subcategory)),
        "fixed": $family.isEditable = true or $family.isInPlace = true ? () : $lookup($params.fixedClasses, $category.label ?? "")
      }
    )}
  typeFacts: '$[type = "FamilySymbol"]{$string(id): $factsOf($, values.category)}'
  factsFor: |
    function($record) {
      $lookup($typeFacts, $string($record.type = "FamilySymbol" ? $record.id : $record.parent.id) ?? "")
        ?? $factsOf((), $record.values.category ?? {"label": $lookup({"Room": "OST_Rooms", "Space": "OST_MEPSpaces"}, $record.type)})
    }
  usable: function($name) {$exportable($class($name)) ? $occurrence($name)}
  inFurnitureGroup: |
    function($record) {($group := $byId($record.values.groupId); $group ? $usable($settingsOf($group).class) = "IfcFurniture" : false)}

  # Revit's order of precedence. The class is missing where only the mapping table could tell.
  choose: |
    function($record, $own, $facts) {(
      $type := $facts.asked;
      $mapped := $usable($facts.mapping.ifcClass);
      $fallback := $mapped ?? $lookup($params.categoryClasses, $facts.category ?? "")[0] ?? "IfcBuildingElementProxy";
      $structural := $lookup($params.structuralClasses, $facts.category ?? "");
      $isOff($facts.mapping.ifcClass) ? {"class": "Not Exported", "by": "the mapping table"}
        : $own.switch in ["no", "false"] or $isOff($own.class) ? {"class": "Not Exported", "by": "its own parameter"}
        : ($type.switch in ["no", "false"] and $not($own.switch = "yes")) or ($isOff($type.class) and $not($exists($usable($own.class))))
          ? {"class": "Not Exported", "by": "its type's parameter"}
        : $facts.fixed ? {"class": $facts.fixed, "by": "its kind of element"}
        : $inFurnitureGroup($record) ? {"class": "IfcSystemFurnitureElement", "by": "its furniture group"}
        : $usable($own.class) ? {"class": $usable($own.class), "by": "its own parameter", "dotted": $own.dotted}
        : $usable($type.class) ? {"class": $usable($type.class), "by": "its type's parameter", "dotted": $type.dotted}
        : $count($mappingRows) = 0 or $not($exists($facts.category)) ? {}
        : $structural and $fallback = "IfcBuildingElementProxy" ? {"class": $structural, "by": "its structural category"}
        : $mapped ? {"class": $mapped, "by": "the mapping table", "dotted": $filled($facts.mapping.predefinedType)}
        : {"class": $fallback, "by": "Revit's default"}
    )}
  resolve: |
    function($record) {(
      $own := $settingsOf($record);
      $facts := $factsFor($record);
      $type := $facts.asked;
      $choice := $choose($record, $own, $facts);
      {
        "id": $record.id, "category": $facts.category, "own": $own, "ifcClass": $choice.class, "by": $choice.by,
        "predefinedType": $own.predefined ?? $type.predefined ?? $own.deprecated ?? $type.deprecated ?? $choice.dotted ?? "NOTDEFINED"
      }
    )}
  instances: $[type in ["FamilyInstance", "Room", "Space"]].$resolve($)
  # Instances and types that ask for something themselves.
  overriding: |
    $[type in ["FamilyInstance", "FamilySymbol", "Room", "Space"]][$settingsOf($).(class or predefined or deprecated)].$resolve($)
  # Each class that is asked for, in the mapping table or by a parameter.
  requests: |
    $[type in ["IfcMapping", "FamilyInstance", "FamilySymbol", "Room", "Space", "Group"]]
      .{"id": id, "asked": type = "IfcMapping" ? $filled(values.ifcClass) : $settingsOf($).class}[$exists(asked) and $not($isOff(asked))]

rules:
  - id: revit-ifc-class-exists
    title: Classes are spelled as IFC spells them
    description: Revit ignores a class that it does not know, without a word. Case does not count.
    help: Correct the class in the mapping table, or in the Export to IFC As or IfcExportAs parameter.
    empty: allow
    filter: $requests
    gates: [{field: asked, reason: an element need not override its class}]
    validate:
      - value: asked
        assert: $exists($class($actual))
        message: >-
          {{$params.ifcSchema ?: "IFC"}} has no class {{asked}}{{($class("Ifc" & asked).name ?? $class(asked & "Element").name
          ?? $class($replace(asked, /^Ifc/i, "IfcElement")).name ?? $nearest(asked, $classNames)).("; did you mean " & $ & "?") ?? ""}}

  - id: revit-ifc-class-usable
    title: Classes are ones that an element can have
    description: An abstract class such as IfcBuildingElement only groups other classes, and one such as IfcMaterial is no object in a building.
    help: Choose a class further down the tree, such as IfcWall, or IfcBuildingElementProxy if none fits.
    empty: allow
    filter: $requests
    gates: [{field: asked, reason: an element need not override its class}]
    validate:
      - when: $exists($class(asked)) # revit-ifc-class-exists reports the others
        value: asked
        assert: $exportable($class($actual))
        message: '{{$class(asked).(name & (abstract ? " is abstract" : " is no product, type of product or group"))}}'

  - id: revit-ifc-predefined-type
    title: Predefined types belong to their class
    description: >
      Revit writes NOTDEFINED or USERDEFINED in place of a predefined type that the class does not have. This also happens
      when an instance changes the class and inherits the predefined type from its type.
    help: Choose one of the class's predefined types, or USERDEFINED with an object type.
    empty: allow
    filter: |
      $append(
        $[type = "IfcMapping"].{
          "id": id, "ifcClass": $usable(values.ifcClass ?: values.categoryClass), "predefinedType": $filled(values.predefinedType)
        }[$exists(ifcClass)],
        $overriding[$not(ifcClass = "Not Exported")]
      )[$uppercase(predefinedType) != "NOTDEFINED"]
    gates:
      - {field: predefinedType, reason: a predefined type need not be given}
      - {field: values.ifcClass, reason: revit-ifc-class-exists reports a class that is unknown}
    validate:
      - value: predefinedType
        oneOf: {query: 'ifcClass ? $append($predefinedTypesOf(ifcClass), "NOTDEFINED")'}
        ignoreCase: true
        missing: unknown
        message: >-
          {{ifcClass ? ifcClass & " has no predefined type " & predefinedType & ($nearest(predefinedType, $expected).("; did you mean " & $ & "?")
          ?? "; it has " & $join($distinct($expected), ", ")) : "its class depends on the mapping table; give that with --table ifcMapping=FILE"}}

  - id: revit-ifc-deprecated-parameter
    title: The deprecated IfcType parameter is not used
    description: Exporters have replaced IfcType, and it loses against either of its successors.
    help: Move the value to IFC Predefined Type, or in older versions of Revit to IfcExportType, and clear IfcType.
    severity: warning
    empty: allow
    filter: '$[type in ["FamilyInstance", "FamilySymbol", "Room", "Space"]].{"id": id, "IfcType": $setting($, "IfcType") ?? $setting($, "IfcType[Type]")}'
    validate:
      - value: IfcType
        exists: false
        message: IfcType is {{$actual}}

  - id: revit-ifc-override-takes-effect
    title: Overrides can take effect
    description: >
      A category that is not exported, a kind of element with a fixed class and a furniture group all beat a parameter.
      Among parameters, the built-in one beats the shared one, and a predefined type beats the part after the dot.
    help: Change whichever setting wins, or clear the one that loses so that it misleads nobody.
    severity: warning
    empty: allow
    filter: $overriding
    validate:
      - value: '$usable(own.class) != ifcClass and $not(by in ["its own parameter", "its type''s parameter"]) ? own.class'
        exists: false
        message: it asks for {{own.class}}, but {{by}} makes it {{ifcClass}}
      - value: own.replaced
        exists: false
        message: IfcExportAs is {{$actual}}, but the built-in parameter asks for {{own.class}} and wins
      - value: '$uppercase(own.dotted) != $uppercase(predefinedType) and by = "its own parameter" and ifcClass != "Not Exported" ? own.dotted'
        exists: false
        message: it asks for {{own.class}}.{{own.dotted}}, but the predefined type {{predefinedType}} of another parameter wins

  - id: revit-ifc-class
    title: Elements will not be exported as proxies
    description: >
      Works out the class that Revit will choose: by the mapping table's Not Exported, a fixed class, a furniture group, the
      instance's parameter, the type's, the mapping table, and Revit's default. A proxy says nothing of what an element is.
    help: Set Export Type to IFC As (or IfcExportAs[Type]) on the type, or map the category to a class.
    severity: warning
    empty: allow
    filter: $instances
    gates: [{field: ifcClass, reason: "where a parameter is empty or unknown, Revit goes on to the next step"}]
    validate:
      - value: ifcClass
        noneOf: [IfcBuildingElementProxy]
        missing: unknown
        message: >-
          {{ifcClass ? by & " makes it an IfcBuildingElementProxy"
          : category ? "its class depends on the mapping table; give that with --table ifcMapping=FILE" : "it has no category"}}

  - id: revit-ifc-class-suits-category
    title: The class suits the category
    description: A door that leaves Revit as an IfcWindow is usually a copied type. The param categoryClasses says what suits.
    help: Correct the parameter or the mapping table. If it is meant, add the class to categoryClasses.
    severity: warning
    empty: allow
    filter: |
      $instances[(category ? $exists($lookup($params.categoryClasses, category)) : true) and $not(ifcClass in ["Not Exported", "IfcBuildingElementProxy"])]
    gates: [{field: values.category.label, reason: a category that categoryClasses does not have may have any class}]
    validate:
      - {value: category, required: true, missing: unknown, message: it has no category}
      - when: $exists(category)
        value: ifcClass
        assert: $isA($actual, $lookup($params.categoryClasses, category))
        missing: unknown
        message: >-
          {{ifcClass ? "it is in " & category & ", but " & by & " makes it an " & ifcClass
          : "its class depends on the mapping table; give that with --table ifcMapping=FILE"}}

  - id: revit-ifc-mapping-unique
    title: The mapping table has one row for each category
    description: Of two rows for one category or subcategory, only one takes effect.
    help: Delete one of the rows.
    severity: warning
    empty: allow
    filter: $[type = "IfcMapping"]
    gates: [{field: values.subcategory, reason: the row of a category itself has none}]
    validate:
      - {value: values.category, required: true, message: the row has no category}
      - value: '[values.category, values.subcategory]'
        unique: true
        ignoreCase: true
        message: another row maps it too

  - id: revit-ifc-mapping-class
    title: Categories are mapped to a class that says what they are
    description: A category without a class is left to Revit's default, and a proxy tells the receiver nothing. Subcategories follow their category.
    help: Map the category to a class or to Not Exported, or set the class on each of its types.
    severity: info
    empty: allow
    filter: $[type = "IfcMapping" and $not(values.subcategory ?? "")]
    validate:
      - value: values.ifcClass
        noneOf: [IfcBuildingElementProxy, IfcBuildingElementProxyType]
        ignoreCase: true
        message: '{{$actual ? "its elements become proxies" : "it has no class"}}'
