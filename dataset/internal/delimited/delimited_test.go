package delimited

import (
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func scanAll(text string, d Dialect) (rows [][]string, lines []int) {
	for s := NewScanner(text, d); s.Scan(); {
		rows, lines = append(rows, slices.Clone(s.Cells)), append(lines, s.Line)
	}
	return rows, lines
}

func TestScanner(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\r\n\r\nc,\rd":         `[["a" "b"] [""] ["c" ""] ["d"]] [1 2 3 4]`,
		"\"a\r\nb\",c\nd":          `[["a\nb" "c"] ["d"]] [1 3]`,
		"3' - 0\",1'6\" 4\n":       `[["3' - 0\"" "1'6\" 4"]] [1]`,
		"\"3' - 0\"\",\"x\"\n":     `[["3' - 0\"" "x"]] [1]`,
		"\"open,b\nc,d\n\"e\",f\n": `[["\"open" "b"] ["c" "d"] ["e" "f"]] [1 2 3]`,
		"a, \"b, c\" ,d":           `[["a" "b, c" "d"]] [1]`,
		"sep=,\na,b":               `[["a" "b"]] [2]`,
	} {
		rows, lines := scanAll(text, Dialect{',', '"'})
		if got := fmt.Sprintf("%q %v", rows, lines); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func TestScannerReadsWhatEncodingCSVWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		rows := make([][]string, 1+random.IntN(4))
		for i := range rows {
			rows[i] = make([]string, 2+random.IntN(3))
			for range 8 {
				rows[i][random.IntN(len(rows[i]))] += string([]rune("a\",;\n é'")[random.IntN(8)])
			}
		}
		var text strings.Builder
		if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		if got, _ := scanAll(text.String(), Dialect{',', '"'}); !reflect.DeepEqual(got, rows) {
			t.Fatalf("%q gives %q, want %q", text.String(), got, rows)
		}
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n1,2\n":                     `,"`,
		"a;b\n1,5;2,5\n3,5;4,5\n":        `;"`,
		"Doors, level 1\na;b\n1;2\n":     `;"`,
		"name,allowed\nx,1;2;3\ny,4;5;6": `,"`,
		"a\tb, c\n1\t2, 3\n":             "\t\"",
		"sep=|\na,b|c\n":                 `|"`,
		"'Doors'\n'a'\t'b'\n'1'\t'2'\n":  "\t'",
		"Width\n1,5\n2,5\n":              "none",
		"Name\nA\nB, C\nD\nE\n":          "none",
	} {
		got := "none"
		if d, splits := Detect(text); splits {
			got = string([]byte{d.Separator, d.Quote})
		}
		if got != want {
			t.Errorf("Detect(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzScanner(f *testing.F) {
	f.Add("sep=;\n\"a\"\"\r\n\";3\" ;\"x\n")
	f.Fuzz(func(t *testing.T, text string) {
		d, _ := Detect(text)
		if _, lines := scanAll(text, d); !slices.IsSorted(lines) || len(lines) > len(text) {
			t.Fatalf("%q gives the lines %v", text, lines)
		}
	})
}
