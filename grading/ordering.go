package grading

import (
	"slices"

	"github.com/stepmark/stepmark/reference/trace"
)

// forgivenInOrdering is how many errors in an ordering are taken for slips,
// however short it is.
const forgivenInOrdering = 2

// asOrdering corrects the effort in a sequence that takes each of its choices
// at most once, such as the vertices of a search. A guesser who crosses off what
// is used has fewer to pick from at each step, and is sure of the last.
func (e effort) asOrdering(part *trace.Part, given, key trace.Value) effort {
	entries, choices := given.Items(), part.Choices
	if part.Shape != trace.SequenceShape || len(entries) < 4 || len(entries) > len(choices) || repeats(key.Items()) {
		return e
	}
	if slices.EqualFunc(entries, choices[:len(entries)], trace.Value.Equal) {
		e.blind, e.tellingAtStart = true, 0 // the choices, just as they are listed
	}
	if e.errors > forgivenInOrdering {
		n, chance := float64(len(entries)), 0.0
		for used := range entries {
			chance += 1 / float64(len(choices)-used)
		}
		e.beyondChance = min(e.beyondChance, (n-float64(e.errors)-chance)/(n-chance)-smallChoicePenalty)
	}
	return e
}

func repeats(values []trace.Value) bool {
	sorted := slices.SortedFunc(slices.Values(values), trace.Compare)
	return len(slices.CompactFunc(sorted, trace.Value.Equal)) < len(values)
}
