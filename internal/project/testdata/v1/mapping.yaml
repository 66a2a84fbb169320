version: 1
types:
  - from: Deur
    to: Door
    fields:
      values.width: values.breedte / 1000
