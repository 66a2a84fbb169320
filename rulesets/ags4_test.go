package rulesets_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/corpus"
	"github.com/plumbline-bim/plumbline/rule"
)

// groundFindings returns the findings of each rule that fails, by its id without
// the ruleset's name.
func groundFindings(t *testing.T, rules *rule.Ruleset, path string, options ...dataset.Option) map[string][]check.Finding {
	t.Helper()
	data, err := dataset.Open(t.Context(), path, options...)
	if err != nil {
		t.Fatal(err)
	}
	report, err := check.Run(t.Context(), data, rules)
	if err != nil {
		t.Fatal(err)
	}
	found := map[string][]check.Finding{}
	for _, r := range report.Results {
		if r.Status == check.Error && r.Rule != check.SourceRule {
			t.Errorf("%s: %s: %s", path, r.Rule, r.Message)
		}
		if r.Status == check.Fail {
			found[strings.TrimPrefix(r.Rule, r.Ruleset+"-")] = r.Findings
		}
	}
	return found
}

func groundRules(t *testing.T, name string, options ...rule.Option) *rule.Ruleset {
	t.Helper()
	rules, err := rule.Load(t.Context(), name, options...)
	if err != nil {
		t.Fatal(err)
	}
	return rules
}

// agsTable returns the rows of a table of the corpus by their column names.
func agsTable(t *testing.T, folder, name string) (rows []map[string]string) {
	t.Helper()
	text, err := os.ReadFile(corpus.Path(t, "ags4", folder, name))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimRight(string(text), "\n"), "\n")
	for _, line := range lines[1:] {
		row, columns := map[string]string{}, strings.Split(lines[0], "\t")
		for i, cell := range strings.Split(line, "\t") {
			row[columns[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func agsNumbered(id string) bool { return id[0] >= '0' && id[0] <= '9' }

func agsCheck(t *testing.T, rules *rule.Ruleset, folder string, row map[string]string) map[string][]check.Finding {
	t.Helper()
	var options []dataset.Option
	if edition := row["dictionary"]; edition != "auto" && edition != "" {
		options = append(options, dataset.WithDictionary(edition))
	}
	found := groundFindings(t, rules, corpus.Path(t, "ags4", folder, row["file"]), options...)
	maps.DeleteFunc(found, func(id string, _ []check.Finding) bool { return !agsNumbered(id) })
	return found
}

func TestAGS4MeetsTheAssertions(t *testing.T) {
	rules, asserted := groundRules(t, "ags4"), 0
	for _, want := range agsTable(t, "rules", "expected.tsv") {
		if !agsNumbered(want["rule"]) && want["rule"] != "any" {
			continue
		}
		asserted++
		all := agsCheck(t, rules, "rules", want)
		found := all[want["rule"]]
		if want["rule"] == "any" {
			found = slices.Concat(slices.Collect(maps.Values(all))...)
		}
		present := slices.ContainsFunc(found, func(f check.Finding) bool {
			return (want["line"] == "" || want["line"] == strconv.Itoa(f.Location.Line)) &&
				strings.Contains(f.ElementType+" "+f.Message, want["group"])
		})
		if present != (want["expect"] == "present") {
			t.Errorf("want %v, got %+v", want, found)
		}
	}
	if asserted < 90 {
		t.Errorf("only %d assertions were read", asserted)
	}
}

// TestAGS4DifferencesAreDocumented compares the rules that fail with those that
// python-ags4 reports. The manual's table must list exactly the differences.
func TestAGS4DifferencesAreDocumented(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join(corpus.Root(t), "docs", "rulesets", "ags4.md"))
	if err != nil {
		t.Fatal(err)
	}
	documented := map[string]string{}
	for line := range strings.Lines(string(manual)) {
		if cells := strings.Split(line, "|"); len(cells) == 6 && strings.Contains(cells[1], ".ags`") {
			for file := range strings.SplitSeq(cells[1], ",") {
				documented[strings.Trim(file, " `")] = strings.TrimSpace(cells[2]) + "/" + strings.TrimSpace(cells[3])
			}
		}
	}
	rules := groundRules(t, "ags4")
	for _, folder := range []string{"rules", "real"} {
		rows, theirs := map[string]map[string]string{}, map[string][]string{}
		for _, row := range agsTable(t, folder, "observed.tsv") {
			if rows[row["file"]] = row; agsNumbered(row["rule"]) {
				theirs[row["file"]] = append(theirs[row["file"]], row["rule"])
			}
		}
		delete(rows, "EmptyFile.ags") // it cannot be opened
		for file, row := range rows {
			ours := slices.Collect(maps.Keys(agsCheck(t, rules, folder, row)))
			got := agsOnlyIn(ours, theirs[file]) + "/" + agsOnlyIn(theirs[file], ours)
			if got != documented[file] && (got != "/" || documented[file] != "") {
				t.Errorf("%s: only here/only there is %q, and the manual says %q", file, got, documented[file])
			}
		}
	}
}

func agsOnlyIn(ids, others []string) string {
	ids = slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return slices.Contains(others, id) })
	order := func(id string) string { return strconv.Itoa(len(strings.TrimRight(id, "abc"))) + id }
	slices.SortFunc(ids, func(a, b string) int { return strings.Compare(order(a), order(b)) })
	return strings.Join(ids, ", ")
}

// The offenders are those of the corpus's expected.tsv, by line. The manual gives
// the reason for those that it does not list.
func TestAGS4QualityFindsTheSurveysFaults(t *testing.T) {
	rules := groundRules(t, "ags4-quality")
	for _, c := range []struct {
		file, rule string
		lines      []int
	}{
		{"required_groups", "required-groups", []int{1}},
		{"required_bgs_groups", "geology", []int{1}},
		{"spatial_referencing", "spatial-reference", []int{5}},
		{"eastings_northings_present", "coordinates-present", []int{5, 5, 6, 6}},
		{"eastings_northings_range", "coordinates-range", []int{5, 5, 6, 6}},
		{"drill_depth_present", "drill-depth", []int{5, 5, 6}},
		{"drill_depth_geol_record", "drilled-and-logged", []int{7, 15}},
		{"locax_is_duplicate", "local-coordinates", []int{5, 5, 6, 6}},
		{"loca_references_are_valid", "hole-references", []int{15, 24}},
		{"non_numeric_coord_types", "coordinate-types", []int{8, 8}},
		{"sample_referencing_samp_ids", "sample-unique", []int{5, 6}},
		{"sample_referencing_samp_ids", "sample-consistent", []int{6, 8, 9, 16}},
		{"sample_referencing_samp_ids", "sample-exists", []int{15}},
		{"sample_referencing_comp_ids", "sample-identified", []int{5, 8, 16}},
		{"sample_referencing_comp_ids", "sample-unique", []int{6, 7}},
		{"sample_referencing_comp_ids", "sample-exists", []int{15}},
		{"sample_referencing_mix_ids", "sample-identified", []int{7}},
		{"sample_referencing_mix_ids", "sample-unique", []int{5, 6, 8, 9}},
		{"sample_referencing_mix_ids", "sample-consistent", []int{18}},
		{"sample_referencing_mix_ids", "sample-exists", []int{16, 18}},
	} {
		var lines []int
		for _, f := range groundFindings(t, rules, corpus.Path(t, "ags4", "bgs", c.file+".ags"))[c.rule] {
			lines = append(lines, f.Location.Line)
		}
		if slices.Sort(lines); !slices.Equal(lines, c.lines) {
			t.Errorf("%s, %s: findings at lines %v, want %v", c.file, c.rule, lines, c.lines)
		}
	}
}
