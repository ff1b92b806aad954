package exercises_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stepmark/stepmark/exercises"
)

func drawnInput(t *testing.T, file, source, student string) string {
	t.Helper()
	e, err := exercises.Parse(file, []byte("kind: knapsack\n"+source))
	if err != nil {
		t.Fatal(err)
	}
	instance, err := e.Variant(student)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprint(instance.Problem.Input)
}

func TestAVariantDependsOnIDSettingsSaltAndKeyAlone(t *testing.T) {
	usual := drawnInput(t, "pack.yaml", "generate: {}", "ann")
	for _, c := range []struct {
		file, source, student string
		same                  bool
	}{
		{"week3/pack.yml", "generate: {items: 4}", " ANN ", true},
		{"pack.yaml", "generate:\ntitle: Other\npoints: 3\nask: [value]\ngrading: exact\noptions: {ties: strict}", "ann", true},
		{"pack.yaml", "generate: {}", "bob", false},
		{"bag.yaml", "generate: {}", "ann", false},
		{"pack.yaml", "generate: {}\nsalt: autumn", "ann", false},
		{"pack.yaml", "generate: {capacity: 8}", "ann", false},
	} {
		if got := drawnInput(t, c.file, c.source, c.student); (got == usual) != c.same {
			t.Errorf("%+v gives %s beside %s", c, got, usual)
		}
	}
}

func TestSettingsThatNoInputFitsAreAFault(t *testing.T) {
	_, err := exercises.Parse("few.yaml", []byte("kind: trie\ngenerate: {keys: 3}"))
	if err == nil || !strings.HasPrefix(err.Error(), "few.yaml:2: generate: no input") {
		t.Errorf("got %v", err)
	}
}
