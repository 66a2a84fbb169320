package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/bench/internal/genifc"
	"github.com/plumbline-bim/plumbline/check"
)

func (b *bench) check() error {
	model, err := b.model(100_000)
	if err != nil {
		return err
	}
	rules, records := filepath.Join(b.filterDir, "rules.yaml"), 0
	costs, err := medians(9, b.process(b.binary, "check", "-r", rules, model.path), b.peer("json", model.path, &records))
	if err != nil {
		return err
	}
	probe, err := medians(3, b.process(b.binary, "probe", "-r", rules, model.path))
	if err = errors.Join(err, b.agree(model, "$count($)", records), b.plannerAgrees(rules)); err != nil {
		return err
	}
	fmt.Printf("file %.0f MB; check %v; Node %.0f ms; probe %v\n", float64(model.size)/1e6, costs[0], ms(costs[1].time), probe[0])
	b.atMost("time of check / Node", ratio(costs[0].time, costs[1].time), 0.6)
	b.atMost("peak memory / file", ratio(costs[0].memory, model.size), 3)
	b.atMost("time of probe / check", ratio(probe[0].time, costs[0].time), 20)
	return nil
}

// agree holds a count of ours to that of a peer.
func (b *bench) agree(in input, count string, theirs int) error {
	out, err := b.output(b.binary, "query", count, in.path)
	if ours := strings.TrimSpace(string(out)); err == nil && ours != strconv.Itoa(theirs) {
		err = fmt.Errorf("%s is %s, and the peer counts %d", count, ours, theirs)
	}
	return err
}

// plannerAgrees compares the report with the planner to that without, on a model
// small enough for the latter.
func (b *bench) plannerAgrees(rules string) error {
	model, err := b.model(10_000)
	if err != nil {
		return err
	}
	with, errWith := b.output(b.binary, "check", "-r", rules, "--format", "json", model.path)
	without, errWithout := b.output(b.binary, "check", "-r", rules, "--format", "json", "--no-planner", model.path)
	var report check.Report
	if err = errors.Join(errWith, errWithout, json.Unmarshal(with, &report)); err == nil && (string(with) != string(without) || report.Status != check.Fail) {
		err = errors.New("the reports with and without the planner differ, or miss the model's faults")
	}
	return err
}

func (b *bench) ifc() error {
	model, err := b.largeIFC()
	if err != nil {
		return err
	}
	walls := 0
	ids, err := b.generate("large.ids", func(w io.Writer) error {
		_, err := w.Write(genifc.IDS())
		return err
	})
	if err != nil {
		return err
	}
	costs, err := medians(7, b.process(b.binary, "check", model.path), b.peer("ifc", model.path, &walls),
		b.process(b.binary, "query", "$count($)", model.path), b.process(b.binary, "check", "-r", ids.path, model.path))
	if err == nil {
		err = b.agree(model, `$count($[$isA($, "IfcWall")])`, walls)
	}
	if err != nil {
		return err
	}
	fmt.Printf("file %.0f MB; check %v; web-ifc %.0f ms; loading alone %v; check with an IDS %v\n",
		float64(model.size)/1e6, costs[0], ms(costs[1].time), costs[2], costs[3])
	b.atMost("time of check / web-ifc", ratio(costs[0].time, costs[1].time), 1)
	b.atMost("peak memory / file", ratio(costs[0].memory, model.size), 2.5)
	b.atMost("time of check with 50 IDS specifications / loading", ratio(costs[3].time, costs[2].time), 2)
	return nil
}

func (b *bench) start() error {
	costs, err := medians(31, b.process("node", "-e", "0"),
		b.process(b.binary, "check", "-r", "examples/doors/doors.yaml", "examples/doors/model.json"),
		b.process(b.binary, "check", "fixtures/ifc/house.ifc"))
	if err != nil {
		return err
	}
	fmt.Printf("node %.1f ms; JSON fixture %.1f ms; IFC fixture %.1f ms\n", ms(costs[0].time), ms(costs[1].time), ms(costs[2].time))
	b.atMost("time on a JSON fixture / node", ratio(costs[1].time, costs[0].time), 1)
	b.atMost("time on an IFC fixture / node", ratio(costs[2].time, costs[0].time), 1)
	return nil
}

// scale runs each filter as a whole query command, on models of three sizes.
func (b *bench) scale() error {
	var worst [2]float64
	fmt.Printf("%-28s %21s %21s   at 1,000,000\n", "", "10,000 to 100,000", "to 1,000,000")
	for _, group := range []struct {
		folder string
		model  func(int) (input, error)
	}{{"filters", b.model}, {"idioms", b.idiomModel}} {
		filters, err := b.filtersIn(group.folder)
		if err != nil {
			return err
		}
		for _, f := range filters {
			var meters []meter
			for _, instances := range []int{10_000, 100_000, 1_000_000} {
				model, err := group.model(instances)
				if err != nil {
					return err
				}
				meters = append(meters, b.process(b.binary, "query", "-c", "-f", f.path, model.path))
			}
			costs, err := medians(3, meters...)
			if err != nil {
				return err
			}
			fmt.Printf("%-28s", f.name)
			for i := range 2 {
				time, memory := ratio(costs[i+1].time, costs[i].time), ratio(costs[i+1].memory, costs[i].memory)
				worst = [2]float64{max(worst[0], time), max(worst[1], memory)}
				fmt.Printf("   time %4.1f, mem %4.1f", time, memory)
			}
			fmt.Printf("   %v\n", costs[2])
		}
	}
	b.atMost("greatest growth in time", worst[0], 13)
	b.atMost("greatest growth in memory", worst[1], 11)
	return nil
}
