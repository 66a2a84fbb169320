package form

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/internal/jsonata/eval"
	"github.com/plumbline-bim/plumbline/internal/jsonata/stdlib"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/internal/judge"
	"github.com/plumbline-bim/plumbline/internal/rulemodel"
	"github.com/plumbline-bim/plumbline/internal/textenc"
	"github.com/plumbline-bim/plumbline/internal/yamlform"
)

// expr compiles the scalar n. It returns nil if n is absent or wrong.
func (d *decoder) expr(n yamlform.Node, params ...string) *rulemodel.Expr {
	if text := n.Text(); text != "" {
		return d.compile(text, rulemodel.Origin{Node: n}, params)
	}
	return nil
}

// exprFile compiles the file that n names.
func (d *decoder) exprFile(n yamlform.Node) *rulemodel.Expr {
	if n.Text() == "" {
		return nil
	}
	file, data, err := d.read(n.Text())
	var text textenc.Text
	if err == nil {
		text, err = textenc.Decode(data, d.Encoding)
	}
	if err != nil {
		d.report(n, err)
		return nil
	}
	code := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text.Content)
	return d.compile(code, rulemodel.Origin{File: file.String(), Text: code}, nil)
}

func (d *decoder) compile(code string, origin rulemodel.Origin, params []string) *rulemodel.Expr {
	program, err := eval.Compile(code, params...)
	if failure := (*syntax.Error)(nil); errors.As(err, &failure) {
		d.errors = append(d.errors, origin.Place(failure))
		return nil
	}
	e := &rulemodel.Expr{Program: program, Origin: origin}
	d.set.Exprs, d.checked = append(d.set.Exprs, e), append(d.checked, func() { d.checkNames(e, params) })
	return e
}

// checkNames reports what JSONata would take for "no value" and pass over: a
// misspelt function, variable, param or table.
func (l *loader) checkNames(e *rulemodel.Expr, params []string) {
	if len(e.Globals) == 0 {
		return
	}
	known := slices.Concat(params, judge.Variables(), l.broken, slices.Sorted(maps.Keys(l.Host)))
	for _, f := range l.set.Functions {
		known = append(known, f.Name)
	}
	for _, n := range e.Globals {
		if !slices.Contains(known, n.Text) && !stdlib.Lookup(n.Text).Exists() && n.Kind == syntax.Variable && len(l.errors) < maxErrors {
			l.errors = append(l.errors, e.Origin.Place(unknownName(e, n, known)))
		}
	}
	var tables []string
	for _, t := range l.set.Tables {
		tables = append(tables, t.Name)
	}
	l.checkMembers(e, "params", l.set.Params.Shape().Keys())
	l.checkMembers(e, "tables", tables)
}

const maxErrors = 200

func unknownName(e *rulemodel.Expr, n *syntax.Node, known []string) *syntax.Error {
	called := false
	known = slices.Clone(known)
	e.Tree.Walk(func(part *syntax.Node) bool {
		called = called || part.Kind == syntax.Call && part.Args[0] == n
		known = append(known, part.Params...)
		if part.Kind == syntax.Bind {
			known = append(known, part.Text)
		}
		return true
	})
	err := eval.UnknownFunction(n, "T1006", known)
	if !called {
		err.Message = strings.Replace(err.Message, "function", "variable", 1)
	}
	return err
}

func (l *loader) checkMembers(e *rulemodel.Expr, global string, declared []string) {
	names, _ := e.Members(global)
	for _, n := range names {
		if !slices.Contains(declared, n.Text) && l.set.Function(global) == nil {
			l.errors = append(l.errors, e.Origin.At(n.Start, "the ruleset declares no %q under %s%s", n.Text, global, diag.Suggest(n.Text, declared)))
		}
	}
}

// template compiles a message, in which {{...}} holds an expression.
func (d *decoder) template(n yamlform.Node) *rulemodel.Template {
	text := n.Text()
	if text == "" {
		return nil
	}
	t := &rulemodel.Template{}
	for at := 0; ; {
		before, rest, found := strings.Cut(text[at:], "{{")
		t.Texts = append(t.Texts, before)
		if !found {
			return t
		}
		at = len(text) - len(rest)
		origin, length := rulemodel.Origin{Node: n, Skip: at}, holeLength(rest)
		if length < 0 {
			d.errors = append(d.errors, origin.At(-2, "this {{ has no closing }}"))
			return nil
		}
		hole := d.compile(rest[:length], origin, rulemodel.MessageParams)
		if hole == nil {
			return nil
		}
		t.Holes, at = append(t.Holes, hole), at+length+len("}}")
	}
}

// holeLength finds the }} that ends a hole: the first after a whole expression,
// since an object or a string inside may hold one too.
func holeLength(rest string) int {
	const attempts = 20
	first := strings.Index(rest, "}}")
	for at, n := first, 0; at >= 0 && n < attempts; n++ {
		if _, err := syntax.Parse(rest[:at]); err == nil {
			return at
		}
		next := strings.Index(rest[at+1:], "}}")
		if next < 0 {
			break
		}
		at += 1 + next
	}
	return first
}
