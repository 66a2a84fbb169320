package genmodel

import (
	"fmt"
	"io"
	"strconv"
)

const (
	finishGUID   = "11111111-aaaa-4aaa-8aaa-000000000001"
	outdoorGUID  = "22222222-bbbb-4bbb-8bbb-000000000002"
	acousticGUID = "33333333-cccc-4ccc-8ccc-000000000003"
)

// WriteIdioms is Write with data that each of the idiom filters matches. Their
// results grow no faster than the model: the levels are fixed, and at most two
// spaces share a number.
func WriteIdioms(w io.Writer, instances int) error {
	return generate(w, func(m *model) {
		levels := m.levels()
		finish := m.add("Parameter", "Finish", element{}, field("guid", finishGUID))
		outdoor := m.add("Parameter", "Outdoor", element{}, field("guid", outdoorGUID))
		acoustic := m.add("Parameter", "Acoustic", element{}, field("guid", acousticGUID))
		families := series(max(8, instances/200), func(i int) element {
			return m.add("Family", "Family "+strconv.Itoa(i), element{}, field("isEditable", i%5 != 0), field("isInPlace", i%7 == 3))
		})
		symbols := series(max(16, instances/25), func(i int) element { return m.idiomSymbol(i, pick(m, families...)) })
		for i := range max(4, instances/50) {
			m.add("Room", "Room "+strconv.Itoa(i), element{},
				field("number", m.flawed(fmt.Sprintf("%02d.%03d", i%len(levels), i))), field("level", levels[i%len(levels)].name), field("area", m.area()))
			m.add("Space", "Space "+strconv.Itoa(i), element{}, field("number", "S"+strconv.Itoa(i*9/10)))
			m.add("Material", pick(m, "Steel-S355-", "Concrete-C30-", "Glass ")+strconv.Itoa(i), element{}, field("usedCount", i%4))
		}
		for i := range instances {
			symbol := pick(m, placed(symbols)...)
			m.add("FamilyInstance", symbol.name, symbol,
				field("mark", m.flawed("M-"+strconv.Itoa(i))), field("levelId", pick(m, levels...).id),
				field("comments", pick[any](m, absent, nil, "check")), field("ifcGuid", m.ifcGUID()),
				parameter(finishGUID, finish, m.flawed(pick(m, "oak", "plaster", "émail"))),
				parameter(outdoorGUID, outdoor, pick[any](m, 0, 1, 1, absent)),
				parameter(acousticGUID, acoustic, pick[any](m, "32", "42", "47", nil, absent)))
		}
	})
}

func (m *model) idiomSymbol(i int, family element) element {
	name := "Type " + strconv.Itoa(i)
	code := fmt.Sprintf("%d.%d", [...]int{21, 22, 32, 72, 43}[i%5], 10+m.IntN(90))
	solids := absent
	if i%3 == 0 {
		solids = raw("[" + object(field("allFacesHaveMaterial", true)) + ", " + object(field("allFacesHaveMaterial", i%2 == 0)) + "]")
	}
	return m.add("FamilySymbol", name, family, category(i), field("assemblyCode", m.flawed(code)),
		field("typeMark", m.flawed(pick(m, name, "T"+strconv.Itoa(i)))), field("fireRating", m.flawed(pick(m, "30", "60"))), field("solids", solids))
}
