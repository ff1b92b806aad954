package grading

import (
	"math"

	"github.com/stepmark/stepmark/reference/trace"
)

// smallChoicePenalty is taken off the agreement of an answer with few possible
// entries, such as L or R, where a guesser is often lucky.
const smallChoicePenalty = 0.15

// leastOdds is how unlikely a guesser must be to get such an answer's opening
// steps right, for them to show work.
const leastOdds = 16

// fewSlips is how many wrong cells a student who works a small grid may well
// have. With more, the rest has to beat a lucky guesser too.
const fewSlips = 3

// beyondLuck is Cohen's kappa between what was written and what follows, less
// what a lucky guesser would get.
func beyondLuck(part *trace.Part, attempts []attempt, skipped int) float64 {
	written := make(map[uint64]int)
	for _, a := range attempts {
		written[mixValue(0, a.given)]++
	}
	n, right, chance := float64(len(attempts)), 0.0, 0.0
	for _, a := range attempts {
		chance += float64(written[mixValue(0, a.follows)]) / n
		if !a.wrong {
			right++
		}
	}
	luck := 0.0
	if len(part.Choices) > 0 {
		luck = smallChoicePenalty
	}
	if chance >= n {
		return 1 - luck
	}
	if part.Shape == trace.SequenceShape {
		// Lone entries are easily lined up with the key by skipping steps, so skips
		// count against them.
		chance, n = chance*(n+float64(skipped))/n, n+float64(skipped)
	}
	if part.Shape == trace.SequenceShape || part.IsGrid() && float64(len(attempts))-right > fewSlips {
		luck = max(luck, math.Sqrt(chance/(n-chance)/n)) // a guesser's standard error
	}
	return (right-chance)/(n-chance) - luck
}
