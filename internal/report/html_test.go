package report

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/browser"
)

// reportTab is an HTML report in Chromium.
type reportTab struct{ *browser.Tab }

func (tab reportTab) open(t testing.TB, report *check.Report) {
	t.Helper()
	tab.OpenFile(savedAs(t, "report.html", written(t, "html", report, teamOptions)))
}

// texts returns the text of each element that matches and can be seen.
func (tab reportTab) texts(selector string) []string {
	return browser.Eval[[]string](tab.Tab, fmt.Sprintf("[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent)", selector))
}

func (tab reportTab) press(selector, keys string) {
	tab.Do(chromedp.Focus(chromedp.CSS(selector)), chromedp.KeyEvent(keys))
}

const messageCells = "td:nth-child(3) p"

func TestHTMLInChromium(t *testing.T) {
	tab := reportTab{browser.Start(t)}

	tab.open(t, everyStatus())
	wantSame(t, "verdict", tab.texts("#summary h2"), "The check is not complete: 1 of 6 rules ended in an error")
	wantSame(t, "statuses", tab.texts("summary .status"), "error", "fail", "fail", "unknown", "empty", "pass")
	wantSame(t, "scores", tab.texts("summary .gauge > :last-child"), "no score", "50%", "0%", "no score", "no score", "100%")
	wantSame(t, "overall and by dimension", tab.texts("#overall .gauge b, #dimensions .gauge b"), "30%", "0%", "75%")
	wantSame(t, "help", tab.texts("table .fix"), "How to fix: Set the rating.", "How to fix: "+legible(awkwardName))
	wantSame(t, "names", tab.texts("td:nth-child(2) p"), "Tür 1", "Tür 1", "Hall", legible(awkwardName), "IfcDoor", "The whole file")
	if n := browser.Eval[int](tab.Tab, `document.querySelectorAll("img, [src], link").length + performance.getEntriesByType("resource").length`); n > 0 {
		t.Errorf("the page has %d things from users' text or from outside", n)
	}

	tab.Do(chromedp.KeyEvent("/"))
	// chromedp types the slash even though the page has taken the key.
	tab.Do(chromedp.KeyEvent(kb.Backspace + "TUR width"))
	wantSame(t, "search", tab.texts(messageCells), "the width is -2.5")
	wantSame(t, "count", tab.texts("#shown, #copy"), "Showing 1 finding; the filters hide 5.", "Copy 1 Revit id")
	tab.press("#clear", kb.Enter)
	tab.press("[name=severity]", "w")
	wantSame(t, "by severity", tab.texts(messageCells), "too few")
	tab.press("#clear", kb.Enter)
	tab.press("[name=type]", kb.End)
	wantSame(t, "by type", tab.texts(messageCells), "no rating")
	tab.press("[name=rule]", kb.End)
	wantSame(t, "by type and rule", tab.texts("#shown"), "Showing 0 findings; the filters hide 6.")
	tab.press(".rule:nth-child(3) summary", kb.Enter+kb.Tab+kb.Enter)
	wantSame(t, "from a rule", tab.texts(messageCells), "too few")

	tab.press("#clear", kb.Enter)
	tab.Do(chromedp.EmulateViewport(340, 700))
	if width := browser.Eval[int](tab.Tab, "document.documentElement.scrollWidth"); width > 340 {
		t.Errorf("the page is %d wide on a phone", width)
	}

	warnings := everyStatus()
	warnings.Results[1].Findings[2].RelatedRevitIDs = []string{"3001", "501", "502"}
	tab.open(t, warnings)
	wantSame(t, "each id of a warning once", tab.texts("#copy"), "Copy 4 Revit ids")

	tab.open(t, withHistory())
	wantSame(t, "open findings first", tab.texts("td .status"), "fail", "unknown", "accepted", "accepted", "accepted", "accepted", "fixed")
	tab.press("[name=history]", "w")
	wantSame(t, "waived", tab.texts(".history"), "waived until 2030-12-31: agreed")

	tab.open(t, check.Join(&check.Report{Results: everyStatus().Results[4:5]}))
	wantSame(t, "only an empty rule", tab.texts("#summary h2, #no-script, #overall .gauge small"), "Nothing was checked", "no score", "There are no findings.")
}

func TestHTMLWith100000Findings(t *testing.T) {
	tab := reportTab{browser.Start(t)}
	tab.open(t, manyFindings(100_000))
	tab.press("#next", kb.Enter)
	wantSame(t, "second page", tab.texts("#shown"), "Showing 101 to 200 of 100,000 findings.")
	browser.Eval[bool](tab.Tab, `dispatchEvent(new Event("beforeprint"))`)
	wantSame(t, "on paper", tab.texts("#shown"), "Showing 1 to 2,000 of 100,000 findings. Filter the list to print the others.")
	browser.Eval[bool](tab.Tab, `dispatchEvent(new Event("afterprint"))`)
	if n := len(tab.texts(messageCells)); n != 100 {
		t.Errorf("the page holds %d findings", n)
	}
	tab.press("[name=search]", "99999.")
	wantSame(t, "the last finding", tab.texts("td:nth-child(2) p"), "Part 99999.")
}

func TestHTMLJoinsARuleOverFiles(t *testing.T) {
	result := func(source string, status check.Status, checked, failed int) check.Result {
		return check.Result{Source: source, Rule: "doors", Status: status, Checked: checked, Failed: failed}
	}
	report := check.Join(&check.Report{
		Sources: []check.Source{{Name: "a"}, {Name: "b"}, {Name: "c"}},
		Results: []check.Result{result("a", check.Pass, 99_999, 0), result("b", check.Fail, 1, 1), result("c", check.Empty, 0, 0)},
	})
	page := string(written(t, "html", report, teamOptions))
	for _, want := range []string{"1 of 1 rule failed", "<b>99.9%</b>", "1 failed, 99,999 passed <span>(empty in 1 file)"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
}
