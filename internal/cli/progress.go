package cli

import (
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/plumbline-bim/plumbline/internal/diag"
)

// progress keeps one line on a terminal up to date during long work.
type progress struct {
	text       atomic.Pointer[string]
	done, gone chan struct{}
}

func (a *app) startProgress(text string) *progress {
	p := &progress{done: make(chan struct{}), gone: make(chan struct{})}
	if p.set(text); !isTerminal(a.stderr) {
		close(p.gone)
		return p
	}
	go func() {
		defer close(p.gone)
		const period, width = 400 * time.Millisecond, 78
		ticker, start, shown := time.NewTicker(period), time.Now(), 0
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				line := []rune(fmt.Sprintf("%3.0fs  %s", time.Since(start).Seconds(), diag.Printable(*p.text.Load())))
				line = line[:min(len(line), width)]
				shown = max(shown, len(line))
				_, _ = fmt.Fprintf(a.stderr, "\r%-*s", shown, string(line))
			case <-p.done:
				if shown > 0 {
					_, _ = fmt.Fprintf(a.stderr, "\r%s\r", strings.Repeat(" ", shown))
				}
				return
			}
		}
	}()
	return p
}

// set may be called from any goroutine.
func (p *progress) set(text string) { p.text.Store(&text) }

// stop takes the line away.
func (p *progress) stop() {
	close(p.done)
	<-p.gone
}
