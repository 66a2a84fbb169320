package core

import "github.com/plumbline-bim/plumbline/internal/jsonata/syntax"

// Try runs work, and reports whether it ended without an error or an effect. An
// error that is the evaluation's end is passed on.
func (r *Runtime) Try(work func()) (ok bool) {
	calls, effects := r.Calls, r.Effects
	err := func() (err error) {
		defer syntax.Catch(&err)
		work()
		return nil
	}()
	r.Calls = calls
	r.Tick()
	return err == nil && r.Effects == effects
}

// Shortcut is a quick way that may fail, and leave the work to a sure one. It is
// barred while it runs and after it has failed; otherwise a recursion that ends in
// an error would be tried twice at every level.
type Shortcut struct{ barred bool }

// Try is Runtime.Try, unless s is barred.
func (s *Shortcut) Try(r *Runtime, work func()) bool {
	if s.barred {
		return false
	}
	s.barred = true
	s.barred = !r.Try(work)
	return !s.barred
}
