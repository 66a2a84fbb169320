package gentable

import (
	"bytes"
	"testing"
)

func TestTextsHaveTheirSizeAndRepeat(t *testing.T) {
	const size = 50_000
	for name, generate := range map[string]func(int) []byte{
		"csv": CSV, "schedule": Schedule, "warnings": Warnings, "parameters": SharedParameters, "mapping": IfcMapping,
	} {
		if data := generate(size); len(data) < size || len(data) > size+1000 || !bytes.Equal(data, generate(size)) {
			t.Errorf("%s gives %d bytes for %d, or differs between runs", name, len(data), size)
		}
	}
}

func TestWorkbooksRepeat(t *testing.T) {
	for name, generate := range map[string]func(int) ([]byte, error){"xlsx": XLSX, "saf": SAF} {
		first, err := generate(60)
		if err != nil {
			t.Fatal(err)
		}
		if second, err := generate(60); err != nil || !bytes.Equal(first, second) {
			t.Errorf("%s differs between runs: %v", name, err)
		}
	}
}
