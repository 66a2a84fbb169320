package sqlview

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/record"
)

const plenty = 1 << 30

const holes = `"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_NATE","LOCA_NATN","LOCA_GL","LOCA_REM","LOCA_ODD""; --"
"UNIT","","m","m","m","",""
"TYPE","ID","2DP","2DP","U","X","X"
"DATA","007","5.00","5.00","1.50","it's; --","a"
"DATA","BH2","n/a","","","",""
"DATA","BH3","20.00","5.00","2","",""

"GROUP","GEOL"
"HEADING","LOCA_ID"
"UNIT",""
"TYPE","ID"

"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_FDEP"
"UNIT","","m"
"TYPE","ID","2SF"
"DATA","BH4","4.5"
`

func view(t testing.TB, name, text string) *View {
	t.Helper()
	data, err := dataset.Read(t.Context(), name, strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return New((*record.Set)(data))
}

// expect runs queries. A result that starts with ! is a part of an error.
func expect(t *testing.T, v *View, cases map[string]string) {
	t.Helper()
	for query, want := range cases {
		cell, err := v.Cell(t.Context(), query, plenty)
		if part, fails := strings.CutPrefix(want, "!"); fails && (err == nil || !strings.Contains(err.Error(), part)) || !fails && (err != nil || cell.String() != want) {
			t.Errorf("%s\n got %s, %v\nwant %s", query, cell, err, want)
		}
	}
}

func TestTables(t *testing.T) {
	expect(t, view(t, "holes.ags", holes), map[string]string{
		`select count(*) from loca;`:                                                                     "4",
		`SELECT * FROM LOCA`:                                                                             `"DATA"`,
		`SELECT COUNT(*) FROM GEOL; -- no rows`:                                                          "0",
		`SELECT COUNT(*) FROM LOCA WHERE LOCA_NATE IS NULL`:                                              "2",
		`SELECT COUNT(*) FROM LOCA WHERE length(LOCA_GL) = 0`:                                            "2",
		`SELECT LOCA_ID || '/' || LOCA_GL || '/' || LOCA_NATE FROM LOCA`:                                 `"007/1.50/5.0"`,
		`SELECT "LOCA_ODD""; --" FROM LOCA WHERE LOCA_REM = 'it''s; --'`:                                 `"a"`,
		`SELECT printf('%.2f', SUM(LOCA_FDEP) / 7) FROM LOCA`:                                            "0.64",
		`SELECT group_concat("group" || heading || unit || type) FROM (SELECT * FROM UNTY LIMIT 2)`:      `"GEOLLOCA_IDID,LOCALOCA_FDEPm2SF"`,
		`SELECT COUNT(*) FROM UNTY WHERE heading = "LOCA_ID"`:                                            "2",
		`WITH RECURSIVE n(i) AS (VALUES (1) UNION SELECT i + 1 FROM n WHERE i < 4) SELECT SUM(i) FROM n`: "10",
		`SELECT 1 / 0`:               "null",
		`SELECT 1 FROM GEOL`:         "null",
		`SELECT 'nan'`:               `"nan"`,
		`SELECT * FROM SAMP`:         "!no such table: SAMP",
		`SELECT LOCA_TYPE FROM LOCA`: "!no such column: LOCA_TYPE",
		`SELECT FROM`:                "!syntax error",
		` -- nothing`:                "!empty",
	})
	expect(t, view(t, "walls.json", `[{"id": 1, "type": "Wall", "name": "W", "values": {"height": 2.5}}, {"id": "b", "type": "Door", "parent": {"id": 1}}]`), map[string]string{
		`SELECT w."values" ->> 'height' FROM records d JOIN records w ON d.parent = w.id`: "2.5",
	})
}

func TestOnlyReads(t *testing.T) {
	v, dir := view(t, "holes.ags", holes), t.TempDir()
	file := filepath.Join(dir, "out.db")
	for _, query := range []string{
		"DELETE FROM LOCA", "DROP TABLE LOCA", "CREATE TEMP TABLE t (x)", "PRAGMA temp_store = file", "SELECT 1; SELECT 2",
		"WITH x AS (SELECT 1) DELETE FROM LOCA RETURNING 1", "ATTACH '" + file + "' AS x", "VACUUM INTO '" + file + "'",
		"SELECT 1; /* */ VACUUM INTO '" + file + "'", "SELECT load_extension('" + file + "')",
	} {
		expect(t, v, map[string]string{query: "!can only read"})
	}
	expect(t, v, map[string]string{"SELECT COUNT(*) FROM LOCA": "4"})
	if written, _ := os.ReadDir(dir); len(written) > 0 {
		t.Errorf("%v was written", written)
	}
}

const endless = "WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n) "

func TestLimits(t *testing.T) {
	v := view(t, "holes.ags", holes)
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := v.Image(stopped, plenty); !errors.Is(err, context.Canceled) {
		t.Errorf("building under a context that has ended: %v", err)
	}
	if _, err := v.Cell(t.Context(), endless+"SELECT zeroblob(9999) || i FROM n ORDER BY 1", 8<<20); err == nil || !strings.Contains(err.Error(), "--max-memory") {
		t.Errorf("a sort without end: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() {
		if _, err := v.Cell(ctx, endless+"SELECT COUNT(*) FROM n", plenty); !errors.Is(err, context.Canceled) {
			t.Errorf("a count without end: %v", err)
		}
	})
	expect(t, v, map[string]string{"SELECT COUNT(*) FROM LOCA": "4"}) // it does not wait for the other
	time.AfterFunc(20*time.Millisecond, cancel)
	running.Wait()
}

func TestSpatial(t *testing.T) {
	const site, hole = `GeomFromText('polygon (( 0 0, 10  0,10 10, 0 10, 0 0 ))', 27700)`, "MakePoint(LOCA_NATE, LOCA_NATN, 27700)"
	cases := map[string]string{}
	for expression, want := range map[string]string{
		"COUNT(*) FROM LOCA WHERE ST_Within(HOLE, SITE)":                  "1",
		"COUNT(*) FROM LOCA WHERE NOT ST_Contains(SITE, HOLE)":            "1",
		"MAX(ST_Distance(HOLE, SITE)) FROM LOCA":                          "10",
		"Within(MakePoint(0, 5), SITE)":                                   "0",
		"CoveredBy(MakePoint(0, 5), SITE)":                                "1",
		"ST_Covers(SITE, ST_Point(11, 5))":                                "0",
		"Intersects(SITE, BuildMbr(12, 12, 9, 9))":                        "1",
		"Disjoint(SITE, BuildMbr(12, 12, 11, 11))":                        "1",
		"MbrContains(SITE, BuildMbr(1, 1, 2, 2))":                         "1",
		"MbrWithin(SITE, BuildMbr(1, 1, 2, 2))":                           "0",
		"MbrIntersects(SITE, BuildMbr(9, 9, 12, 12))":                     "1",
		"PtDistWithin(MakePoint(0, 0), MakePoint(3, 4), 5)":               "1",
		"PtDistWithin(MakePoint(0, 0), MakePoint(3, 4), 4.9)":             "0",
		"ST_Area(SITE) + SRID(SITE)":                                      "27800",
		"SRID(SetSRID(SITE, 4326))":                                       "4326",
		"X(MakePoint(1, 2)) * 10 + ST_Y(MakePoint(1, 2))":                 "12",
		`AsText(GeomFromGeoJSON('{"type":"Point","coordinates":[1,2]}'))`: `"POINT(1 2)"`,
		"X(MakePoint('1.5', 2))":                                          "1.5",
		"MakePoint('', 2)":                                                "null",
		"MakePoint(1, 2)":                                                 "!geometry",
		"ST_Buffer(SITE, 1)":                                              "!no such function: ST_Buffer",
		"Distance(SITE, SITE, 1)":                                         "!takes 2 arguments",
		"Within(MakePoint(1, 1, 4326), SITE)":                             "!not converted",
		"Within('POINT(1 1)', SITE)":                                      "!no geometry",
		"Within(SITE, SITE)":                                              "!only points",
		"Area(GeomFromText('POLYGON((0 0, 1'))":                           "!well-known text",
		"Area(GeomFromText('POLYGON((0 0, 1 1))'))":                       "!four positions",
	} {
		cases["SELECT "+strings.NewReplacer("SITE", site, "HOLE", hole).Replace(expression)] = want
	}
	expect(t, view(t, "holes.ags", holes), cases)
}

func FuzzTokens(f *testing.F) {
	f.Add("SELECT 'a''b', [c], `d` /* e */ -- f\n;")
	f.Fuzz(func(t *testing.T, query string) {
		rest := query
		for token := range Tokens(query) {
			var found bool
			if _, rest, found = strings.Cut(rest, token); !found || token == "" {
				t.Fatalf("the token %q is not next in %q", token, query)
			}
		}
	})
}

func FuzzWellKnownText(f *testing.F) {
	f.Add("MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)), ((2 2, 3 2, 3 3, 2 2)))")
	f.Add("GEOMETRYCOLLECTION(POINT(1 2),LINESTRING(0 0,1 1))")
	f.Fuzz(func(t *testing.T, text string) {
		if blob, err := fromText(&call{text: text}); err == nil && blob == nil {
			t.Errorf("%q gave neither a geometry nor an error", text)
		}
	})
}
