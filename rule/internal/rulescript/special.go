package rulescript

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/jsregex"
	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
)

var specialNames = []string{"in", "and", "or", "any", "if", "if-not", "when", "when-not", "cond", "let", "fn", "->", "->>"}

// special compiles a form that does not simply evaluate its arguments. It returns
// "" for any other.
func (c *compiler) special(f *form) string {
	switch args := f.items[1:]; f.head() {
	case "in":
		return c.in(f)
	case "and":
		return c.firstThatIs("false", args, "true")
	case "or", "any":
		return c.firstThatIs("true", args, "null")
	case "if", "if-not", "when", "when-not":
		return c.choice(f)
	case "cond":
		return c.cond(f)
	case "let":
		return c.let(f)
	case "fn":
		c.shape(f, 2, "(fn [PARAMETER...] EXPRESSION)")
		return c.function(args[0], args[1])
	case "->", "->>":
		return c.thread(f)
	}
	return ""
}

func (c *compiler) in(f *form) string {
	if len(f.items) < 4 {
		c.fail(f.start, "expected (in SUBJECT VERB FIELD...), where VERB is find, find-each or extract")
	}
	subject, verb, fields := c.expr(f.items[1]), f.items[2], f.items[3:]
	switch c.written(verb) {
	case "find":
		return "$find(" + subject + ", " + c.path(fields) + ")"
	case "extract":
		return "$extract(" + subject + ", " + c.path(fields) + ")"
	case "find-each":
		return "$findEach(" + subject + ", [" + each(fields, func(field *form) string {
			if field.kind == list || field.kind == vector {
				return `{"path": ` + c.path(field.items) + "}"
			}
			return `{"path": ` + c.path([]*form{field}) + "}"
		}) + "])"
	}
	c.fail(verb.start, "the verb of in is find, find-each or extract, not %s", c.written(verb))
	return ""
}

func (c *compiler) path(fields []*form) string {
	return "[" + each(fields, func(field *form) string {
		switch field.kind {
		case symbol, keyword, text:
			return quote(field.text)
		case number:
			return field.text
		}
		c.fail(field.start, "expected the name of a field; only find-each takes paths in brackets")
		return ""
	}) + "]"
}

// firstThatIs gives the first argument of that truth, or else the last, and
// evaluates no further.
func (c *compiler) firstThatIs(truth string, args []*form, none string) string {
	if len(args) == 0 {
		return none
	}
	steps := []string{"$it := " + c.expr(args[0])}
	for _, arg := range args[1:] {
		steps = append(steps, "$it := $truthy($it) = "+truth+" ? $it : "+c.expr(arg))
	}
	return "(" + strings.Join(steps, "; ") + ")"
}

func (c *compiler) choice(f *form) string {
	otherwise := "null"
	if strings.HasPrefix(f.head(), "if") && len(f.items) == 4 {
		otherwise = c.expr(f.items[3])
	} else {
		c.shape(f, 2, "(if TEST THEN ELSE) or (when TEST THEN)")
	}
	test, then := c.expr(f.items[1]), c.expr(f.items[2])
	if strings.HasSuffix(f.head(), "-not") {
		then, otherwise = otherwise, then
	}
	return "($truthy(" + test + ") ? " + then + " : " + otherwise + ")"
}

func (c *compiler) cond(f *form) string {
	if len(f.items)%2 == 0 {
		c.fail(f.start, "cond takes pairs of a test and a result")
	}
	var code strings.Builder
	for pair := range slices.Chunk(f.items[1:], 2) {
		code.WriteString("$truthy(" + c.expr(pair[0]) + ") ? " + c.expr(pair[1]) + " : ")
	}
	return "(" + code.String() + "null)"
}

func (c *compiler) let(f *form) string {
	const shape = "(let [NAME VALUE...] EXPRESSION)"
	c.shape(f, 2, shape)
	pairs := f.items[1]
	if pairs.kind != vector || len(pairs.items)%2 != 0 {
		c.fail(pairs.start, "expected %s", shape)
	}
	defer c.leave(len(c.scope))
	var code strings.Builder
	for pair := range slices.Chunk(pairs.items, 2) {
		bound := c.expr(pair[1])
		code.WriteString(c.bind(c.symbol(pair[0])) + " := " + bound + "; ")
	}
	return "(" + code.String() + c.expr(f.items[2]) + ")"
}

func (c *compiler) leave(outer int) { c.scope = c.scope[:outer] }

func (c *compiler) function(parameters, body *form) string {
	return c.lambda(c.names(parameters), body)
}

func (c *compiler) lambda(parameters []string, body *form) string {
	defer c.leave(len(c.scope))
	var code strings.Builder
	for i, name := range parameters {
		fmt.Fprintf(&code, "%s := $args[%d]; ", c.bind(name), i)
	}
	return fmt.Sprintf("function($args) {($arity($args, %d, %[1]d); %s%s)}", len(parameters), &code, c.expr(body))
}

// shorthand compiles #(...), which has as many parameters as its highest %.
func (c *compiler) shorthand(f *form) string {
	var parameters []string
	var collect func(*form)
	collect = func(f *form) {
		for _, item := range f.items {
			if item.kind == shorthand {
				c.fail(item.start, "#(...) cannot stand inside another; use fn")
			}
			if item.kind == symbol && item.text == "%" {
				item.text = "%1"
			}
			for item.kind == symbol && len(item.text) == 2 && item.text[0] == '%' && item.text[1]-'1' < 9 && len(parameters) < int(item.text[1]-'0') {
				parameters = append(parameters, "%"+strconv.Itoa(len(parameters)+1))
			}
			collect(item)
		}
	}
	collect(f)
	return c.lambda(parameters, &form{kind: list, items: f.items, start: f.start})
}

// thread rewrites (-> x (f a) g) as (g (f x a)); ->> puts x last.
func (c *compiler) thread(f *form) string {
	if c.atLeast(f, 1); len(f.items) > maxNesting {
		c.fail(f.start, "%s takes at most %d steps", f.head(), maxNesting)
	}
	result := f.items[1]
	for _, step := range f.items[2:] {
		items, at := []*form{step}, 1
		if step.kind == list && len(step.items) > 0 {
			items = slices.Clone(step.items)
		}
		if f.head() == "->>" {
			at = len(items)
		}
		result = &form{kind: list, items: slices.Insert(items, at, result), start: step.start}
	}
	return c.expr(result)
}

// regex takes the patterns that mean the same in Java and JavaScript. It gives
// one that searches and one that must match the whole text.
func (c *compiler) regex(f *form) string {
	pattern, flags := f.text, ""
	if rest, ok := strings.CutPrefix(pattern, "(?i)"); ok {
		pattern, flags = rest, "i"
	}
	var literal strings.Builder
	for i := 0; i < len(pattern); i++ {
		piece := pattern[i : i+1]
		if piece == `\` {
			piece, i = pattern[i:i+2], i+1
		}
		switch {
		case len(piece) == 2 && strings.Contains("AaeEGhHpPQRvVXzZ", piece[1:]), strings.HasPrefix(pattern[i:], "&&"):
			c.fail(f.start, "%s in a pattern is Java's own, and is not supported", piece)
		case len(piece) == 1 && strings.Contains("/\n\r", piece):
			piece = fmt.Sprintf(`\x%02x`, piece)
		}
		literal.WriteString(piece)
	}
	code := fmt.Sprintf(`{"search": /(?:%s)/%s, "whole": /^(?:%[1]s)$/%[2]s}`, &literal, flags)
	_, err := jsregex.Compile(pattern, flags)
	if err == nil {
		_, err = syntax.Parse(code)
	}
	if err != nil {
		c.fail(f.start, "the pattern is not valid: %v", err)
	}
	return code
}
