package report

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"encoding/xml"
	"io"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/internal/corpus"
)

var bcfVersions = []string{"2.1", "3.0"}

func bcfOf(t *testing.T, report *check.Report, version string) []byte {
	t.Helper()
	options := teamOptions
	options.BCFVersion = version
	return written(t, "bcf", report, options)
}

// eachZipPart calls visit for each file in a zip.
func eachZipPart(t *testing.T, data []byte, visit func(name string, content []byte)) {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.File {
		content, err := fs.ReadFile(archive, file.Name)
		if err != nil {
			t.Fatal(err)
		}
		visit(file.Name, content)
	}
}

func savedAs(t testing.TB, name string, content []byte) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(file, content, 0o600); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestBCFMeetsItsSchemas(t *testing.T) {
	if _, err := exec.LookPath("xmllint"); err != nil {
		corpus.Lacking(t, "this test needs xmllint on PATH")
	}
	schemas := map[string]string{"bcf.version": "version.xsd", "extensions.xml": "extensions.xsd", "markup.bcf": "markup.xsd", "viewpoint.bcfv": "visinfo.xsd"}
	idsOnly, placesOnly := everyStatus(), everyStatus()
	for i := range idsOnly.Results[1].Findings {
		idsOnly.Results[1].Findings[i].Position = []float64{math.NaN(), 0, 0}
		placesOnly.Results[1].Findings[i].GlobalID, placesOnly.Results[1].Findings[i].RevitID = "", ""
	}
	for _, version := range bcfVersions {
		seen := map[string]bool{}
		for _, report := range []*check.Report{check.Join(everyStatus(), idsOnly, placesOnly), withHistory(), check.Join()} {
			eachZipPart(t, bcfOf(t, report, version), func(name string, content []byte) {
				seen[path.Base(name)] = true
				lint := exec.CommandContext(t.Context(), "xmllint", "--nonet", "--noout", "--schema", corpus.Path(t, "bcf", version, "schemas", schemas[path.Base(name)]), "-")
				lint.Stdin = bytes.NewReader(content)
				if out, err := lint.CombinedOutput(); err != nil {
					t.Errorf("%s %s: %v\n%s\n%s", version, name, err, out, content)
				}
			})
		}
		if !seen["bcf.version"] || !seen["markup.bcf"] || !seen["viewpoint.bcfv"] || seen["extensions.xml"] != (version == "3.0") {
			t.Errorf("%s has the files %v", version, seen)
		}
	}
}

func TestAnotherReaderOpensBCF(t *testing.T) {
	for _, version := range bcfVersions {
		report := everyStatus()
		node := corpus.Node(t, "bcf.js", savedAs(t, "issues.bcf", bcfOf(t, report, version)))
		var complaints strings.Builder
		node.Stderr = &complaints
		out, err := node.Output()
		var topics []struct {
			Title, Type, Priority, Description string
			Labels, Selection                  []string
			Eye, Direction                     [3]float64
		}
		if err != nil || json.Unmarshal(out, &topics) != nil || len(topics) != 5 {
			t.Fatalf("%s: %v\n%s\n%s", version, err, out, &complaints)
		}
		doors := topics[0]
		wantSame(t, version, []string{doors.Title, doors.Type, doors.Priority, topics[1].Priority}, "Doors are rated", "Issue", "High", "Normal")
		wantSame(t, version, []string{topics[2].Title, topics[3].Title, topics[4].Title}, "[unknown] r4-table", "[empty] r5-ramps", "[error] r6-broken")
		wantSame(t, version, doors.Labels, "fail", "r2-doors", "validity", "fire")
		wantSame(t, version, doors.Selection, doorID, spaceID)
		if !strings.Contains(doors.Description, "\nHow to fix: Set the rating.\n") || !strings.Contains(doors.Description, `IfcDoor 11 "Tür 1"`) {
			t.Errorf("%s: the description is %q", version, doors.Description)
		}
		wantInView(t, doors.Eye, doors.Direction, report.Results[1].Findings[0].Position, report.Results[1].Findings[2].Position)
	}
}

// wantInView wants each point inside a cone of 60 degrees, and not far away.
func wantInView(t *testing.T, eye, direction [3]float64, points ...[]float64) {
	t.Helper()
	for _, p := range points {
		var ahead, distance float64
		for i := range eye {
			ahead, distance = ahead+(p[i]-eye[i])*direction[i], math.Hypot(distance, p[i]-eye[i])
		}
		if !(ahead/distance > math.Cos(math.Pi/6)) || distance > 120 {
			t.Errorf("a camera at %v that looks along %v does not show %v", eye, direction, p)
		}
	}
}

func TestBCFViewpoint(t *testing.T) {
	type point struct{ X, Y, Z float64 }
	var view struct {
		Hints struct {
			Spaces bool `xml:"SpacesVisible,attr"`
		} `xml:"Components>ViewSetupHints"`
		RevitIDs  []string `xml:"Components>Selection>Component>AuthoringToolId"`
		Eye       point    `xml:"PerspectiveCamera>CameraViewPoint"`
		Direction point    `xml:"PerspectiveCamera>CameraDirection"`
		Up        point    `xml:"PerspectiveCamera>CameraUpVector"`
	}
	report := everyStatus()
	report.Results[1].Findings[2].RelatedRevitIDs = []string{"501", "502"}
	eachZipPart(t, bcfOf(t, report, ""), func(name string, content []byte) {
		if path.Ext(name) == ".bcfv" {
			if err := xml.Unmarshal(content, &view); err != nil {
				t.Fatal(err)
			}
		}
	})
	wantSame(t, "Revit ids", view.RevitIDs, "3001", "501", "502")
	e, d, up := view.Eye, view.Direction, view.Up
	wantInView(t, [3]float64{e.X, e.Y, e.Z}, [3]float64{d.X, d.Y, d.Z}, report.Results[1].Findings[0].Position, report.Results[1].Findings[2].Position)
	if math.Abs(d.X*up.X+d.Y*up.Y+d.Z*up.Z) > 1e-5 || up.Z <= 0 || !view.Hints.Spaces {
		t.Errorf("want an upright camera and visible spaces, got %+v", view)
	}
}

func TestBCFTopicsKeepTheirGUIDs(t *testing.T) {
	names := func(report *check.Report, version string) (names []string) {
		eachZipPart(t, bcfOf(t, report, version), func(name string, _ []byte) {
			if path.Base(name) == "markup.bcf" {
				names = append(names, name)
			}
		})
		return names
	}
	later := everyStatus()
	later.Results = later.Results[1:2]
	r := &later.Results[0]
	r.Title, r.Source, r.Findings = "Another title", `.\models\house.ifc`, r.Findings[2:]
	before := names(everyStatus(), "2.1")
	wantSame(t, "topics", names(later, "3.0"), before[0])
	if r.Source = "other.ifc"; names(later, "2.1")[0] == before[0] {
		t.Error("two models share a topic")
	}
}

func TestUnknownBCFVersion(t *testing.T) {
	if err := writeBCF(io.Discard, everyStatus(), Options{BCFVersion: "2.0"}); err == nil || !strings.Contains(err.Error(), "2.1, 3.0") {
		t.Errorf("got %v", err)
	}
}
