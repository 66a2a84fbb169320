package nested

import (
	"slices"
	"strconv"
	"strings"
)

// step leads from a list or an object to one of its members.
type step struct {
	from   *step // nil at the top
	slot   int
	name   string // the key, or the label of an item
	isItem bool
}

// path returns the steps from the top down to s.
func (s *step) path() []*step {
	var path []*step
	for ; s != nil; s = s.from {
		path = append(path, s)
	}
	slices.Reverse(path)
	return path
}

// pointer spells the path of s as a JSON Pointer, but for the top, which is "/",
// and the empty key, which is "~".
func (s *step) pointer() string {
	var names []string
	for _, s := range s.path() {
		name := strings.ReplaceAll(strings.ReplaceAll(s.name, "~", "~0"), "/", "~1")
		if name == "" && s.isItem {
			name = strconv.Itoa(s.slot)
		} else if name == "" {
			name = "~"
		}
		names = append(names, name)
	}
	return "/" + strings.Join(names, "/")
}
