package numtext

import (
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func FuzzParseAgreesWithStrconv(f *testing.F) {
	for _, s := range strings.Split("|-|.|1|-0.00|+2.|.5|12.30|1e-05|2.45E1|1e|1e999|NaN|Inf|0x10|1_0|1.2.3| 1|0.1234567890123456789|999999999999999", "|") {
		f.Add(s)
	}
	plain := regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	f.Fuzz(func(t *testing.T, s string) {
		want, err := strconv.ParseFloat(s, 64)
		valid := err == nil && plain.MatchString(s)
		if got, ok := Parse(s, '.'); ok != valid || ok && got != want {
			t.Errorf("Parse(%q) = %v, %v; want %v, %v", s, got, ok, want, valid)
		}
		if got, ok := Parse(strings.ReplaceAll(s, ".", ","), ','); valid && (!ok || got != want) {
			t.Errorf("%q with a comma = %v, %v; want %v", s, got, ok, want)
		}
	})
}

func TestGrouped(t *testing.T) {
	for s, want := range map[string]bool{"1,234": true, "-123,456": true, "0,123": false, "1234,567": false, "1,23": false, "1,2e3": false} {
		if Grouped(s, ',') != want {
			t.Errorf("Grouped(%q) is not %v", s, want)
		}
	}
}
