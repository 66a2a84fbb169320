package table

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/tabletest"
	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/record"
)

func TestWorkbook(t *testing.T) {
	src := tabletest.Fixture(t, "table/doors.xlsx")
	tabletest.Equal(t, "match", XLSX.Sniff(src), record.Maybe)
	set := texttest.Reader(XLSX).Must(t, src)
	for column, want := range map[string]string{
		"Mark":      `"007" "01.001" "1.10"`,
		"Level":     `"Level 1" "Level 1" "Level 2"`,
		"Width":     `900 1200 826.5`,
		"Height":    `2100 2100 ""`,
		"Installed": `"2025-03-04" "2025-03-18T14:30:00" ""`,
		"External":  `false true false`,
		"_sheet":    `"Doors" "Doors" "Doors" "Ratings" "Ratings"`,
	} {
		tabletest.Equal(t, column, strings.TrimSpace(tabletest.Column(set, "Row", column)), want)
	}
	tabletest.Equal(t, "hidden", tabletest.Column(set, "Table", "hidden"), "false true")
	tabletest.Equal(t, "place", set.Place(1), record.Place{Sheet: "Doors", Row: 6})
	tabletest.Equal(t, "key", set.Key(0), "Doors/007")
	tabletest.Equal(t, "problems", tabletest.Problems(set), "")
}

// oneSheet returns a workbook whose sheet has the header "a" and then these rows.
// Its styles are a date, a time, an elapsed time and a number with a quoted unit.
func oneSheet(t testing.TB, properties, rows string) *record.Source {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr ` + properties + `/><sheets><sheet name="S" r:id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="1" Type="x/worksheet" Target="/xl/s.xml"/>
			<Relationship Id="2" Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode='[Red]0 "days"'/></numFmts>
			<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
		"xl/s.xml": `<worksheet><sheetData><row><c t="inlineStr"><is><t>a</t></is></c></row>` + rows + `</sheetData></worksheet>`,
	} {
		w, err := archive.Create(name)
		if err == nil {
			_, err = w.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return &record.Source{Name: "t.xlsx", Data: data.Bytes()}
}

func TestWorkbookCells(t *testing.T) {
	for _, c := range []struct{ properties, cell, want, problems string }{
		{"", `<c><f>1+1</f><v>2</v></c>`, "2", ""},
		{"", `<c><f>1+1</f></c>`, "null", "uncalculated-formula@2!"},
		{"", `<c t="str"><f>""</f><v></v></c>`, "", ""},
		{"", `<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`, `"#DIV/0!"`, "cell-error@2"},
		{"", `<c><v>12345678901234567890</v></c>`, `"12345678901234567890"`, ""},
		{"", `<c><v>1.234</v></c>`, "1.234", ""},
		{"", `<c s="1"><v>45720</v></c>`, `"2025-03-04"`, ""},
		{`date1904="1"`, `<c s="1"><v>44258</v></c>`, `"2025-03-04"`, ""},
		{"", `<c s="2"><v>0.75</v></c>`, `"18:00:00"`, ""},
		{"", `<c s="3"><v>1.5</v></c>`, "1.5", ""},
		{"", `<c s="4"><v>30</v></c>`, "30", ""},
		{"", `<c t="inlineStr"><is><r><t>x_x000A_</t></r><r><t>y</t></r><rPh><t>z</t></rPh></is></c>`, `"x\ny"`, ""},
	} {
		set := texttest.Reader(XLSX).Must(t, oneSheet(t, c.properties, "<row>"+c.cell+"</row>"))
		tabletest.Equal(t, c.cell, tabletest.Column(set, "Row", "a"), c.want)
		tabletest.Equal(t, c.cell, tabletest.Problems(set), c.problems)
	}
}

func TestWorkbookRefusals(t *testing.T) {
	for rows, cause := range map[string]string{
		`<row><c t="s"><v>9</v></c></row>`:                        "a text that is not there",
		`<row><c r="A3"><v>1</v></c><c r="A2"><v>1</v></c></row>`: "out of order",
		`<row><c r="A9999999"><v>1</v></c></row>`:                 "not the name of a cell",
		`<row><c><v>1</v></c>`:                                    "cut short",
		strings.Repeat(" ", 2<<20):                                "--max-unpacked-size",
		strings.Repeat(`<row/>`, 9) + `<c r="XFD20"><v>1</v></c>` + strings.Repeat(`<row><c><v>1</v></c></row>`, 9): "stray cells",
	} {
		src := oneSheet(t, "", rows)
		src.Options.Limits.UnpackedSize = 1 << 20
		texttest.Reader(XLSX).Refuses(t, src, cause)
	}
	texttest.Reader(XLSX).Refuses(t, tabletest.Text("t.xls", "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"), "save it as .xlsx")
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="3"><c r="B3" s="1"><f/><v>1</v></c><c t="inlineStr"><is><t>_x0041_</t></is></c></row><mergeCell ref="A1:B9"/>`)
	f.Fuzz(func(t *testing.T, rows string) {
		parts, err := XLSX.Read(t.Context(), oneSheet(t, "", rows))
		if err == nil && len(tabletest.Values(record.New(parts), "Table")) != 1 {
			t.Fatalf("%q gives no Table record", rows)
		}
	})
}
