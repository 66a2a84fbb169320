package gwa

import "strings"

// head is a line less its command prefix.
type head struct {
	command string // SET, SET_AT, GET or ""
	index   string // of SET_AT
	keyword string // with its version and sID
	fields  []string
}

func splitHead(fields []string) head {
	var h head
	switch first := fields[0]; {
	case len(first) == 3 && (strings.EqualFold(first, "SET") || strings.EqualFold(first, "GET")):
		h.command, fields = strings.ToUpper(first), fields[1:]
	case len(first) == 6 && strings.EqualFold(first, "SET_AT") && len(fields) > 1:
		h.command, h.index, fields = "SET_AT", fields[1], fields[2:]
	}
	if len(fields) > 0 {
		h.keyword, h.fields = fields[0], fields[1:]
	}
	return h
}

type keyword struct{ name, version string }

// parseKeyword reads KEYWORD[.version][:sid].
func parseKeyword(text string) (keyword, bool) {
	text, _, _ = strings.Cut(text, ":")
	name, version, dotted := strings.Cut(text, ".")
	if name == "" || dotted && !isCount(version) {
		return keyword{}, false
	}
	for i := range len(name) {
		if c := name[i]; (c|0x20)-'a' > 'z'-'a' && (i == 0 || c != '_' && c-'0' > 9) {
			return keyword{}, false
		}
	}
	return keyword{strings.ToUpper(name), version}, true
}

func isCount(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return s != ""
}
