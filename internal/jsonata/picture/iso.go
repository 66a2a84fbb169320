package picture

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

var isoShape = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(\d{4})(?:-([01]\d))?(?:-([0-3]\d))?(?:T([0-2]\d):([0-5]\d):([0-5]\d))?` +
		`(?:\.(\d+))?(?:([+-][0-2]\d):?([0-5]\d)|Z)?$`)
})

// parseISO reads a time without a zone as UTC, so that it is the same on every machine.
func parseISO(text string) (millis float64, ok bool, err error) {
	parts := isoShape().FindStringSubmatch(text)
	if parts == nil {
		return 0, false, fail("D3110", "%.60q is not an ISO 8601 time such as \"2024-05-31T14:30:00Z\"; give a picture for other forms", text)
	}
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits) // a part that is left out counts as 0
		return n
	}
	year, month, day := number(parts[1]), number(cmp.Or(parts[2], parts[3], "1")), 1
	if parts[2] != "" && parts[3] != "" {
		day = number(parts[3])
	}
	hour, minute, second, fraction := number(parts[4]), number(parts[5]), number(parts[6]), parts[7]
	zoneHours, zoneMinutes := number(strings.TrimLeft(parts[8], "+-")), number(parts[9])
	pastMidnight := hour > 24 || hour == 24 && (minute+second > 0 || strings.Trim(fraction, "0") != "")
	lacksTime := parts[4] == "" && (fraction != "" || parts[8] != "")
	if month < 1 || month > 12 || day < 1 || day > 31 || pastMidnight || lacksTime || zoneHours > 23 {
		return 0, false, nil
	}
	offset := zoneHours*60 + zoneMinutes
	if strings.HasPrefix(parts[8], "-") {
		offset = -offset
	}
	t := time.Date(year, time.Month(month), day, hour, minute-offset, second, 0, time.UTC)
	return float64(t.UnixMilli()) + fractionMillis(fraction), true, nil
}

// fractionMillis reads the digits after the point of the seconds.
func fractionMillis(digits string) float64 { return leadingInteger((digits + "000")[:3]) }
