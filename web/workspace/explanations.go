package workspace

import (
	"fmt"
	"slices"

	"github.com/stepmark/stepmark/grading"
	"github.com/stepmark/stepmark/reference/trace"
)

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

func (p partReview) firstErrorTitle() string {
	if place := markPlace(p.Part, *p.First); place != "" {
		return "First error: " + place
	}
	return "What went wrong"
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
