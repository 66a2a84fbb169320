package picture

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

// generator makes calls, mostly sound and sometimes damaged.
type generator struct{ *rand.Rand }

// pick chooses among texts separated by |.
func (g generator) pick(choices string) string {
	list := strings.Split(choices, "|")
	return list[g.IntN(len(list))]
}

func (g generator) some(most int, choices string) string {
	var b strings.Builder
	for range g.IntN(most + 1) {
		b.WriteString(g.pick(choices))
	}
	return b.String()
}

// damage changes one text in five at one place.
func (g generator) damage(text, choices string) string {
	if g.IntN(5) > 0 {
		return text
	}
	chars := []rune(text)
	at := g.IntN(len(chars) + 1)
	return string(chars[:at]) + g.pick(choices) + string(chars[min(at+g.IntN(2), len(chars)):])
}

func (g generator) number() float64 {
	if g.IntN(8) == 0 {
		return (g.Float64() - 0.3) * math.Pow10(g.IntN(50)-20)
	}
	digits := g.pick("||-") + g.pick("0|1|2|9") + g.some(7, "0|0|1|2|3|4|5|5|5|6|7|8|9|9|9")
	x, _ := strconv.ParseFloat(digits+"e"+strconv.Itoa(g.IntN(10)-6), 64)
	return x
}

func (g generator) subPicture() string {
	picture := g.pick("||||$|a |(") + g.pick("||#|#,##|#,###|#,##,##|##,#") + g.pick("|0|0|0|00|0,000|9")
	if g.IntN(3) > 0 {
		picture += "." + g.some(3, "0") + g.pick("|||||,0|,#|,0,0") + g.some(2, "#")
	}
	return picture + g.pick("|||||e0|e00|%|‰| m|)| each")
}

func (g generator) formatNumber() call {
	picture := g.subPicture()
	if g.IntN(5) == 0 {
		picture += ";" + g.subPicture()
	}
	picture = g.damage(picture, "|0|#|.|,|;|e|%|‰|x")
	c := call{Function: "formatNumber", Value: g.number(), Picture: &picture}
	switch g.IntN(12) {
	case 0:
		c.Extra = map[string]any{"decimal-separator": ",", "grouping-separator": ".", "minus-sign": "−"}
		picture = strings.NewReplacer(".", ",", ",", ".").Replace(picture)
	case 1:
		c.Extra = map[string]any{"zero-digit": "٠", "digit": "_", "percent": "pc", "exponent-separator": "E", "pattern-separator": "/"}
		picture = strings.NewReplacer("0", "٠", "9", "٩", "#", "_", "%", "pc", "e", "E", ";", "/").Replace(picture)
	}
	return c
}

func (g generator) integerPicture() string {
	token := g.pick("a|A|i|I|w|W|Ww|w|1|0|001|#0|#,##0|# ##0|0,00,00|#,##,##0|#:###,##0|#.##0|١|#,##٠|０１")
	return g.damage(token+g.pick("|||;o|;c"), "|0|#|,|;|-|١|x")
}

func (g generator) formatInteger() call {
	picture, x := g.integerPicture(), g.number()
	if strings.ContainsAny(picture, "iI") {
		x = math.Mod(x, 20000)
	}
	return call{Function: "formatInteger", Value: x, Picture: &picture}
}

func (g generator) parseInteger() call {
	c := g.formatInteger()
	text, _ := c.answer().Value.(string)
	return call{Function: "parseInteger", Value: g.damage(text, "| |-|,|0|x|I|.| and | one| hundred"), Picture: c.Picture}
}

func (g generator) marker(component string) string {
	presentation := g.pick("|||1|01|01|001|0001|#1|1o|w|Wwo|I|i|a|A|9,999,*|١")
	switch {
	case component == "Z" || component == "z":
		presentation = g.pick("||0|00|000|0000|01:01|01:01t|0101t|0.00|00000")
	case strings.Contains("MxFP", component) && g.IntN(2) == 0:
		presentation = g.pick("N|n|Nn|Nn")
	}
	return "[" + component + presentation + g.pick("|||||||,2|,4|,2-2|,3-3|,*-3|,1-*|,2-4") + "]"
}

func (g generator) timeCall(components string) call {
	picture := ""
	for _, component := range components {
		picture += g.marker(string(component)) + g.pick(" | | | |-|/|:|.|T||[[|]]")
	}
	picture = g.damage(picture, "| |[|]|,|N|o|1|q")
	millis := math.Floor(g.Float64()*6e12 - 2e12)
	c := call{Function: "fromMillis", Value: millis, Picture: &picture}
	if g.IntN(2) == 0 {
		c.Extra = g.pick("+0000|0000|+0100|-0500|+0530|-0930|-0030|+1400|+05:30|5")
	}
	return c
}

func (g generator) fromMillis() call {
	c := g.timeCall(g.some(3, "Y|Y|M|D|d|F|W|w|X|x|H|h|P|m|s|f|Z|z|C|E"))
	if g.IntN(20) == 0 {
		c.Picture = nil
	}
	return c
}

func (g generator) toMillis() call {
	c := g.timeCall(g.pick("YMD|DMY|FDMY|Yd|YM|Y|MD|d|Hm|hmP|ms|sf|YMDHms|YMDHmsfZ|YMDHz|YD|XWF|Xxw|YW|HZ|Hh|YMd|f|Wx"))
	text, _ := c.answer().Value.(string)
	return call{Function: "toMillis", Value: g.damage(text, "|0|1| |x"), Picture: c.Picture}
}

func (g generator) iso() call {
	text := g.pick("2024|1969|0001|0099|9999") + g.pick("|-02|-12|-01-31|-02-29|-02-31|-11-05|-13-01|-06-00") +
		g.pick("|T00:00:00|T23:59:59|T24:00:00|T12:30:45") + g.pick("|||.0|.5|.057|.9999|.0001") + g.pick("||Z|Z|+01:00|-0530|+23:59|-00:30")
	return call{Function: "toMillis", Value: g.damage(text, "|0|1|3|9| |-|:")}
}
