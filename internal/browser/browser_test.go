package browser

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestClickOnAFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a page #1.html")
	if err := os.WriteFile(path, []byte(`<button onclick="document.title = 'clicked'">Go</button>`), 0o600); err != nil {
		t.Fatal(err)
	}
	tab := Start(t)
	tab.OpenFile(path)
	tab.Do(chromedp.Click(chromedp.CSS("button")))
	if got := Eval[string](tab, "document.title"); got != "clicked" {
		t.Errorf("the title is %q", got)
	}
}
