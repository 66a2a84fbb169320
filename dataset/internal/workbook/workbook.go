// Package workbook reads the cells of an xlsx workbook, in memory and within the
// source's limit on unpacked size.
//
// It walks the XML itself because excelize's row iterator yields only text. Rules
// need to know whether a cell held a number, and whether a formula had a result.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"io"
	"path"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/record"
)

// Book is an open workbook.
type Book struct {
	Sheets []Sheet // the worksheets, in order and without chart sheets

	src      *record.Source
	members  map[string]*zip.File // by name in lower case
	parts    map[string]string    // by the last word of their relationship type
	date1904 bool

	loaded  bool
	strings []string
	formats []format // by style
}

// Sheet names a worksheet.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// IsLegacy reports whether the source is a compound file, as an .xls workbook
// and a workbook with a password are.
func IsLegacy(src *record.Source) bool { return bytes.HasPrefix(src.Data, []byte("\xD0\xCF\x11\xE0")) }

// Peek returns the sheets of a workbook, and none for any other source. It uses
// up nothing of the limit on unpacked size.
func Peek(src *record.Source) []Sheet {
	if !src.IsZip() {
		return nil
	}
	scratch := *src
	book, err := Open(&scratch)
	if err != nil {
		return nil
	}
	return book.Sheets
}

// Open reads the list of sheets.
func Open(src *record.Source) (*Book, error) {
	switch {
	case IsLegacy(src):
		return nil, src.Errorf(0, "this is an .xls workbook or one with a password; save it as .xlsx without a password")
	case !src.IsZip():
		return nil, src.Errorf(0, "this is not an xlsx workbook, which is a zip archive")
	}
	archive, err := src.Zip()
	if err != nil {
		return nil, err
	}
	b := &Book{src: src, members: map[string]*zip.File{}, parts: map[string]string{}}
	for _, member := range archive.File {
		b.members[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(member.Name, `\`, "/"), "/"))] = member
	}
	b.parts["officeDocument"] = "xl/workbook.xml"
	if b.members["xl/workbook.xml"] == nil {
		if _, err := b.relationships(""); err != nil {
			return nil, err
		}
	}
	return b, b.listSheets(b.parts["officeDocument"])
}

type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// relationships returns what a part refers to, by id, with targets as member names.
func (b *Book) relationships(part string) (map[string]relationship, error) {
	folder, name := path.Split(part)
	var list struct{ Relationship []relationship }
	if err := b.unmarshal(folder+"_rels/"+name+".rels", &list); err != nil {
		return nil, err
	}
	byID := map[string]relationship{}
	for _, r := range list.Relationship {
		if !path.IsAbs(r.Target) {
			r.Target = path.Join(folder, r.Target)
		}
		r.Type, r.Target = path.Base(r.Type), strings.TrimPrefix(r.Target, "/")
		byID[r.ID], b.parts[r.Type] = r, r.Target
	}
	return byID, nil
}

func (b *Book) listSheets(part string) error {
	if strings.HasSuffix(part, ".bin") {
		return b.src.Errorf(0, "this is a binary workbook (.xlsb); save it as .xlsx")
	}
	var book struct {
		Properties struct {
			Date1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := b.unmarshal(part, &book); err != nil {
		return err
	}
	targets, err := b.relationships(part)
	if err != nil {
		return err
	}
	b.date1904 = book.Properties.Date1904
	for _, s := range book.Sheets {
		target, found := targets[s.ID]
		if !found {
			return b.src.Errorf(0, "the workbook is damaged: sheet %q has no content", s.Name)
		}
		if target.Type == "worksheet" {
			b.Sheets = append(b.Sheets, Sheet{Name: s.Name, Hidden: s.State != "" && s.State != "visible", part: target.Target})
		}
	}
	if len(b.Sheets) == 0 {
		return b.src.Errorf(0, "the file has no worksheet")
	}
	return nil
}

// text returns the XML of a part.
func (b *Book) text(part string) (string, error) {
	member := b.members[strings.ToLower(part)]
	if member == nil {
		return "", b.src.Errorf(0, "this is not a whole xlsx workbook: it lacks %q", part)
	}
	unpacked, err := b.src.Unpack(member)
	if err != nil {
		return "", err
	}
	unpacked.Options.Encoding = "" // XML marks its own
	text, err := unpacked.Text()
	return text.Content, err
}

func (b *Book) unmarshal(part string, into any) error {
	text, err := b.text(part)
	if err != nil {
		return err
	}
	d := xml.NewDecoder(strings.NewReader(text))
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := d.Decode(into); err != nil {
		return b.damaged(part, err)
	}
	return nil
}

func (b *Book) damaged(part string, cause error) error {
	return b.src.Errorf(0, "the workbook is damaged in %q: %w", part, cause)
}
