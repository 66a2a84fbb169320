// Package junit writes JUnit XML, as CI servers read it.
package junit

import (
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/printer"
)

// Outcome is how a Case ended.
type Outcome int

// The outcomes.
const (
	Passed  Outcome = iota
	Failure         // it ran and found a fault
	Error           // it could not run
	Skipped         // it neither passed nor failed
)

// Suite is a group of cases.
type Suite struct {
	Name  string
	Cases []Case
}

// Case is one test. Its texts may hold anything.
type Case struct {
	Class   string // by default the name of the suite
	Name    string
	File    string
	Seconds float64

	Outcome Outcome
	Type    string // a word for the kind of outcome
	Message string // one line about any outcome but Passed
	Text    string // the detail, on any number of lines; by default the Message
	Output  string // what else there is to say
}

type counts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type suitesXML struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	counts
	Suites []suiteXML `xml:"testsuite"`
}

type suiteXML struct {
	Name string `xml:"name,attr"`
	counts
	Cases []caseXML `xml:"testcase"`
}

type caseXML struct {
	Class   string   `xml:"classname,attr"`
	Name    string   `xml:"name,attr"`
	File    string   `xml:"file,attr,omitempty"`
	Time    string   `xml:"time,attr,omitempty"`
	Failure *textXML `xml:"failure"`
	Error   *textXML `xml:"error"`
	Skipped *textXML `xml:"skipped"`
	Output  *textXML `xml:"system-out"`
}

type textXML struct {
	Type    string `xml:"type,attr,omitempty"`
	Message string `xml:"message,attr,omitempty"`
	Escaped string `xml:",innerxml"` // the encoder's own escaping would hide the line breaks
}

// Write writes the suites as one document. Servers fold cases of one class and
// name into one, so a repeated name gets a number.
func Write(w io.Writer, name string, suites []Suite) error {
	document, names := suitesXML{Name: printer.Safe(name)}, namer{}
	for _, suite := range suites {
		s := suiteXML{Name: printer.Safe(suite.Name)}
		for _, c := range suite.Cases {
			if c.Class == "" {
				c.Class = suite.Name
			}
			encoded := encode(c)
			encoded.Name = names.unique(encoded.Class, encoded.Name)
			s.Cases = append(s.Cases, encoded)
			s.add(c.Outcome)
			document.add(c.Outcome)
		}
		document.Suites = append(document.Suites, s)
	}
	text, err := xml.MarshalIndent(document, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}

func (c *counts) add(outcome Outcome) {
	c.Tests++
	switch outcome {
	case Failure:
		c.Failures++
	case Error:
		c.Errors++
	case Skipped:
		c.Skipped++
	case Passed:
	}
}

func encode(c Case) caseXML {
	encoded := caseXML{Class: line(c.Class), Name: line(c.Name), File: line(c.File)}
	if c.Seconds > 0 {
		encoded.Time = fmt.Sprintf("%.6f", c.Seconds)
	}
	if c.Output != "" {
		encoded.Output = &textXML{Escaped: escape(c.Output)}
	}
	if c.Text == "" {
		c.Text = c.Message
	}
	detail := &textXML{Type: line(c.Type), Message: line(c.Message), Escaped: escape(c.Text)}
	switch c.Outcome {
	case Failure:
		encoded.Failure = detail
	case Error:
		encoded.Error = detail
	case Skipped:
		encoded.Skipped = detail
	case Passed:
	}
	return encoded
}

// line returns text on one line, with only the characters that XML 1.0 allows.
func line(text string) string {
	return strings.Map(func(r rune) rune {
		if r == 0xFFFE || r == 0xFFFF {
			return 0xFFFD
		}
		return r
	}, printer.Safe(text))
}

// escape returns lines of text as XML content that is also safe in a CI log.
func escape(text string) string {
	var lines strings.Builder
	printer.New(&lines, false).Block("", text)
	var escaped []string
	for l := range strings.SplitSeq(strings.TrimSuffix(lines.String(), "\n"), "\n") {
		escaped = append(escaped, markup.Replace(line(l)))
	}
	return strings.Join(escaped, "\n")
}

var markup = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// namer counts the uses of each class and name.
type namer map[[2]string]int

func (n namer) unique(class, name string) string {
	free := name
	for n[[2]string{class, free}] > 0 {
		n[[2]string{class, name}]++
		free = fmt.Sprintf("%s (%d)", name, n[[2]string{class, name}])
	}
	n[[2]string{class, free}] = 1
	return free
}
