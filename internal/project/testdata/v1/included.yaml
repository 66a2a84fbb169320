version: 1
name: fire
rules:
  - id: rated
    filter: $[type = "Door"]
    decide:
      fire-door:
        ask: Is it a fire door?
        value: values.fire
        equals: true
        true: rating
        false: {pass: it is no fire door}
        unknown: {unknown: cannot tell}
      rating:
        ask: Does it resist for long enough?
        value: values.minutes
        min: 30
        true: {pass: it does}
        false: {fail: it does not}
        unknown: {fail: it has no rating}
