package report

import (
	"bufio"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"io"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/printer"
)

var (
	//go:embed html/report.html
	pageTemplate string
	//go:embed html/report.css
	pageStyle string
	//go:embed html/report.js
	pageScript string
)

// writeHTML writes the scores and the rules as markup, which needs no script. The
// findings follow as data, and the script shows them a page at a time.
func writeHTML(w io.Writer, report *check.Report, options Options) error {
	markup, err := template.New("report").Funcs(template.FuncMap{
		"text": legible, "number": printer.Number, "count": printer.Count,
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	// A browser hashes the script after it has changed its line endings.
	script := strings.ReplaceAll(pageScript, "\r\n", "\n")
	hash := sha256.Sum256([]byte(script))
	view := newOverview(report, options)
	view.ScriptHash = base64.StdEncoding.EncodeToString(hash[:])
	var head, body strings.Builder
	data, err := json.Marshal(findingsData(view.Rules))
	if err := cmp.Or(err, markup.ExecuteTemplate(&head, "head", view), markup.ExecuteTemplate(&body, "body", view)); err != nil {
		return err
	}
	// In a CI log, :: and ##[ would start a command.
	inert := strings.NewReplacer("::", ":&#58;", "##[", "##&#91;")
	out := bufio.NewWriter(w)
	out.WriteString(inert.Replace(head.String()) + "<style>\n" + pageStyle + "</style>\n" + inert.Replace(body.String()))
	out.WriteString(`<script type="application/json" id="data">`)
	out.Write(inertJSON(data))
	out.WriteString("</script>\n<script>" + script + "</script>\n</html>\n")
	return out.Flush()
}

// pageData is the Data of report.js. A finding is a list of places in Texts, in the
// order of the script's Column, since most texts repeat.
type pageData struct {
	Texts []string   `json:"texts"`
	Rules []pageRule `json:"rules"`
}

type pageRule struct {
	ID       string  `json:"id"`
	Title    string  `json:"title"`
	Severity string  `json:"severity"`
	Help     string  `json:"help"`
	Findings [][]int `json:"findings"`
}

func findingsData(rules []*ruleView) pageData {
	data, places := pageData{Texts: []string{""}, Rules: []pageRule{}}, map[string]int{"": 0}
	intern := func(texts ...string) []int {
		row := make([]int, len(texts))
		for i, text := range texts {
			at, ok := places[text]
			if !ok {
				at = len(data.Texts)
				places[text], data.Texts = at, append(data.Texts, legible(text))
			}
			row[i] = at
		}
		return row
	}
	for _, rule := range rules {
		listed := pageRule{legible(rule.ID), legible(rule.Title), rule.Severity, legible(rule.Help), make([][]int, 0, rule.Findings)}
		for _, r := range rule.results {
			for _, f := range append(findingsOf(r), fixedOf(r)...) {
				file, at := whereIs(r, f.Finding)
				listed.Findings = append(listed.Findings, intern(
					string(f.Status), file, f.ElementType, f.ElementName, f.LongName, f.ElementID, f.Key, f.GlobalID, revitIDText(f.Finding),
					f.Message, f.Actual, f.Expected, at, f.History))
			}
		}
		data.Rules = append(data.Rules, listed)
	}
	return data
}
