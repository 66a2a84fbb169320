package genmodel

import (
	"fmt"
	"io"
	"strconv"
)

var standardParameters = [...]struct {
	name, guid string
	allowed    []string
}{
	{"FireResistance", "8fe8f5ce-4979-4679-b5e0-ccfb362b9059", []string{"30", "60", "90", "120"}},
	{"BuildingLayer", "beca98b3-5207-4cde-a26b-7e9797c4eb26", []string{"00", "01", "02", "03"}},
	{"Phase", "9e6c3a12-4d8a-42d3-a5d2-21a8bfae9981", []string{"existing", "new", "démoli"}},
}

// Write writes a model with this many family instances on one line, at about 640
// bytes for each. Some 3% of the checked values are missing, null, empty or invalid.
func Write(w io.Writer, instances int) error {
	return generate(w, func(m *model) {
		definitions := series(len(standardParameters), func(i int) element {
			p := standardParameters[i]
			return m.add("Parameter", p.name, element{}, field("guid", p.guid), field("name", p.name))
		})
		levels := m.levels()
		families := series(max(8, instances/200), func(i int) element {
			return m.add("Family", "Family "+strconv.Itoa(i), element{}, field("isEditable", i%5 != 0))
		})
		symbols := series(max(16, instances/25), func(i int) element {
			code := fmt.Sprintf("%d.%d", 21+m.IntN(39), 10+m.IntN(90))
			return m.add("FamilySymbol", "Type "+strconv.Itoa(i), pick(m, families...),
				category(i), field("assemblyCode", m.flawed(code)), field("width", pick(m, 0.73, 0.83, 0.93, 1.2)))
		})
		for i := range max(4, instances/50) {
			m.add("Room", "Room "+strconv.Itoa(i), element{},
				field("number", m.flawed(fmt.Sprintf("%02d.%03d", i%len(levels), i))), field("area", m.area()), field("levelId", pick(m, levels...).id))
		}
		for i := range instances {
			symbol, mark := pick(m, placed(symbols)...), i
			if m.IntN(100) == 0 {
				mark = m.IntN(instances)
			}
			values := []string{
				field("mark", m.flawed("M-"+strconv.Itoa(mark))), field("levelId", pick(m, levels...).id),
				field("exportedToIfc", "By Type"), field("ifcGuid", m.ifcGUID()),
			}
			for j, p := range standardParameters {
				values = append(values, parameter(p.guid, definitions[j], m.flawed(pick(m, p.allowed...))))
			}
			m.add("FamilyInstance", symbol.name, symbol, values...)
		}
	})
}
