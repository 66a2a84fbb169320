package elements

import (
	"strings"

	"github.com/plumbline-bim/plumbline/dataset/internal/jsonsource"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// sniffArray claims an array in which any object is a record, so that damage to
// the first ones ends in an error and not in another format.
func sniffArray(src *record.Source) record.Match {
	rest, isArray := strings.CutPrefix(jsonsource.Start(src), "[")
	if !isArray {
		return record.No
	}
	if strings.TrimSpace(rest) == "]" {
		return record.Certain
	}
	for members := range jsonsource.Glance(wholeText(src), 2) {
		if isRecord(members) {
			return record.Certain
		}
	}
	return record.No
}

func sniffLines(src *record.Source) record.Match {
	start := jsonsource.Start(src)
	if jsonsource.NamedLines(src) && (strings.HasPrefix(start, "{") || strings.Contains(start, "\n{")) && !strings.HasPrefix(start, "[") {
		return record.Certain
	}
	if !strings.HasPrefix(start, "{") {
		return record.No
	}
	text := wholeText(src)
	for members, end := range jsonsource.Glance(text, 1) {
		switch {
		case strings.HasPrefix(strings.TrimSpace(text[end:]), "{"):
			return record.Certain
		case src.Extension() != ".json" && has(members, "id", 0) && has(members, "type", '"') && has(members, "values", '{'):
			return record.Certain // a stream of one record
		}
		break
	}
	return record.No
}

// wholeText falls back to the head where decoding fails, which Read will report.
func wholeText(src *record.Source) string {
	if text, err := src.Text(); err == nil {
		return text.Content
	}
	return src.Head()
}

// isRecord asks for two of the three marks of a record. Ordinary objects often
// have one.
func isRecord(members []jsonsource.Member) bool {
	id, kind, values := has(members, "id", 0), has(members, "type", '"'), has(members, "values", '{')
	return id && kind || values && (id || kind)
}

// has looks for a key whose value starts with first, or with anything for 0.
func has(members []jsonsource.Member, key string, first byte) bool {
	for _, m := range members {
		if m.Key == key && (first == 0 || m.First == first) {
			return true
		}
	}
	return false
}
