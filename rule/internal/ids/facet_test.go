package ids_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/plumbline-bim/plumbline/rule/internal/ids"
)

// walls makes the walls 1, 2, ..., each with a set S of the given properties.
func walls(properties ...string) string {
	data := `#90=IFCPROJECT(@,'P',$,$,$,$,$,#91);#91=IFCUNITASSIGNMENT((#92,#93));
#92=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#93=IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.);`
	for i, list := range properties {
		var ids []string
		for n, property := range strings.Split(list, ";") {
			ids = append(ids, fmt.Sprintf("#%d0%d", i+1, n+2))
			if !strings.HasPrefix(property, "IFC") {
				property = "IFCPROPERTYSINGLEVALUE(" + strings.Replace(property, ",", ",$,", 1) + ",$)"
			}
			data += ids[n] + "=" + property + ";"
		}
		data += fmt.Sprintf("#%d=IFCWALL(@,$,$,$,$,$,$,$);#%[1]d00=IFCPROPERTYSET(@,'S',$,(%s));#%[1]d01=IFCRELDEFINESBYPROPERTIES(@,$,$,(#%[1]d),#%[1]d00);\n",
			i+1, strings.Join(ids, ","))
	}
	return data
}

func property(attributes, value string) string {
	return "<property " + attributes + "><propertySet=S><baseName=P>" + value + "</property>"
}

func TestMeasuresAreInSI(t *testing.T) {
	requirementCases(t, model(t, "IFC4", walls("'P',IFCMASSMEASURE(5.)", "'P',IFCMASSMEASURE(140.)")), "IFCWALL", map[string]string{
		property(`dataType="IFCMASSMEASURE"`, `<value~minExclusive="6">`): "fail 1",
	})
	requirementCases(t, model(t, "IFC4", walls("'P',IFCNONNEGATIVELENGTHMEASURE(2000.)", "'P',IFCNONNEGATIVELENGTHMEASURE(2.)")), "IFCWALL", map[string]string{
		property(`dataType="IFCNONNEGATIVELENGTHMEASURE"`, `<value=2>`):                                      "fail 2",
		property(`dataType="IFCNONNEGATIVELENGTHMEASURE"`, `<value~enumeration="2.000002" enumeration="9">`): "fail 2",
		property(`dataType="IFCLENGTHMEASURE"`, `<value=2>`):                                                 "fail 1 2",
	})
}

func TestPropertyCardinalityAndCasting(t *testing.T) {
	data := model(t, "IFC4", walls("'P',IFCLABEL('1')", "'P',IFCLABEL('')", "'P',$", "'Q',IFCLABEL('1')", "'P',IFCLABEL(' ')",
		"'P',IFCINTEGER(1)", "'P',IFCREAL(1.)", "'P',IFCBOOLEAN(.T.)"))
	requirementCases(t, data, "IFCWALL", map[string]string{
		property("", ""):                                            "fail 2 3 4",
		property("", "<value=1>"):                                   "fail 2 3 4 5",
		property("", "<value=1.0>"):                                 "fail 1 2 3 4 5 6 8",
		property("", `<value~pattern=".*">`):                        "fail 2 3 4 6 7 8",
		property("", `<value~pattern="x" pattern="\d" length="1">`): "fail 2 3 4 5 6 7 8",
		property("", `<value~minInclusive="1">`):                    "fail 1 2 3 4 5 8",
		property(`cardinality="optional" dataType="IFCLABEL"`, ""):  "fail 2 6 7 8",
		property(`cardinality="prohibited"`, ""):                    "fail 1 2 3 5 6 7 8",
		property(`cardinality="prohibited"`, "<value=true>"):        "fail 8",
	})
}

func TestPropertiesWithSeveralValues(t *testing.T) {
	data := model(t, "IFC4", walls(
		"IFCPROPERTYLISTVALUE('P',$,(IFCREAL(1.),IFCREAL(5.)),$)",
		"IFCPROPERTYBOUNDEDVALUE('P',$,IFCREAL(3.),IFCREAL(1.),$,$)",
		"IFCPROPERTYBOUNDEDVALUE('P',$,$,IFCREAL(2.),$,$)",
		"IFCPROPERTYTABLEVALUE('P',$,(IFCLABEL('9')),(IFCREAL(2.)),$,$,$,$)",
		"'P',IFCREAL(9.);'P',IFCREAL(2.)",
		"'P',IFCREAL(2.);'P (2)',IFCREAL(9.)",
		"IFCPROPERTYREFERENCEVALUE('P',$,$,#92)"))
	requirementCases(t, data, "IFCWALL", map[string]string{
		property("", ""): "fail 7",
		property(`dataType="IFCREAL"`, "<value=2>"):                                 "fail 1 2 5 7",
		property(`dataType="IFCREAL"`, "<value=1>"):                                 "fail 3 4 5 6 7",
		property(`dataType="IFCREAL"`, `<value~minInclusive="1" maxInclusive="3">`): "fail 1 3 5 7",
		`<property><propertySet=S><baseName~pattern="P.*"><value=2></property>`:     "fail 1 2 5 6 7",
	})
}

func TestAttributes(t *testing.T) {
	data := model(t, "IFC4", walls()+`#1=IFCDOOR(@,'A',$,$,$,$,$,2100.,$,$,$,$);#2=IFCDOOR(@,'','A',$,$,$,$,2.1,$,$,$,$);#3=IFCDOOR(@,$,$,$,$,$,' ',$,$,$,$,$);`)
	requirementCases(t, data, "IFCDOOR", map[string]string{
		`<attribute><name=OverallHeight><value=2.1></attribute>`:                              "fail 2 3",
		`<attribute><name=Tag></attribute>`:                                                   "fail 1 2",
		`<attribute><name~enumeration="Name" enumeration="Description"><value=A></attribute>`: "fail 3",
		`<attribute cardinality="optional"><name=Name></attribute>`:                           "fail 2",
		`<attribute cardinality="prohibited"><name=Name></attribute>`:                         "fail 1",
	})
}

func TestOptionalClassification(t *testing.T) {
	data := model(t, "IFC4", `#1=IFCWALL(@,$,$,$,$,$,$,$);#2=IFCWALL(@,$,$,$,$,$,$,$);#3=IFCWALL(@,$,$,$,$,$,$,$);
#10=IFCCLASSIFICATION($,$,$,'Ours',$,$,$);#11=IFCCLASSIFICATIONREFERENCE($,'1',$,#10,$,$);#12=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#11);
#20=IFCCLASSIFICATION($,$,$,'Not ours',$,$,$);#21=IFCCLASSIFICATIONREFERENCE($,'2',$,#20,$,$);#22=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#2),#21);`)
	const optional = `<classification cardinality="optional">%s</classification>`
	requirementCases(t, data, "IFCWALL", map[string]string{
		fmt.Sprintf(optional, "<value=2><system=Ours>"):          "fail 1",
		fmt.Sprintf(optional, "<system=Ours>"):                   "fail 2",
		fmt.Sprintf(optional, `<value=1><system~pattern="\w+">`): "fail 2",
	})
}

func TestPropertiesOfMaterials(t *testing.T) {
	const shared = "#1=IFCMATERIAL('Oak'%s);#2=IFCMATERIAL('Ash'%[1]s);#3=IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('x'),$);"
	cases := map[string]string{property(`dataType="IFCLABEL"`, "<value=x>"): "fail 2"}
	requirementCases(t, model(t, "IFC4", fmt.Sprintf(shared, ",$,$")+"#4=IFCMATERIALPROPERTIES('S',$,(#3),#1);"), "IFCMATERIAL", cases)
	requirementCases(t, model(t, "IFC2X3", fmt.Sprintf(shared, "")+"#4=IFCEXTENDEDMATERIALPROPERTIES(#1,(#3),$,'S');"), "IFCMATERIAL", cases)
}

func TestAbstractClassIsWarnedOf(t *testing.T) {
	set, err := ids.Language.Import("t.ids", document(`minOccurs="0"`, entity("IFCELEMENT"), "<material/>"))
	if err != nil || !strings.Contains(strings.Join(set.Rules[0].Notes, ""), "IFCELEMENT is abstract") {
		t.Errorf("got %+v, %v", set, err)
	}
}

func TestPartOf(t *testing.T) {
	data := model(t, "IFC4", `#1=IFCDOOR(@,$,$,$,$,$,$,$,$,$,$,$);#2=IFCDOOR(@,$,$,$,$,$,$,$,$,$,$,$);#3=IFCOPENINGELEMENT(@,$,$,$,$,$,$,$);
#4=IFCWALL(@,$,$,$,$,$,$,$);#5=IFCBUILDING(@,$,$,$,$,$,$,$,$,$,$);#6=IFCGROUP(@,$,$,$);#7=IFCSYSTEM(@,$,$,$);
#10=IFCRELFILLSELEMENT(@,$,$,#3,#1);#11=IFCRELVOIDSELEMENT(@,$,$,#4,#3);#12=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#4),#5);
#13=IFCRELASSIGNSTOGROUP(@,$,$,(#2,#7),$,#6);#14=IFCRELASSIGNSTOGROUP(@,$,$,(#6),$,#7);`)
	partOf := func(attributes, whole string) string {
		return "<partOf " + attributes + ">" + entity(whole) + "</partOf>"
	}
	requirementCases(t, data, "IFCDOOR", map[string]string{
		partOf(`relation="IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"`, "IFCWALL"): "fail 2",
		partOf(`relation="IFCRELCONTAINEDINSPATIALSTRUCTURE"`, "IFCBUILDING"): "fail 1 2",
		partOf("", "IFCBUILDING"):                              "fail 2",
		partOf(`relation="IFCRELASSIGNSTOGROUP"`, "IFCSYSTEM"): "fail 1",
		partOf(`cardinality="prohibited"`, "IFCWALL"):          "fail 1",
	})
	requirementCases(t, data, "IFCGROUP", map[string]string{partOf("", "IFCGROUP"): "fail 6"})
}

func TestWhatIsApplicable(t *testing.T) {
	const ifc4 = `#1=IFCCOLUMN(@,'A',$,$,$,$,$,.COLUMN.);#2=IFCCOLUMN(@,$,$,'Post',$,$,$,.USERDEFINED.);#3=IFCCOLUMN(@,$,$,$,$,$,$,.PILASTER.);
#4=IFCMATERIAL('A',$,$);#5=IFCFLOWTERMINAL(@,$,$,$,$,$,$);#6=IFCAIRTERMINALTYPE(@,$,$,$,$,$,$,$,.GRILLE.);#7=IFCRELDEFINESBYTYPE(@,$,$,(#5),#6);`
	const ifc2x3 = `#1=IFCFLOWTERMINAL(@,$,$,$,$,$,$);#2=IFCFLOWTERMINAL(@,$,$,$,$,$,$);
#3=IFCAIRTERMINALTYPE(@,$,$,$,$,$,$,$,.GRILLE.);#4=IFCRELDEFINESBYTYPE(@,$,$,(#1),#3);`
	for _, c := range []struct{ schema, data, applicability, want string }{
		{"IFC4", ifc4, `<entity><name=IFCCOLUMN><predefinedType~enumeration="COLUMN" enumeration="USERDEFINED"></entity>`, "fail 1 2"},
		{"IFC4", ifc4, `<entity><name=IFCCOLUMN><predefinedType=Post></entity>`, "fail 2"},
		{"IFC4", ifc4, `<entity><name~pattern=".*"></entity>`, "fail 1 2 3 4 5 6 7"},
		{"IFC4", ifc4, `<attribute><name=Name><value=A></attribute>`, "fail 1 4"},
		{"IFC4", ifc4, entity("IFCAIRTERMINAL"), "empty"},
		{"IFC2X3", ifc2x3, entity("IFCAIRTERMINAL"), "fail 1"},
		{"IFC2X3", ifc2x3, `<entity><name=IFCAIRTERMINAL><predefinedType=GRILLE></entity>`, "fail 1"},
		{"IFC2X3", ifc2x3, entity("IFCFLOWTERMINAL"), "fail 1 2"},
	} {
		if got := verdicts(run(t, "t.ids", document(`minOccurs="0" maxOccurs="0"`, c.applicability, ""), model(t, c.schema, c.data))); got != c.want {
			t.Errorf("%s in %s: got %s, want %s", c.applicability, c.schema, got, c.want)
		}
	}
	requirementCases(t, model(t, "IFC2X3", ifc2x3), "IFCFLOWTERMINAL", map[string]string{entity("IFCAIRTERMINAL"): "fail 2"})
}

func TestInstancesWithoutRecordsNeverPassSilently(t *testing.T) {
	data := model(t, "IFC4", walls("'P',IFCLABEL('x')"))
	const named = "<attribute><name=Name></attribute>"
	for _, c := range []struct{ occurs, applicability, want string }{
		{"", named, "unknown 103"},
		{"", `<attribute><name=Name><value=Nobody></attribute>`, "fail"},
		{`minOccurs="0"`, `<entity><name~pattern="IFCPRO.*"></entity>`, "unknown 103"},
		{`minOccurs="0"`, entity("IFCPROPERTYSINGLEVALUE"), "error"},
		{`minOccurs="0"`, entity("IFCQUANTITYAREA"), "empty"},
		{"", property("", ""), "fail 1"},
	} {
		if got := verdicts(run(t, "t.ids", document(c.occurs, c.applicability, named), data)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.applicability, got, c.want)
		}
	}
}

func TestTextsOfTheIDSAndTheModelStayText(t *testing.T) {
	data := model(t, "IFC4", walls("'a`b',IFCLABEL('{{1+1}}')"))
	got := run(t, "1 odd.name.ids", document("", entity("IFCWALL"), "<property><propertySet=S><baseName=a`b><value={{id}} \"null\": #></property>"), data)
	if message := got.Results[0].Findings[0].Message; !strings.HasSuffix(message, `is "{{id}} "null": #"; it is "{{1+1}}" (IFCLABEL)`) {
		t.Error(message)
	}
}
