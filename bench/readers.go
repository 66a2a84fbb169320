package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/plumbline-bim/plumbline/bench/internal/gentable"
	"github.com/plumbline-bim/plumbline/bench/internal/gentext"
	"github.com/plumbline-bim/plumbline/dataset"
)

// sample is a kind of source file.
type sample struct {
	file      string
	size      int  // of the largest real file at hand, in bytes or in rows
	separator rune // 0 for a format that is no separated text
	make      func(size int) ([]byte, error)
}

func sure(write func(int) []byte) func(int) ([]byte, error) {
	return func(size int) ([]byte, error) { return write(size), nil }
}

var samples = []sample{
	{"ground.ags", 2_400_000, ',', sure(gentext.AGS4)},
	{"frame.gwa", 111_000, '\t', sure(gentext.GWA)},
	{"frame.sxf", 111_000, ',', sure(gentext.SXF)},
	{"ground.json", 42_000, 0, sure(gentext.AGSi)},
	{"nested.json", 116_000, 0, sure(gentext.Nested)},
	{"nested.yaml", 116_000, 0, sure(gentext.Nested)},
	{"table.csv", 420_000, ',', sure(gentable.CSV)},
	{"schedule.csv", 420_000, ',', sure(gentable.Schedule)},
	{"warnings.html", 420_000, ',', sure(gentable.Warnings)},
	{"parameters.txt", 420_000, '\t', sure(gentable.SharedParameters)},
	{"mapping.txt", 420_000, '\t', sure(gentable.IfcMapping)},
	{"table.xlsx", 2000, 0, gentable.XLSX},
	{"structure.xlsx", 2000, 0, gentable.SAF},
}

func (b *bench) readers() error {
	var worst [3]float64
	for _, s := range samples {
		var costs [2][]cost
		for i, size := range []int{s.size, 10 * s.size} {
			var err error
			if costs[i], err = b.read(s, size); err != nil {
				return fmt.Errorf("%s: %w", s.file, err)
			}
		}
		time, memory := ratio(costs[1][0].time, costs[0][0].time), ratio(costs[1][0].memory, costs[0][0].memory)
		worst[0], worst[1] = max(worst[0], time), max(worst[1], memory)
		fmt.Printf("%-15s %7.1f ms   ten times the size: time %4.1f, memory %4.1f", s.file, ms(costs[1][0].time), time, memory)
		if s.separator != 0 {
			against := ratio(costs[1][0].time, costs[1][1].time)
			worst[2] = max(worst[2], against)
			fmt.Printf("   %.1f times encoding/csv", against)
		}
		fmt.Println()
	}
	b.atMost("greatest growth in time", worst[0], 13)
	b.atMost("greatest growth in memory", worst[1], 11)
	b.atMost("slowest text reader / encoding/csv, at the larger size", worst[2], 3)
	return nil
}

// read measures the reader, and a bare pass over the same file.
func (b *bench) read(s sample, size int) ([]cost, error) {
	in, err := b.generate(fmt.Sprint(size, "-", s.file), func(w io.Writer) error {
		data, err := s.make(size)
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	meters := []meter{uncollected(func() error {
		data, err := dataset.Open(b.ctx, in.path)
		if err == nil && data.Len() < 100 {
			err = fmt.Errorf("only %d records", data.Len())
		}
		return err
	})}
	if s.separator != 0 {
		meters = append(meters, uncollected(func() error { return barePass(in.path, s.separator) }))
	}
	return medians(15, meters...)
}

// uncollected measures one call with the collector held off, as the command holds
// it off while a file loads. Its memory is all that the call allocates.
func uncollected(work func() error) meter {
	return func() (cost, error) {
		runtime.GC()
		defer debug.SetGCPercent(debug.SetGCPercent(-1))
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		start := time.Now()
		err := work()
		taken := time.Since(start)
		runtime.ReadMemStats(&after)
		return cost{taken, int64(after.TotalAlloc - before.TotalAlloc)}, err
	}
}

func barePass(path string, separator rune) error {
	data, err := os.ReadFile(path)
	r := csv.NewReader(bytes.NewReader(data))
	r.Comma, r.FieldsPerRecord, r.LazyQuotes = separator, -1, true
	for err == nil {
		_, err = r.Read()
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
