package daqs

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/plumbline-bim/plumbline/internal/jsonata/syntax"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

var scribanToken = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\{\{.*?\}\}|\{\w+\}|"(?:[^"\\]|\\.)*"|'[^']*'|[=!<>]=|&&|\|\||[$\pL\d_.]+|\S`)
})

// script is the tokens of a Scriban expression that remain to be read.
type script struct {
	*template
	start  int
	tokens []string
}

// scriban returns the JSONata for an expression of the tag at an offset: values,
// comparisons, !, && and ||, and a few functions after a pipe.
func (t *template) scriban(text string, at int) string {
	const mostTokens = 200
	s := &script{t, at, scribanToken().FindAllString(text, mostTokens)}
	tooLong := len(s.tokens) == mostTokens
	code := s.expression()
	if _, err := syntax.Parse(code); err != nil || tooLong || len(s.tokens) > 0 {
		s.refuse(text)
	}
	return code
}

func (s *script) refuse(what string) string {
	s.fail(s.start, "this Scriban is not understood: %.60q; a message can have for, if and else, comparisons, "+
		"and the pipes string.upcase, string.downcase, string.strip, string.size, array.size and array.join", strings.TrimSpace(what))
	s.tokens = nil
	return ""
}

func (s *script) next() (token string) {
	if len(s.tokens) > 0 {
		token, s.tokens = s.tokens[0], s.tokens[1:]
	}
	return token
}

// take returns the next token if it is one of these, and else "".
func (s *script) take(tokens ...string) string {
	if len(s.tokens) > 0 && slices.Contains(tokens, s.tokens[0]) {
		return s.next()
	}
	return ""
}

func (s *script) expression() string {
	code := s.logic("||", "or", func() string { return s.logic("&&", "and", s.comparison) })
	for s.take("|") != "" {
		code = s.pipe(s.next(), code)
	}
	return code
}

func (s *script) logic(token, operator string, operand func() string) string {
	code := operand()
	for s.take(token) != "" {
		code = "($daqsTrue(" + code + ") " + operator + " $daqsTrue(" + operand() + "))"
	}
	return code
}

// comparison takes a missing value for null, as Scriban does.
func (s *script) comparison() string {
	left := s.operand()
	operator := s.take("==", "!=", "<", "<=", ">", ">=")
	if operator == "" {
		return left
	}
	switch right := s.operand(); operator {
	case "==", "!=":
		return "((" + left + " ?? null) " + strings.Replace(operator, "==", "=", 1) + " (" + right + " ?? null))"
	default:
		return "($daqsScalar(" + left + ") and $type(" + left + ") = $type(" + right + ") and " + left + " " + operator + " " + right + ")"
	}
}

func (s *script) operand() string {
	switch token := s.next(); {
	case token == "":
		return s.refuse("an expression that ends too early")
	case token == "!":
		return "$not($daqsTrue(" + s.operand() + "))"
	case token == "(":
		code := s.expression()
		if s.take(")") == "" {
			return s.refuse("a ( without its )")
		}
		return code
	case startsPlaceholder(token):
		code, _ := s.placeholder(token, s.start)
		return "(" + code + ")"
	case len(token) > 1 && (token[0] == '"' || token[0] == '\''):
		return s.quoted(token[1 : len(token)-1])
	case token == "true" || token == "false" || token == "null" || strings.Trim(token, "0123456789.") == "":
		return token
	default:
		return s.variable(token)
	}
}

// quoted fills in the placeholders of a string.
func (s *script) quoted(text string) string {
	var parts []part
	unescape := strings.NewReplacer(`\n`, "\n", `\t`, "\t", `\"`, `"`, `\\`, `\`).Replace
	for i := 0; i < len(text); i++ {
		if startsPlaceholder(text[i:]) {
			code, length := s.placeholder(text[i:], s.start)
			parts = append(parts, part{text: unescape(text[:i])}, part{code: "$daqsShow(" + code + ")"})
			text, i = text[min(i+length, len(text)):], -1
		}
	}
	return "(" + joined(append(parts, part{text: unescape(text)})) + ")"
}

func (s *script) variable(token string) string {
	name, fields, nested := strings.Cut(token, ".")
	path := foreign.FieldPath(strings.Split(fields, ".")...)
	switch {
	case !slices.Contains(s.variables, name) || nested && path == "":
		return s.refuse(token)
	case nested:
		return loopVariable(name) + "." + path
	}
	return loopVariable(name)
}

func (s *script) pipe(function, input string) string {
	text, items := "$daqsShow("+input+")", "$daqsItems("+input+")"
	switch function {
	case "string.upcase":
		return "$uppercase(" + text + ")"
	case "string.downcase":
		return "$lowercase(" + text + ")"
	case "string.strip":
		return "$replace(" + text + `, /^\s+|\s+$/, "")`
	case "string.size":
		return "$length(" + text + ")"
	case "array.size":
		return "$count(" + items + ")"
	case "array.join":
		return "$join([$map(" + items + ", " + s.use("daqsShow") + ")], $daqsShow(" + s.operand() + "))"
	}
	return s.refuse(function)
}
