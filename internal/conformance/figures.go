package conformance

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/kind"
	"github.com/stepmark/stepmark/internal/simulate"
)

// Rate counts how often something held.
type Rate struct {
	Hits, Trials int
	// Miss describes one trial in which it did not.
	Miss string
}

func (r *Rate) count(held bool, describe func() string) {
	if r.Trials++; held {
		r.Hits++
	} else if r.Miss == "" {
		r.Miss = describe()
	}
}

// Share returns the share of trials that held, and 1 if there were none.
func (r Rate) Share() float64 {
	if r.Trials == 0 {
		return 1
	}
	return float64(r.Hits) / float64(r.Trials)
}

// Mean is a running mean of scores, and of what one step is worth in them.
type Mean struct {
	sum, step float64
	n         int
}

// Score returns the mean score.
func (m Mean) Score() float64 { return m.sum / float64(max(1, m.n)) }

// OneStep returns the mean worth of one step.
func (m Mean) OneStep() float64 { return m.step / float64(max(1, m.n)) }

// Figures are how an exercise marks simulated students, one per variant.
type Figures struct {
	Distinct int
	// Spread is the largest distance of a variant's steps from their median, as
	// a share of it.
	Spread float64
	// Revealed and Named are by mistake: its answer is wrong, and a wrong answer
	// is given its name or that of a mistake with the same answer.
	Revealed, Named map[string]*Rate
	// NamedUnderSlip is Named with one slip on top, in a part of 8 steps or more,
	// where the slip adds to the errors rather than hiding one.
	NamedUnderSlip Rate
	// Unnamed is how often a lone slip that is no mistake's answer gets no name.
	Unnamed Rate
	// OneStep is how often one slip, typo, skipped or repeated row costs exactly
	// one step of one part.
	OneStep Rate
	// Half is how often the first half of a part earns half, to within a step.
	Half Rate
	// Shortcuts holds the scores of each shortcut, by "shortcut, part". Parts of
	// one step are counted together, as the exercise as a whole is.
	Shortcuts map[string]*Mean
}

func wholeOf(shortcut simulate.Shortcut) string { return fmt.Sprint(shortcut, ", as a whole") }

// BestShortcut returns the scores of the shortcut that pays best over the whole exercise.
func (f *Figures) BestShortcut() Mean {
	var best Mean
	for _, shortcut := range simulate.Shortcuts() {
		if mean := f.Shortcuts[wholeOf(shortcut)]; mean != nil && (best.n == 0 || mean.Score() > best.Score()) {
			best = *mean
		}
	}
	return best
}

// Measure simulates students on a generated exercise.
func Measure(e *exercises.Exercise, students int) (*Figures, error) {
	f := &Figures{Revealed: map[string]*Rate{}, Named: map[string]*Rate{}, Shortcuts: map[string]*Mean{}}
	inputs, lengths := map[string]bool{}, []int{}
	for i := range students {
		key := fmt.Sprint("s", i+1)
		instance, err := e.Variant(key)
		if err != nil {
			return nil, err
		}
		input, err := json.Marshal(instance.Problem.Input)
		if err != nil {
			return nil, err
		}
		inputs[string(input)], lengths = true, append(lengths, instance.Problem.Key.Length)
		t := f.newTrial(instance, kind.NewRand(key))
		t.mistakes()
		t.slips()
		t.shortcuts()
		if t.err != nil {
			return nil, fmt.Errorf("on the input %s: %w", input, t.err)
		}
	}
	slices.Sort(lengths)
	median := lengths[len(lengths)/2]
	f.Distinct = len(inputs)
	f.Spread = float64(max(median-lengths[0], lengths[len(lengths)-1]-median)) / float64(max(1, median))
	return f, nil
}
