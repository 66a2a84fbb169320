package ags4

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/dataset/internal/texttest"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/internal/record"
)

var ags = texttest.Reader(Format)

// source spells a file briefly: ' for a quote, and / for CR LF.
func source(text string) *record.Source {
	return texttest.Text(strings.NewReplacer("'", `"`, "/", "\r\n").Replace(text))
}

const loca = "'GROUP','LOCA'/'HEADING','LOCA_ID','LOCA_GL'/'UNIT','','m'/'TYPE','ID','2DP'/"

func TestRecords(t *testing.T) {
	s := ags.Must(t, ags.Fixture(t, "site.ags"))
	texttest.Equal(t, "problems", texttest.Problems(s), "")
	for key, want := range map[string]string{
		"AgsFile":                    `{"edition":"4.1","dictionary":"4.1","dictionaryAssumed":false,"groups":["PROJ","TRAN","LOCA","GEOL","HDPH","LLPL","SAMP","PUMX","FILE","DICT","ABBR","TYPE","UNIT"]}`,
		"PROJ|007":                   `{"PROJ_ID":"007","PROJ_NAME":"Mill Lane footbridge"}`,
		"GEOL|BH1|0.00|1.20":         `{"LOCA_ID":"BH1","GEOL_TOP":0,"GEOL_BASE":1.2,"GEOL_DESC":"Made ground, with a 4\" pipe","text":{"GEOL_TOP":"0.00","GEOL_BASE":"1.20"}}`,
		"SAMP|BH2|1.50|01|U|S2":      `{"LOCA_ID":"BH2","SAMP_TOP":1.5,"SAMP_REF":"01","SAMP_TYPE":"U","SAMP_ID":"S2","SAMP_LINK":null,"text":{"SAMP_TOP":"1.50"}}`,
		"PUMX|BH2|3.00":              `{"LOCA_ID":"BH2","PUMX_DPTH":3,"PUMX_K":0.0000245,"text":{"PUMX_DPTH":"3.00","PUMX_K":"2.45E-5"}}`,
		"AgsGroup|PUMX":              `{"group":"PUMX","written":"PUMX","definedIn":"file","rows":1,"headings":["LOCA_ID","PUMX_DPTH","PUMX_K"],"keys":["LOCA_ID","PUMX_DPTH"],"required":["PUMX_K"],"parentGroup":"LOCA","parentKeys":["LOCA_ID"]}`,
		"AgsColumn|GEOL|GEOL_TOP":    `{"group":"GEOL","heading":"GEOL_TOP","written":"GEOL_TOP","position":2,"unit":"m","dataType":"2DP","definedIn":"standard","status":"KEY","order":2,"borrowed":false}`,
		"AgsColumn|PUMX|LOCA_ID":     `{"group":"PUMX","heading":"LOCA_ID","written":"LOCA_ID","position":1,"unit":null,"dataType":"ID","definedIn":"file","status":"KEY","order":1,"borrowed":true}`,
		"AgsAttachment|LOGS/bh1.txt": `{"path":"FILE/LOGS/bh1.txt","exists":true}`,
	} {
		texttest.Equal(t, key, texttest.ByKey(t, s, key).Get("values").String(), want)
	}
	for child, parent := range map[string]string{
		"LOCA|BH2": "PROJ|007", "GEOL|BH1|1.20|6.00": "LOCA|BH1", "GEOL|BH2|0.00|4.50": "LOCA|BH2", "PUMX|BH2|3.00": "LOCA|BH2",
		"LLPL|BH1|2.00|01|U|S1|A|2.10": "SAMP|BH1|2.00|01|U|S1", "AgsColumn|GEOL|GEOL_TOP": "AgsGroup|GEOL",
	} {
		texttest.Equal(t, "parent of "+child, s.Key(s.Find(texttest.ByKey(t, s, child).At("parent", "id"))), parent)
	}
}

func TestDamagedFile(t *testing.T) {
	s := ags.Must(t, ags.Fixture(t, "damaged.ags"))
	texttest.Equal(t, "problems", texttest.Problems(s),
		"duplicate-heading@14 line-break@17 non-ascii@19 quoting@19 field-count@20 descriptor@21! row-order@16 row-order@15")
	for key, want := range map[string]string{
		"LOCA|BH1": `{"LOCA_ID":"BH1","LOCA_GL":12.3,"LOCA_REM":"Moved 2 m\nto the north","LOCA_REM_2":"Dry","text":{"LOCA_GL":"12.3"}}`,
		"LOCA|BH2": `{"LOCA_ID":"BH2","LOCA_GL":"n/a","LOCA_REM":"Inclined 5°","LOCA_REM_2":"Open…"}`,
		"LOCA|BH3": `{"LOCA_ID":"BH3","LOCA_GL":10,"text":{"LOCA_GL":"10.00"}}`,
	} {
		texttest.Equal(t, key, texttest.ByKey(t, s, key).Get("values").String(), want)
	}
	last := s.Records()[len(s.Records())-1]
	texttest.Equal(t, "group of a problem", s.Key(s.Find(last.At("parent", "id"))), "AgsGroup|LOCA")
}

func TestProblems(t *testing.T) {
	for text, want := range map[string]string{
		"\uFEFF" + loca:                             "encoding@1",
		loca + "'DATA','5°',''/":                    "extended-ascii@5",
		loca + "'DATA','A',''\n'DATA','B',''\n":     "line-ending@5",
		loca + "'DATA','A',''":                      "line-ending@5",
		loca + "'DATA','A','1":                      "truncated@5! line-ending@5",
		loca + "'DATA','A'":                         "field-count@5 truncated@5! line-ending@5",
		loca + "'DATA','A','1//'DATA','B',''/":      "quoting@5",
		loca + "DATA,A,'1/DATA,B,'2'/":              "quoting@5 quoting@6",
		loca + "'DATA','4' pipe',''/":               "quoting@5",
		loca + "'DATA', 'A' ,''/":                   "quoting@5",
		loca + "'DATA','A','','x'/":                 "field-count@5!",
		loca + "'DATA','A','',''/":                  "field-count@5",
		loca + "'DATA','A','1,250'/":                "ambiguous-number@5",
		loca + "'data','A',''/":                     "descriptor@5",
		loca + "  /":                                "blank-line@5",
		loca + loca:                                 "duplicate-group@5",
		loca + "'UNIT','','ft'/":                    "repeated-row@5!",
		loca + "'HEADING','GEOL_TOP'/'DATA','1'/":   "repeated-row@5! no-group@6!",
		"'Site data'/" + loca:                       "descriptor@1",
		"'DATA','A'/" + loca:                        "no-group@1!",
		"'GROUP','LOCA','x'/'UNIT',''/'DATA','A'/":  "field-count@1! no-heading@3! missing-row@1 missing-row@1",
		strings.ReplaceAll(loca, ",", ";"):          "separator@1",
		strings.Replace(loca, "'ID','2DP'", "", 1):  "quoting@4 field-count@4",
		"'**PROJ'/'*PROJ_ID'/'1'/'**HOLE'/'*HOLE'/": "ags3@1!",
	} {
		texttest.Equal(t, text, texttest.Problems(ags.Must(t, source(text))), want)
	}
	ags.Refuses(t, source("a,b/1,2/"), "not an AGS4 file")
}

func TestKeysAreComparedAsText(t *testing.T) {
	s := ags.Must(t, source("'GROUP','SAMP'/'HEADING','LOCA_ID','SAMP_TOP'/'TYPE','ID','2DP'/'DATA','A|','1.00'/"+
		"'GROUP','LLPL'/'HEADING','LOCA_ID','SAMP_TOP'/'TYPE','ID','2DP'/'DATA','A|','1.0'/'DATA','A','|1.00'/'DATA','A|','1.00'/"))
	for key, want := range map[string]string{`LLPL|A\||1.0|||||`: "", `LLPL|A|\|1.00|||||`: "", `LLPL|A\||1.00|||||`: "SAMP"} {
		texttest.Equal(t, key, texttest.ByKey(t, s, key).At("parent", "type").Str(), want)
	}
}

func TestParentsNeverFormARing(t *testing.T) {
	s := ags.Must(t, source("'GROUP','RING'/'HEADING','RING_ID'/'DATA','1'/'GROUP','DICT'/"+
		"'HEADING','DICT_TYPE','DICT_GRP','DICT_HDNG','DICT_STAT','DICT_PGRP'/'DATA','GROUP','RING','','','RING'/'DATA','HEADING','RING','RING_ID','key',''/"))
	texttest.Equal(t, "parent", texttest.ByKey(t, s, "RING|1").Get("parent").String(), "null")
}

func TestChoiceOfDictionary(t *testing.T) {
	own := filepath.Join(t.TempDir(), "own.ags")
	dict := source("'GROUP','DICT'/'HEADING','DICT_TYPE','DICT_GRP','DICT_PGRP'/'DATA','GROUP','PMTL','SAMP'/")
	if err := os.WriteFile(own, dict.Data, 0o600); err != nil {
		t.Fatal(err)
	}
	file := func(edition, option string) *record.Source {
		src := source("'GROUP','PMTL'/'GROUP','TRAN'/'HEADING','TRAN_AGS'/'TYPE','1DP'/'DATA','" + edition + "'/")
		src.Options.Dictionary = option
		return src
	}
	for _, c := range []struct{ edition, option, want string }{
		{"4.0", "", "4.0.3 PMTD 0"}, {"4.2", "", "4.2 PMTG 0"}, {"4", "", "4.1.1 PMTG 1"}, {"4.0", "4.1", "4.1 PMTG 0"}, {"4.1", own, own + " SAMP 0"},
	} {
		s := ags.Must(t, file(c.edition, c.option))
		got := fmt.Sprintf("%s %s %d", texttest.ByKey(t, s, "AgsFile").At("values", "dictionary").Str(),
			texttest.ByKey(t, s, "AgsGroup|PMTL").At("values", "parentGroup").Str(), len(s.Parts().Notes))
		texttest.Equal(t, c.edition+" "+c.option, got, c.want)
	}
	ags.Refuses(t, file("4.1", own+".absent"), "cannot read")
	ags.Refuses(t, file("4.1", ags.Fixture(t, "damaged.ags").Name), "the dictionary is damaged")
}

func TestAttachments(t *testing.T) {
	src := source("'GROUP','FILE'/'HEADING','FILE_FSET','FILE_NAME'/'DATA','A','absent.pdf'/'DATA','..','site.ags'/")
	exists := func(key string) string {
		return texttest.ByKey(t, ags.Must(t, src), "AgsAttachment|"+key).At("values", "exists").String()
	}
	texttest.Equal(t, "of a stream", exists("A/absent.pdf"), "null")
	src.Name = filepath.Join(t.TempDir(), "site.ags")
	if err := os.WriteFile(src.Name, src.Data, 0o600); err != nil {
		t.Fatal(err)
	}
	texttest.Equal(t, "absent", exists("A/absent.pdf"), "false")
	texttest.Equal(t, "outside FILE", exists("../site.ags"), "false")
}

func TestResavedCopies(t *testing.T) {
	ags.SurvivesResaving(t, string(ags.Fixture(t, "site.ags").Data))
	ags.SurvivesResaving(t, string(ags.Fixture(t, "damaged.ags").Data))

	src := source("Site data;;;/;;;/group;loca;;/heading;loca_id;loca_gl;/unit;;m;/type;id;2dp;/data;007;12,30;/")
	if Format.Sniff(src) != record.Certain {
		t.Error("a spreadsheet's copy is not recognised")
	}
	s := ags.Must(t, src)
	texttest.Equal(t, "row", texttest.ByKey(t, s, "LOCA|007").Get("values").String(), `{"LOCA_ID":"007","LOCA_GL":12.3,"text":{"LOCA_GL":"12,30"}}`)
	texttest.Equal(t, "heading", texttest.ByKey(t, s, "AgsColumn|LOCA|LOCA_GL").At("values", "written").Str(), "loca_gl")
	if problems := texttest.Problems(s); strings.Contains(problems, "!") {
		t.Errorf("data is lost: %s", problems)
	}
}

func TestCancelled(t *testing.T) { ags.StopsWhenCancelled(t, source(loca)) }

func TestRealFiles(t *testing.T) {
	ags.Counts(t, corpus.Path(t, "ags4", "real", "rows.tsv"))
	s := ags.Must(t, texttest.Load(t, corpus.Path(t, "ags4", "real", "AGS3_19684.ags")))
	texttest.Equal(t, "AGS3", texttest.Data(s)+texttest.Problems(s), "ags3@1!")
}

// The faults of lines are the reader's share of the format rules.
func TestCorpusLineFaults(t *testing.T) {
	codes := map[string]string{
		"1": "non-ascii|encoding", "2b": "missing-row|row-order", "3": "descriptor|separator|ags3",
		"4": "field-count|no-heading|line-break", "5": "quoting|blank-line|line-break",
	}
	table := corpus.Path(t, "ags4", "rules", "expected.tsv")
	for line := range strings.Lines(string(texttest.Load(t, table).Data)) {
		fields := strings.Split(line, "\t")
		if code := codes[fields[3]]; code != "" {
			src := texttest.Load(t, filepath.Join(filepath.Dir(table), fields[0]))
			problems := texttest.Problems(ags.Must(t, src))
			if found := regexp.MustCompile("(" + code + ")@" + fields[5] + `\b`).MatchString(problems); found != (fields[4] == "present") {
				t.Errorf("%v: %s", fields, problems)
			}
		}
	}
}

func FuzzRead(f *testing.F) { ags.Fuzz(f, "site.ags", "damaged.ags", "ags3.ags") }

func BenchmarkLargestSample(b *testing.B) {
	ags.Benchmark(b, texttest.Load(b, corpus.Path(b, "ags4", "real", "20-0218_2020-08-13_1148_Final_1.ags")).Data, ',')
}
