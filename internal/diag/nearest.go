package diag

import (
	"fmt"
	"strings"
)

// Nearest returns the candidate that word is most likely a misspelling of, or ""
// when none is close. Case is ignored, and the earlier candidate wins a tie.
func Nearest(word string, candidates []string) string {
	typed := []rune(strings.ToLower(word))
	best, limit := "", min(1+len(typed)/4, 3)
	for _, candidate := range candidates {
		known := []rune(strings.ToLower(candidate))
		if candidate == word || len(known) > len(typed)+limit || len(typed) > len(known)+limit {
			continue
		}
		if d := distance(typed, known); d <= limit && d < len(typed) {
			best, limit = candidate, d-1
		}
	}
	return best
}

// Suggest returns `; did you mean "x"?` for the Nearest candidate, or "".
func Suggest(word string, candidates []string) string {
	if nearest := Nearest(word, candidates); nearest != "" {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			replace := previous[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
