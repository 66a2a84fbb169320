package fieldpath_test

import (
	"testing"

	"github.com/plumbline-bim/plumbline/internal/fieldpath"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/value"
)

func TestPathsReadTheirFieldsInJSONata(t *testing.T) {
	for _, key := range []string{"mark", "_x1", "Fire Rating", "a.b", "p_1-2", "1st", "and", "true", "null", "function", "λ", "Fläche", "", "*", "$x", "a`b", `q"`, "[", "@"} {
		path := fieldpath.Path{"values", key, "inner"}
		program, err := eval.Compile(path.String())
		if err != nil {
			t.Errorf("%s: %v", path, err)
			continue
		}
		record := value.Int(7)
		for i := len(path) - 1; i >= 0; i-- {
			record = value.NewShape(path[i]).Of(record)
		}
		if got, err := program.Eval(t.Context(), record, eval.Env{}); err != nil || got.Num() != 7 {
			t.Errorf("%s gives %s, %v", path, got, err)
		}
	}
}
