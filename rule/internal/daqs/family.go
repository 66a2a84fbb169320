package daqs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/dlclark/regexp2"

	"github.com/plumbline-bim/plumbline/internal/jsonparse"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

func existence(w written) (check, error) {
	switch w.operator {
	case "true":
		return simple("exist", "present", checks{"exists": true}), w.noOperand()
	case "false":
		return simple("not exist", "absent", checks{"exists": false}), w.noOperand()
	}
	return check{}, errOperator
}

func nullness(w written) (c check, err error) {
	switch w.operator {
	case "shouldnotbenull":
		c = condition("not be null", "not null", "$not($daqsAbsent(§))", "")
		c.Checks = checks{"required": true}
	case "shouldbenull":
		c = check{wants: "be null", expected: "null"}
		c.Any = []foreign.Validator{{Checks: checks{"exists": false}}, {Checks: checks{"type": "null"}}}
	default:
		return c, errOperator
	}
	return c, w.noOperand()
}

func text(w written) (check, error) {
	const isText = `$type(§) = "string"`
	quoted, shown := foreign.Quoted(w.operand), `"`+w.operand+`"`
	operator, negated := strings.CutPrefix(w.operator, "not")
	switch {
	case w.operator == "empty":
		return simple("be empty", "empty", checks{"equals": ""}), w.noOperand()
	case w.operator == "notempty":
		c := condition("be a text that is not empty", "not empty", isText+` and § != ""`, "")
		c.Checks = checks{"type": "string"}
		return c, w.noOperand()
	case w.operator == "equal":
		return simple("be "+shown, w.operand, checks{"equals": w.operand}), w.needsOperand()
	case w.operator == "matches":
		if _, err := regexp2.Compile(w.operand, regexp2.None); err != nil || w.operand == "" {
			return check{}, fmt.Errorf("it needs a .NET regular expression after Matches: %w", cmp.Or(err, errors.New("there is none")))
		}
		return condition("match "+w.operand, w.operand, "$dotNetMatches(§, ¤)", quoted), nil
	case operator == "equal":
		return either(negated, "be "+shown, w.operand, isText, "§ = ¤", quoted), w.needsOperand()
	case operator == "contains":
		return either(negated, "contain "+shown, w.operand, isText, "$contains(§, ¤)", quoted), w.needsOperand()
	case operator == "partof":
		return either(negated, "be part of "+shown, w.operand, isText, "$contains(¤, §)", quoted), w.needsOperand()
	}
	return check{}, errOperator
}

func truth(w written) (check, error) {
	if w.operator != "is" && w.operator != "isnot" {
		return check{}, errOperator
	}
	word := strings.ToLower(strings.TrimSpace(w.operand))
	if word != "true" && word != "false" {
		return check{}, errors.New("it needs the operand true or false")
	}
	wanted := (word == "true") == (w.operator == "is")
	return simple("be "+strconv.FormatBool(wanted), word, checks{"equals": wanted}), nil
}

func number(w written, kind string) (check, error) {
	operand, _ := jsonparse.Parse("", strings.TrimPrefix(strings.TrimSpace(w.operand), "+"))
	x, shown := operand.Num(), operand.String()
	comparison, known := map[string]struct {
		wants, validator string
		operand          any
	}{
		"equal":              {"equal to", "equals", x},
		"notequal":           {"other than", "assert", "$actual != " + shown},
		"lessthan":           {"less than", "assert", "$actual < " + shown},
		"greaterthan":        {"greater than", "assert", "$actual > " + shown},
		"lessthanorequal":    {"of at most", "max", x},
		"greaterthanorequal": {"of at least", "min", x},
	}[w.operator]
	noun := map[string]string{"integer": "a whole number", "number": "a number"}[kind]
	if !known {
		return check{}, errOperator
	} else if !operand.Is(value.Number) || kind == "integer" && x != math.Trunc(x) {
		return check{}, fmt.Errorf("it needs %s as its operand, after a colon or a space; decimals follow a point", noun)
	}
	return simple("be "+noun+" "+comparison.wants+" "+shown, shown, checks{"type": kind, comparison.validator: comparison.operand}), nil
}

func list(w written) (check, error) {
	entries, err := entriesOf(w.operand)
	expected, quoted := strings.Join(entries, ", "), make([]string, len(entries))
	for i, entry := range entries {
		quoted[i] = foreign.Quoted(entry)
	}
	array := "[" + strings.Join(quoted, ", ") + "]"
	if err == nil && strings.TrimSpace(w.operand) == "" {
		err = errors.New("it needs a list as its operand, after a colon or a space")
	}
	switch w.operator {
	case "in", "isin", "notin", "isnotin":
		return either(strings.Contains(w.operator, "not"), "be one of "+expected, expected, "$daqsScalar(§)", "$string(§) in ¤", array), err
	case "equal", "notequal":
		return either(w.operator == "notequal", "be the list "+expected, expected, "$daqsIsList(§)", "$daqsList(§) = ¤", array), err
	case "anywordisin", "nowordisin":
		return either(w.operator == "nowordisin", "have a word among "+expected, expected, `$type(§) = "string"`, "$exists($daqsWords(§)[$ in ¤])", array), err
	}
	return check{}, errOperator
}

// entriesOf reads a JSON array, or else text with commas, and returns the entries as texts.
func entriesOf(operand string) (entries []string, err error) {
	if operand = strings.TrimSpace(operand); !strings.HasPrefix(operand, "[") {
		for entry := range strings.SplitSeq(operand, ",") {
			entries = append(entries, strings.TrimSpace(entry))
		}
		return entries, nil
	}
	array, err := jsonparse.Parse("", operand)
	if err != nil {
		return nil, errors.New(`a list in brackets must be a JSON array, such as ["A", "B"]`)
	}
	for _, item := range array.Items() {
		if !item.Is(value.String) && !item.Is(value.Number) {
			return nil, fmt.Errorf("a list holds texts and numbers, not %s", item.Preview())
		}
		entries = append(entries, item.Text())
	}
	return entries, nil
}
