version: 1
title: IFC doors as a Revit export has them
types:
  - from: [IfcDoorType, IfcDoorStyle]
    to: FamilySymbol
    fields:
      values.category.label: '"OST_Doors"'

  - from: IfcDoor
    to: FamilyInstance
    fields:
      parent: values.typeId
      values.mark: values.Tag
      values.width: values.OverallWidth * 1000
    sharedParameters:
      FireRating: values.psets.Pset_DoorCommon.FireRating
