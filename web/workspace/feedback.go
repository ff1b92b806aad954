package workspace

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/grading"
	"github.com/stepmark/stepmark/internal/drawing"
	"github.com/stepmark/stepmark/reference/trace"
	"github.com/stepmark/stepmark/web/ui"
)

// mostExplained is how many of a part's marks are listed with their reasons.
const mostExplained = 40

// review is the feedback on a whole answer.
type review struct {
	Score      float64
	Pending    bool // staff have yet to mark a part
	Convention string
	Parts      []partReview
}

// partReview is the feedback on one part.
type partReview struct {
	grading.PartResult
	Board *board // nil for a blank
	// Wanted is the tree that a wrong one should have been.
	Wanted *trace.Figure
	// Figure goes with the first error's reason.
	Figure *trace.Figure
	First  *grading.Mark
	// Others are the further marks that are not correct, and Unlisted counts those left out.
	Others   []grading.Mark
	Unlisted int
}

func reviewOf(instance *exercises.Instance, answer grading.Answer, result *grading.Result, showKey bool) review {
	if !showKey {
		result = result.WithoutKey()
	}
	read := map[string]trace.Value{}
	for _, part := range result.Parts {
		read[part.Name] = part.Answer
	}
	r := review{Score: result.Score, Pending: result.Pending(), Convention: strings.TrimPrefix(result.Convention, "convention-")}
	for _, marked := range result.Parts {
		p := partReview{PartResult: marked}
		if p.Part == nil { // a stored result has only the part's name
			p.Part = partNamed(instance, p.Name)
		}
		switch {
		case p.Part == nil:
			continue
		case p.Problem != "":
			p.Board = &board{Part: p.Part, Text: typedForm(p.Part, answer[p.Name])}
		case !p.Answer.IsBlank():
			p.Board = boardOf(instance, p.Part, func(name string) trace.Value { return read[name] })
			p.explain()
		}
		r.Parts = append(r.Parts, p)
	}
	return r
}

func (p *partReview) explain() {
	p.Board.mark(p.Marks)
	p.First = p.FirstError()
	for i, mark := range p.Marks {
		switch {
		case mark.Verdict == grading.Correct, &p.Marks[i] == p.First, mark.Why.Text == "" && p.Board.Text == "":
		case len(p.Others) < mostExplained:
			p.Others = append(p.Others, mark)
		default:
			p.Unlisted++
		}
	}
	if p.First == nil {
		return
	}
	p.Board.showSources(p.First.Why.From)
	p.Figure = p.First.Why.Figure
	if p.Board.Tree != nil && !p.First.Follows.IsBlank() {
		wanted := treeOf(p.Part, p.First.Follows)
		p.Board.Tree.Text = drawing.TreeDiff(treeOf(p.Part, p.Answer), wanted, p.Part.Style, true)
		p.Wanted = &trace.Figure{Tree: wanted, Style: p.Part.Style}
		if depicts(p.Figure, trace.Of(wanted)) {
			p.Wanted.Tree, p.Wanted.Tones, p.Figure = p.Figure.Tree, p.Figure.Tones, nil
		}
		p.Wanted.Caption = "What the rule gives"
	}
}

// depicts reports whether a figure shows a step's own tree, which then need not be drawn twice.
func depicts(figure *trace.Figure, step trace.Value) bool {
	return figure != nil && figure.Tree != nil && trace.Of(figure.Tree).Equal(step)
}

// describe says what became of a step, with its values where the mark has them.
func describe(part *trace.Part, mark grading.Mark) string {
	given, follows := stepText(part, mark.Given), stepText(part, mark.Follows)
	switch {
	case mark.Verdict == grading.Carried:
		return "This follows from your earlier work, and costs nothing."
	case part.Shape == trace.TreeShape:
		return "This is not the tree that the rule gives."
	case mark.Verdict == grading.Wrong && len(part.Meanings) > 0:
		return "Choice " + mark.Given.String() + " is not right."
	case mark.Verdict == grading.Extra:
		return given + " does not belong here."
	case mark.Verdict == grading.Missing && follows == "":
		return "Something is missing here."
	case mark.Verdict == grading.Missing:
		return follows + " is missing."
	case follows == "":
		return "You wrote " + given + ", which is not what the rule gives."
	case !mark.Expected.IsBlank() && !mark.Expected.Equal(mark.Follows):
		return fmt.Sprintf("You wrote %s. On your earlier work the rule gives %s; the key has %s.", given, follows, stepText(part, mark.Expected))
	}
	return fmt.Sprintf("You wrote %s, but it should be %s.", given, follows)
}

// markPlace is placeName for a step that may be absent.
func markPlace(part *trace.Part, mark grading.Mark) string {
	if mark.Verdict == grading.Missing && part.IsSequence() && mark.Cell.Column > 0 {
		return "after " + placeName(part, trace.Cell{Column: mark.Cell.Column - 1})
	}
	return placeName(part, mark.Cell)
}

func (p partReview) firstErrorTitle() string {
	if place := markPlace(p.Part, *p.First); place != "" {
		return "First error: " + place
	}
	return "What went wrong"
}

func (p partReview) has(verdict grading.Verdict) bool {
	return slices.ContainsFunc(p.Marks, func(m grading.Mark) bool { return m.Verdict == verdict })
}

// arithmetic shows how a part's score comes about. That of a blank does not
// count the steps, which would give their number away for nothing.
func (p partReview) arithmetic() string {
	switch {
	case p.Problem != "":
		return "could not be read"
	case p.Pending:
		return "marked by staff"
	case p.Board == nil:
		return "left blank"
	}
	earned := max(0, p.Steps-p.Lost)
	sum := fmt.Sprintf("%d of %s", earned, ui.Count(p.Steps, "step"))
	if p.Lost > 0 && p.Steps > 1 {
		sum += fmt.Sprintf(" (%d\u00a0lost)", p.Lost)
	}
	if plain := float64(earned) / float64(max(1, p.Steps)); p.Score < plain-1e-6 {
		sum += " would be " + ui.Percent(plain) + "; reduced, see below"
	}
	return sum
}

// mean shows how the parts' scores make up the whole.
func (r review) mean() string {
	terms, total := make([]string, len(r.Parts)), 0.0
	for i, p := range r.Parts {
		if terms[i] = ui.Percent(p.Score); p.Weight != 1 {
			terms[i] = ui.Number(p.Weight) + " × " + terms[i]
		}
		total += p.Weight
	}
	return fmt.Sprintf("(%s) ÷ %s", strings.Join(terms, " + "), ui.Number(total))
}

func (r review) headline() string {
	switch {
	case r.Pending:
		return "A written answer has no automatic score."
	case r.Score == 1:
		return "Every step is right."
	case !slices.ContainsFunc(r.Parts, func(p partReview) bool { return p.Board != nil }):
		return "Nothing was answered."
	case slices.ContainsFunc(r.Parts, func(p partReview) bool { return p.has(grading.Carried) }):
		return "Some steps are marked as carried: they follow from an earlier error, and cost nothing more."
	}
	return "Your work is marked step by step below."
}

// meaning is an entry of the legend.
type meaning struct {
	Verdict grading.Verdict
	Text    string
}

var meanings = []meaning{
	{grading.Wrong, "wrong"},
	{grading.Carried, "carried: right for your earlier work"},
	{grading.Missing, "missing"},
	{grading.Extra, "extra"},
}

// legend explains the signs that a part uses.
func (p partReview) legend() []meaning {
	return slices.DeleteFunc(slices.Clone(meanings), func(m meaning) bool { return !p.has(m.Verdict) })
}

// percent is a score, or a dash where there is none yet.
func percent(score float64, pending bool) string {
	if pending {
		return "–"
	}
	return ui.Percent(score)
}

// ScoreTone is the colour in which a score is shown.
func ScoreTone(score float64) ui.Tone {
	switch {
	case score == 1:
		return ui.Good
	case score >= 0.5:
		return ui.Warn
	}
	return ui.Bad
}

// plainBoard lays out one part of an answer without marks; it is nil for a blank.
func plainBoard(instance *exercises.Instance, answer grading.Answer, part *trace.Part) *board {
	read := func(name string) (v trace.Value) {
		if all := readings(partNamed(instance, name), answer[name]); len(all) > 0 {
			return all[0]
		}
		return v
	}
	switch {
	case isBlank(part, answer[part.Name]):
		return nil
	case read(part.Name).IsBlank():
		return &board{Part: part, Text: typedForm(part, answer[part.Name])}
	}
	return boardOf(instance, part, read)
}
