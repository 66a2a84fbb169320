rules: [ruleset.yaml]
mapping: mapping.yaml
fail-on: warning
params: {width: 0.85}
verify: {strict: true}
