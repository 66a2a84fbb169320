package jsonparse

import "slices"

// Spot is where a value stands in its text, in bytes from 0.
type Spot struct {
	Offset    int    // of the value
	KeyOffset int    // of its key; the same as Offset for a value without one
	Key       string // "" for a value without one
	Members   []Spot // one for each of the value's Items or Slots, in their order
}

// Outline returns the spots of a text that Read has accepted as one value. It
// costs about as much as parsing, so call it only when positions are needed.
func Outline(text string) Spot {
	spot, _ := (&parser{text: text}).spot(skipSpace(text, 0))
	return spot
}

// OutlineItems is Outline for JSON Lines, given the Items of its Document.
func OutlineItems(text string, items []int) Spot {
	p, top := parser{text: text}, Spot{Members: make([]Spot, len(items))}
	for i, offset := range items {
		top.Members[i], _ = p.spot(offset)
	}
	return top
}

// Find follows keys (string) and indexes (int) down from s. Where the path leads
// nowhere, it returns the last spot that it reached.
func (s Spot) Find(path ...any) Spot {
	for _, part := range path {
		i := -1
		switch part := part.(type) {
		case int:
			i = part
		case string:
			i = slices.IndexFunc(s.Members, func(m Spot) bool { return m.KeyOffset != m.Offset && m.Key == part })
		}
		if i < 0 || i >= len(s.Members) {
			break
		}
		s = s.Members[i]
	}
	return s
}

func (p *parser) spot(i int) (Spot, int) {
	spot := Spot{Offset: i, KeyOffset: i}
	switch byteAt(p.text, i) {
	case '[':
		spot.Members, i = p.itemSpots(skipSpace(p.text, i+1))
	case '{':
		spot.Members, i = p.memberSpots(i + 1)
	default:
		_, i = p.value(i, &p.root)
	}
	return spot, i
}

func (p *parser) itemSpots(i int) (items []Spot, end int) {
	for more := byteAt(p.text, i) != ']'; more; {
		item, end := p.spot(i)
		if end == failed {
			return items, failed
		}
		items = append(items, item)
		if i, more = p.nextItem(end); i == failed {
			return items, failed
		}
	}
	return items, i + 1
}

func (p *parser) memberSpots(i int) (members []Spot, end int) {
	slots := map[string]int{}
	for byteAt(p.text, skipSpace(p.text, i)) != '}' {
		key, start, end := p.key(i, len(members) == 0)
		if end == failed {
			return members, failed
		}
		var member Spot
		if member, i = p.spot(end); i == failed {
			return members, failed
		}
		member.Key, member.KeyOffset = key, start
		if slot, repeated := slots[key]; repeated {
			members[slot] = member
		} else {
			slots[key], members = len(members), append(members, member)
		}
	}
	return members, skipSpace(p.text, i) + 1
}
