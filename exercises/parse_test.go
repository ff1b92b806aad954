package exercises_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stepmark/stepmark/exercises"
)

const (
	pack       = "kind: knapsack\n"
	smallInput = "input: {capacity: 7, weights: [1, 3], values: [1, 4]}\n"
)

func TestFaultsNameTheLineAndTheCause(t *testing.T) {
	for source, want := range map[string]string{
		pack + smallInput + "promt: Pack it":                                 `a.yaml:3: unknown key "promt"; did you mean "prompt"?`,
		"title: A\nkind: knapsak\n" + smallInput:                             `a.yaml:2: unknown kind "knapsak"; did you mean "knapsack"?`,
		"kind: ../secret\n" + smallInput:                                     `a.yaml:1: unknown kind "../secret"`,
		pack + smallInput + "ask:\n  - table\n  - itmes":                     `a.yaml:5: ask, item 2: unknown part "itmes"; did you mean "items"?`,
		pack + smallInput + "ask: {table: -1}":                               "a.yaml:3: ask, item 1: the weight of table must be a number, 0 or more",
		pack + smallInput + "grading: exat":                                  `a.yaml:3: grading: unknown mode "exat"; did you mean "exact"?`,
		pack + smallInput + "options: {ties: strikt}":                        `a.yaml:3: ties: "strikt" is not one of any, strict; did you mean "strict"?`,
		pack + smallInput + "points: lots":                                   `a.yaml:3: points: "lots" is not a number`,
		pack + smallInput + "generate: {}":                                   "a.yaml:3: give either input or generate, not both",
		pack + "input:\n  capacity: 7\n  weights: [1, 3]\n  values: [1]":     "a.yaml:5: values: its length is 1, but that of weights is 2",
		pack + "input:\n  capacity: 7\n  weights: [1, -3]\n  values: [1, 2]": "a.yaml:4: weights, item 2: -3 is too small: the least is 1",
		pack + "input: {capacity: 2000000000, weights: [1], values: [1]}":    "a.yaml:2: capacity: 2000000000 is too large: the limit is 20000",
		pack + "generate: {itms: 4}":                                         `a.yaml:2: itms: unknown key "itms"; did you mean "items"?`,
		pack + "input:\n\tcapacity: 7":                                       "a.yaml:3: malformed YAML: indent with spaces, not tabs",
		"```yaml\n" + pack + "```":                                           "a.yaml:1: malformed YAML: remove the ``` lines",
		pack + "input: {capacity: 7\n":                                       "malformed YAML",
		pack:                                                                 "a.yaml:1: give either input",
		"":                                                                   "a.yaml:1: the file is empty",
		"#" + strings.Repeat("x", 300<<10):                                   "a.yaml:1: the file is larger than the limit",
	} {
		if _, err := exercises.Parse("a.yaml", []byte(source)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.90q gives %v, want %s", source, err, want)
		}
	}
}

func TestEveryFaultIsFoundInOneRun(t *testing.T) {
	_, err := exercises.Parse("a.yaml", []byte("titel: A\n"+pack+"input: {capacity: 0, weights: [1], values: [x]}\nask: [tabel]\npoints: -1\n"))
	if faults := exercises.Faults(err); len(faults) != 5 || faults[0].Line != 1 || faults[4].Line != 5 {
		t.Errorf("want five faults in the order of their lines, got\n%v", err)
	}
}

func TestTextIsTakenAsWritten(t *testing.T) {
	for _, source := range []string{
		"kind: kmp-lps\ninput: {pattern: 0010}",
		"\ufeffkind: KMP-LPS\r\ninput:\r\n  pattern: 0010\r\n",
		"kind:\u00a0kmp-lps\ninput:\n\u00a0\u00a0pattern:\u00a00010",
		"kind: kmp-lps\ninput: {pattern:\u00a00010}",
	} {
		e, err := exercises.Parse("a.yaml", []byte(source))
		if err != nil {
			t.Errorf("%q: %v", source, err)
		} else if got := e.Input["pattern"].Text(); got != "0010" {
			t.Errorf("%q has the pattern %q", source, got)
		}
	}
}

func TestLoadKeepsTheSoundFiles(t *testing.T) {
	library, err := exercises.Load(fstest.MapFS{
		"week1/pack.yaml": {Data: []byte(pack + smallInput)},
		"week2/pack.yml":  {Data: []byte(pack + smallInput + "salty: x")},
		"bad.yaml":        {Data: []byte("kind: [")},
		".git/x.yaml":     {Data: []byte("not an exercise")},
	})
	if all := library.All(); len(all) != 1 || all[0].ID != "pack" {
		t.Errorf("the library holds %v", all)
	}
	if faults := exercises.Faults(err); len(faults) != 3 || !strings.Contains(err.Error(), `duplicate id "pack"`) {
		t.Errorf("want the syntax, the duplicate and its key, got\n%v", err)
	}
}

func TestTheStepLimitCountsWhatIsAsked(t *testing.T) {
	source := "kind: lcs\ninput: {a: " + strings.Repeat("AB", 50) + ", b: " + strings.Repeat("BA", 100) + "}\n"
	if _, err := exercises.Parse("a.yaml", []byte(source+"ask: [table]")); err != nil {
		t.Errorf("20,000 cells are refused: %v", err)
	}
	if _, err := exercises.Parse("a.yaml", []byte(source+"ask: [table, length]")); err == nil || !strings.HasPrefix(err.Error(), "a.yaml:2: the trace has more") {
		t.Errorf("20,001 steps give %v", err)
	}
}
