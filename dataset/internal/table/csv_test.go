package table

import (
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/tabletest"
	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/record"
)

func TestCells(t *testing.T) {
	// Each case is a header and its cells, beside a second column so that the separator shows.
	for _, c := range []struct{ name, cells, separator, decimal, want, problems string }{
		{"marks", "Mark|007|01.001|1E5|1.10|12345678901234567890|45|TRUE", ",", "", `"007" "01.001" "1E5" "1.10" "12345678901234567890" "45" "TRUE"`, ""},
		{"marks under any header", "Zone|007|01.001|1E5|1.10|12345678901234567890|45|+44", ",", "", `"007" "01.001" "1E5" "1.10" "12345678901234567890" 45 "+44"`, "mark-or-number@4"},
		{"marks as values", "Value|1.10|1E5", ",", "", `"1.10" "1E5"`, "mark-or-number@2"},
		{"a measure in two words", "U-value|0.30", ",", "", "0.3", ""},
		{"header case", "FAMILYNAME|900", ",", "", `"900"`, ""},
		{"measures", "Clear width|1.10|2|1E3|", ",", "", `1.1 2 1000 ""`, ""},
		{"one word among numbers", "Width|900|tbc|800|--", ",", "", `900 "tbc" 800 "--"`, "not-a-number@3"},
		{"booleans", "Shared|TRUE|false|Yes", ",", "", `true false "Yes"`, ""},
		{"either way", `Cost|"1,234"|2.5|1.234`, ",", "", `"1,234" 2.5 1.234`, "ambiguous-number@2"},
		{"settled as thousands", `Cost|"1,234"|"1,5"`, ",", ".", `1234 "1,5"`, "ambiguous-number@3"},
		{"settled as decimals", "Cost|1,234|1.234", ";", ",", `1.234 1234`, ""},
		{"no evidence", "Cost|1,234|1.234", ";", "", `"1,234" "1.234"`, "ambiguous-number@2"},
		{"decimal commas show", "Cost|1,234|0,5|1.234", ";", "", `1.234 0.5 "1.234"`, "ambiguous-number@4"},
		{"groups show", `Cost|"1,234"|"2,500.75"`, ",", "", `1234 2500.75`, ""},
		{"one typing slip", `Cost|1.234|"0,5"`, ",", "", `1.234 0.5`, "mixed-decimals@3"},
		{"a list", `Floors|"1,2"`, ",", "", `"1,2"`, "ambiguous-number@2"},
		{"a list between tabs", "Floors|1,2|1,234", "\t", "", `"1,2" "1,234"`, "ambiguous-number@2"},
		{"dates", "Due|01/02/2024|25/02/2024|2024-03-04", ",", "", `"01/02/2024" "2024-02-25" "2024-03-04"`, "ambiguous-date@2"},
		{"suppressed feet", `Sill|6"|9"|3' - 0"`, ",", "", `0.5 0.75 3`, ""},
		{"mixed units", "Sill|900 mm|0.07 m|800 mm|3 kg", ",", "", `900 70 800 "3 kg"`, "mixed-units@3 mixed-units@5"},
		{"unit in the header", "Sill (m)|900 mm|1.10", ",", "", `0.9 1.1`, "mixed-units@2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			cells := strings.Split(c.cells, "|")
			src := tabletest.Text("t.csv", strings.Join(cells, c.separator+"x\n")+c.separator+"x\n")
			src.Options.Decimal = c.decimal
			set := texttest.Reader(CSV).Must(t, src)
			tabletest.Equal(t, "values", tabletest.Column(set, "Row", cells[0]), c.want)
			tabletest.Equal(t, "problems", tabletest.Problems(set), c.problems)
		})
	}
}

func TestLayouts(t *testing.T) {
	for _, c := range []struct{ name, text, rows, problems string }{
		{"titles and gaps", "Doors\nProject:,Hall\n\na,b,c\n\n1,2,3\n,,\n", `{"a":1,"b":2,"c":3}`, ""},
		{"comment", "# made by a script, today\na,b,c\n1,2,3\n", `{"a":1,"b":2,"c":3}`, ""},
		{"text as written", "a,b\n9 m², x\n", `{"a":9,"b":"x","_text":{"a":"9 m²","b":" x"}}`, ""},
		{"repeated and blank headers", "a,a,,_text\n1,2,3,4\n", `{"a":1,"a (2)":2,"Column 3":3,"_text (2)":4}`, "repeated-header@1 repeated-header@1 blank-header@1"},
		{"trailing separators", "a,b,,\n1,,,\n", `{"a":1,"b":""}`, ""},
		{"ragged", "a,b\n1\n1,2,3\n", `{"a":1} {"a":1,"b":2,"Column 3":3}`, "short-row@2 long-row@3"},
		{"a long row is no header", "a,b\nx,y\np,q,r,s\n", `{"a":"x","b":"y"} {"a":"p","b":"q","Column 3":"r","Column 4":"s"}`, "long-row@3"},
		{"a remark is no header", "a,\nx,\ny,see\nz,\n", `{"a":"x"} {"a":"y","Column 2":"see"} {"a":"z"}`, "long-row@3"},
		{"grouped header", "a,Size,\n,w,h\nx,1,2\n", `{"a":"x","w":1,"h":2}`, ""},
		{"words under a blank header", "a,,c\nx,y,z\np,q,r\n", `{"a":"x","Column 2":"y","c":"z"} {"a":"p","Column 2":"q","c":"r"}`, "blank-header@1"},
		{"units", "a,b\n,mm\nx,1.50\n", `{"a":"x","b":1.5,"_text":{"b":"1.50"}}`, ""},
		{"one column", "a\nx, y\nz\nw\nv\n", `{"a":"x, y"} {"a":"z"} {"a":"w"} {"a":"v"}`, ""},
		{"a total", "a,b\nx,1\ny,2\nTotal,3\n", `{"a":"x","b":1} {"a":"y","b":2}`, ""},
		{"a firm called Total", "a,b\nx,1\ny,2\nTotal,9\n", `{"a":"x","b":1} {"a":"y","b":2} {"a":"Total","b":9}`, "ambiguous-row@4"},
		{"no header", "x,1\ny,2\n", `{"x":"y","1":2}`, "numeric-header@1"},
		{"marks and no header", "D1,Oak\nD2,Pine\n", `{"Column 1":"D1","Column 2":"Oak"} {"Column 1":"D2","Column 2":"Pine"}`, "no-header@1"},
		{"a title and no header", "Doors,\n007,900\n008,800\n", `{"Column 1":"007","Column 2":900} {"Column 1":"008","Column 2":800}`, "no-header@2"},
		{"recurring cells and no header", "Oak,5\nOak,6\n", `{"Column 1":"Oak","Column 2":5} {"Column 1":"Oak","Column 2":6}`, "no-header@1"},
		{"a cell like a header", "D1,Wet area,9\nD2,Hall,8\n", `{"Column 1":"D1","Column 2":"Wet area","Column 3":9} {"Column 1":"D2","Column 2":"Hall","Column 3":8}`, "no-header@1"},
		{"a header that recurs as a cell", "Door,Finish\nDoor,Oak\n", `{"Door":"Door","Finish":"Oak"}`, ""},
		{"a header that is repeated", "a,b\nx,y\na,b\n", `{"a":"x","b":"y"} {"a":"a","b":"b"}`, "repeated-header@3"},
		{"marks as headers", "L1,L2\n5,6\n", `{"L1":5,"L2":6}`, ""},
		{"a header of one name", "Mark,\nD1,Oak\nD2,Ash\n", `{"Mark":"D1","Column 2":"Oak"} {"Mark":"D2","Column 2":"Ash"}`, "long-row@2 long-row@3"},
		{"a title of two cells", "Project,Hall\nMark,Level,Width\nD1,L1,9\n", `{"Mark":"D1","Level":"L1","Width":9}`, ""},
		{"a title of three cells", "Doors,2024-05-01,Rev B\n\nMark,a,b,Width\nD1,x,y,9\n", `{"Mark":"D1","a":"x","b":"y","Width":9}`, ""},
		{"cut in a row", "a,b,c\n1,2", `{"a":1,"b":2}`, "short-row@2 truncated@2!"},
		{"cut in a quote", "a,b\n1,\"x", `{"a":1,"b":"\"x"}`, "stray-quote@2 truncated@2!"},
		{"rows in a cell", "a,b\n\"x,1\ny\",2\n", `{"a":"x,1\ny","b":2}`, "rows-in-cell@2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			set := texttest.Reader(CSV).Must(t, tabletest.Text("t.csv", c.text))
			tabletest.Equal(t, "rows", tabletest.Column(set, "Row"), c.rows)
			tabletest.Equal(t, "problems", tabletest.Problems(set), c.problems)
		})
	}
}

func TestSavedByALocalSpreadsheet(t *testing.T) {
	set := texttest.Reader(CSV).Must(t, tabletest.Fixture(t, "table/rooms-semicolon.csv"))
	tabletest.Equal(t, "numbers", tabletest.Column(set, "Row", "Nummer"), `"0.10" "0.11" "0.12"`)
	tabletest.Equal(t, "areas", tabletest.Column(set, "Row", "Fläche"), "12.5 1204.75 8")
	tabletest.Equal(t, "heights", tabletest.Column(set, "Row", "Höhe"), "2.75 6.5 2.75")
	tabletest.Equal(t, "title", tabletest.Column(set, "Title", "text"), `"Raumbuch Haus Süd"`)
	tabletest.Equal(t, "total", tabletest.Column(set, "Total", "sums"), `{"Fläche":1225.25}`)
	tabletest.Equal(t, "place", set.Place(0), record.Place{Line: 5})
	tabletest.Equal(t, "notes", len(set.Parts().Notes), 2)
}

func TestKeysAndRowsPastTheSample(t *testing.T) {
	set := texttest.Reader(CSV).Must(t, tabletest.Text("t.csv", "Type Mark,Mark\n"+strings.Repeat("T,D1\n", 1200)+"T,D2\n"))
	tabletest.Equal(t, "rows", len(tabletest.Values(set, "Row")), 1201)
	tabletest.Equal(t, "keys", set.Key(0)+" "+set.Key(1)+" "+set.Key(1200), "D1 D1#2 D2")
}

func TestRefusals(t *testing.T) {
	texttest.Reader(CSV).Refuses(t, tabletest.Text("t.csv", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR,a\n"), "not text")
	texttest.Reader(CSV).Refuses(t, tabletest.Text("t.csv", ",,\n\n"), "no filled row")
	texttest.Reader(CSV).Refuses(t, tabletest.Text("t.csv", strings.Repeat("a,", 20000)), "more than 16384 cells")
	sparse := tabletest.Text("t.csv", strings.Repeat("a,", 2000)+"\n"+strings.Repeat("1,2,3\n", 5000))
	sparse.Options.Limits.UnpackedSize = 1 << 20
	texttest.Reader(CSV).Refuses(t, sparse, "--max-unpacked-size")
	texttest.Reader(CSV).StopsWhenCancelled(t, tabletest.Text("t.csv", "a,b\n"))
}

func TestSniffCSV(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       record.Match
	}{
		{"t.txt", "a\tb\n1\t2\n", record.Maybe},
		{"t.csv", "a,b\n1\n", record.Maybe},
		{"t.txt", "Dear all,\nthe model is late.\nSorry.\n", record.No},
		{"t.md", "# Files\n\n| a | b |\n| c | d |\n| e | f |\n", record.No},
		{"t", "[1,2],\n[3,4],\n", record.No},
		{"t.dat", "a,b\n\x00\x01,\x02\n", record.No},
	} {
		tabletest.Equal(t, c.text, CSV.Sniff(tabletest.Text(c.name, c.text)), c.want)
	}
}

func FuzzCSV(f *testing.F) {
	tabletest.Fuzz(f, []record.Format{CSV}, "table/doors.csv", "table/rooms-semicolon.csv")
}
