package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"time"

	blues "github.com/blues/jsonata-go"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/query"
)

// filters times evaluation alone: both engines get the data parsed and the
// expression compiled. Each of our evaluations builds its indexes anew.
func (b *bench) filters() error {
	filters, errFilters := b.filtersIn("filters")
	model, err := b.model(10_000)
	if err = errors.Join(errFilters, err); err != nil {
		return err
	}
	ours, errOurs := dataset.Open(b.ctx, model.path)
	text, errText := os.ReadFile(model.path)
	var theirs any
	if err := errors.Join(errOurs, errText, json.Unmarshal(text, &theirs)); err != nil {
		return err
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	logs, least := 0.0, math.Inf(1)
	for _, f := range filters {
		times, err := b.race(f, ours, theirs)
		if err != nil {
			return fmt.Errorf("%s: %w", f.name, err)
		}
		speedup := ratio(times[1].time, times[0].time)
		logs, least = logs+math.Log(speedup), min(least, speedup)
		fmt.Printf("%-22s %8.2f ms   blues %9.1f ms   %7.0f times faster\n", f.name, ms(times[0].time), ms(times[1].time), speedup)
	}
	b.atLeast("geometric mean of the speed-ups", math.Exp(logs/float64(len(filters))), 100)
	b.atLeast("least speed-up", least, 15)
	return nil
}

func (b *bench) race(f filter, ours *dataset.Dataset, theirs any) ([]cost, error) {
	ourExpr, errOurs := query.Compile(f.code)
	theirExpr, errTheirs := blues.Compile(f.code)
	if err := errors.Join(errOurs, errTheirs); err != nil {
		return nil, err
	}
	var ourAnswer query.Value
	var theirAnswer any
	const span = 300 * time.Millisecond
	times, err := medians(3,
		repeated(span, func() (err error) { ourAnswer, err = ourExpr.Eval(b.ctx, ours.Records()); return err }),
		repeated(span, func() (err error) { theirAnswer, err = theirExpr.Eval(theirs); return err }))
	if err != nil {
		return nil, err
	}
	x, errOurs := rowIDs(ourAnswer)
	y, errTheirs := rowIDs(theirAnswer)
	if err = errors.Join(errOurs, errTheirs, b.sameAsReference(f)); err == nil && (x == nil || !slices.Equal(x, y)) {
		err = errors.New("blues gives other rows")
	}
	return times, err
}

// rowIDs returns what can be compared with blues, which gets null fields wrong.
func rowIDs(answer any) (rows []struct{ ID float64 }, err error) {
	text, err := json.Marshal(answer)
	if err == nil {
		err = json.Unmarshal(text, &rows)
	}
	return rows, err
}

// sameAsReference compares the whole answer with that of npm jsonata, on a model
// small enough for it.
func (b *bench) sameAsReference(f filter) error {
	model, err := b.model(1000)
	if err != nil {
		return err
	}
	ours, errOurs := b.output(b.binary, "query", "-c", "-f", f.path, model.path)
	theirs, errTheirs := b.output("node", "oracle/peer.js", "jsonata", model.path, f.path)
	if err = errors.Join(errOurs, errTheirs); err == nil && !bytes.Equal(ours, theirs) {
		err = errors.New("npm jsonata gives another answer")
	}
	return err
}
