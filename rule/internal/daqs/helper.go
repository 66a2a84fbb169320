package daqs

import "strings"

// helpers are the shared functions of a converted ruleset. Only those in use are written.
var helpers = [][2]string{
	{"daqsMatch", `function($text, $pattern, $limit)<(sl)-fn?:x> { $type($text) = "string" ? $match($text, $pattern, $limit) }`},
	{"daqsNumber", `function($value)<x-:x> { $type($value) = "null" ? null : $number($value) }`},
	{"daqsKey", `function($key) { $type($key) != "null" ? $key }`},

	{"daqsAbsent", `function($value) { $not($exists($value)) or $type($value) = "null" }`},
	{"daqsScalar", `function($value) { $type($value) in ["string", "number"] }`},
	{"daqsWords", `function($value) { [$split($value, /[\s,;]+/)[$ != ""]] }`},
	{"daqsIsList", `function($value) { $type($value) in ["array", "string"] }`},
	{"daqsList", `function($value) { $type($value) = "string" ? [$split($value, /[,;]/).$trim($)[$ != ""]] : [$map($value, function($item) { $string($item) })] }`},

	{"daqsShow", `function($value) { $daqsAbsent($value) ? "" : $type($value) = "array" ? $join([$map($value, $daqsShow)], ", ") : $string($value) }`},
	{"daqsState", `function($value) { $not($exists($value)) ? "missing" : $type($value) = "string" ? '"' & $value & '"' : $string($value) }`},
	{"daqsItems", `function($value) { $daqsAbsent($value) ? [] : $type($value) = "array" ? $value : [$value] }`},
	{"daqsTrue", `function($value) { $not($daqsAbsent($value) or $value = false) }`},
}

// use adds a helper to the ruleset, and returns its variable.
func (m *importer) use(name string) string {
	m.useAll("$" + name + "(")
	return "$" + name
}

// useAll adds the helpers that some code calls, and returns the code.
func (m *importer) useAll(code string) string {
	for _, helper := range helpers {
		name, definition := helper[0], helper[1]
		if m.set.Functions[name] != "" || !strings.Contains(code, "$"+name+"(") {
			continue
		}
		if m.set.Functions == nil {
			m.set.Functions = map[string]string{}
		}
		m.set.Functions[name] = definition
		m.useAll(definition)
	}
	return code
}
