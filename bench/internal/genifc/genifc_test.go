package genifc

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/value"
)

const size = 3_000_000

func generate(t *testing.T) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, size); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestModelIsSoundAndRepeatable(t *testing.T) {
	data := generate(t)
	if len(data) < size || len(data) > size+100_000 || !bytes.Equal(data, generate(t)) {
		t.Fatalf("%d bytes, or other bytes the second time", len(data))
	}
	d, err := dataset.Read(t.Context(), "tower.ifc", bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	walls, flawed := 0, 0
	for _, r := range value.Import(d.Records()).Items() {
		switch r.Get("type").Str() {
		case "SourceProblem":
			t.Error(r)
		case "IfcWall":
			if walls++; !r.At("values", "psets", "Pset_WallCommon", "IsExternal").Is(value.Bool) {
				flawed++
			}
		}
	}
	if flawed == 0 || flawed > walls/10 {
		t.Errorf("%d of %d walls lack IsExternal", flawed, walls)
	}
}

func TestWebIFCOpensIt(t *testing.T) {
	data, path := generate(t), filepath.Join(t.TempDir(), "tower.ifc")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := corpus.Node(t, "ifc-properties.js", path).Output()
	if err != nil {
		t.Fatal(err)
	}
	var got struct{ Entities int }
	if err := json.Unmarshal(out, &got); err != nil || got.Entities != bytes.Count(data, []byte("\n#")) {
		t.Errorf("web-ifc finds %d instances (%v)", got.Entities, err)
	}
}

func TestWriteErrorEndsIt(t *testing.T) {
	r, w := io.Pipe()
	if err := r.Close(); err != nil || Write(w, 1<<50) == nil {
		t.Error("writing to a closed pipe gave no error")
	}
}
