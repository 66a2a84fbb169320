package cli

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/gcpace"
	"github.com/plumbline-bim/plumbline/internal/inputs"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/mapping"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// reading is the flags of the commands that read models.
type reading struct {
	inputFormat, encoding, decimal, dictionary string

	mappingFile string
	mappingOnce sync.Once
	mapped      *mapping.Mapping
	mappingErr  error
}

const stdinName = "<stdin>"

func (a *app) readFlags(cmd *cobra.Command) {
	var names []string
	for _, f := range dataset.Formats() {
		names = append(names, f.Name)
	}
	flags := cmd.Flags()
	flags.StringVar(&a.inputFormat, "input-format", "", "read the model as format `NAME` instead of detecting it")
	flags.StringVar(&a.decimal, "decimal", "", "the decimal `MARK`, . or , for numbers such as 1,234 that could be read both ways")
	flags.StringVar(&a.dictionary, "dictionary", "", "the AGS4 dictionary `FILE` or edition to use")
	flags.StringVar(&a.mappingFile, "mapping", "", "rename and derive types and fields as the mapping `FILE` says")
	pathFlags(cmd, "mapping")
	a.encodingFlag(cmd)
	completeWith(cmd, "input-format", names...)
}

func (a *app) encodingFlag(cmd *cobra.Command) {
	if cmd.Flags().Lookup("encoding") == nil {
		cmd.Flags().StringVar(&a.encoding, "encoding", "", "the code page `NAME` of text that is not Unicode, such as windows-1250")
	}
}

func (a *app) datasetOptions() []dataset.Option {
	return []dataset.Option{
		dataset.WithFormat(a.inputFormat), dataset.WithEncoding(a.encoding), dataset.WithDecimal(a.decimal),
		dataset.WithDictionary(a.dictionary), dataset.WithLimits(dataset.Limits(a.source)),
	}
}

func (a *app) recordOptions() record.Options {
	return record.Options{Encoding: a.encoding, Decimal: a.decimal, Dictionary: a.dictionary, Limits: a.source}
}

func (a *app) judgeOptions() judge.Options {
	return judge.Options{Limits: a.evaluation, NoPlanner: a.noPlanner, Now: now()}
}

// modelFiles expands the files, folders and patterns that name models. With none,
// it takes standard input if that is a pipe or a file.
func (a *app) modelFiles(cmd *cobra.Command, args []string) ([]string, error) {
	a.inputs = append(a.inputs, a.mappingFile)
	if _, err := a.loadMapping(cmd.Context()); err != nil {
		return nil, err
	}
	if len(args) == 0 && !a.hasPipedInput() {
		return nil, usageError(cmd, "%s takes a model file, or - for standard input", cmd.Name())
	} else if len(args) == 0 {
		return []string{inputs.Stdin}, nil
	}
	wanted := inputs.Wanted{Extensions: modelExtensions(), Also: func(path string) bool { return a.isTextExport(cmd.Context(), path) }}
	files, err := wanted.Expand(args)
	a.inputs = append(append(a.inputs, files...), a.dictionary)
	return files, err
}

// isTextExport tells the .txt files that Revit and GSA write from notes, which may
// look like YAML. One that cannot be read counts, so that its error is shown.
func (a *app) isTextExport(ctx context.Context, path string) bool {
	if !strings.EqualFold(filepath.Ext(path), ".txt") {
		return false
	}
	format, err := dataset.Detect(ctx, path, a.datasetOptions()...)
	return err != nil || format != "" && format != "yaml"
}

func modelExtensions() (extensions []string) {
	for _, f := range dataset.Formats() {
		extensions = append(extensions, f.Extensions...)
	}
	slices.Sort(extensions)
	return slices.Compact(extensions)
}

func (a *app) hasPipedInput() bool {
	f, ok := a.stdin.(*os.File)
	if !ok {
		return a.stdin != nil
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice == 0
}

// sourceName returns the name under which reports show a file.
func sourceName(path string) string {
	if path == inputs.Stdin {
		return stdinName
	}
	return path
}

// open reads and maps one model. The caller calls release when it has done with it.
func (a *app) open(ctx context.Context, path string) (data *dataset.Dataset, release func(), err error) {
	var size int64
	if info, err := os.Stat(path); err == nil {
		size = info.Size()
	}
	release = gcpace.Hold(min(size, a.source.FileSize))
	if path == inputs.Stdin {
		data, err = dataset.Read(ctx, stdinName, a.stdin, a.datasetOptions()...)
	} else {
		data, err = dataset.Open(ctx, path, a.datasetOptions()...)
	}
	if err != nil {
		return nil, release, err
	}
	m, err := a.loadMapping(ctx)
	if err != nil {
		return nil, release, err
	}
	set, err := m.Apply(ctx, (*record.Set)(data), a.judgeOptions())
	return (*dataset.Dataset)(set), release, err
}

// loadMapping returns the mapping of --mapping, or nil. It reads the file once.
func (a *app) loadMapping(ctx context.Context) (*mapping.Mapping, error) {
	a.mappingOnce.Do(func() {
		if a.mappingFile != "" {
			a.mapped, a.mappingErr = mapping.Load(ctx, a.mappingFile, a.recordOptions())
		}
	})
	return a.mapped, a.mappingErr
}

// openOne reads the one model of a command that writes no report, and so tells
// the user on standard error what the reader met.
func (a *app) openOne(cmd *cobra.Command, args []string) (*record.Set, error) {
	files, err := a.modelFiles(cmd, args)
	if err != nil {
		return nil, err
	}
	if len(files) > 1 {
		return nil, usageError(cmd, "%s takes one model, and %s names %d", cmd.Name(), args[0], len(files))
	}
	progress := a.startProgress("reading " + sourceName(files[0]))
	data, _, err := a.open(cmd.Context(), files[0])
	progress.stop()
	if err != nil {
		return nil, err
	}
	set := (*record.Set)(data)
	a.noteProblems(set)
	return set, nil
}

func (a *app) noteProblems(set *record.Set) {
	for _, note := range set.Parts().Notes {
		a.notef("%s: note: %s", set.Name(), note)
	}
	const shown = 5
	problems := slices.Clone(set.Problems())
	slices.SortStableFunc(problems, func(x, y record.Problem) int { return lostFirst(x) - lostFirst(y) })
	for _, p := range problems[:min(len(problems), shown)] {
		kind := "note"
		if p.Lost {
			kind = "data lost"
		}
		a.notef("%s", (&diag.Error{File: set.Name(), Line: p.Place.Line, Message: kind + ": " + p.Message}).Error())
	}
	if len(problems) > shown {
		a.notef("%s: and %d more, as records of type %s", set.Name(), len(problems)-shown, record.ProblemType)
	}
}

func lostFirst(p record.Problem) int {
	if p.Lost {
		return 0
	}
	return 1
}
