package trace

import (
	"errors"
	"fmt"
	"slices"
)

// MaxSteps is the most steps that may be asked of a student. No default part may
// have more, even where it is not asked.
const MaxSteps = 20_000

// ErrTooLong is returned for a problem with more than [MaxSteps] steps.
var ErrTooLong = fmt.Errorf("the trace has more than the limit of %d steps", MaxSteps)

// Solution is the trace of a run with no answer to follow.
type Solution struct {
	// Answer holds each part in its shape, by the part's name.
	Answer map[string]Value
	// Steps are in the order in which the algorithm takes them.
	Steps []SolvedStep
	// Length is the number of steps in the default parts.
	Length int
}

// SolvedStep is one step of a [Solution].
type SolvedStep struct {
	Part string
	// Cell is the step's place, as [Part.Pick] takes it, and At is its name.
	Cell  Cell
	At    string
	Value Value
	Tied  bool // other values are right too
	Why   Reason
}

// Solve returns the canonical trace, or with a mistake's id the trace of a
// student who holds it. Its steps have neither At nor Why.
func (p *Program) Solve(mistake string) (Solution, error) {
	return p.Steer(mistake, nil)
}

// Steer is Solve for a simulated student: at each step, steer picks the option
// or the usable value that is written down and carried on with.
func (p *Program) Steer(mistake string, steer func(*Step) Value) (Solution, error) {
	s, err := p.solve(mistake, false, steer)
	return s.Solution, err
}

// Explain returns the canonical trace with every step's At and Why.
func (p *Program) Explain() (Solution, error) {
	s, err := p.solve("", true, nil)
	for i := range s.Steps {
		step := &s.Steps[i]
		step.At = p.Parts[p.Index(step.Part)].Locate(step.Cell)
	}
	return s.Solution, err
}

// LayOut fills in the Grid of each list and table from the canonical trace,
// which it returns as Solve does. It comes before any other use of the program.
func (p *Program) LayOut() (Solution, error) {
	s, err := p.solve("", false, nil)
	if err != nil {
		return Solution{}, err
	}
	for i := range p.Parts {
		if part := &p.Parts[i]; part.IsGrid() {
			if part.Grid, err = s.parts[i].grid(part); err != nil {
				return Solution{}, err
			}
		}
	}
	return s.Solution, nil
}

func (p *Program) solve(mistake string, explain bool, steer func(*Step) Value) (*solver, error) {
	s := &solver{program: p, explain: explain, steer: steer, parts: make([]written, len(p.Parts)), counts: make([]int, len(p.Parts))}
	s.reserve()
	if err := p.Replay(mistake, s); errors.Is(err, ErrHalted) {
		return &solver{}, ErrTooLong
	} else if err != nil {
		return &solver{}, err
	}
	s.Answer = make(map[string]Value, len(p.Parts))
	for i := range p.Parts {
		part := &p.Parts[i]
		if part.Shape == SetShape {
			s.sortSet(i)
		}
		s.Answer[part.Name] = s.parts[i].answer(part)
	}
	return s, nil
}

// solver is the marker that takes the first option, unless it is steered.
type solver struct {
	Solution
	program *Program
	explain bool
	steer   func(*Step) Value
	parts   []written
	counts  []int // of each default part's steps
}

// reserve makes room for the grids' cells. Drawing a variant solves many inputs,
// and would spend most of its time growing these slices.
func (s *solver) reserve() {
	steps := 0
	for i := range s.program.Parts {
		if part := &s.program.Parts[i]; part.IsGrid() {
			cells := min(max(1, part.Rows.Len())*part.Columns.Len(), MaxSteps)
			s.parts[i], steps = make(written, 0, cells), steps+cells
		}
	}
	s.Steps = make([]SolvedStep, 0, max(8, min(steps, MaxSteps)))
}

func (s *solver) Write(step *Step) (Value, bool) {
	part, value, at := &s.program.Parts[step.Part], step.Options[0], step.At
	if part.IsSpare(at) {
		return value, false
	}
	if s.steer != nil {
		value = s.steer(step)
	}
	if !part.IsGrid() {
		at = Cell{Column: len(s.parts[step.Part])}
	}
	s.record(step.Part, at, value, len(step.Options) > 1)
	return value, s.explain
}

func (s *solver) Base(part int, at Cell, value Value) {
	s.parts[part] = append(s.parts[part], placed{at, value, true})
}

func (s *solver) Consider(part int, element Value, joins bool) bool {
	if joins {
		s.record(part, Cell{Column: len(s.parts[part])}, element, false)
	}
	return joins && s.explain
}

func (s *solver) Spell(int, string, bool) {}

func (s *solver) Explain(why Reason) { s.Steps[len(s.Steps)-1].Why = why }

func (s *solver) record(part int, at Cell, value Value, tied bool) {
	if s.program.Parts[part].IsDefault() {
		s.Length++
		if s.counts[part]++; s.counts[part] > MaxSteps {
			Halt()
		}
	}
	if len(s.Steps) > 4*MaxSteps {
		Halt()
	}
	s.parts[part] = append(s.parts[part], placed{at: at, value: value})
	if len(s.Steps) == cap(s.Steps) {
		s.Steps = slices.Grow(s.Steps, len(s.Steps)) // append would copy a long trace many times more
	}
	s.Steps = append(s.Steps, SolvedStep{Part: s.program.Parts[part].Name, Cell: at, Value: value, Tied: tied})
}

// sortSet puts a set's elements in ascending order, and renumbers its steps.
func (s *solver) sortSet(part int) {
	elements := s.parts[part]
	slices.SortStableFunc(elements, func(a, b placed) int { return Compare(a.value, b.value) })
	sorted := make([]int, len(elements))
	for i, element := range elements {
		sorted[element.at.Column] = i
	}
	for i := range s.Steps {
		if step := &s.Steps[i]; step.Part == s.program.Parts[part].Name {
			step.Cell.Column = sorted[step.Cell.Column]
		}
	}
}
