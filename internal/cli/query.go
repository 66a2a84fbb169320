package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/plumbline-bim/plumbline/internal/inputs"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/record"
	"github.com/plumbline-bim/plumbline/internal/textenc"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// querier is the query command.
type querier struct {
	*app
	file, output       string
	raw, plan, compact bool
}

func (a *app) queryCommand() *cobra.Command {
	q := &querier{app: a}
	cmd := &cobra.Command{
		Use:   "query EXPR [FILE]",
		Short: "Evaluate a JSONata expression on a model",
		Long: `Evaluate a JSONata expression on the records of a model, and print its value as
JSON, or nothing when there is none. FILE may be - for standard input, or left out.
On Windows, where quotes are awkward, put the expression in a file and use -f.`,
		Example: `  plumbline query '$count($[type = "IfcDoor"])' model.ifc
  plumbline query -f doors.jsonata model.json
  plumbline query --raw 'project.name' settings.json
  plumbline query --plan -f doors.jsonata`,
		RunE: q.run,
	}
	flags := cmd.Flags()
	flags.StringVarP(&q.file, "file", "f", "", "read the expression from `EXPRFILE`")
	flags.BoolVar(&q.raw, "raw", false, "take FILE as any JSON, without flattening it")
	flags.BoolVar(&q.plan, "plan", false, "print the scans and indexes instead of the value")
	flags.BoolVarP(&q.compact, "compact", "c", false, "print the value on one line")
	flags.BoolVar(&a.noPlanner, "no-planner", false, "evaluate without indexes; the result is the same, only slower")
	a.readFlags(cmd)
	outputFlag(cmd, &q.output)
	return cmd
}

func (q *querier) run(cmd *cobra.Command, args []string) (err error) {
	name, code := "expression", ""
	if q.file != "" {
		name = sourceName(q.file)
		code, err = q.readText(cmd, q.file)
	} else if len(args) > 0 {
		code, args = args[0], args[1:]
	} else {
		err = usageError(cmd, "query takes an expression, or -f EXPRFILE")
	}
	if err == nil && len(args) > 1 {
		err = usageError(cmd, "query takes one expression and one file; put quotes round the expression")
	}
	if err != nil {
		return err
	}
	write, err := q.evaluate(cmd, code, args)
	if failure := (*syntax.Error)(nil); errors.As(err, &failure) {
		return failure.In(name, failure.Source.Text, failure.Offset)
	} else if err != nil {
		return err
	}
	return q.emit(cmd.Context(), q.output, write)
}

func (q *querier) evaluate(cmd *cobra.Command, code string, args []string) (write func(io.Writer) error, err error) {
	program, err := eval.Compile(code)
	if err != nil {
		return nil, err
	}
	if q.plan {
		return writeText(program.String()), nil
	}
	env := eval.Env{Limits: q.evaluation, NoPlanner: q.noPlanner, Now: now()}
	if len(args) > 0 && q.raw {
		env.Root, err = q.readJSON(cmd, args[0])
		env.Indexes = eval.NewIndexes(env.Root)
	} else if len(args) > 0 {
		var set *record.Set
		if set, err = q.openOne(cmd, args); err == nil {
			env = judge.NewModel(set, q.judgeOptions()).Env(cmd.Context(), nil)
		}
	}
	if err != nil {
		return nil, err
	}
	progress := q.startProgress("evaluating")
	result, err := program.Eval(cmd.Context(), env.Root, env)
	progress.stop()
	if err != nil || !result.Exists() {
		return writeText(""), err
	}
	indent := "  "
	if q.compact {
		indent = ""
	}
	return func(w io.Writer) error { return value.Write(cmd.Context(), w, result, indent) }, nil
}

func (q *querier) readJSON(cmd *cobra.Command, path string) (value.Value, error) {
	text, err := q.readText(cmd, path)
	if err != nil {
		return value.Value{}, err
	}
	document, err := jsonparse.Read(cmd.Context(), sourceName(path), text, jsonparse.Options{Nesting: q.source.Nesting})
	return document.Value, err
}

// readText reads and decodes a file, or standard input for "-".
func (a *app) readText(cmd *cobra.Command, path string) (string, error) {
	var data []byte
	var err error
	a.inputs = append(a.inputs, path)
	if path == inputs.Stdin {
		data, err = record.ReadAll(cmd.Context(), stdinName, a.stdin, a.source.FileSize)
	} else {
		data, err = record.ReadFile(cmd.Context(), path, a.source.FileSize)
	}
	if err != nil {
		return "", err
	}
	text, err := textenc.Decode(data, a.encoding)
	if err != nil {
		return "", fmt.Errorf("%s: %w", sourceName(path), err)
	}
	return text.Content, nil
}
