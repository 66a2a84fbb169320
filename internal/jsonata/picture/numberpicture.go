package picture

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// symbols are the characters of a number picture, which options can replace.
type symbols struct {
	point, group, exponent, zero, optional, separator rune
	minus, percent, perMille                          string
}

// noSymbol stands for an option that is not one character, and so is in no picture.
const noSymbol = -100

func symbolsOf(options map[string]string) symbols {
	text := func(name, standard string) string {
		if s, ok := options[name]; ok {
			return s
		}
		return standard
	}
	char := func(name, standard string) rune {
		s := text(name, standard)
		if c, size := utf8.DecodeRuneInString(s); size > 0 && size == len(s) {
			return c
		}
		return noSymbol
	}
	return symbols{
		point: char("decimal-separator", "."), group: char("grouping-separator", ","),
		exponent: char("exponent-separator", "e"), zero: char("zero-digit", "0"),
		optional: char("digit", "#"), separator: char("pattern-separator", ";"),
		minus: text("minus-sign", "-"), percent: text("percent", "%"), perMille: text("per-mille", "‰"),
	}
}

func (s *symbols) isDigit(c rune) bool { return s.zero <= c && c <= s.zero+9 }

func (s *symbols) isPlace(c rune) bool { return s.isDigit(c) || c == s.optional }

// isActive leaves out the exponent separator, which is plain text in a prefix or suffix.
func (s *symbols) isActive(c rune) bool { return s.isPlace(c) || c == s.point || c == s.group }

func count(part []rune, is func(rune) bool) int {
	n := 0
	for _, c := range part {
		if is(c) {
			n++
		}
	}
	return n
}

// numberPicture holds a layout for each sign.
type numberPicture struct{ positive, negative layout }

func compileNumber(picture string, s symbols) (*numberPicture, error) {
	if err := checkLength(picture); err != nil {
		return nil, err
	}
	texts := []string{picture}
	if s.separator != noSymbol {
		texts = strings.Split(picture, string(s.separator))
	}
	if len(texts) > 2 {
		return nil, fail("D3080", "the picture %q has more than two parts; one is for positive numbers and one for negative", picture)
	}
	var layouts []layout
	for _, text := range texts {
		sub := split(text, &s)
		if code, fault := sub.fault(); code != "" {
			return nil, fail(code, "the picture %q %s", text, fault)
		}
		layouts = append(layouts, sub.layout())
	}
	p := &numberPicture{layouts[0], layouts[len(layouts)-1]}
	if len(layouts) == 1 {
		p.negative.prefix = s.minus + p.negative.prefix
	}
	return p, nil
}

// subPicture is the picture for one sign, cut into its parts.
type subPicture struct {
	*symbols
	text                   string
	prefix, active, suffix []rune
	whole, fraction, power []rune
	hasPower               bool
}

func split(text string, s *symbols) subPicture {
	all := []rune(text)
	start, end := 0, len(all)
	if first := slices.IndexFunc(all, s.isActive); first >= 0 {
		for start = first; !s.isActive(all[end-1]); {
			end--
		}
	}
	p := subPicture{symbols: s, text: text, prefix: all[:start], active: all[start:end], suffix: all[end:]}
	p.whole = p.active
	// The reference takes a separator that opens the suffix for an exponent too, and
	// cuts as many characters too late as the prefix has.
	if i := slices.Index(all[start:], s.exponent); i >= 0 && i <= len(p.active) {
		p.whole, p.power = p.active[:min(start+i, len(p.active))], p.active[min(start+i+1, len(p.active)):]
		p.hasPower = true
	}
	if i := slices.Index(p.whole, s.point); i >= 0 {
		p.whole, p.fraction = p.whole[:i], p.whole[i+1:]
	}
	return p
}

// fault names what is wrong. Of several faults, the reference reports the highest code.
func (p *subPicture) fault() (code, fault string) {
	percents, perMilles := strings.Count(p.text, p.percent), strings.Count(p.text, p.perMille)
	all := []rune(p.text)
	point := slices.Index(all, p.point)
	switch {
	case p.hasPower && (len(p.power) == 0 || count(p.power, p.isDigit) < len(p.power)):
		return "D3093", "needs digits, and only digits, after its exponent separator"
	case p.hasPower && percents+perMilles > 0:
		return "D3092", "has both an exponent and a percent or per-mille sign"
	case p.digitBeforeOptional(reversed(p.fraction)):
		return "D3091", "has a required digit after an optional one in its fraction"
	case p.digitBeforeOptional(p.whole):
		return "D3090", "has an optional digit after a required one in its whole part"
	case p.group != noSymbol && strings.Contains(p.text, string([]rune{p.group, p.group})):
		return "D3089", "has two grouping separators in a row"
	case point < 0 && holds(p.whole, len(p.whole)-1, p.group):
		return "D3088", "ends its whole part with a grouping separator"
	case point >= 0 && (holds(all, point-1, p.group) || holds(all, point+1, p.group)):
		return "D3087", "has a grouping separator beside its decimal separator"
	case slices.ContainsFunc(p.active, func(c rune) bool { return !p.isActive(c) && c != p.exponent }):
		return "D3086", "has plain text among, or in place of, its digits"
	case count(p.whole, p.isPlace)+count(p.fraction, p.isPlace) == 0:
		return "D3085", "has no place for a digit"
	case percents > 0 && perMilles > 0:
		return "D3084", "has both a percent and a per-mille sign"
	case perMilles > 1:
		return "D3083", "has more than one per-mille sign"
	case percents > 1:
		return "D3082", "has more than one percent sign"
	case point >= 0 && slices.Contains(all[point+1:], p.point):
		return "D3081", "has more than one decimal separator"
	}
	return "", ""
}

func (p *subPicture) digitBeforeOptional(part []rune) bool {
	i := slices.Index(part, p.optional)
	return i >= 0 && slices.ContainsFunc(part[:i], p.isDigit)
}

func holds(part []rune, i int, c rune) bool { return 0 <= i && i < len(part) && part[i] == c }

func reversed(part []rune) []rune {
	part = slices.Clone(part)
	slices.Reverse(part)
	return part
}

func (p *subPicture) layout() layout {
	l := layout{
		symbols: p.symbols, prefix: string(p.prefix), suffix: string(p.suffix), factor: 1,
		minWhole: count(p.whole, p.isDigit), minFraction: count(p.fraction, p.isDigit),
		maxFraction: count(p.fraction, p.isPlace), minPower: len(p.power),
		hasPoint: strings.ContainsRune(p.text, p.point), fractionGroups: p.fractionGroups(),
	}
	l.scale = l.minWhole
	if strings.Contains(p.text, p.percent) {
		l.factor = 100
	} else if strings.Contains(p.text, p.perMille) {
		l.factor = 1000
	}
	for i, c := range p.whole {
		if c == p.group {
			l.wholeGroups = append(l.wholeGroups, count(p.whole[i:], p.isPlace))
		}
	}
	l.interval = interval(l.wholeGroups)
	l.ensureDigit(p.hasPower, slices.Contains(p.whole, p.optional))
	l.plain = p.plainDigits(&l)
	return l
}

// fractionGroups returns the digits before each separator of the fraction. The reference
// takes the first from the fraction, and looks for the others in the whole part.
func (p *subPicture) fractionGroups() []int {
	first := slices.Index(p.fraction, p.group)
	if first < 0 {
		return nil
	}
	groups := []int{count(p.fraction[:first], p.isPlace)}
	for i, c := range p.whole {
		if i > first && c == p.group {
			groups = append(groups, count(p.fraction[:min(i, len(p.fraction))], p.isPlace))
		}
	}
	return groups
}

// ensureDigit makes the adjustments of XPath 4.7.4, by which every result has a digit.
func (l *layout) ensureDigit(hasPower, optionalWhole bool) {
	if l.minWhole == 0 && l.maxFraction == 0 {
		if hasPower {
			l.minFraction, l.maxFraction = 1, 1
		} else {
			l.minWhole = 1
		}
	}
	if hasPower && l.minWhole == 0 && optionalWhole {
		l.minWhole = 1
	}
	if l.minWhole == 0 && l.minFraction == 0 {
		l.minFraction = 1
	}
}
