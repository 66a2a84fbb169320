package record

import "github.com/plumbline-bim/plumbline/internal/value"

// ProblemType is the type of the record that stands for a Problem.
const ProblemType = "SourceProblem"

// Problem is a fault in a source that its reader got past.
type Problem struct {
	Code    string // lower case with hyphens, such as "truncated"
	Message string // the cause, and what the reader did about it
	Place   Place
	Lost    bool // some data did not reach the records, so no check may pass
}

var problemShape = value.NewShape("code", "line", "sheet", "row", "message", "lost")

// Record returns the SourceProblem record of p.
func (p Problem) Record(id value.Value) value.Value {
	var line, sheet, row value.Value
	if p.Place.Line > 0 {
		line = value.Int(p.Place.Line)
	}
	if p.Place.Sheet != "" {
		sheet = value.Str(p.Place.Sheet)
	}
	if p.Place.Row > 0 {
		row = value.Int(p.Place.Row)
	}
	values := problemShape.Of(value.Str(p.Code), line, sheet, row, value.Str(p.Message), value.Boolean(p.Lost))
	return Shape.Of(id, value.Str(ProblemType), value.Str(p.Code), value.Nil(), values)
}

// Problems returns the SourceProblem records of s. They are read from the array,
// so a flattened copy of a damaged file is as damaged as the file.
func (s *Set) Problems() []Problem { return s.problems() }

func (s *Set) findProblems() []Problem {
	var problems []Problem
	kind := value.Field{Key: "type"}
	for i, r := range s.parts.Records {
		if kind.Of(r).Str() == ProblemType {
			v := r.Get("values")
			problems = append(problems, Problem{
				Code: v.Get("code").Str(), Message: v.Get("message").Str(), Place: s.Place(i), Lost: v.Get("lost").Bool(),
			})
		}
	}
	return problems
}
