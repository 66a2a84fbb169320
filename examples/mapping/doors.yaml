# Written for a Revit export. With ifc-to-revit.yaml it runs unchanged on an IFC.
version: 1
name: revit-doors
functions:
  doors: $[type = "FamilyInstance" and $byId(parent).values.category.label = "OST_Doors"]
rules:
  - id: door-mark
    title: Doors have a mark of their own
    filter: $doors
    validate:
      - value: values.mark
        required: true
        unique: true

  - id: door-width
    title: Doors are at least 850 mm wide
    filter: $doors
    validate:
      - value: values.width
        min: 850

  - id: door-fire-rating
    title: Doors state a fire rating
    filter: |
      $doors.{"id": id, "type": type, "name": name, "rating": $sharedParam($, "FireRating").value}
    validate:
      - value: rating
        required: true
