package gentext

import (
	"bytes"
	"testing"
)

var generators = map[string]func(size int) []byte{"ags4": AGS4, "gwa": GWA, "sxf": SXF, "agsi": AGSi, "nested": Nested}

func TestSameSizeGivesSameBytes(t *testing.T) {
	const size, slack = 200_000, 10_000
	for format, generate := range generators {
		data := generate(size)
		if len(data) < size || len(data) > size+slack {
			t.Errorf("%s: %d bytes, want a little over %d", format, len(data), size)
		}
		if !bytes.Equal(data, generate(size)) {
			t.Errorf("%s: two runs differ", format)
		}
	}
}
