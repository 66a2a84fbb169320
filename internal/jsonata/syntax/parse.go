package syntax

import (
	"strings"

	"github.com/plumbline-bim/plumbline/internal/jsonata/signature"
)

// MaxDepth is the deepest tree that Parse builds. Each operator of a chain such
// as a or b or c counts as one level.
const MaxDepth = 5000

// Parse parses one expression. Its error is an *Error.
func Parse(text string) (tree *Node, err error) {
	defer Catch(&err)
	p := &parser{lexer: lexer{source: &Source{Text: text}}}
	p.advance(false)
	raw := p.expression(0)
	if p.next.kind != endToken {
		p.fail(p.next.start, "S0201", "unexpected %s; an operator or a semicolon may be missing before it", p.describe(p.next))
	}
	return shapeTree(raw), nil
}

// The parser writes these for the operators that shapeTree folds into paths.
const (
	dot Kind = Position + 1 + iota
	filterOn
	groupOn
	focusOn
	indexOn
	sortOn
)

type parser struct {
	lexer
	next  token
	end   int // where the token before next ended
	depth int
}

const negation = 70

// power returns how tightly an infix operator holds its left operand.
func (t token) power() int {
	if t.kind != operatorToken {
		return 0
	}
	switch t.text {
	case "[", "(", "@", "#":
		return 80
	case ".":
		return 75
	case "{":
		return 70
	case "*", "/", "%":
		return 60
	case "+", "-", "&":
		return 50
	case "=", "!=", "<", "<=", ">", ">=", "in", "^", "~>", "?:", "??":
		return 40
	case "and":
		return 30
	case "or":
		return 25
	case "?":
		return 20
	case ":=":
		return 10
	}
	return 0
}

func (p *parser) advance(afterOperand bool) token {
	t := p.next
	p.end, p.next = t.end, p.scan(afterOperand)
	if p.sees("!") || p.sees("~") {
		p.fail(p.next.start, "S0204", "%s is not an operator; use $not(...) to negate", p.next.text)
	}
	return t
}

func (p *parser) sees(operator string) bool {
	return p.next.kind == operatorToken && p.next.text == operator
}

func (p *parser) accept(operator string) bool {
	found := p.sees(operator)
	if found {
		p.advance(false)
	}
	return found
}

func (p *parser) expect(operator string) {
	switch {
	case p.sees(operator):
		p.advance(strings.Contains(")]}", operator))
	case p.next.kind == endToken:
		p.fail(p.end, "S0203", "expected %q before the end of the expression", operator)
	default:
		p.fail(p.next.start, "S0202", "expected %q, found %s", operator, p.describe(p.next))
	}
}

func (p *parser) describe(t token) string {
	text := p.source.Text[t.start:t.end]
	if t.kind == operatorToken {
		return `"` + text + `"`
	}
	return text
}

// list parses items up to a closing bracket, and the bracket.
func (p *parser) list(closing string, item func()) {
	for more := !p.sees(closing); more; more = p.accept(",") {
		item()
	}
	p.expect(closing)
}

func (p *parser) expression(power int) *Node {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.descend()
	left := p.operand()
	left.End = p.end
	for p.next.power() > power {
		p.descend()
		left = p.infix(left)
		left.End = p.end
	}
	return left
}

func (p *parser) descend() {
	if p.depth++; p.depth > MaxDepth {
		p.fail(p.next.start, "U1001", "the expression is nested more than %d levels deep", MaxDepth)
	}
}

func (p *parser) operand() *Node {
	t := p.advance(p.next.kind != operatorToken || !strings.Contains("([{|-", p.next.text))
	n := &Node{Source: p.source, Start: t.start, At: t.start, Text: t.text}
	switch t.kind {
	case endToken:
		p.fail(t.start, "S0207", "the expression ends too early")
	case literalToken:
		n.Kind, n.Value = Literal, t.value
	case regexToken:
		n.Kind, n.Regexp = Regex, t.regexp
	case variableToken:
		n.Kind = Variable
	case nameToken:
		n.Kind = Name
	default:
		p.prefix(n)
	}
	return n
}

func (p *parser) prefix(n *Node) {
	switch n.Text {
	case "and", "or", "in":
		n.Kind = Name
	case "*":
		n.Kind = Wildcard
	case "**":
		n.Kind = Descendants
	case "%":
		n.Kind = Parent
	case "-":
		n.Kind, n.Args = Negate, []*Node{p.expression(negation)}
	case "(":
		n.Kind = Block
		for more := true; more && !p.sees(")"); more = p.accept(";") {
			n.Args = append(n.Args, p.expression(0))
		}
		p.expect(")")
	case "[":
		n.Kind = Array
		p.list("]", func() { n.Args = append(n.Args, p.arrayItem()) })
	case "{":
		p.object(n)
	case "|":
		n.Kind, n.Args = Transform, []*Node{p.expression(0)}
		p.expect("|")
		if n.Args = append(n.Args, p.expression(0)); p.accept(",") {
			n.Args = append(n.Args, p.expression(0))
		}
		p.expect("|")
	default:
		p.fail(n.At, "S0211", "expected a value, found %q", n.Text)
	}
}

func (p *parser) arrayItem() *Node {
	item := p.expression(0)
	if at := p.next.start; p.accept("..") {
		item = &Node{Kind: Range, Source: p.source, Start: item.Start, At: at, Args: []*Node{item, p.expression(0)}}
		item.End = p.end
	}
	return item
}

func (p *parser) object(n *Node) {
	n.Kind = Object
	p.list("}", func() {
		key := p.expression(0)
		p.expect(":")
		n.Args = append(n.Args, key, p.expression(0))
	})
	n.End = p.end
}

func (p *parser) infix(left *Node) *Node {
	t := p.advance(false)
	n := &Node{Source: p.source, Start: left.Start, At: t.start, Text: t.text, Args: []*Node{left}}
	switch t.text {
	case "[":
		if p.sees("]") {
			p.expect("]")
			return keepArray(left)
		}
		n.Kind, n.Args = filterOn, append(n.Args, p.expression(0))
		p.expect("]")
	case "(":
		p.call(n)
	case "{":
		group := &Node{Source: p.source, Start: t.start, At: t.start}
		p.object(group)
		n.Kind, n.Args = groupOn, append(n.Args, group)
	case "@", "#":
		p.stepVariable(n, t.power())
	case "^":
		p.sort(n)
	case "?":
		n.Kind, n.Args = Condition, append(n.Args, p.expression(0))
		if p.accept(":") {
			n.Args = append(n.Args, p.expression(0))
		}
	case ":=":
		if left.Kind != Variable {
			p.fail(left.Start, "S0212", "the left side of := must be a variable, such as $name")
		}
		n.Kind, n.Text, n.Args = Bind, left.Text, []*Node{p.expression(t.power() - 1)}
	case "?:", "??":
		n.Kind, n.Args = Binary, append(n.Args, p.expression(0))
	case ".":
		n.Kind, n.Args = dot, append(n.Args, p.expression(t.power()))
	case "~>":
		n.Kind, n.Args = Chain, append(n.Args, p.expression(t.power()))
	default:
		n.Kind, n.Args = Binary, append(n.Args, p.expression(t.power()))
	}
	return n
}

func keepArray(left *Node) *Node {
	target := left
	for target.Kind == filterOn {
		target = target.Args[0]
	}
	target.KeepArray = true
	return left
}

func (p *parser) stepVariable(n *Node, power int) {
	variable := p.expression(power)
	if variable.Kind != Variable {
		p.fail(variable.Start, "S0214", "%s must be followed by a variable, such as $name", n.Text)
	}
	if n.Kind = indexOn; n.Text == "@" {
		n.Kind = focusOn
	}
	n.Text = variable.Text
}

func (p *parser) sort(n *Node) {
	n.Kind = sortOn
	p.expect("(")
	for more := true; more; more = p.accept(",") {
		descending := !p.accept("<") && p.accept(">")
		term := p.expression(0)
		term.Descending = descending
		n.Args = append(n.Args, term)
	}
	p.expect(")")
}

func (p *parser) call(n *Node) {
	callee := n.Args[0]
	n.Kind, n.At = Call, callee.Start
	p.list(")", func() {
		if t := p.next; p.accept("?") {
			n.Args = append(n.Args, &Node{Kind: Placeholder, Source: p.source, Start: t.start, At: t.start, End: t.end})
		} else {
			n.Args = append(n.Args, p.expression(0))
		}
	})
	if callee.Kind != Name || callee.Text != "function" && callee.Text != "λ" {
		return
	}
	for _, param := range n.Args[1:] {
		if param.Kind != Variable {
			p.fail(param.Start, "S0208", "a parameter must be a variable, such as $name")
		}
		n.Params = append(n.Params, param.Text)
	}
	if p.sees("<") {
		n.Signature = p.signature()
	}
	p.expect("{")
	n.Kind, n.Args = Lambda, []*Node{p.expression(0)}
	p.expect("}")
}

func (p *parser) signature() *signature.Signature {
	start, text := p.next.start, "<"
	for depth := 1; depth > 0 && !p.sees("{") && p.next.kind != endToken; {
		p.advance(false)
		if p.sees("<") {
			depth++
		} else if p.sees(">") {
			depth--
		}
		text += p.next.text
	}
	p.expect(">")
	sig, err := signature.Parse(text)
	if err != nil {
		p.fail(start, err.Code, "%s", err.Message)
	}
	return sig
}
