package workbench_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"
)

func withRule(rule string) object {
	return object{"model": "fixtures/doors.json", "ruleset": "draft.yaml", "text": "version: 1\nname: x\ntables: {t: {columns: [a]}}\nrules:\n  - {id: r, " + rule + "}\n"}
}

func TestRunAgreesWithCheck(t *testing.T) {
	s := serve(t, nil)
	const all = `filter: '$[type = "Door"]', `
	for _, c := range [][2]string{
		{"pass", all + "validate: [{value: name, required: true}]"},
		{"empty", all + "validate: [{when: {value: id, min: 9}, value: x, required: true}]"},
		{"fail", all + "validate: [{value: values.fireRating, required: true}]"},
		{"unknown", all + "validate: [{value: values.fireRating, minLength: 1, missing: unknown}]"},
		{"unknown", all + "validate: [{value: name, oneOf: {query: $tables.t.a}}]"},
		{"empty", "filter: '$[false]', empty: allow, validate: [{value: name, required: true}]"},
		{"fail", "filter: '$[false]', empty: fail, validate: [{value: name, required: true}]"},
		{"error", "filter: name, validate: [{value: name, required: true}]"},
		{"error", all + "validate: [{value: 'id = 4 ? name + 1 : 1', required: true}]"},
		{"fail", "measure: $count($), pass: ['>', 9]"},
		{"empty", "measure: 0 / 0, pass: ['>', 9]"},
	} {
		request, want := withRule(c[1]), `"status":"`+c[0]+`"`
		s.want("POST /api/run", request, 200, `"result":{"rule":"r",`+want)
		s.put("draft.yaml", request["text"].(string))
		var report struct{ Results []struct{ Status string } }
		s.must(json.Unmarshal([]byte(s.want("POST /api/check?name=m.json&ruleset=draft.yaml", doors, 200)), &report))
		if report.Results[0].Status != c[0] {
			t.Errorf("check gives %v for %s", report, c[1])
		}
	}
}

func TestCheckIsTheCommandsReport(t *testing.T) {
	s := serve(t, map[string]string{"rulesets/doors.yaml": ratings, "plumbline.yaml": "rules: [rulesets]\n"})
	t.Chdir(s.dir)
	var command, api any
	s.must(json.Unmarshal([]byte(s.plumbline(1, "check", "--format", "json", "fixtures/doors.json")), &command))
	s.must(json.Unmarshal([]byte(s.want("POST /api/check?model=fixtures/doors.json", nil, 200)), &api))
	if got, want := fmt.Sprint(api), strings.ReplaceAll(fmt.Sprint(command), `\`, "/"); got != want {
		t.Errorf("the API gives\n%s\nand the command\n%s", got, want)
	}
}

func TestLostDataIsNoPass(t *testing.T) {
	const cut = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n#1=IFCWALL('0000000000000000000001',$,'W',$,$,$,$,$,$);\n#2=IFCWALL('00"
	s := serve(t, map[string]string{"cut.ifc": cut})
	s.want("GET /api/model?model=cut.ifc", nil, 200, `"lostData":true`)
	request := withRule(`filter: '$[type = "IfcWall"]', validate: [{value: name, required: true}]`)
	request["model"] = "cut.ifc"
	s.want("POST /api/run", request, 200, `"status":"error"`, "could not be read", `"passed":1`)
	s.want("POST /api/probe", request, 422, "whole model")
}

func TestProblemsHaveTheirPlace(t *testing.T) {
	s := serve(t, nil)
	edit := func(old, text string) object {
		return object{"model": "fixtures/doors.json", "ruleset": "rulesets/new.yaml", "text": strings.Replace(ratings, old, text, 1)}
	}
	s.want("POST /api/run", edit(`= "Door"`, `= "Tür" )`), 200, `{"file":"rulesets/new.yaml","line":7,"column":22,`)
	s.want("POST /api/run", edit("values.fireRating", "name + 1"), 200, `"line":7`, `"status":"error"`)
	s.want("POST /api/run", edit(`"Door"`, `"Door" and values.fireRating`), 200, `"line":7`, `"lint":`)
	s.want("POST /api/run", object{"rulset": "x"}, 400, "rulset")
	s.want("POST /api/run", "{", 400)
}

// manyDoors returns a model too large for a fixture, in which the first and the
// last door share a mark.
func manyDoors(n int) string {
	records := []string{`{"id": "L", "type": "Level", "name": "Ground", "parent": null, "values": {}}`}
	for i := range n {
		records = append(records, fmt.Sprintf(`{"id": %d, "type": "Door", "name": "D", "parent": {"id": "L", "type": "Level"}, "values": {"mark": "M%d"}}`, i+1, i%(n-1)))
	}
	return "[" + strings.Join(records, ",\n") + "]"
}

const marks = ratings + `  - id: marks
    filter: $[type = "Door"]
    validate: [{value: values.mark, unique: true}]
`

func TestRowsArePagedAndFollowTheCaretAndTheDisk(t *testing.T) {
	s := serve(t, map[string]string{"rulesets/doors.yaml": marks, "m.json": manyDoors(120)})
	request := object{"model": "m.json", "ruleset": "rulesets/doors.yaml", "line": 11, "show": "pass", "offset": 100}
	if answer := s.want("POST /api/run", request, 200, `"rule":"marks"`, `"checked":120,"passed":118,"failed":2`, `[{"elementId":"102"`); strings.Count(answer, "elementId") != 18 {
		t.Errorf("the last page is %s", answer)
	}
	s.put("m.json", doors)
	request["line"] = 9
	s.want("POST /api/run", request, 200, `"rule":"rating"`, `"checked":4`)
	s.want("GET /api/records?model=m.json&type=Door&search=STAIR", nil, 200, `"total":1`, `"elementId":"4"`)
	s.want("POST /api/run", object{"model": "m.json", "ruleset": "rulesets/doors.yaml", "rule": "other"}, 404)
}

func TestNewerQueryCancelsStaleOne(t *testing.T) {
	s := serve(t, nil, "--timeout", "10m")
	ask := func(filter string, status int, text string) {
		r := s.request("POST /api/run", withRule("filter: '"+filter+"', validate: [{value: id, required: true}]"))
		r.Header.Set("Plumbline-Channel", "editor")
		s.send(r, status, text)
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		ask("($f := function() { $f() }; $f())", 409, "a newer request")
	}()
	for { // until one of these arrives after the endless one
		r := s.request("GET /api/other", nil)
		r.Header.Set("Plumbline-Channel", "editor")
		if response, err := http.DefaultClient.Do(r); err == nil {
			s.must(response.Body.Close())
		}
		select {
		case <-done:
			ask("$", 200, `"status":"pass"`)
			return
		case <-time.After(10 * time.Millisecond):
		}
	}
}

func TestSaving(t *testing.T) {
	windows := func(text string) string { return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") }
	s := serve(t, map[string]string{"rulesets/doors.yaml": windows(ratings)})
	var file object
	s.must(json.Unmarshal([]byte(s.want("GET /api/file?path=rulesets/doors.yaml", nil, 200)), &file))
	if file["text"] != ratings {
		t.Errorf("the editor gets %q", file["text"])
	}
	file["text"] = marks
	saved := s.want("PUT /api/file", file, 200)
	file["text"] = "stale"
	s.want("PUT /api/file", file, 409, "has changed on disk")
	s.want("PUT /api/file", object{"path": "rulesets/doors.yaml", "text": "new"}, 409, "exists already")
	if entries, _ := os.ReadDir(s.path("rulesets")); s.file("rulesets/doors.yaml") != windows(marks) || len(entries) != 1 {
		t.Errorf("the folder has %v, and the file %q", entries, s.file("rulesets/doors.yaml"))
	}
	s.want("PUT /api/file", saved, 200)
	s.must(os.Remove(s.path("rulesets/doors.yaml")))
	s.want("PUT /api/file", saved, 409, "has changed on disk")
}

func mark(model, rule, element, expect string) object {
	return object{"model": model, "ruleset": "rulesets/doors.yaml", "rule": rule, "element": element, "expect": expect}
}

func TestMarkingALargeOrUploadedModelSavesAnExtract(t *testing.T) {
	s := serve(t, map[string]string{"rulesets/doors.yaml": marks, "Big model.json": manyDoors(2500)})
	s.want("POST /api/upload?name=drop.json", doors, 200)
	// The extract needs the level that the door links to, and the twin that it does not.
	s.want("POST /api/mark", mark("Big model.json", "marks", "1", "fails"), 200, `"fixtures/extract-big-model-1.json","extracted":3,"alsoListed":["2500"]`)
	s.want("POST /api/mark", mark("Big model.json", "marks", "7", "passes"), 200, `"extracted":2`)
	s.want("POST /api/mark", mark("upload:drop.json", "rating", "3", "fails"), 200, `"extracted":1`)
	s.want("POST /api/mark", mark("upload:drop.json", "rating", "1", "fails"), 200, "extract-drop-1.json")
	s.want("POST /api/verify", object{}, 200, `"status":"fail"`, `"kind":"let-through"`)
	s.want("POST /api/mark", mark("upload:drop.json", "rating", "1", "passes"), 200, "extract-drop-1.json")
	s.plumbline(0, "verify", s.path("negative-tests"))
	s.want("POST /api/mark", mark("upload:drop.json", "rating", "99", "fails"), 422, "no element")
	s.want("POST /api/mark", mark("upload:drop.json", "rating", "1", "status"), 400)
}

func TestMarksOnAnIFCOutliveANewExport(t *testing.T) {
	const model = "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n" +
		"#1=IFCDOOR('0good',$,'D1',$,$,$,$,$,$,$,$,$,$);\n#2=IFCDOOR('0bad',$,$,$,$,$,$,$,$,$,$,$,$);\n" +
		"#3=IFCDOOR('0worse',$,$,$,$,$,$,$,$,$,$,$,$);\nENDSEC;\nEND-ISO-10303-21;\n"
	s := serve(t, map[string]string{
		"house.ifc":           model,
		"rulesets/doors.yaml": `{version: 1, rules: [{id: named, filter: '$[type = "IfcDoor"]', validate: [{value: name, required: true}]}]}`,
	})
	s.want("POST /api/mark", mark("house.ifc", "named", "2", "fails"), 200, `"alsoListed":["0worse"]`)
	s.want("POST /api/mark", mark("house.ifc", "named", "1", "passes"), 200)
	s.put("house.ifc", strings.ReplaceAll(model, "#", "#7"))
	s.plumbline(0, "verify", s.path("negative-tests"))
}

func TestMarkingCarriesParamsAndFindsTheTestFile(t *testing.T) {
	const theirs = "# ours\nversion: 1\nruleset: ../../rulesets/doors.yaml\ncases:\n"
	s := serve(t, map[string]string{
		"rulesets/doors.yaml":          strings.Replace(ratings, `["30", "60"]`, "{query: $params.ok}", 1) + "params: {ok: ['30']}\n",
		"plumbline.yaml":               "params: {ok: ['45', '60']}\n",
		"negative-tests/fire/own.yaml": theirs,
	})
	s.want("POST /api/mark", mark("fixtures/doors.json", "rating", "2", "fails"), 200, "negative-tests/fire/own.yaml")
	s.want("POST /api/mark", mark("fixtures/doors.json", "rating", "3", "passes"), 200)
	s.plumbline(0, "verify", s.path("negative-tests"))
	if text := s.file("negative-tests/fire/own.yaml"); !strings.HasPrefix(text, theirs) || strings.Count(text, "- rule:") != 1 {
		t.Errorf("the test is\n%s", text)
	}
}
