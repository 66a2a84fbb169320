package workbench_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/plumbline-bim/plumbline/internal/browser"
)

var screenshots = flag.String("screenshots", "", "a folder for a picture of each view")

// user works the page by keyboard alone.
type user struct {
	*session
	tab *browser.Tab
}

func visit(s *session) user {
	u := user{s, browser.Start(s.T)}
	var mutex sync.Mutex
	var complaints []string
	messages := chromedp.Console(u.tab.Context())
	go func() {
		for m, err := range messages {
			if err != nil { // the browser has gone
				return
			}
			if mutex.Lock(); m.IsException() || m.Source == "security" {
				complaints = append(complaints, m.Text)
			}
			mutex.Unlock()
		}
	}()
	s.Cleanup(func() {
		mutex.Lock()
		defer mutex.Unlock()
		if complaints != nil {
			s.Errorf("the page complained: %q", complaints)
		}
	})
	u.tab.Do(chromedp.Navigate(s.page))
	u.sees("#project", "tower")
	return u
}

// until waits for a JavaScript condition.
func (u user) until(condition string) {
	u.Helper()
	for deadline := time.Now().Add(time.Minute); !browser.Eval[bool](u.tab, "!!("+condition+")"); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			u.Fatalf("never true: %s\nthe page says:\n%s", condition, browser.Eval[string](u.tab, "document.body.innerText"))
		}
	}
}

func (u user) sees(selector, text string) {
	u.Helper()
	u.until(fmt.Sprintf("[...document.querySelectorAll(%q)].some(e => e.checkVisibility() && e.textContent.includes(%q))", selector, text))
}

// press sends keys as a keyboard does, so that the page can keep one from being typed.
func (u user) press(keys string, modifiers ...kb.Modifier) {
	u.Helper()
	for _, r := range keys {
		events := kb.Encode(r)
		down, up := events[0], events[len(events)-1]
		for _, modifier := range modifiers {
			chromedp.KeyModifiers(modifier)(down)
		}
		if len(events) == 3 && modifiers == nil {
			down.Text = events[1].Text
		}
		for _, event := range []*input.DispatchKeyEventParams{down, up} {
			_, err := chromedp.Call(u.tab.Context(), input.DispatchKeyEvent, *event)
			u.must(err)
		}
	}
}

// reach presses Tab until the focus is on a control, where it must show.
func (u user) reach(selector string) {
	u.Helper()
	for range 100 {
		if browser.Eval[bool](u.tab, fmt.Sprintf("document.activeElement.matches(%q)", selector)) {
			u.until(`[document.activeElement, document.activeElement.closest("#editor")].some(e => e && getComputedStyle(e).outlineStyle !== "none")`)
			return
		}
		u.press(kb.Tab)
	}
	u.Fatalf("Tab never reaches %s", selector)
}

func (u user) use(selector, keys string) {
	u.Helper()
	u.reach(selector)
	u.press(keys)
}

// looksAt checks a view in a wide and a narrow window: all controls have labels,
// nothing sticks out, and no text of the model has become an element.
func (u user) looksAt(view string) {
	u.Helper()
	for _, width := range []int64{380, 1280} {
		u.tab.Do(chromedp.EmulateViewport(width, 800))
		faults := browser.Eval[[]string](u.tab, `[
			...[...document.querySelectorAll("input, select, textarea, button")].filter(e => !e.labels.length && !e.ariaLabel && !(e.matches("button") && e.textContent)),
			...document.querySelectorAll("main img, dialog img"),
			...[document.documentElement, ...document.querySelectorAll("dialog[open]")].filter(e => e.scrollWidth > e.clientWidth),
		].map(e => e.outerHTML.slice(0, 80))`)
		if len(faults) > 0 {
			u.Errorf("the %s view at %d pixels has faults in %q", view, width, faults)
		}
		if *screenshots != "" {
			u.must(os.WriteFile(filepath.Join(*screenshots, fmt.Sprintf("%s-%d.png", view, width)), browser.Run(u.tab, chromedp.CaptureScreenshot()), 0o666))
		}
	}
}

func TestFromFixtureToProvenRuleByKeyboard(t *testing.T) {
	u := visit(serve(t, nil))
	u.looksAt("start")
	u.use("#model", "f")
	u.sees("#fields", "values.fireRating")
	u.sees("#records", "<img src=x> & <b>co</b>")
	u.looksAt("model")

	u.use(`[aria-label="Write a rule for values.fireRating"]`, kb.Enter)
	u.sees("#naming", "Name the new ruleset")
	u.press("doors")
	u.looksAt("naming")
	u.press(kb.Enter)
	u.sees("#verdict .fail", "4 rows: 1 failed, 3 passed")

	u.press(kb.Enter + "oneOff: 1")
	u.sees("#problems", `did you mean "oneOf"`)
	u.sees("#mirror .faulty", "oneOff")
	u.sees("#verdict .error", "cannot run")
	u.until(`!document.querySelector("#view-rule .pass")`)
	u.looksAt("mistake")
	u.press(strings.Repeat(kb.Backspace, len("Off: 1")))
	u.press(" ", kb.ModifierCtrl)
	u.sees(`#suggestions [aria-selected="true"]`, "oneOf")
	u.press(kb.Enter + `["30", "60"] # as agreed`)
	u.sees("#verdict .fail", "4 rows: 2 failed, 2 passed")

	u.press(strings.Repeat(kb.ArrowUp, 6) + kb.End + ` "width": values.`)
	u.sees("#suggestions", "values.width")
	u.looksAt("completion")
	u.press("w")
	u.sees(`#suggestions [aria-selected="true"]`, "values.width")
	u.press(kb.Tab + ",")
	u.sees("#rows", "1.1")
	u.sees("#rows i", "missing")
	u.press("s", kb.ModifierCtrl)
	u.sees("#saved", "Saved")
	u.looksAt("rule")

	u.use(`#rows [value="2"]`, kb.Enter)
	u.sees("#explanation", "fireRating is missing")
	u.use("#must-fail", kb.Enter)
	u.sees("#marked", "negative-tests/doors.yaml: element 2 must fail")
	u.looksAt("element")
	u.press(kb.Escape)
	u.until(`document.activeElement.value === "2"`)
	u.plumbline(1, "verify", u.path("negative-tests")) // no case shows yet that it can pass
	u.use(`#rows [value="4"]`, kb.Enter)
	u.sees("#explanation", "The element passes")
	u.use("#must-pass", kb.Enter)
	u.sees("#marked", "element 4 must pass")
	u.press(kb.Escape)
	u.use("#why-id", "5"+kb.Enter)
	u.sees("#explanation", `type is "Wall"`)
	u.use("#close", kb.Enter)

	u.use("#tab-rule", kb.ArrowRight)
	u.use("#verify", kb.Enter)
	u.sees("#verified .pass", "1 of 1 rule proven")
	u.use("#probe", kb.Enter)
	u.sees("#probed .pass", "1 of 1 rule caught all the damage")
	u.looksAt("prove")

	u.plumbline(0, "verify", u.path("negative-tests"))
	if text := u.file("rulesets/doors.yaml"); !strings.Contains(text, "\n        oneOf: [\"30\", \"60\"] # as agreed\n") {
		t.Errorf("the saved rule is\n%s", text)
	}
	if text := u.file("negative-tests/doors.yaml"); !strings.HasSuffix(text, "    fails: [3, 2]\n    passes: [4]\n") {
		t.Errorf("the saved test is\n%s", text)
	}
}

func TestDroppedModelEmptyResultAndConflict(t *testing.T) {
	u := visit(serve(t, map[string]string{"rulesets/doors.yaml": ratings}))
	browser.Eval[bool](u.tab, `{
		const records = Array.from({length: 120}, (_, i) => ({id: i + 1, type: "Doors", name: "Door " + (i + 1), values: {fireRating: "30"}}));
		const dataTransfer = new DataTransfer();
		dataTransfer.items.add(new File([JSON.stringify(records)], "export.json"));
		document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
	}`)
	u.sees("#record-pages", "1–50 of 120")
	u.use("#record-search", "door 117")
	u.sees("#records tbody tr:only-child", "Door 117")

	u.use("#tab-model", kb.ArrowRight)
	u.sees("#verdict .empty", "Nothing was checked")
	u.sees("#hints", "Doors")
	u.until(`!document.querySelector("#view-rule .pass")`)
	u.looksAt("empty")

	u.use("#source", strings.Repeat(kb.ArrowDown, 6)+strings.Repeat(kb.ArrowRight, len(`      $[type = "Door`))+"s")
	u.sees("#verdict .pass", "120 rows: 120 passed")
	u.use("#row-pages :last-child", kb.Enter)
	u.sees("#row-pages", "51–100 of 120")

	theirs := ratings + "# a colleague was here\n"
	u.put("rulesets/doors.yaml", theirs)
	u.press("s", kb.ModifierCtrl)
	u.sees("#conflict", "has changed on disk")
	u.looksAt("conflict")
	u.use("#save-copy", kb.Enter)
	u.sees("#naming", "Name the new ruleset")
	u.press("mine" + kb.Enter)
	u.sees("#file-name", "rulesets/mine.yaml")
	if u.file("rulesets/doors.yaml") != theirs || u.file("rulesets/mine.yaml") != strings.Replace(ratings, `"Door"`, `"Doors"`, 1) {
		t.Errorf("theirs is\n%s\nmine is\n%s", u.file("rulesets/doors.yaml"), u.file("rulesets/mine.yaml"))
	}
}

func TestPageFollowsTheDisk(t *testing.T) {
	u := visit(serve(t, map[string]string{"rulesets/doors.yaml": ratings}))
	u.use("#model", "f")
	u.use("#tab-model", kb.ArrowRight)
	u.sees("#verdict .fail", "2 failed")
	u.put("fixtures/doors.json", strings.Replace(doors, `"45"`, `"120"`, 1))
	u.put("rulesets/doors.yaml", strings.Replace(ratings, `"60"`, `"60", "120"`, 1))
	browser.Eval[bool](u.tab, `dispatchEvent(new Event("focus"))`)
	u.sees("#verdict .fail", "1 failed")
}
