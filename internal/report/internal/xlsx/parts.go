package xlsx

import (
	"fmt"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/report/internal/archive"
)

const (
	schemas   = "http://schemas.openxmlformats.org/"
	mainSpace = `xmlns="` + schemas + `spreadsheetml/2006/main"`
	relations = schemas + "officeDocument/2006/relationships"
)

// A sheet keeps its heading in view, has filter buttons, and prints one page wide.
const (
	sheetStart = `<worksheet ` + mainSpace + `><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0">` +
		`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`
	sheetEnd = `</sheetData><autoFilter ref="A1:%c%d"/><pageSetup orientation="landscape" fitToHeight="0"/></worksheet>`
)

// Places in the cellXfs of styles. The quotePrefix of text keeps it text when
// someone edits the cell.
const (
	headingStyle = "1"
	textStyle    = "2"
	numberStyle  = "3"
	shareStyle   = "4"
)

const styles = `<styleSheet ` + mainSpace + `>
<numFmts count="1"><numFmt numFmtId="164" formatCode="0.0%"/></numFmts>
<fonts count="2">
<font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><color rgb="FFFFFFFF"/><name val="Calibri"/></font>
</fonts>
<fills count="3">
<fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FF1F3A5F"/></patternFill></fill>
</fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="5">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1"/>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1"><alignment vertical="top"/></xf>
<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyAlignment="1"><alignment vertical="top"/></xf>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`

func sheetPath(i int) string { return fmt.Sprintf("worksheets/sheet%d.xml", i+1) }

func relationship(id int, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/%s" Target="%s"/>`, id, relations, kind, target)
}

func relationships(list string) string {
	return `<Relationships xmlns="` + schemas + `package/2006/relationships">` + list + `</Relationships>`
}

func contentType(path, kind string) string {
	return `<Override PartName="/xl/` + path + `" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.` + kind + `+xml"/>`
}

// addIndex adds the parts that make a workbook of the sheets.
func addIndex(zip *archive.Writer, sheets []sheet) {
	var list, filters, links, types strings.Builder
	for i, s := range sheets {
		fmt.Fprintf(&list, `<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, s.name, i+1)
		fmt.Fprintf(&filters, `<definedName name="_xlnm._FilterDatabase" localSheetId="%d" hidden="1">'%s'!$A$1:$%c$%d</definedName>`, i, s.name, s.lastColumn(), s.rows)
		links.WriteString(relationship(i+1, "worksheet", sheetPath(i)))
		types.WriteString(contentType(sheetPath(i), "worksheet"))
	}
	zip.AddText("xl/workbook.xml", `<workbook `+mainSpace+` xmlns:r="`+relations+`"><bookViews><workbookView/></bookViews>`+
		`<sheets>`+list.String()+`</sheets><definedNames>`+filters.String()+`</definedNames></workbook>`)
	zip.AddText("xl/_rels/workbook.xml.rels", relationships(links.String()+relationship(len(sheets)+1, "styles", "styles.xml")))
	zip.AddText("xl/styles.xml", styles)
	zip.AddText("[Content_Types].xml", `<Types xmlns="`+schemas+`package/2006/content-types">`+
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>`+
		`<Default Extension="xml" ContentType="application/xml"/>`+
		contentType("workbook.xml", "sheet.main")+contentType("styles.xml", "styles")+types.String()+`</Types>`)
}
