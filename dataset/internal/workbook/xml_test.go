package workbook

import (
	"encoding/xml"
	"fmt"
	"strings"
	"testing"
)

// events lists what scan reports: each tag with its attribute r, and each text.
func events(t *testing.T, text string) (string, error) {
	var list strings.Builder
	err := visitor{
		start: func(e tag) error { _, err := fmt.Fprintf(&list, "<%s %q>", e.name, e.attribute("r")); return err },
		end:   func(name, text string) error { _, err := fmt.Fprintf(&list, "%q</%s>", text, name); return err },
	}.scan(t.Context(), text)
	return list.String(), err
}

func eventsOfEncodingXML(t *testing.T, document string) string {
	list, text, depth := "", "", 0
	for d := xml.NewDecoder(strings.NewReader(document)); ; {
		token, err := d.RawToken()
		if err != nil {
			t.Fatal(err)
		}
		switch e := token.(type) {
		case xml.StartElement:
			r := ""
			for _, a := range e.Attr {
				if a.Name == (xml.Name{Local: "r"}) {
					r = a.Value
				}
			}
			list, text, depth = list+fmt.Sprintf("<%s %q>", e.Name.Local, r), "", depth+1
		case xml.CharData:
			text += string(e)
		case xml.EndElement:
			if depth--; depth == 0 {
				return list
			}
			list, text = list+fmt.Sprintf("%q</%s>", text, e.Name.Local), ""
		}
	}
}

var documents = []string{
	`<a/>`,
	"<?xml version=\"1.0\"?>\r\n<x:a xmlns:x='u' xmlns:r='v'><x:c r='A1'/><c\n\tref=\"r='no'\" r = \"a>b&amp;\" ></c ></x:a>",
	"<a><t xml:space=\"preserve\"> 1 &lt; 2 &#233;&#xE9; &amp;lt; &quot;&apos;\r\nx&#13;</t></a>",
	`<!DOCTYPE a><a><!-- it's <c> --><t>x<![CDATA[<b>&amp;]]>y<?pi > ?></t><f t="shared" /><v>1</v></a>`,
}

func TestScanAgreesWithEncodingXML(t *testing.T) {
	for _, document := range documents {
		got, err := events(t, document)
		if want := eventsOfEncodingXML(t, document); err != nil || got != want {
			t.Errorf("%s: %v\n got %s\nwant %s", document, err, got, want)
		}
		for end := range len(document) {
			if _, err := events(t, document[:end]); err == nil {
				t.Errorf("%s is taken as whole", document[:end])
			}
		}
	}
}

func FuzzScan(f *testing.F) {
	for _, document := range documents {
		f.Add(document)
	}
	f.Fuzz(func(t *testing.T, document string) {
		if _, err := events(t, document); err == nil && !strings.Contains(document, "/") {
			t.Errorf("%q closes no element", document)
		}
	})
}
