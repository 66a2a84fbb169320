package display

import (
	"fmt"
	"time"
)

// Date reads a date that is not in ISO 8601, with or without a time after it, and
// returns it in that form. For a date that has two readings it returns "" and true.
func Date(text string) (iso string, isDate bool) {
	if len(text) < 6 {
		return "", false
	}
	i, day := digits(text, 0)
	if iso, ok := spelledDate(text, i); ok {
		return iso, true
	}
	if i < 1 || i > 2 || text[i] != '/' && text[i] != '.' && text[i] != '-' {
		return "", false
	}
	mark, rest := text[i], text[i+1:]
	i, month := digits(rest, 0)
	if i < 1 || i > 2 || i == len(rest) || rest[i] != mark {
		return "", false
	}
	rest = rest[i+1:]
	i, year := digits(rest, 0)
	if month > 12 {
		day, month = month, day
	}
	switch {
	case month < 1 || month > 12 || day < 1 || day > 31 || i < len(rest) && rest[i] != ' ':
		return "", false
	case i == 2:
		return "", mark == '/' // 10.11.12 is more often a classification code
	case i != 4 || year < 1800 || year > 2200:
		return "", false
	case day <= 12 && day != month:
		return "", true
	}
	iso = fmt.Sprintf("%04d-%02d-%02d", year, month, day)
	if _, err := time.Parse(time.DateOnly, iso); err != nil {
		return "", false
	}
	if i == len(rest) {
		return iso, true
	}
	for _, layout := range [...]string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM"} {
		if clock, err := time.Parse(layout, rest[i+1:]); err == nil {
			return iso + clock.Format("T15:04:05"), true
		}
	}
	return "", false
}

// spelledDate reads 2025/03/04 and 4 Mar 2025. The text starts with count digits.
func spelledDate(text string, count int) (string, bool) {
	var layouts []string
	switch {
	case count+1 >= len(text) || !isDigit(text[len(text)-1]):
	case count == 4 && text[4] == '/':
		layouts = []string{"2006/1/2"}
	case count <= 2 && text[count+1] >= 'A':
		layouts = []string{"2 Jan 2006", "2-Jan-2006", "2 January 2006"}
	}
	for _, layout := range layouts {
		if date, err := time.Parse(layout, text); err == nil {
			return date.Format(time.DateOnly), true
		}
	}
	return "", false
}
