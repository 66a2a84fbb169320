package ids_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/internal/corpus"
)

// Each pair selects the typed occurrence, and not the one without a type.
func TestEveryPairOfTheIFC2X3Mapping(t *testing.T) {
	table, err := os.ReadFile(corpus.Path(t, "ids", "ifc2x3-type-mapping.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	rows := strings.Split(strings.TrimSpace(strings.ToUpper(string(table))), "\n")[1:]
	if len(rows) != 57 {
		t.Fatalf("the table has %d pairs", len(rows))
	}
	for _, row := range rows {
		classes := strings.Fields(row)
		data := model(t, "IFC2X3", fmt.Sprintf(
			"#1=%s(@,$,$,$,$,$,$);#2=%[1]s(@,$,$,$,$,$,$);#3=%s(@,$,$,$,$,$,$,$);#4=IFCRELDEFINESBYTYPE(@,$,$,(#1),#3);", classes[1], classes[2]))
		if got := verdicts(run(t, "t.ids", document(`minOccurs="0" maxOccurs="0"`, entity(classes[0]), ""), data)); got != "fail 1" {
			t.Errorf("%s: got %s", row, got)
		}
	}
}
