package delimited

import "strings"

// Dialect says how a text marks its cells.
type Dialect struct {
	Separator byte
	Quote     byte // 0 where nothing is quoted
}

// sampleRows is how many rows Detect looks at.
const sampleRows = 64

// Detect returns the dialect that splits the start of text most evenly. For a
// text that no separator splits, it returns commas and false.
func Detect(text string) (d Dialect, splits bool) {
	text = text[:min(len(text), 64<<10)]
	d = Dialect{Separator: ',', Quote: quoteOf(text)}
	if separator, _, ok := declaredSeparator(text); ok {
		d.Separator = separator
		return d, true
	}
	// Of equal candidates the first wins: a comma is also a decimal mark, and a
	// semicolon also separates the items of a list.
	best := 0
	for _, separator := range []byte("\t;,|") {
		if strings.IndexByte(text, separator) < 0 {
			continue
		}
		candidate := Dialect{separator, d.Quote}
		if score := evenness(text, candidate); score > best {
			d, best = candidate, score
		}
	}
	return d, best > 0
}

// evenness counts the rows that d splits, and again those of the commonest
// width. It is 0 unless they make up a good part of the text.
func evenness(text string, d Dialect) int {
	widths := map[int]int{}
	rows, split, commonest, labelled := 0, 0, 0, false
	for s := NewScanner(text, d); rows < sampleRows && s.Scan(); {
		if len(s.Cells) == 1 && strings.TrimSpace(s.Cells[0]) == "" {
			continue
		}
		if rows++; len(s.Cells) > 1 {
			// A column of decimal commas splits too, but below its header and into digits.
			labelled = labelled || rows == 1 || strings.Trim(s.Cells[0], "-0123456789.") != "" || len(s.Cells) > 2 || d.Separator != ','
			split++
			widths[len(s.Cells)]++
			commonest = max(commonest, widths[len(s.Cells)])
		} else if rows == 1 {
			rows++ // an unsplit first row speaks for a single column
		}
	}
	if !labelled || 3*split < rows && !firstRowSplits(text, d) {
		return 0
	}
	return split + commonest
}

func firstRowSplits(text string, d Dialect) bool {
	s := NewScanner(text, d)
	return s.Scan() && len(s.Cells) > 1
}

// quoteOf returns the single quote if it wraps the first line, as a Revit export may.
func quoteOf(text string) byte {
	line, _ := cutLine(strings.TrimLeft(text, "\r\n"))
	if line = strings.TrimRight(line, "\t,;| "); len(line) > 1 && line[0] == '\'' && line[len(line)-1] == '\'' {
		return '\''
	}
	return '"'
}

// declaredSeparator reads the first line "sep=;" that Excel honours.
func declaredSeparator(text string) (separator byte, rest string, ok bool) {
	line, rest := cutLine(text)
	line = strings.Trim(line, `"`)
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") || strings.Trim(line[5:], line[4:5]+" ") != "" || line[4] >= 0x80 {
		return 0, text, false
	}
	return line[4], rest, true
}

func cutLine(text string) (line, rest string) {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimPrefix(strings.TrimPrefix(text[end:], "\r"), "\n")
}

// IsText reports whether decoded content is free of the control characters that
// binary files are full of.
func IsText(text string) bool {
	text = text[:min(len(text), 8<<10)]
	controls := 0
	for _, c := range []byte(text) {
		if c == 0 {
			return false
		}
		if c < ' ' && (c < '\t' || c > '\r') {
			controls++
		}
	}
	return controls <= 1+len(text)/200 && !strings.HasPrefix(text, "%PDF-")
}
