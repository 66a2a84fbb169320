package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/plumbline-bim/plumbline/check"
)

// workbench edits each filter in a running plumbline serve, and sets the time to
// the answer against a fresh check of the same ruleset.
func (b *bench) workbench() error {
	model, errModel := b.model(100_000)
	filters, errFilters := b.filtersIn("filters")
	rules := filepath.Join(b.filterDir, "rules.yaml")
	ruleset, err := os.ReadFile(rules)
	if err = errors.Join(errModel, errFilters, err); err != nil {
		return err
	}
	server := exec.CommandContext(b.ctx, b.binary, "serve", "--no-open", b.dir)
	out, err := server.StdoutPipe()
	if err = errors.Join(err, server.Start()); err != nil {
		return err
	}
	defer func() { _, _ = server.Process.Kill(), server.Wait() }() // it only ends by a signal
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		return fmt.Errorf("serve printed no address: %w", err)
	}
	e := &editor{model: model, ruleset: string(ruleset), filters: filters}
	e.address, e.token, _ = strings.Cut(strings.TrimSpace(line), "/#token=")
	return b.timeEdits(e, rules)
}

func (b *bench) timeEdits(e *editor, rules string) error {
	var report check.Report
	out, err := b.output(b.binary, "check", "-r", rules, "--format", "json", e.model.path)
	if err = errors.Join(err, json.Unmarshal(out, &report)); err != nil {
		return err
	}
	var worst float64
	for _, result := range report.Results {
		costs, err := medians(7, func() (cost, error) { return e.edit(result) },
			b.process(b.binary, "check", "-r", rules, e.model.path), b.process(b.binary, "check", "-r", rules, "--rule", result.Rule, e.model.path))
		if err != nil {
			return fmt.Errorf("%s: %w", result.Rule, err)
		}
		edit, whole, alone := costs[0].time, costs[1].time, costs[2].time
		worst = max(worst, ratio(edit, whole))
		fmt.Printf("%-18s edit %5.1f ms   check %4.0f ms (%.2f)   check of this rule alone %4.0f ms (%.2f)\n",
			result.Rule, ms(edit), ms(whole), ratio(edit, whole), ms(alone), ratio(edit, alone))
	}
	b.atMost("time of an edit / check, for the worst filter", worst, 0.2)
	return nil
}

// editor stands for the page of the workbench.
type editor struct {
	address, token string
	model          input
	ruleset        string
	filters        []filter
	edits          int
}

// text returns the ruleset with its filters written out, each in a form that the
// server has not seen.
func (e *editor) text() string {
	e.edits++
	text := e.ruleset
	for _, f := range e.filters {
		edited := strconv.Quote(fmt.Sprintf("($edit := %d; %s)", e.edits, f.code))
		text = strings.Replace(text, "filterFile: filters/"+f.name+".jsonata", "filter: "+edited, 1)
	}
	return text
}

// edit waits for the rows of one rule, and holds their counts to those of check.
func (e *editor) edit(want check.Result) (cost, error) {
	defer time.Sleep(120 * time.Millisecond) // as long as the page waits; the next meter finds the server at rest
	body, errBody := json.Marshal(map[string]string{"model": filepath.Base(e.model.path), "ruleset": "edited.yaml", "text": e.text(), "rule": want.Rule})
	request, err := http.NewRequest(http.MethodPost, e.address+"/api/run", bytes.NewReader(body))
	if err = errors.Join(errBody, err); err != nil {
		return cost{}, err
	}
	request.Header.Set("Authorization", "Bearer "+e.token)
	start := time.Now()
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return cost{}, err
	}
	var answer struct{ Result struct{ Checked, Failed int } }
	err = errors.Join(json.NewDecoder(response.Body).Decode(&answer), response.Body.Close())
	if err == nil && (answer.Result.Checked != want.Checked || answer.Result.Failed != want.Failed || want.Checked == 0) {
		err = fmt.Errorf("the workbench answers %s with %+v, and check fails %d of %d", response.Status, answer.Result, want.Failed, want.Checked)
	}
	return cost{time: time.Since(start)}, err
}
