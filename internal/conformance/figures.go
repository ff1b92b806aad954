package conformance

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/grading"
	"github.com/stepmark/stepmark/internal/simulate"
	"github.com/stepmark/stepmark/reference/kind"
	"github.com/stepmark/stepmark/reference/trace"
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
		t := &trial{Figures: f, Instance: instance, student: simulate.Student{Problem: instance.Problem, Rand: kind.NewRand(key)}}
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

// trial is the simulated students of one variant.
type trial struct {
	*Figures
	*exercises.Instance
	student simulate.Student
	held    map[string]grading.Answer // the answer of each mistake and convention
	err     error
}

func (t *trial) grade(answer grading.Answer) *grading.Result {
	result, err := t.Grade(answer)
	if err != nil {
		t.err = err
		return &grading.Result{}
	}
	return result
}

func (t *trial) describe(what string, answer grading.Answer, result *grading.Result) func() string {
	return func() string {
		text := fmt.Sprintf("%s on %v:", what, t.Problem.Input)
		for _, p := range result.Parts {
			text += fmt.Sprintf("\n    %s = %v (key %v) lost %d of %d, scores %.2f %s",
				p.Name, answer[p.Name], t.Problem.Key.Answer[p.Name], p.Lost, p.Steps, p.Score, p.Mistake)
		}
		return text
	}
}

func (t *trial) same(a, b grading.Answer) bool {
	return maps.EqualFunc(simulate.Only(a, t.Grader), simulate.Only(b, t.Grader), trace.Value.Equal)
}

func (t *trial) mistakes() {
	t.held = map[string]grading.Answer{}
	holder := t.student
	for _, mistake := range t.Problem.Kind.Mistakes {
		holder.Mistake = mistake.ID
		t.held[mistake.ID] = holder.Careful()
	}
	for _, convention := range t.Problem.Conventions() {
		t.held[convention.ID] = convention.Problem.Key.Answer
	}
	for _, mistake := range t.Problem.Kind.Mistakes {
		id := mistake.ID
		if t.Revealed[id] == nil {
			t.Revealed[id], t.Named[id] = &Rate{}, &Rate{}
		}
		answer := t.held[id]
		result := t.grade(answer)
		if t.Revealed[id].count(result.Score < 1, t.describe(id, answer, result)); result.Score == 1 {
			continue
		}
		t.Named[id].count(t.names(result, id), t.describe(id, answer, result))
		holder.Mistake = id
		if part := slices.IndexFunc(result.Parts, func(p grading.PartResult) bool { return p.Lost > 0 && p.Steps >= 8 }); part >= 0 {
			if answer = holder.Slips(result.Parts[part].Name, 1); answer != nil {
				if slipped := t.grade(answer); len(slipped.Parts) > part && slipped.Parts[part].Lost > result.Parts[part].Lost {
					t.NamedUnderSlip.count(t.names(slipped, id), t.describe(id+" and a slip", answer, slipped))
				}
			}
		}
	}
}

func (t *trial) names(result *grading.Result, id string) bool {
	return slices.ContainsFunc(result.Parts, func(p grading.PartResult) bool {
		return p.Mistake != "" && t.same(t.held[p.Mistake], t.held[id])
	})
}

func (t *trial) slips() {
	for _, part := range t.Parts() {
		name := part.Name
		t.loneSlip("a slip in "+name, t.student.Slips(name, 1))
		t.loneSlip("a typo in "+name, t.student.Typo(name))
		t.loneSlip("a skipped row in "+name, t.student.SkipsRow(name))
		t.loneSlip("a repeated row in "+name, t.student.RepeatsRow(name))
		if answer := t.student.StopsHalfway(name); answer != nil {
			result := t.grade(answer)
			t.Half.count(slices.ContainsFunc(result.Parts, func(p grading.PartResult) bool {
				return p.Name == name && math.Abs(p.Score-0.5) <= max(0.1, 1/float64(p.Steps))
			}), t.describe("half of "+name, answer, result))
		}
	}
}

func (t *trial) loneSlip(what string, answer grading.Answer) {
	if answer == nil {
		return
	}
	result := t.grade(answer)
	if result.Score == 1 {
		if right, _ := t.IsRight(answer); right {
			return // the slip happens to be another valid tie-break
		}
	}
	stepsLost, named := 0.0, false
	for _, p := range result.Parts {
		stepsLost += (1 - p.Score) * float64(p.Steps)
		named = named || p.Mistake != ""
	}
	t.OneStep.count(math.Abs(stepsLost-1) < 1e-3, t.describe(what, answer, result))
	for _, held := range t.held {
		if t.same(held, answer) {
			return
		}
	}
	t.Unnamed.count(!named, t.describe(what, answer, result))
}

func (t *trial) shortcuts() {
	for _, shortcut := range simulate.Shortcuts() {
		answer := simulate.Only(t.student.Takes(shortcut), t.Grader)
		if len(answer) == 0 {
			continue
		}
		result := t.grade(answer)
		largestStep := 0.0
		for _, p := range result.Parts {
			largestStep = max(largestStep, 1/float64(p.Steps*len(result.Parts)))
			if _, given := answer[p.Name]; given && p.Part.Shape != trace.ValueShape && p.Part.Shape != trace.TreeShape {
				t.average(fmt.Sprint(shortcut, ", ", p.Name), p.Score, 1/float64(p.Steps))
			}
		}
		t.average(wholeOf(shortcut), result.Score, largestStep)
	}
}

func (t *trial) average(name string, score, step float64) {
	if t.Shortcuts[name] == nil {
		t.Shortcuts[name] = &Mean{}
	}
	m := t.Shortcuts[name]
	m.sum, m.step, m.n = m.sum+score, m.step+step, m.n+1
}
