package picture

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/plumbline-bim/plumbline/internal/corpus"
)

var now = time.Date(2024, 5, 31, 14, 30, 15, 250e6, time.UTC)

// call is a call of a JSONata function. Extra is the options or the time zone.
type call struct {
	Function string
	Value    any
	Picture  *string `json:",omitempty"`
	Extra    any     `json:",omitempty"`
}

func (c call) String() string {
	text, _ := json.Marshal([]any{c.Value, c.Picture, c.Extra})
	return fmt.Sprintf("%s%s", c.Function, text)
}

// answer is a value, an error code, or neither for undefined and NaN.
type answer struct {
	Value any
	Code  string
}

func (c call) answer() answer {
	var value any
	var err error
	ok := true
	switch c.Function {
	case "formatNumber":
		options := map[string]string{}
		given, _ := c.Extra.(map[string]any)
		for name, symbol := range given {
			options[name] = symbol.(string)
		}
		value, err = FormatNumber(c.Value.(float64), *c.Picture, options)
	case "formatInteger":
		value, err = FormatInteger(c.Value.(float64), *c.Picture)
	case "parseInteger":
		value, ok, err = ParseInteger(c.Value.(string), *c.Picture)
	case "fromMillis":
		var zone *string
		if text, given := c.Extra.(string); given {
			zone = &text
		}
		value, err = FormatTime(c.Value.(float64), c.Picture, zone)
	case "toMillis":
		value, ok, err = ParseTime(c.Value.(string), c.Picture, now)
	}
	if fault, failed := errors.AsType[*Error](err); failed {
		return answer{Code: fault.Code}
	}
	if !ok {
		return answer{}
	}
	return answer{Value: value}
}

// runOracle passes JSON to and from oracle/picture.js.
func runOracle(t *testing.T, request, reply any, folders ...string) {
	input, err := json.Marshal(request)
	if err != nil {
		t.Fatal(err)
	}
	cmd := corpus.Node(t, "picture.js", append([]string{strconv.FormatInt(now.UnixMilli(), 10)}, folders...)...)
	cmd.Stdin = bytes.NewReader(input)
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(output, reply); err != nil {
		t.Fatal(err)
	}
}

func askReference(t *testing.T, calls []call) (answers []answer) {
	if runOracle(t, calls, &answers); len(answers) != len(calls) {
		t.Fatalf("%d answers to %d calls", len(answers), len(calls))
	}
	return answers
}

// isGarbage tells where the reference has no answer to agree with.
func (a answer) isGarbage() bool {
	text, _ := a.Value.(string)
	return a.Code == "crash" || strings.Contains(strings.ToLower(text), "undefined") || strings.Contains(text, "NaN")
}

// timeless is a date with a fraction or an offset but no time, or with a Z in the first
// century. V8 hands those to a parser of its own, which reads "0001-02Z" as a day of 2001.
var timeless = regexp.MustCompile(`^[^T]*[.+:][^T]*$|^[^T]*-\d{4}$|^00[^T]*(Z|-00|-1[3-9].*|-3[2-9])$`)

// The reference prints nothing, or scraps of the picture, for some malformed markers.
var (
	fragile    = regexp.MustCompile(`\[[fY,][^\]]*\]`)
	wellFormed = regexp.MustCompile(`^\[[fY]([#\d١]*|9,999|[wIiaA]|Ww)o?(,(\d+|\*)(-(\d+|\*))?)?\]$`)
)

func (c call) differsOnPurpose(want answer) bool {
	if c.Picture == nil {
		text, _ := c.Value.(string)
		return want.Value != nil && timeless.MatchString(text)
	}
	n, _ := want.Value.(float64)
	inexact := c.Function == "parseInteger" && strings.ContainsAny(*c.Picture, "aA") && math.Abs(n) > 1<<53
	unknownFirst := c.answer().Code == "D3132" && want.Code == "D3134" // it prints "undefined" and goes on
	return inexact || unknownFirst || slices.ContainsFunc(fragile.FindAllString(strings.ReplaceAll(*c.Picture, " ", ""), -1),
		func(marker string) bool { return !wellFormed.MatchString(marker) })
}

// TestCorpus has the oracle list the calls that the official test cases make.
func TestCorpus(t *testing.T) {
	var folders []string
	for _, group := range []string{"formatNumber", "formatInteger", "parseInteger", "fromMillis", "tomillis"} {
		folders = append(folders, corpus.Path(t, "jsonata", "groups", "function-"+group))
	}
	var calls []call
	if runOracle(t, nil, &calls, folders...); len(calls) < 300 {
		t.Fatalf("only %d calls were found", len(calls))
	}
	t.Logf("%d calls", len(calls))
	for i, want := range askReference(t, calls) {
		if got := calls[i].answer(); got != want {
			t.Errorf("%v: got %v, want %v", calls[i], got, want)
		}
	}
}

func TestAgreesWithReference(t *testing.T) {
	for name, generate := range map[string]func(generator) call{
		"formatNumber": generator.formatNumber, "formatInteger": generator.formatInteger,
		"parseInteger": generator.parseInteger, "fromMillis": generator.fromMillis,
		"toMillis": generator.toMillis, "ISO": generator.iso,
	} {
		t.Run(name, func(t *testing.T) {
			g := generator{rand.New(rand.NewPCG(1, 2))}
			calls := make([]call, 6000)
			for i := range calls {
				calls[i] = generate(g)
			}
			values, failures := 0, 0
			for i, want := range askReference(t, calls) {
				if got := calls[i].answer(); got != want && !want.isGarbage() && !calls[i].differsOnPurpose(want) {
					t.Errorf("%v: got %v, want %v", calls[i], got, want)
					if failures++; failures == 20 {
						t.FailNow()
					}
				} else if got == want && want.Value != nil {
					values++
				}
			}
			if values < len(calls)/4 {
				t.Errorf("only %d of %d calls gave a value", values, len(calls))
			}
		})
	}
}
