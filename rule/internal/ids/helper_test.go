package ids_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/rule"
)

var (
	simpleValue = regexp.MustCompile(`<(name|value|predefinedType|system|propertySet|baseName)=([^>]*)>`)
	restriction = regexp.MustCompile(`<(name|value|predefinedType|system|propertySet|baseName)~([^>]*)>`)
	operand     = regexp.MustCompile(`(\w+)=("[^"]*")`)
)

// document makes an IDS of one specification. In its facets, <name=X> stands for
// a simple value, and <name~pattern="x" length="1"> for a restriction.
func document(occurs, applicability, requirements string) string {
	body := fmt.Sprintf("<applicability %s>%s</applicability>\n<requirements>%s</requirements>", occurs, applicability, requirements)
	body = restriction.ReplaceAllStringFunc(simpleValue.ReplaceAllString(body, "<$1><simpleValue>$2</simpleValue></$1>"), func(short string) string {
		parts := restriction.FindStringSubmatch(short)
		return fmt.Sprintf(`<%s><xs:restriction base="xs:string">%s</xs:restriction></%[1]s>`, parts[1], operand.ReplaceAllString(parts[2], "<xs:$1 value=$2/>"))
	})
	return `<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema"><info><title>T</title></info>` +
		`<specifications><specification name="S" ifcVersion="IFC4">` + "\n" + body + "</specification></specifications></ids>"
}

func entity(name string) string { return "<entity><name=" + name + "></entity>" }

// model reads some instances. An @ stands for a fresh GlobalId and no owner history.
func model(t *testing.T, schema, data string) *dataset.Dataset {
	t.Helper()
	for n := 0; strings.Contains(data, "@"); n++ {
		data = strings.Replace(data, "@", fmt.Sprintf("'%022d',$", n), 1)
	}
	text := "ISO-10303-21;HEADER;FILE_SCHEMA(('" + schema + "'));ENDSEC;DATA;\n" + data + "\nENDSEC;END-ISO-10303-21;"
	read, err := dataset.Read(t.Context(), "model.ifc", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func run(t *testing.T, name, rules string, data *dataset.Dataset) *check.Report {
	t.Helper()
	ruleset, err := rule.Parse(t.Context(), name, []byte(rules))
	if err != nil {
		t.Fatal(err)
	}
	report, err := check.Run(t.Context(), data, ruleset)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// verdicts returns each rule's status, and the elements that did not pass.
func verdicts(report *check.Report) string {
	var words []string
	for _, result := range report.Results {
		words = append(words, string(result.Status))
		for _, finding := range result.Findings {
			words = append(words, finding.ElementID)
		}
	}
	return strings.TrimSpace(strings.Join(words, " "))
}

// requirementCases puts each requirement to the elements of one class.
func requirementCases(t *testing.T, data *dataset.Dataset, class string, cases map[string]string) {
	t.Helper()
	for requirement, want := range cases {
		if got := verdicts(run(t, "t.ids", document("", entity(class), requirement), data)); got != want {
			t.Errorf("%s\n got %s\nwant %s", requirement, got, want)
		}
	}
}
