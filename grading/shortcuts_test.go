package grading

import (
	"math"
	"testing"

	"github.com/stepmark/stepmark/reference"
	"github.com/stepmark/stepmark/reference/trace"
)

func forEachExample(t *testing.T, check func(*testing.T, *Grader)) {
	for _, k := range reference.Kinds() {
		t.Run(k.Name, func(t *testing.T) {
			problem, err := k.Pose(k.Example, nil)
			if err != nil {
				t.Fatal(err)
			}
			g, err := New(problem, Scheme{})
			if err != nil {
				t.Fatal(err)
			}
			check(t, g)
		})
	}
}

// Review takes no shortcut to full marks, so it is the standard for Grade.
func TestTheKeyIsGradedAsAReplayWould(t *testing.T) {
	forEachExample(t, func(t *testing.T, g *Grader) {
		quick, err := g.Grade(g.problem.Key.Answer)
		if err != nil {
			t.Fatal(err)
		}
		replayed, err := g.Review(g.problem.Key.Answer)
		if err != nil {
			t.Fatal(err)
		}
		for i, got := range quick.Parts {
			want := replayed.Parts[i]
			if math.Abs(quick.Score-replayed.Score) > 1e-9 || got.Score != want.Score || got.Steps != want.Steps ||
				got.Pending != want.Pending || !got.Answer.Equal(want.Answer) {
				t.Errorf("%s: got %+v, want %+v", got.Name, got, want)
			}
		}
	})
}

func TestOnlyRivalsThatDoNotFitAreRuledOut(t *testing.T) {
	forEachExample(t, func(t *testing.T, g *Grader) {
		rivals, err := g.mistakes()
		if err != nil {
			t.Fatal(err)
		}
		answers := []Answer{g.problem.Key.Answer}
		for _, r := range rivals {
			answer := map[string]trace.Value{}
			for i, part := range r.parts {
				answer[g.problem.Parts[i].Name] = part.key
			}
			answers = append(answers, answer)
		}
		for _, answer := range answers {
			read := g.right.read(answer)
			for _, r := range rivals {
				if found, _ := r.explainPaper(read, inquiry{below: 1, carry: true}); found != nil && r.cannotFit(read) {
					t.Errorf("%s is ruled out for %v, which it explains", r.ID, answer)
				}
			}
		}
	})
}
