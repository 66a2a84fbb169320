package saf

import (
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/numtext"
	"github.com/plumbline-bim/plumbline/dataset/internal/workbook"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// valueOf reads a filled cell. Whatever does not fit its column stays text, for
// rules to judge.
func (r *reader) valueOf(cell workbook.Cell, k kind) value.Value {
	written, stored := strings.TrimSpace(cell.Text), cell.Stored
	switch {
	case stored.Is(value.Null), stored.Exists() && (k == anyKind || k == number || k == varying):
		return stored
	case k == date:
		if iso, ok := r.book.Date(numberOrText(written).Num()); ok {
			return value.Str(iso)
		}
	case k == number, k == varying && !strings.Contains(written, ":"):
		return numberOrText(written)
	case k == list, k == varying:
		return split(written, ";", value.Str)
	case k == pair:
		return split(written, ",", value.Str)
	case k == numberList:
		return split(strings.Trim(written, "()"), ";", numberOrText)
	case k == indexes && strings.Contains(written, "|"): // a face with holes
		return split(written, "|", loop)
	case k == indexes:
		return loop(written)
	case k == contour:
		return split(written, "|", func(point string) value.Value { return split(point, ";", numberOrText) })
	}
	return value.Str(written)
}

// loop reads the vertices round a face, as in (0,1,2,3).
func loop(written string) value.Value {
	return split(strings.ReplaceAll(strings.Trim(written, "()"), ";", ","), ",", numberOrText)
}

// split keeps an empty item in the middle of a list, which is a fault to be seen.
func split(written, separator string, item func(string) value.Value) value.Value {
	items := make([]value.Value, 0, strings.Count(written, separator)+1)
	for part := range strings.SplitSeq(strings.TrimSuffix(written, separator), separator) {
		items = append(items, item(strings.TrimSpace(part)))
	}
	return value.List(items...)
}

// numberOrText reads a number as SAF writes it in text: with a dot, and no groups.
func numberOrText(written string) value.Value {
	if x, ok := numtext.Parse(written, '.'); ok {
		return value.Num(x)
	}
	return value.Str(written)
}
