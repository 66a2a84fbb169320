package profile

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/plumbline-bim/plumbline/internal/sqlview"
	"github.com/plumbline-bim/plumbline/internal/value"
	"github.com/plumbline-bim/plumbline/rule/internal/foreign"
)

func (r *reader) requirement(n node) foreign.Rule {
	if !r.object(n, "a requirement", "ref", "description", "error", "sql", "pass_criteria", "dimension") {
		return foreign.Rule{}
	}
	query := r.required(n, "sql")
	return foreign.Rule{
		ID:        r.ref(n),
		Title:     r.required(n, "description"),
		Tags:      inputs(query),
		Dimension: strings.ToLower(r.optional(n, "dimension")),
		Measure:   "$sql(" + value.Str(query).String() + ")",
		Pass:      r.criteria(n.member("pass_criteria")),
		Message:   strings.ReplaceAll(r.required(n, "error"), "{{", `{{"{{"}}`),
	}
}

// ref returns the id of the rule, which cannot hold spaces or commas.
func (r *reader) ref(n node) string {
	words := strings.FieldsFunc(r.required(n, "ref"), func(c rune) bool { return unicode.IsSpace(c) || unicode.IsControl(c) || c == ',' })
	id := strings.Join(words, "-")
	if id != "" && r.refs[id] {
		r.fault(n.member("ref").spot.Offset, "an earlier requirement has the ref %q too", id)
	}
	r.refs[id] = true
	return id
}

var (
	operators = map[string]string{"=": "=", "==": "=", "!=": "!=", "<>": "!=", "<": "<", "<=": "<=", ">": ">", ">=": ">="}
	// In older profiles, gt lets the bound itself pass.
	olderOperators = map[string]string{"e": "=", "gt": ">="}
)

func (r *reader) criteria(n node) []any {
	word, bound, _ := strings.Cut(n.Str(), "_")
	operator := olderOperators[word]
	if items := n.Items(); len(items) == 2 {
		operator, bound = operators[strings.TrimSpace(items[0].Str())], items[1].Text()
	}
	number, err := strconv.ParseFloat(strings.TrimSpace(bound), 64)
	if operator == "" || err != nil || math.IsNaN(number) || math.IsInf(number, 0) {
		r.fault(n.spot.Offset, `"pass_criteria" must be one of = != < <= > >= and a number, such as [">=", 75], or the older "e_0" or "gt_75"`)
	}
	return []any{operator, number}
}

// inputs returns a tag for each table and heading that a query names. A heading
// may be in quotes, as it is in a query on UNTY.
func inputs(query string) (tags []string) {
	tokens, seen := slices.Collect(sqlview.Tokens(strings.ToUpper(query))), map[string]bool{}
	for i, token := range tokens {
		name := strings.Trim(token, "\"'`[]")
		group, field, _ := strings.Cut(name, "_")
		isTable := i > 0 && (tokens[i-1] == "FROM" || tokens[i-1] == "JOIN") && name == group
		isHeading := len(field) <= 4 && plainName(field) && (i == 0 || tokens[i-1] != "AS")
		isCall := i+1 < len(tokens) && tokens[i+1] == "("
		if len(group) == 4 && plainName(group) && (isTable || isHeading) && !isCall && !seen[name] {
			tags, seen[name] = append(tags, "input:"+name), true
		}
	}
	return tags
}

func plainName(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return !unicode.IsUpper(c) && !unicode.IsDigit(c) })
}
