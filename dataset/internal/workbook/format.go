package workbook

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/plumbline-bim/plumbline/internal/value"
)

// format is what a cell's number format says about its meaning.
type format struct {
	date, clock bool

	// A format of zeros, such as 000 or 00.000, is how marks are kept as numbers.
	width, places int
}

func (b *Book) loadFormats() error {
	part, ok := b.parts["styles"]
	if !ok {
		return nil
	}
	type numbered struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Codes []numbered `xml:"numFmts>numFmt"`
		Cells []numbered `xml:"cellXfs>xf"`
	}
	if err := b.unmarshal(part, &styles); err != nil {
		return err
	}
	custom := map[int]format{}
	for _, c := range styles.Codes {
		custom[c.ID] = parseFormat(c.Code)
	}
	for _, style := range styles.Cells {
		f, ok := custom[style.ID]
		if !ok {
			f = builtInFormat(style.ID)
		}
		b.formats = append(b.formats, f)
	}
	return nil
}

func builtInFormat(id int) format {
	switch {
	case id == 2:
		return parseFormat("0.00")
	case id >= 18 && id <= 21, id == 32, id == 33, id == 45, id == 47:
		return format{clock: true}
	case id >= 14 && id <= 22, id >= 27 && id <= 36, id >= 50 && id <= 58:
		return format{date: true}
	}
	return format{}
}

func parseFormat(code string) format {
	if whole, fraction, _ := strings.Cut(code, "."); whole != "" && len(code) < 30 && strings.Trim(whole+fraction, "0") == "" {
		return format{width: len(code), places: len(fraction)}
	}
	letters := formatLetters(strings.ToLower(code))
	if strings.Contains(letters, "[") { // elapsed time is an amount
		return format{}
	}
	clock := strings.ContainsAny(letters, "hs")
	return format{date: strings.ContainsAny(letters, "dy") || !clock && strings.Contains(letters, "mmm"), clock: clock}
}

// formatLetters drops the literal text, colours and locales of a format code.
func formatLetters(code string) string {
	var letters []byte
	for i := 0; i < len(code); i++ {
		switch c := code[i]; c {
		case '\\', '_', '*':
			i++
		case '"':
			literal, _, _ := strings.Cut(code[i+1:], `"`)
			i += len(literal) + 1
		case '[':
			inside, _, _ := strings.Cut(code[i+1:], "]")
			if i += len(inside) + 1; strings.Trim(inside, "hms") == "" {
				letters = append(letters, c)
			}
		default:
			letters = append(letters, c)
		}
	}
	return string(letters)
}

// number returns a numeric cell as text and as a value.
func (b *Book) number(x float64, f format) (string, value.Value) {
	if f.clock && !f.date && x >= 0 && x < 1 {
		text := time.Time{}.Add(time.Duration(math.Round(x*86400)) * time.Second).Format(time.TimeOnly)
		return text, value.Str(text)
	}
	if f.date {
		if text, ok := b.Date(x); ok {
			return text, value.Str(text)
		}
	}
	if f.width > 0 {
		text := fmt.Sprintf("%0*.*f", f.width, f.places, x)
		if shown, err := strconv.ParseFloat(text, 64); err == nil && shown == x {
			return text, value.Num(x)
		}
	}
	return value.Num(x).Text(), value.Num(x)
}

// Date returns a serial date in ISO 8601, with its time unless that is midnight.
func (b *Book) Date(serial float64) (string, bool) {
	const lastSerial = 2958465 // 9999-12-31
	if serial < 1 || serial > lastSerial {
		return "", false
	}
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if b.date1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	} else if serial < 60 { // Excel counts a 29 February 1900
		serial++
	}
	seconds := int64(math.Round(serial * 86400))
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC()
	if seconds%86400 == 0 {
		return moment.Format(time.DateOnly), true
	}
	return moment.Format("2006-01-02T15:04:05"), true
}
