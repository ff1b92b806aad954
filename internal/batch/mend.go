package batch

import (
	"fmt"
	"maps"
	"strings"

	"github.com/stepmark/stepmark/reference/trace"
)

// mend restores the cells that a spreadsheet has changed where that is certain,
// and puts the others up for review rather than marking them wrong.
func (o *Outcome) mend() error {
	problems := map[int]string{}
	for i := range o.Result.Parts {
		part := o.Result.Parts[i]
		text := strings.TrimSpace(o.Answer[part.Name].Text())
		if part.Score == 1 || len(text) > 40 {
			continue
		}
		d, found := findDamage(text, part.Part, o.Instance.Problem.Key.Answer[part.Name])
		if !found {
			continue
		}
		if restored, err := o.restore(i, d); err != nil {
			return err
		} else if restored {
			o.Notes = append(o.Notes, o.Locate(fmt.Sprintf("%s: read %s as %s, since a spreadsheet has %s", part.Name, text, d.typed, d.what)))
		} else {
			problems[i] = fmt.Sprintf("the cell holds %s: a spreadsheet seems to have %s; look at what the student typed", text, d.what)
		}
	}
	for i := range o.Result.Parts {
		if part := &o.Result.Parts[i]; problems[i] != "" {
			part.Problem, part.Marks, part.Mistake, part.Lesson = problems[i], nil, "", ""
			o.damaged = append(o.damaged, part.Name)
			o.concern(Damaged, part.Name+": "+part.Problem)
		}
	}
	return nil
}

// restore grades the answer again with what was typed for the i-th part, and keeps that if it is certain.
func (o *Outcome) restore(i int, d damage) (bool, error) {
	if d.typed == "" {
		return false, nil
	}
	answer := maps.Clone(o.Answer)
	answer[o.Result.Parts[i].Name] = trace.Text(d.typed)
	result, err := o.Instance.Grade(answer)
	if err != nil || !d.certain && result.Parts[i].Score < 1 {
		return false, err
	}
	o.Answer, o.Result = answer, result
	return true, nil
}
