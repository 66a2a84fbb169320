package validator

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/ifcschema"
	"github.com/plumbline-bim/plumbline/internal/value"
)

// References passes the id of a record: any record for true, else one of the
// named type or types. A link such as a record's parent counts by its id.
var References = &Kind{Name: "references", EachItem: true, Prepare: func(s Setup) (*Test, error) {
	var types []string
	for _, name := range s.Operand.Many() {
		types = append(types, name.Str())
	}
	wants := "be the id of a " + strings.Join(types, " or ")
	if s.Operand.Bool() {
		types, wants = nil, "be the id of a record"
	} else if types == nil || slices.Contains(types, "") {
		return nil, errors.New("references takes true, a record type, a list of types, or {query: ...} giving the values that exist")
	}
	return &Test{Wants: wants, Run: func(v value.Value) Result {
		if v.Is(value.Object) {
			v = v.Get("id")
		}
		i := s.Records.Find(v)
		if i < 0 {
			return Result{Reason: Invalid, Detail: "no record has that id"}
		}
		found := s.Records.Records()[i].Get("type").Str()
		detail, _ := s.Records.Parts().Detail.(ifcschema.Detail)
		if types == nil || slices.ContainsFunc(types, func(t string) bool { return t == found || ifcschema.IsA(detail.Schema, found, t) }) {
			return Result{}
		}
		return Result{Reason: Invalid, Detail: fmt.Sprintf("that record is a %s", found)}
	}}, nil
}}

// ReferencesQuery is References with a query, which gives the values that exist,
// or the records whose ids do.
var ReferencesQuery = &Kind{Name: References.Name, EachItem: true, Prepare: func(s Setup) (*Test, error) {
	targets := slices.Clone(s.Operand.Many())
	for i, target := range targets {
		if target.Is(value.Object) {
			targets[i] = target.Get("id")
		}
	}
	m := newMembers(s, targets)
	return &Test{Wants: "refer to something that exists", Run: func(v value.Value) Result {
		if v.Is(value.Object) {
			v = v.Get("id")
		}
		return verdict(m.has(v))
	}}, nil
}}
