package picture

import (
	"math"
	"slices"
	"strings"
	"sync"
)

// toLetters counts as spreadsheet columns do.
func toLetters(n float64) string {
	var out []byte
	for ; n > 0; n = math.Floor((n - 1) / 26) {
		out = append(out, 'A'+byte(math.Mod(n-1, 26)))
	}
	slices.Reverse(out)
	return string(out)
}

// fromLetters is as lax as the reference: any character counts by its distance from a.
func fromLetters(text string, a rune) float64 {
	n, weight := 0.0, 1.0
	for _, c := range slices.Backward([]rune(text)) {
		n += float64(float64(c-a+1) * weight)
		weight *= 26
	}
	return n
}

// maxRoman keeps a Roman numeral, which needs an M for each thousand, within bounds.
const maxRoman = 10_000_000

func toRoman(n int) string {
	hundreds := [...]string{"", "C", "CC", "CCC", "CD", "D", "DC", "DCC", "DCCC", "CM"}
	tens := [...]string{"", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC"}
	ones := [...]string{"", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"}
	return strings.Repeat("M", n/1000) + hundreds[n/100%10] + tens[n/10%10] + ones[n%10]
}

func fromRoman(text string) float64 {
	var n, largest float64
	for _, c := range slices.Backward([]byte(text)) {
		i := strings.IndexByte("IVXLCDM", c)
		if i < 0 {
			return math.NaN()
		}
		if value := [...]float64{1, 5, 10, 50, 100, 500, 1000}[i]; value < largest {
			n -= value
		} else {
			n, largest = n+value, value
		}
	}
	return n
}

var (
	smallWords = [...]string{
		"Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten",
		"Eleven", "Twelve", "Thirteen", "Fourteen", "Fifteen", "Sixteen", "Seventeen", "Eighteen", "Nineteen",
	}
	tensWords  = [...]string{"Twenty", "Thirty", "Forty", "Fifty", "Sixty", "Seventy", "Eighty", "Ninety"}
	scaleWords = [...]struct {
		word  string
		value float64
	}{{"Trillion", 1e12}, {"Billion", 1e9}, {"Million", 1e6}, {"Thousand", 1e3}, {"Hundred", 100}}
)

// toWords writes British English in title case.
func toWords(n float64, ordinal bool) string {
	text := cardinal(n)
	if !ordinal {
		return text
	}
	last := strings.LastIndexAny(text, " -") + 1
	return text[:last] + ordinalWord(text[last:])
}

func cardinal(n float64) string {
	for _, scale := range scaleWords {
		if n < scale.value {
			continue
		}
		times := math.Floor(n / scale.value)
		text := cardinal(times) + " " + scale.word
		switch rest := n - float64(times*scale.value); {
		case rest >= 100:
			return text + ", " + cardinal(rest)
		case rest > 0:
			return text + " and " + cardinal(rest)
		}
		return text
	}
	switch i := int(n); {
	case i < len(smallWords):
		return smallWords[i]
	case i%10 == 0:
		return tensWords[i/10-2]
	default:
		return tensWords[i/10-2] + "-" + smallWords[i%10]
	}
}

func ordinalWord(word string) string {
	irregular := [...]string{1: "First", 2: "Second", 3: "Third", 5: "Fifth", 8: "Eighth", 9: "Ninth", 12: "Twelfth"}
	if i := slices.Index(smallWords[:len(irregular)], word); i >= 0 && irregular[i] != "" {
		return irregular[i]
	}
	if stem, ok := strings.CutSuffix(word, "y"); ok {
		return stem + "ieth"
	}
	return word + "th"
}

// wordValues holds every number word, cardinal and ordinal, in lower case.
var wordValues = sync.OnceValue(func() map[string]float64 {
	values := map[string]float64{}
	add := func(word string, value float64) {
		values[strings.ToLower(word)], values[strings.ToLower(ordinalWord(word))] = value, value
	}
	for i, word := range smallWords {
		add(word, float64(i))
	}
	for i, word := range tensWords {
		add(word, float64(20+10*i))
	}
	for _, scale := range scaleWords {
		add(scale.word, scale.value)
	}
	return values
})

var wordBreaks = sync.OnceValue(func() *strings.Replacer {
	return strings.NewReplacer(", ", " ", " and ", " ", "-", " ")
})

func fromWords(text string) float64 {
	text = strings.Map(func(c rune) rune {
		if isSpace(c) {
			return ' '
		}
		return c
	}, text)
	var total, group float64
	for word := range strings.SplitSeq(wordBreaks().Replace(text), " ") {
		switch value, known := wordValues()[word]; {
		case !known:
			return math.NaN()
		case value >= 100:
			group *= value
		case group >= 1000:
			total, group = total+group, value
		default:
			group += value
		}
	}
	return total + group
}
