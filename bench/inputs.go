package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/plumbline-bim/plumbline/bench/internal/genifc"
	"github.com/plumbline-bim/plumbline/internal/atomicfile"
	"github.com/plumbline-bim/plumbline/internal/genmodel"
)

// input is a generated file.
type input struct {
	path string
	size int64
}

// generate writes a file unless an earlier section has.
func (b *bench) generate(name string, write func(io.Writer) error) (input, error) {
	path := filepath.Join(b.dir, name)
	if _, err := os.Stat(path); err != nil {
		if err := atomicfile.Write(b.ctx, path, write); err != nil {
			return input{}, err
		}
	}
	info, err := os.Stat(path)
	if err != nil {
		return input{}, err
	}
	return input{path, info.Size()}, nil
}

func (b *bench) model(instances int) (input, error) {
	return b.generate(fmt.Sprintf("model-%d.json", instances), func(w io.Writer) error { return genmodel.Write(w, instances) })
}

func (b *bench) idiomModel(instances int) (input, error) {
	return b.generate(fmt.Sprintf("idioms-%d.json", instances), func(w io.Writer) error { return genmodel.WriteIdioms(w, instances) })
}

func (b *bench) largeIFC() (input, error) {
	return b.generate("large.ifc", func(w io.Writer) error { return genifc.Write(w, 100<<20) })
}

// filter is one JSONata file.
type filter struct{ name, path, code string }

func (b *bench) filtersIn(folder string) (filters []filter, err error) {
	paths, err := filepath.Glob(filepath.Join(b.filterDir, folder, "*.jsonata"))
	if err != nil || paths == nil {
		return nil, fmt.Errorf("no filters in %s; name their folder with -filters", filepath.Join(b.filterDir, folder))
	}
	for _, path := range paths {
		code, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		filters = append(filters, filter{strings.TrimSuffix(filepath.Base(path), ".jsonata"), path, string(code)})
	}
	return filters, nil
}
