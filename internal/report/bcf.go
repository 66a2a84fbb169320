package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/fingerprint"
	"github.com/plumbline-bim/plumbline/internal/printer"
	"github.com/plumbline-bim/plumbline/internal/report/internal/bcf"
)

// topicFindings is how many findings the description of a topic lists.
const topicFindings = 50

// writeBCF also gives a topic to each rule that reached no verdict, since a file
// without topics reads as a pass.
func writeBCF(w io.Writer, report *check.Report, options Options) error {
	var topics []bcf.Topic
	for i := range report.Results {
		if r := &report.Results[i]; r.Status != check.Pass && (r.Status != check.Empty || !r.AllowEmpty) {
			topics = append(topics, topicOf(r, len(report.Sources) > 1))
		}
	}
	if notes := runNotes(report); notes != nil {
		topics = append(topics, bcf.Topic{Identity: "notes", Title: "Notes on this check", Description: legible(strings.Join(notes, "\n")), Type: "Remark", Closed: true})
	}
	return bcf.Write(w, options.BCFVersion, options.Now, topics)
}

func topicOf(r *check.Result, nameFile bool) bcf.Topic {
	topic := bcf.Topic{
		Identity: fingerprint.Path(r.Source) + "\x00" + r.Rule,
		Title:    cmp.Or(strings.TrimSpace(r.Title), r.Rule), Description: legible(topicText(r)),
		Type: "Issue", Priority: map[string]string{"error": "High", "warning": "Normal", "info": "Low"}[r.Severity],
		Closed: r.Status == check.Accepted,
	}
	if r.Status != check.Fail {
		topic.Type, topic.Title = "Remark", fmt.Sprintf("[%s] %s", r.Status, topic.Title)
	}
	if nameFile {
		topic.Title += " (" + fileName(r.Source) + ")"
	}
	topic.Title = legible(printer.Safe(topic.Title))
	for _, label := range append([]string{string(r.Status), r.Rule, r.Dimension}, r.Tags...) {
		topic.Labels = append(topic.Labels, legible(printer.Safe(label)))
	}
	var files []string
	for i := range r.Findings {
		if f := &r.Findings[i]; f.Status == r.Status {
			if file := f.Location.File; file != "" && !slices.Contains(files, file) {
				files = append(files, file)
			}
			topic.Elements = append(topic.Elements, bcf.Element{GlobalID: f.GlobalID, RevitID: legible(f.RevitID), Class: f.ElementType, Position: f.Position})
			for _, id := range f.RelatedRevitIDs {
				topic.Elements = append(topic.Elements, bcf.Element{RevitID: legible(id)})
			}
		}
	}
	if files == nil {
		files = []string{r.Source}
	}
	for _, file := range files {
		topic.Files = append(topic.Files, legible(fileName(file)))
	}
	return topic
}

func topicText(r *check.Result) string {
	parts := []string{strings.TrimSpace(fmt.Sprintf("Rule %s on %s: %s %s", r.Rule, r.Source, r.Status, tally(r)))}
	if r.Description != "" {
		parts = append(parts, strings.TrimSpace(r.Description))
	}
	if r.Help != "" && r.Status == check.Fail {
		parts = append(parts, "How to fix: "+strings.TrimSpace(r.Help))
	}
	var list []string
	entries := entriesOf(r)
	for _, f := range entries[:min(len(entries), topicFindings)] {
		lead := prefix(strings.TrimSpace(element(f.Finding) + " " + f.GlobalID))
		if f.Status != r.Status {
			lead += prefix(string(f.Status))
		}
		list = append(list, "- "+printer.Safe(lead+prefix(f.History)+f.Message))
	}
	if left := len(entries) - len(list); left > 0 {
		list = append(list, "... and "+printer.Number(left)+" more")
	}
	return strings.Join(append(parts, strings.Join(list, "\n")), "\n\n")
}
