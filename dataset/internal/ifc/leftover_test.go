package ifc

import (
	"strings"
	"testing"
)

func TestPropertyOutsideAnySetIsARecord(t *testing.T) {
	expect(t, load(t, wrap("IFC4", `#1=IFCQUANTITYCOUNT('Loose',$,$,0.,$);#2=IFCQUANTITYCOUNT('Held',$,$,1.,$);
#3=IFCELEMENTQUANTITY(@,'Q',$,$,(#2));#4=IFCCOMPLEXPROPERTY('C',$,'use',(#5));#5=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('x'),$);`)),
		map[string]string{"1/values/CountValue": "0", "2/type": "", "4/values/HasProperties": `{"P":"x"}`})
}

func TestSecondValueNamesItsProperty(t *testing.T) {
	expect(t, load(t, wrap("IFC4", `#1=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('a'),$);#2=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('b'),$);
#3=IFCPROPERTYSET(@,'S',$,(#1,#2));`)),
		map[string]string{"3/values/propertyTypes/P (2)/repeats": `"P"`, "3/values/propertyTypes/P/repeats": ""})
}

func TestManyOpenCommentsAreRefused(t *testing.T) {
	const times = 200_000
	for text, want := range map[string]string{
		wrap("IFC4", strings.Repeat("#1=IFCWALL(/* x);\n", times)):                    "not closed",
		wrap("IFC4", strings.Repeat("#1=IFCWALL(/* x);\n", times)+"*/"):               "not closed",
		wrap("IFC4", strings.Repeat("/* x\n#1=IFCCARTESIANPOINT((0.,0.));\n", times)): "not closed",
		"ISO-10303-21;HEADER;" + strings.Repeat("FILE_NAME(/* x);\n", times):          "header",
	} {
		if _, err := Format.Read(t.Context(), source(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.90q: got %v, want %q", text, err, want)
		}
	}
}
