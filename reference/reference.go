// Package reference is the catalogue of kinds: one plain implementation of each
// algorithm, which gives its canonical trace, follow-through, valid ties and
// named mistakes.
package reference

import (
	"slices"

	"github.com/stepmark/stepmark/reference/kind"
)

// The types that describe a kind; package [kind] has the means to write one.
type (
	// Kind is a type of exercise.
	Kind = kind.Kind
	// Problem is a kind on one input, with its options.
	Problem = kind.Problem
	// Args are an input, options or generator settings, by key.
	Args = kind.Args
)

// Kinds returns every kind, grouped by topic in the order of a course.
func Kinds() []*Kind { return slices.Clone(catalogue) }

// Find returns the kind with the given name.
func Find(name string) (*Kind, bool) {
	for _, k := range catalogue {
		if k.Name == name {
			return k, true
		}
	}
	return nil, false
}
