package gentext

import "fmt"

// AGSi returns a ground model of a little over size bytes: strata, each with a
// geometry and two parameters.
func AGSi(size int) []byte {
	out := []byte(`{"agsSchema": {"name": "AGSi", "version": "1.0.1"},
"agsFile": {"title": "Generated", "producedBy": "bench"},
"agsiModel": [{"modelID": "M1", "agsiModelElement": [`)
	for i := 0; len(out) < size; i++ {
		if i > 0 {
			out = append(out, ',')
		}
		out = fmt.Appendf(out, `
{"elementID": "E%d", "elementName": "Stratum %d", "geometryObject": "agsiGeometryLayer",
 "agsiGeometry": {"topElevation": %d.5, "bottomElevation": %d.5},
 "agsiDataParameterValue": [{"codeID": "Cu", "valueNumeric": %d}, {"codeID": "UnitWeight", "valueProfile": [[0, 19], [-5, 20]]}]}`,
			i, i, -i, -i-1, 20+i%90)
	}
	return append(out, "]}]}\n"...)
}

// Nested returns a JSON document of no known format, of a little over size bytes.
func Nested(size int) []byte {
	out := []byte(`{"site": "Generated", "rooms": [`)
	for i := 0; len(out) < size; i++ {
		if i > 0 {
			out = append(out, ',')
		}
		out = fmt.Appendf(out, `
{"number": "R%d", "finish": {"floor": "F%d", "wall": "W%d"}, "doors": [{"width": %d}, {"width": 900}]}`, i, i%7, i%11, 700+i%5*100)
	}
	return append(out, "]}\n"...)
}
