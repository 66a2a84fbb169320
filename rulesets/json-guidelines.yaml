version: 1
name: json-guidelines
title: A JSON Schema describes data that is easy to read in any language
description: >
  Design rules for the schema of an exchange file or an API: a closed object at the root, predictable
  keys, one type for each field, limits on every value, and one way to say that a value is absent.

params:
  # What a key looks like, and the keys that need not look so.
  keyPattern: '^[a-z][a-z0-9]*([A-Z][a-z0-9]+)*[A-Z]?$'
  exemptKeys: [$schema, $id]
  # What a text in an enum looks like: no capital letter.
  enumPattern: '^[^A-ZÀ-ÖØ-Þ]*$'
  # Formats that limit the length of a text by themselves.
  boundedFormats: [date, time, date-time, uuid, ipv4, ipv6]
  # How an optional value is absent: "omit", "nullable", or "commonest" for whichever the schema uses most.
  optionalStyle: commonest

functions:
  # What an object of the file is. Its type is the key that it sits under, which is a keyword
  # only inside a schema: a field may well be called "items". Conditions (if, not) are "other".
  role: |
    function($r) {(
      $outer := $r.parent ? $role($byId($r.parent.id));
      $r.parent = null ? ($r.type = "Root" ? "schema" : "other")
      : $outer = "fields" ? "field"
      : $outer = "definitions" ? "schema"
      : $outer = "other" ? "other"
      : $r.type = "properties" ? "fields"
      : $r.type in ["definitions", "$defs", "patternProperties"] ? "definitions"
      : $r.type in ["items", "prefixItems", "additionalItems", "additionalProperties"] ? "schema"
      : $r.type in ["anyOf", "oneOf"] ? "choice"
      : $r.type = "allOf" ? "part"
      : "other"
    )}
  under: function($r, $key) { $children($r)[type = $key] }
  # The schema that a $ref within the file names.
  target: |
    function($ref) {
      $type($ref) = "string" and $contains($ref, /^#(\/|$)/) ? $reduce(
        $split($decodeUrlComponent($ref), "/")#$i[$i > 0].$replace($replace($, "~1", "/"), "~0", "~"),
        function($r, $key) { $contains($key, /^\d+$/) and $count($r) > 0 ? $r[$number($key)] : $r.$under($, $key) },
        $records[0]
      )
    }
  # A schema with all that it takes in through $ref and allOf. The depth ends a circle of references.
  parts: |
    function($s, $depth) {
      [$s, $depth < 6 ? [$target($s.values.`$ref`), $under($s, "allOf")].$parts($, $depth + 1)]
    }
  # The types that a schema allows.
  types: |
    function($s, $depth) {(
      $all := $parts($s, 0);
      $distinct([
        $all.values.type ?? $all.values.$append(enum, const).$type($)
          ?? ($depth < 4 ? $all.$children($)[type in ["anyOf", "oneOf"]].$types($, $depth + 1))
      ])
    )}
  # A keyword of a schema, of what it takes in, or of the schema that it is a choice of.
  keyword: |
    function($s, $key) {
      $lookup($s.values, $key) ?? ($parts($s, 0).$lookup(values, $key))[0]
        ?? ($role($s) = "choice" ? $lookup($byId($s.parent.id).values, $key))
    }
  # A field of a part or a choice may only narrow a field that the enclosing schema describes.
  narrows: |
    function($s) {(
      $owner := $byId($byId($s.parent.id).parent.id);
      $role($s) = "field" and $role($owner) in ["part", "choice"]
        and $exists($parts($byId($owner.parent.id), 0)[id != $owner.id].$under($, "properties").$under($, $s.type))
    )}
  # The schemas that describe a value.
  schemas: $[$role($) in ["schema", "field", "choice"] and $not($narrows($))]
  # Whether a schema names a type itself, and not through a $ref, whose target is judged in its own right.
  states: function($s, $name) { $name in [$s.values.type, $under($s, "allOf").values.type] }
  listed: function($s) { $exists($keyword($s, "enum")) or $exists($keyword($s, "const")) }
  # Each field with the ways in which its value can be absent.
  absences: |
    $schemas[$role($) = "field"].{
      "id": id,
      "omit": $not(type in $parts($byId($byId(parent.id).parent.id), 0).values.required),
      "allows": [$types($, 0), values.nullable = true ? "null"]
    }
  style: |
    $params.optionalStyle != "commonest" ? $params.optionalStyle
      : $count($absences["null" in allows]) > $count($absences[omit]) ? "nullable" : "omit"

rules:
  - id: json-root-object
    title: The root is an object
    description: An object can gain a key later. A list or a single value at the root cannot change without breaking its readers.
    help: 'Give the root "type": "object", and move a list under a key of it.'
    tags: [structure]
    filter: |
      $[parent = null and type in ["Root", "Item"]].{
        "id": id, "allows": values.type ?? $types($, 0).$
      }
    validate:
      - value: allows
        oneOf: [object]
        message: 'the type of the root is {{$actual}}; it must be "object"'

  - id: json-camel-case-keys
    title: Keys are camelCase
    description: One style of key, with no spaces, hyphens or runs of capitals, maps to a field name in every language.
    help: Start the key with a small letter and each further word with a capital, as in fireRating or elementId.
    tags: [naming]
    empty: allow
    filter: |
      $[$role($) = "field"].{"id": id, "key": type}
    validate:
      - value: key
        any:
          - pattern: {query: $params.keyPattern}
          - oneOf: {query: $params.exemptKeys}
        message: the key "{{key}}" is not camelCase

  - id: json-closed-keys
    title: Objects have a closed list of keys
    description: An open object lets a misspelt key pass, and keys that hold data cannot be documented or typed.
    help: 'List every key under "properties" and add "additionalProperties": false. Turn a map into a list of objects.'
    tags: [structure]
    empty: allow
    filter: |
      $schemas["object" in values.type or ($role($) != "choice" and $exists($under($, "properties")))].{
        "id": id,
        "otherKeys": values.additionalProperties ?? $keyword($, "unevaluatedProperties") ?? $keyword($, "additionalProperties"),
        "patterns": $under($, "patternProperties").id
      }
    validate:
      - value: otherKeys
        equals: false
        message: 'it takes any key; add "additionalProperties": false'
      - value: patterns
        exists: false
        message: it takes keys by pattern, so its keys hold data

  - id: json-one-type
    title: Each field has one type
    description: A field that is now a text and now a number needs a branch in every reader. Null does not count as a type here.
    help: State one type. Where values differ in kind, give each kind a key of its own.
    tags: [types]
    empty: allow
    filter: |
      $schemas[parent != null and $role($) != "choice"].{
        "id": id,
        "types": $distinct([$types($, 0)[$ != "null"].($ = "integer" ? "number" : $)]),
        "outside": $parts($, 0).values.`$ref`[$not($exists($target($)))]
      }
    validate:
      - all:
          - value: types
            when: $count(types) > 0 or $not($exists(outside))
            oneOf: [string, number, boolean, object, array]
            maxLength: 1
            message: '{{$count(types) = 0 ? "it states no type" : "its type is " & $join(types.$string(), " or ")}}; give it one of the types of JSON'
          - value: types
            when: $exists(outside)
            required: true
            missing: unknown
            message: its type depends on {{outside}}, which is not a place in this file

  - id: json-field-described
    title: No field takes any value
    description: A field whose schema is just true has no type and no limits.
    help: Replace true with a schema that states a type.
    tags: [types]
    empty: allow
    filter: |
      $[$role($) = "fields" and $role($byId(parent.id)) in ["schema", "field"]].{
        "id": id, "name": $byId(parent.id).type,
        "open": $keys($sift(values, function($schema) { $schema != false }))
      }
    validate:
      - value: open
        exists: false
        message: "{{$actual}} may hold any value"

  - id: json-bounded-strings
    title: Texts have a greatest length
    description: A reader can size its columns, and refuse a runaway value, only if the schema gives a limit.
    help: Add maxLength, or list the values in an enum.
    tags: [limits]
    empty: allow
    filter: |
      $schemas[$states($, "string")].{
        "id": id, "maxLength": values.maxLength ?? $keyword($, "maxLength"),
        "fixed": $listed($) or $keyword($, "format") in $params.boundedFormats
      }
    validate:
      - value: maxLength
        when: $not(fixed)
        type: integer
        message: the text has no maxLength

  - id: json-bounded-numbers
    title: Numbers have a least and a greatest value
    description: The range tells a reader which number type is large enough, and catches a value in the wrong unit.
    help: Add minimum and maximum, or their exclusive forms.
    tags: [limits]
    empty: allow
    filter: |
      $schemas[$states($, "number") or $states($, "integer")].{
        "id": id, "fixed": $listed($),
        "minimum": values.minimum ?? $keyword($, "minimum") ?? $keyword($, "exclusiveMinimum"),
        "maximum": values.maximum ?? $keyword($, "maximum") ?? $keyword($, "exclusiveMaximum")
      }
    validate:
      - value: minimum
        when: $not(fixed)
        type: number
        message: the number has no minimum
      - value: maximum
        when: $not(fixed)
        type: number
        message: the number has no maximum

  - id: json-bounded-arrays
    title: Lists have a greatest length
    description: Without a limit, a reader cannot know how much memory a valid file may need.
    help: Add maxItems.
    tags: [limits]
    empty: allow
    filter: |
      $schemas[$states($, "array")].{
        "id": id, "maxItems": values.maxItems ?? $keyword($, "maxItems"),
        "fixed": values.items = false or (values.additionalItems = false and $exists($under($, "items")))
      }
    validate:
      - value: maxItems
        when: $not(fixed)
        type: integer
        message: the list has no maxItems

  - id: json-lower-case-enums
    title: The values of an enum are in lower case
    description: With one case, nobody has to guess between Pass, PASS and pass.
    help: Write the values in lower case, with hyphens between words.
    tags: [naming]
    empty: allow
    filter: |
      $[$role($) in ["schema", "field", "choice", "part"] and $exists(values.enum)].{
        "id": id, "texts": values.enum[$type($) = "string"]
      }
    gates:
      - {field: values.enum, reason: A field need not be an enum.}
    validate:
      - value: texts
        pattern: {query: $params.enumPattern}
        missing: pass
        message: the value "{{$actual}}" is not in lower case

  - id: json-optional-style
    title: Optional values are absent in one way
    description: Either a key is left out or its value is null. With both, readers must test twice and wonder whether they differ.
    help: Take null out of the field's types and leave the key out, or else make every such field required and nullable.
    tags: [types]
    empty: allow
    filter: $absences
    validate:
      - all:
          - value: allows
            when: $style != "nullable"
            noneOf: ["null"]
            missing: pass
            message: '{{omit ? "it may be both left out and null" : "it may be null, where optional values are to be left out"}}'
          - value: omit
            when: $style = "nullable"
            equals: false
            message: '{{"null" in allows ? "it may be both left out and null" : "it may be left out, where optional values are to be null"}}'
