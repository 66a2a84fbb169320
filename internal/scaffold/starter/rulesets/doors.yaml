version: 1
name: doors
params:
  ratings: ["30", "60", "90"]
rules:
  - id: door-fire-rating
    title: Doors have an agreed fire rating
    description: The fire strategy allows only some ratings, and every door states its own.
    help: Set the fire rating of the door to one of the agreed values.
    # The filter says which elements the rule is about. It never tests the value that
    # is validated: a door without a rating would then slip by.
    filter: |
      $[type = "Door"].{"id": id, "type": type, "name": name, "rating": values.fireRating}
    validate:
      - value: rating
        oneOf: {query: $params.ratings}
        message: 'its fire rating is {{$reason = "invalid" ? $actual : $reason}}; it must be one of {{$expected}}'
