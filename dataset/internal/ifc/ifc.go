// Package ifc reads IFC models in STEP form, plain or zipped.
//
// Package step first finds every instance without decoding any. Those that are
// not geometry are then decoded into records, and last each record gathers what
// the relationships say about it. All three passes run on every core.
package ifc

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"path"
	"strings"
	"unsafe"

	"github.com/plumbline-bim/plumbline/dataset/internal/ifc/step"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/record"
)

// Format is the reader of IFC2X3, IFC4 and IFC4X3.
var Format = record.Format{
	Name:       "ifc",
	Title:      "IFC",
	Extensions: []string{".ifc", ".ifczip"},
	Rulesets:   []string{"ifc-basics"},
	Sniff:      sniff,
	Read:       read,
}

// sniff claims every STEP file, so that one of another schema is told so.
func sniff(src *record.Source) record.Match {
	if !src.IsZip() {
		if step.Starts(src.Head()) {
			return record.Certain
		}
		return record.No
	}
	archive, err := src.Zip()
	if err != nil || len(members(archive, ".ifc", ".ifcxml")) == 0 {
		return record.No
	}
	if src.Extension() == ".ifczip" {
		return record.Certain
	}
	return record.Maybe // archives of other formats may carry a model along
}

func read(ctx context.Context, src *record.Source) (record.Parts, error) {
	if src.IsZip() {
		var err error
		if src, err = unpack(src); err != nil {
			return record.Parts{}, err
		}
	}
	text, err := content(src)
	if err != nil {
		return record.Parts{}, err
	}
	m := &model{content: text, nesting: src.Limits().Nesting, lines: newLines(text)}
	err = m.build(ctx)
	if fault := (*step.Error)(nil); errors.As(err, &fault) {
		line, column := diag.Position(text, fault.Offset)
		return record.Parts{}, &diag.Error{File: src.Name, Line: line, Column: column, Message: fault.Message}
	} else if err != nil {
		return record.Parts{}, src.Errorf(0, "%w", err)
	}
	return m.parts(), nil
}

// content returns the text of the file. Only its strings can hold more than
// ASCII, and they are decoded one by one, so a stray byte costs no copy of it all.
func content(src *record.Source) (string, error) {
	data := bytes.TrimPrefix(src.Data, []byte("\xEF\xBB\xBF"))
	if src.Options.Encoding == "" && bytes.IndexByte(data[:min(len(data), 16)], 0) < 0 {
		if bytes.HasPrefix(data, []byte("<")) {
			return "", src.Errorf(0, "this is XML; ifcXML is not read, so export the model as .ifc")
		}
		return unsafe.String(unsafe.SliceData(data), len(data)), nil
	}
	text, err := src.Text()
	return text.Content, err
}

func unpack(src *record.Source) (*record.Source, error) {
	archive, err := src.Zip()
	if err != nil {
		return nil, err
	}
	switch models := members(archive, ".ifc"); {
	case len(models) == 1:
		return src.Unpack(models[0])
	case len(models) > 1:
		return nil, src.Errorf(0, "the archive holds %d models (%q, %q); unpack it and check the files", len(models), models[0].Name, models[1].Name)
	case len(members(archive, ".ifcxml")) > 0:
		return nil, src.Errorf(0, "the archive holds ifcXML, which is not read; export the model as .ifc")
	}
	return nil, src.Errorf(0, "the archive holds no .ifc file")
}

// members returns the files of these extensions, without the shadows that macOS adds.
func members(archive *zip.Reader, extensions ...string) (found []*zip.File) {
	for _, f := range archive.File {
		for _, extension := range extensions {
			if strings.EqualFold(path.Ext(f.Name), extension) && !strings.HasPrefix(path.Base(f.Name), "._") {
				found = append(found, f)
			}
		}
	}
	return found
}
