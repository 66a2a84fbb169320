# Settings have the names of flags. A flag on the command line wins.
version: 1
rules: [rulesets]
fail-on: error
