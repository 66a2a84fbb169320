# An illustration of a decision rule. The questions and figures are made up: they
# are no country's regulation, and must not be used to judge a real building.
version: 1
name: fire-doors
title: Fire doors (an illustration, not a regulation)
params:
  minutes: 30 # what a door in a compartment wall must resist
  escapeWidth: 0.85
rules:
  - id: fire-door
    title: Doors in compartment walls resist fire, and let people out (illustration)
    description: >
      A door in a compartment wall resists fire for long enough. On an escape route it is
      also wide enough and closes by itself.
    help: Run plumbline explain on the door to see which question decided.
    filter: $[type = "Door"]
    decide:
      in-compartment-wall:
        ask: Is its wall a compartment wall?
        follow: values.hostId
        value: values.compartment
        equals: true
        true: rated
        false: {pass: its wall is no compartment wall}
        unknown: {unknown: cannot tell whether its wall is a compartment wall}

      rated:
        ask: Does it resist fire for long enough?
        value: values.fireRating
        min: {query: $params.minutes}
        true: on-escape-route
        false: {fail: "it resists fire for {{$actual}} minutes, and needs {{$params.minutes}}"}
        unknown: {fail: a door in a compartment wall must state its fire rating in minutes}

      on-escape-route:
        ask: Is it on an escape route?
        value: values.escapeRoute
        equals: true
        true: fit-for-escape
        false: {pass: it is rated and on no escape route}
        unknown: {unknown: cannot tell whether it is on an escape route}

      fit-for-escape:
        ask: Is it wide enough, and does it close by itself?
        assert: values.width >= $params.escapeWidth and values.selfClosing
        true: {pass: it is rated and fit for escape}
        false: {fail: "an escape door must close by itself and be {{$params.escapeWidth}} m wide"}
        unknown: {unknown: cannot tell whether it is fit for escape}
