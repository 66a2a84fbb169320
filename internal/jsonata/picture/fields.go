package picture

import (
	"math"
	"strings"
	"time"
)

// fields holds the components that were read, by their letter.
type fields struct {
	value ['z' + 1]float64
	given ['z' + 1]bool
}

// has counts zero as nothing, as the reference does when it chooses between calendars and clocks.
func (f *fields) has(letters string) bool {
	return strings.ContainsFunc(letters, func(c rune) bool { return f.value[c] != 0 && !math.IsNaN(f.value[c]) })
}

func (f *fields) millis(now time.Time) (millis float64, ok bool, err error) {
	if f.has("XxWw") && !f.has("YMDd") && (!f.has("W") || !f.has("xw")) {
		return 0, false, fail("D3136", "a date cannot be read from its week; give the year with the month and day, or with the day of the year")
	}
	byDayOfYear, byHalfDay := f.has("d") && !f.has("XMxWwD"), f.has("Ph") && !f.has("H")
	date, clock := "YMD", "Hmsf"
	if byDayOfYear {
		date = "YD"
	}
	if byHalfDay {
		clock = "Phmsf"
	}
	if err := f.complete(date+clock, now); err != nil {
		return 0, false, err
	}
	v := &f.value
	if byDayOfYear {
		v['M'], v['D'] = monthAndDay(v['Y'], v['d'])
	}
	if byHalfDay {
		if v['H'] = 12 * v['P']; v['h'] != 12 {
			v['H'] += v['h']
		}
	}
	millis = f.utc()
	if !(math.Abs(millis) <= maxMillis) {
		return 0, false, nil
	}
	zone := v['z']
	if f.has("Z") {
		zone = v['Z']
	}
	if millis -= zone * 60_000; !isFinite(millis) {
		return 0, false, nil
	}
	return millis, true, nil
}

// complete fills the components above those given from now, and starts those below afresh.
func (f *fields) complete(letters string, now time.Time) error {
	var started bool
	var missing rune
	for _, c := range letters {
		switch {
		case f.given[c] && missing != 0:
			return fail("D3136", "the time has the component %c but lacks the larger component %c", c, missing)
		case f.given[c]:
			started = true
		case !started:
			n, _ := component(now, c)
			f.value[c] = float64(n)
		default:
			if missing = c; c == 'M' || c == 'D' {
				f.value[c] = 1
			}
		}
	}
	return nil
}

// monthAndDay takes a day past the end of the year round to its start.
func monthAndDay(year, dayOfYear float64) (month, day float64) {
	var f fields
	f.value['Y'], f.value['D'] = year, dayOfYear
	millis := f.utc()
	if !(math.Abs(millis) <= maxMillis) {
		return math.NaN(), math.NaN()
	}
	t := time.UnixMilli(int64(millis)).UTC()
	return float64(t.Month()), float64(t.Day())
}

// utc lets a component overflow into the next, and reads the years to 99 as 19xx, as
// JavaScript does. It returns NaN for a year far out of range.
func (f *fields) utc() float64 {
	v := &f.value
	year, month := v['Y'], 1.0
	if 0 <= year && year <= 99 {
		year += 1900
	}
	if v['M'] > 0 {
		month = v['M']
	}
	if !(math.Abs(year) <= 1e6 && month <= 1e7) {
		return math.NaN()
	}
	first := time.Date(int(year), time.Month(month), 1, 0, 0, 0, 0, time.UTC)
	return float64(first.UnixMilli()) + ((((v['D']-1)*24+v['H'])*60+v['m'])*60+v['s'])*1000 + v['f']
}
