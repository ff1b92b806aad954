package templates

import (
	"cmp"
	"net/url"
	"slices"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/course"
)

// AssignmentFormView is the form for an assignment.
type AssignmentFormView struct {
	In         *course.Membership
	Plan       *course.Plan // nil for a new one
	Settings   course.Settings
	Chosen     []course.ItemChoice
	Assignable []*exercises.Exercise
	Library    *exercises.Library // those with a practice page
}

// pick is one exercise in the editor's picker.
type pick struct {
	id, title, about, preview string
	points                    float64
	chosen                    bool
}

// picks returns the chosen exercises in their order, and the others by topic.
func (v AssignmentFormView) picks() (chosen, others []pick) {
	sorted := slices.SortedStableFunc(slices.Values(v.Assignable), func(a, b *exercises.Exercise) int {
		return cmp.Or(cmp.Compare(a.Kind.Topic, b.Kind.Topic), cmp.Compare(a.Kind.Title, b.Kind.Title))
	})
	for _, exercise := range sorted {
		others = append(others, v.pickOf(exercise))
	}
	for _, choice := range v.Chosen {
		p := pick{id: choice.Exercise, title: choice.Exercise, about: "No longer in the library; kept as it was set"}
		if i := slices.IndexFunc(others, func(p pick) bool { return p.id == choice.Exercise }); i >= 0 {
			p = others[i]
			others = slices.Delete(others, i, i+1)
		}
		p.chosen, p.points = true, cmp.Or(choice.Points, p.points)
		chosen = append(chosen, p)
	}
	return chosen, others
}

func (v AssignmentFormView) pickOf(exercise *exercises.Exercise) pick {
	p := pick{id: exercise.ID, title: exercise.Title, points: exercise.Points, about: exercise.Kind.Topic + " · " + exercise.Kind.Title}
	if exercise.Generated() {
		p.about += " · a variant per student"
	} else {
		p.about += " · the same for everyone"
	}
	if inLibrary, _ := v.Library.Find(exercise.ID); inLibrary == exercise {
		p.preview = "/practice/" + url.PathEscape(exercise.ID)
	}
	return p
}
