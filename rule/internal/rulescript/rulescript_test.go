package rulescript_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/plumbline-bim/plumbline/check"
	"github.com/plumbline-bim/plumbline/dataset"
	"github.com/plumbline-bim/plumbline/internal/diag"
	"github.com/plumbline-bim/plumbline/rule"
	"github.com/plumbline-bim/plumbline/rule/internal/rulescript"
)

const document = `{"zero": 0, "blank": "", "none": [], "void": {}, "null": null, "off": false, "name": "Pier 4", "odd key": 1, "one": [7],
	"grid": [[1, 2], [3], []], "deep": [[[5]]], "gaps": [1, null], "deck": {"span": 30, "slab": {"depth": 0.3}},
	"items": {"fields": 2, "set": [1]}, "beams": [{"size": {"d": 4}, "tags": ["a", "b"]}, {"tags": ["c"]}, {"size": {"d": 6}, "tags": []}]}`

func results(t *testing.T, data, rules string) []check.Result {
	t.Helper()
	set, err := rule.Parse(t.Context(), "spec.edn", []byte("(validate-document (doc)\n"+rules+")"))
	if err != nil {
		t.Fatalf("%s: %v", rules, err)
	}
	model, err := dataset.Read(t.Context(), "doc.json", strings.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	report, err := check.Run(t.Context(), model, set)
	if err != nil {
		t.Fatal(err)
	}
	return report.Results
}

// expect runs each line as a rule. In it, @a stands for (in doc find a).
func expect(t *testing.T, want check.Status, lines string) {
	t.Helper()
	field := regexp.MustCompile(`@(\w+)`)
	for line := range strings.Lines(strings.TrimSpace(lines)) {
		got := results(t, document, "(rule r "+field.ReplaceAllString(line, "(in doc find $1)")+")")[0]
		if got.Status != want {
			t.Errorf("%s: got %s, want %s\n%s", strings.TrimSpace(line), got.Status, want, got.Message)
		}
	}
}

func TestOnlyNilAndFalseAreFalse(t *testing.T) {
	expect(t, check.Pass, "@zero\n@blank\n@none\n@void\n[nil]\n[false]\nyes\nok\n(and)\ninc\n(not @absent)\n(in doc find-each absent)")
	expect(t, check.Fail, "@null\n@off\n@absent\nnil\nno\nnot-ok\n(or)\n(not 0)\n(not @none)\n(and 1 nil (/ 1 0))\n(when false 1)")
}

func TestIn(t *testing.T) {
	expect(t, check.Pass, `
		(= 0.3 (in doc find deck slab depth) (in (in doc find deck) find :slab "depth"))
		(= 1 (in doc find "odd key"))
		(= 2 (in doc find items fields))
		(= 3 (in doc find grid 1 0))
		(= nil (in doc find name x) (in doc find beams tags) (in nil find a) (in doc find one -1) (in doc find null x))
		(= [30 nil 0.3] (in doc find-each (deck span) absent (deck slab depth)))
		(= [[7]] (in doc find-each one))
		(= [4 nil 6] (in @beams extract size d))
		(= [["a" "b"] ["c"] []] (in @beams extract tags))
		(= [30 nil] (in (in doc find-each deck void) extract span))
		(nil? (in @absent extract a))
		(= [] (in @none extract a) @none)
		(= [3 1 1 0 0 2 6 2] (map count [@grid @one @deep @none @absent @gaps @name @deck]))
		(= '((1 2) (3) ()) @grid)
		(= [[5]] (first @deep))
		(not= 7 @one)`)
}

func TestClojure(t *testing.T) {
	expect(t, check.Pass, `
		(= [0 nil "" 2 false] [(and 1 0) (or false nil) (or nil "" (/ 1 0)) (any nil (and 1 2)) (or nil false)])
		(= [1 2 nil 2 3 nil] [(if 0 1 2) (if nil 1 2) (if false 1) (if-not 0 1 2) (cond nil 1 :else 3) (when-not 0 1)])
		(= 5 (let [a 1, f (fn [b] (+ a b)) a 3 count 1] (+ (f a) count)))
		(= 3 (-> doc :deck :span (/ 10)) (->> @grid (map count) (reduce +)) #_ignored)
		(and (< 1 2 3) (not (< 1 3 2)) (<= 1 1) (> 2 1) (>= 2 2 1) (== 1 1.0) (not= 1 "1") (= nil nil) (not= nil false))
		(= [0 1 6 -2 5 0.5 2 24] [(+) (*) (+ 1 2 3) (- 2) (- 10 2 3) (/ 2) (/ 12 3 2) (* 2 3 4)])
		(= [2 -1 -2 1 9 3 1 2] [(mod -7 3) (rem -7 3) (quot -7 3) (min 3 1) (apply max 1 [9 2]) (inc 2) (dec 2) (abs -2)])
		(and (zero? 0) (pos? 1) (neg? -1) (even? 2) (odd? -3) (integer? 2) (not (integer? 2.5)) (number? 0) (boolean? false))
		(and (nil? nil) (some? false) (true? true) (not (true? 1)) (false? false) (string? "") (map? doc) (sequential? @one))
		(= [1 nil nil [3] 2] [(first @gaps) (last @gaps) (first []) (second @grid) (nth [1 2] 1)])
		(= [[nil] [1] [] [1 nil 7] []] [(rest @gaps) (take 1 @gaps) (drop 2 @gaps) (concat @gaps nil @one) (concat)])
		(= [[1 2] [1 2 3] [2 1] [[1]] []] [(distinct [1 2 1]) (sort [3 1 2]) (reverse [1 2]) (distinct [[1] [1]]) (sort nil)])
		(= [[nil] [[1 2] [3]] [false nil]] [(filter nil? @gaps) (remove empty? @grid) (map identity [false nil])])
		(= [nil nil [7] "a" []] [(seq []) (not-empty "") (seq @one) (not-empty "a") (vec nil)])
		(and (every? pos? []) (not (every? pos? [0 nil])) (not-any? nil? @one) (not-every? some? @gaps) (distinct? 1 2) (not (distinct? 1 1)))
		(= [2 nil] [(some #{2 3} [1 2 nil]) (some pos? [0])])
		(= [6 0 1 7] [(reduce #(+ %1 %2) 1 [2 3]) (reduce + []) (reduce + [1]) ((partial + 1 2) 4)])
		(= [["span" "slab"] [0.3] nil] [(keys @deck) (vals (:slab @deck)) (keys @void)])
		(= [nil 1 0.3] [(get doc :null 1) (get doc :absent 1) (get-in doc [:deck :slab :depth])])
		(and (contains? doc :null) (not (contains? doc :absent)) (contains? #{"a"} "a") (not (contains? @one 7)) (= #{1 2} (set [2 1 2])))
		(= "a1\"é😀" (str "a" nil 1 "\"\u00e9\ud83d\ude00"))
		(and (clojure.string/blank? " ") (clojure.string/includes? @name "r 4") (clojure.string/starts-with? @name "Pi"))
		(and (clojure.string/ends-with? @name "4") (= "PIER 4" (clojure.string/upper-case @name)) (= "a" (clojure.string/lower-case "A")))
		(= ["4" nil ["Pier 4" "4"] "a/b"] [(re-find #"\d" @name) (re-matches #"\d" @name) (re-matches #"(?i)p|pier (\d)" @name) (re-find #"a/b" "a/b")])
		(and (complete? @deck) (complete-seq? [0 false "a"]) (not-any? complete? [doc nil @void]) (not-any? complete-seq? [@gaps [""] @beams]))`)
}

func TestWrongValuesAreErrors(t *testing.T) {
	expect(t, check.Error, `
		(not (> @absent 3))
		(< "a" "b")
		(+ 1 @null)
		(/ 1 0)
		(count 3)
		(in 3 extract a)
		(nth @one 1)
		(map #(+ %1 %2) @one)
		(map 3 @one)
		(complete? @one)
		(re-find "a" "a")`)
}

func TestRuleForms(t *testing.T) {
	var got []string
	for _, r := range results(t, `[{"load": 9}]`, `
		(define-rule under [x limit] (< x limit)) ; a comment (with a bracket
		(apply-rule under (in doc find 0 load) 10)
		(apply-rule under (in doc find 0 load) 5)
		(warn-when no (rule is-light? (= "{{" ; why not
		   1)))
		(warn-when true (rule éa-b 0))`) {
		line := r.Rule + "|" + r.Title + "|" + r.Severity + "|" + string(r.Status)
		for _, f := range r.Findings {
			line += "|" + f.Message
		}
		got = append(got, line)
	}
	const want = `under|Under|error|pass
under-2|Under 2|error|fail|(apply-rule under (in doc find 0 load) 5) is false
is-light?|Is Light?|warning|fail|(= "{{" 1) is false
éa-b|Éa B|error|pass
éa-b-warning|Éa B Warning|warning|fail|0 is true, which the rule warns of`
	if strings.Join(got, "\n") != want {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), want)
	}
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	for rules, want := range map[string]string{
		"":                             "1:1: validate-document holds no rule",
		"(rule a 1 2)":                 "2:11: expected (rule NAME EXPRESSION), with exactly one",
		"(rule a)":                     "2:1: expected (rule NAME",
		`(rule "a" 1)`:                 "2:7: expected a name",
		"(rule a 1) (rule a 2)":        "2:12: an earlier rule",
		"(rule a (cuont doc))":         `2:10: cuont is not a name or a function that Plumbline knows; did you mean "count"?`,
		"(rule a (in dog find a))":     "2:13: dog is not",
		"(rule a (in doc seek a))":     "2:17: the verb of in",
		"(rule a (in doc find))":       "2:9: expected (in SUBJECT",
		"(rule a (in doc find (a b)))": "2:22: expected the name of a field",
		"(rule a (not 1 2))":           "2:9: not takes 1 argument(s), not 2",
		"(rule a (map and doc))":       "2:14: and is not a value",
		"(rule a (let [x] x))":         "2:14: expected (let",
		"(rule a [(let [x 1] x) x])":   "2:24: x is not",
		"(rule a {:a 1})":              "2:9: Clojure's forms that start with {",
		"(rule a 010)":                 "2:9: 010 is not a plain decimal",
		`(rule a "\d")`:                "2:9: this text has an unknown escape",
		`(rule a "x)`:                  "2:9: this text has no closing quote",
		`(rule a #"\p{L}")`:            `2:9: \p in a pattern`,
		`(rule a #"a)(")`:              "2:9: the pattern is not valid",
		"(rule a [1)":                  "2:11: this ) closes nothing",
		"(rule a 1":                    "1:1: this bracket is never closed",
		"(rule a 1)) (rule b 1":        "2:13: this stands after the end",
		"(println 1)":                  "2:1: expected rule",
		"(warn-when 1 (rule a 1))":     "2:12: warn-when takes",
		"(apply-rule a 1)":             "2:13: no define-rule",
		strings.Repeat("(", 1000):      "2:100: brackets are nested",
	} {
		if _, err := rulescript.Language.Import("s", "(validate-document (doc)\n"+rules+")"); err == nil || !strings.HasPrefix(err.Error(), "s:"+want) {
			t.Errorf("%.40s: got %v, want %s", rules, err, want)
		}
	}
}

// FuzzImport holds that what the importer accepts is a ruleset that loads.
func FuzzImport(f *testing.F) {
	f.Add(`(validate-document (d) ; c
		(warn-when true (rule a (let [x #{1}] (or (some x '(1 "\u0041")) (re-find #"a/[b]" (-> d :e)) (map #(in % find-each a (b 0)) d))))))`)
	f.Fuzz(func(t *testing.T, text string) {
		_, err := rulescript.Language.Import("s.edn", text)
		if fault := (*diag.Error)(nil); err != nil && (!errors.As(err, &fault) || fault.Line == 0) {
			t.Errorf("an error without a place: %v", err)
		}
		if err == nil && utf8.ValidString(text) && !strings.ContainsFunc(text, func(c rune) bool { return unicode.IsControl(c) && c != '\n' && c != '\t' }) {
			if _, err := rule.Parse(t.Context(), "s.edn", []byte(text)); err != nil {
				t.Errorf("it does not load: %v", err)
			}
		}
	})
}
