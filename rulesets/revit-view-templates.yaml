version: 1
name: revit-view-templates
title: Audit of Revit view templates
description: >
  Reads a table with a row for each template: TemplateName, ViewType, DetailLevel, ScaleValue, Discipline and
  VisibilityOverrides. With a ViewCount column, the most used templates are listed first.

params:
  # discipline-viewtype-scale-description, as in ARCH-FloorPlan-100-Furniture.
  templateNamePattern: '^[A-Z]+-[A-Za-z0-9]+-(\d+|NTS)-\S.*$'
  # The states in VisibilityOverrides, which holds entries such as Furniture:Hidden;Walls:Visible.
  visibleWords: [visible, shown, show, "on", "true", "yes", "1", halftone]
  hiddenWords: [hidden, hide, invisible, "off", "false", "no", "0"]
  minTemplateCompliance: 100

tables:
  viewTemplateStandards:
    description: The firm's view templates. An empty cell demands nothing.
    columns: [TemplateName, ViewType, RequiredDetailLevel, RequiredScaleValue, RequiredDiscipline, RequiredVisibilityCategories, BannedCategories]
    example: |
      TemplateName,ViewType,RequiredDetailLevel,RequiredScaleValue,RequiredDiscipline,RequiredVisibilityCategories,BannedCategories
      ARCH-FloorPlan-100-General,FloorPlan,Medium,100,Architectural,Walls;Doors,Furniture

functions:
  neededColumns: '["TemplateName", "ViewType", "DetailLevel", "ScaleValue", "Discipline", "VisibilityOverrides"]'
  lackingColumns: |
    function($table) {$neededColumns[$not($columnKey($) in [$table.values.columns.$columnKey($)])]}
  # Text to compare: Floor Plan is FloorPlan, and 1 : 100 is 100.
  plain: |
    function($text) {$text ? $replace($lowercase($text), /^1\s*:|[\s_]/, "") : $text}
  list: function($text) {[$split($text, ";").$trim($)[$ != ""]]}
  # The categories that a template hides. Nothing if the column is missing, or an entry has no known state.
  hiddenBy: |
    function($overrides) {$type($overrides) = "string" ? (
      $entries := $list($overrides).($parts := $match($, /^(.+?)\s*[:=]\s*(\w+)$/).groups; {"category": $plain($parts[0]), "state": $lowercase($parts[1])});
      $count($entries[state in $append($params.visibleWords, $params.hiddenWords)]) = $count($entries)
        ? {"categories": [$entries[state in $params.hiddenWords].category]}
    )}
  rows: '$[type = "Row"]^(>($count := $cell($, "ViewCount"); $type($count) = "number" ? $count : 0))'
  templates: '$rows.{"id": id, "name": $cellText($, "TemplateName")}'
  standardNames: '[$tables.viewTemplateStandards.TemplateName]'
  # The templates that the standard knows. One without a name stays in, with no demands to meet, and fails them all.
  matched: |
    $rows.(
      $name := $cellText($, "TemplateName");
      $key := $name ? $lowercase($name);
      $wanted := $tables.viewTemplateStandards[$lowercase(TemplateName) = $key][0];
      $exists($wanted) or $not($exists($key)) ? {
        "id": id,
        "name": $name,
        "wanted": $wanted,
        "viewType": $cellText($, "ViewType"),
        "detail": $cellText($, "DetailLevel"),
        "scale": $cellText($, "ScaleValue"),
        "discipline": $cellText($, "Discipline"),
        "overrides": $cellText($, "VisibilityOverrides")
      }
    )
  withHidden: '$matched.$merge([$, {"hidden": $hiddenBy(overrides)}])'
  wronglyHidden: function($t) {$list($t.wanted.RequiredVisibilityCategories)[$plain($) in $t.hidden.categories]}
  wronglyShown: function($t) {$list($t.wanted.BannedCategories)[$not($plain($) in $t.hidden.categories)]}

rules:
  - id: template-columns
    title: The export has the columns of the audit
    description: Case, spaces and underscores in a header do not count.
    help: Add the column to the export, or rename its header.
    empty: fail
    filter: $[type = "Table"]
    validate:
      - value: $lackingColumns($)
        exists: false
        message: it has no column {{$actual}}

  - id: template-name
    title: Templates are named discipline-viewtype-scale-description
    description: A name such as ARCH-FloorPlan-100-Furniture says what the template is for, and sorts it among its like.
    help: Rename the template under View > View Templates > Manage View Templates.
    severity: warning
    filter: $templates
    validate:
      - value: name
        pattern: {query: $params.templateNamePattern}
        message: '{{$actual ? "the name is not in the agreed form" : "it has no TemplateName"}}'

  - id: template-in-standard
    title: Templates are in the standard
    description: No other rule can judge the settings of a template that the standard does not know.
    help: Give its views a standard template and delete it, or add it to the standard.
    severity: warning
    tags: [standard]
    filter: $templates
    validate:
      - value: name
        oneOf: {query: $standardNames}
        ignoreCase: true
        message: the standard has no such template{{$nearest(name, $expected).("; did you mean " & $ & "?") ?? ""}}

  - id: template-view-type
    title: Templates are for the standard's view type
    description: A template that was made from another kind of view lacks some of the settings.
    help: Make the template again from a view of the right type.
    severity: warning
    tags: [standard]
    empty: allow
    filter: $matched[$not(wanted.ViewType = "")]
    validate:
      - value: $plain(viewType)
        equals: {query: $plain(wanted.ViewType)}
        message: 'ViewType is {{viewType ?: "not given"}}; the standard has {{wanted.ViewType}}'

  - id: template-detail-level
    title: Templates have the required detail level
    description: The detail level decides which geometry of a family is drawn.
    help: Set Detail Level in the template.
    tags: [standard]
    empty: allow
    filter: $matched[$not(wanted.RequiredDetailLevel = "")]
    validate:
      - value: $plain(detail)
        equals: {query: $plain(wanted.RequiredDetailLevel)}
        message: 'DetailLevel is {{detail ?: "not given"}}; the standard has {{wanted.RequiredDetailLevel}}'

  - id: template-scale
    title: Templates have the required scale
    description: The scale may be written as 100 or as 1:100.
    help: Set View Scale in the template.
    tags: [standard]
    empty: allow
    filter: $matched[$not(wanted.RequiredScaleValue = "")]
    validate:
      - value: $plain(scale)
        equals: {query: $plain(wanted.RequiredScaleValue)}
        message: 'ScaleValue is {{scale ?: "not given"}}; the standard has {{wanted.RequiredScaleValue}}'

  - id: template-discipline
    title: Templates have the required discipline
    description: The discipline decides which elements are drawn in halftone or hidden, and where the browser lists the view.
    help: Set Discipline in the template.
    tags: [standard]
    empty: allow
    filter: $matched[$not(wanted.RequiredDiscipline = "")]
    validate:
      - value: $plain(discipline)
        equals: {query: $plain(wanted.RequiredDiscipline)}
        message: 'Discipline is {{discipline ?: "not given"}}; the standard has {{wanted.RequiredDiscipline}}'

  - id: template-required-categories
    title: Required categories are visible
    description: A category is visible unless VisibilityOverrides hides it.
    help: Tick the category under V/G Overrides in the template.
    tags: [standard]
    empty: allow
    filter: $withHidden[$not(wanted.RequiredVisibilityCategories = "")]
    gates: &visibilityGates
      - {field: values.TemplateName, reason: template-in-standard reports a template that the standard does not know}
      - {field: values.VisibilityOverrides, reason: an empty cell hides nothing}
    validate:
      - &readable
        value: 'wanted and hidden ? true'
        equals: true
        missing: unknown
        message: its TemplateName or VisibilityOverrides is missing, or that is not a list such as Furniture:Hidden;Walls:Visible
      - value: $wronglyHidden($)
        exists: false
        message: it hides {{$actual}}

  - id: template-banned-categories
    title: Banned categories are hidden
    description: A category that VisibilityOverrides does not mention is visible.
    help: Untick the category under V/G Overrides in the template.
    tags: [standard]
    empty: allow
    filter: $withHidden[$not(wanted.BannedCategories = "")]
    gates: *visibilityGates
    validate:
      - *readable
      - when: $exists(hidden)
        value: $wronglyShown($)
        exists: false
        message: it does not hide {{$actual}}

  - id: template-compliance
    title: Share of standard templates that meet all six checks
    description: Detail level, scale, discipline, required and banned categories, and the name. What cannot be read does not comply.
    help: Mend what the other rules list, starting with the most used template.
    tags: [standard, score]
    dimension: compliance
    measure: |
      ($meets := function($found, $wanted) {$wanted = "" or $plain($found) = $plain($wanted)};
       $pattern := $eval("/" & $replace($params.templateNamePattern, "/", "\\/") & "/");
       $compliant := $withHidden[
         $meets(detail, wanted.RequiredDetailLevel) and $meets(scale, wanted.RequiredScaleValue) and $meets(discipline, wanted.RequiredDiscipline)
         and ($exists(hidden) or wanted.RequiredVisibilityCategories & wanted.BannedCategories = "")
         and $count($wronglyHidden($)) = 0 and $count($wronglyShown($)) = 0 and $contains(name, $pattern)];
       100 * $count($compliant) / $count($withHidden))
    pass: [">=", {query: $params.minTemplateCompliance}]
    unit: "%"
