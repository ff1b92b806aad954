package web

import (
	"net/http"
	"strconv"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/web/templates"
	"github.com/stepmark/stepmark/web/workspace"
)

// triedVariants is how many variants an author can look through.
const triedVariants = 5

// variantNumber reads which variant an author asks for. Anything else is the first.
func variantNumber(text string) int {
	n, _ := strconv.Atoi(text)
	return min(max(n, 1), triedVariants)
}

// sampleVariant is the variant that a check reports as that of student sN.
func sampleVariant(exercise *exercises.Exercise, n int) (*exercises.Instance, error) {
	return exercise.Variant("s" + strconv.Itoa(n))
}

func (s *server) trial(r *request) (view templates.TrialView, err error) {
	view = templates.TrialView{In: r.member, Variant: variantNumber(r.Query("variant")), Variants: triedVariants, URL: r.Request.URL}
	if _, view.Revision, err = s.revision(r); err != nil {
		return view, err
	}
	exercise, err := exercises.ParseWithScript(view.Revision.Exercise+".yaml", []byte(view.Revision.Source), []byte(view.Revision.Script))
	if err == nil {
		view.Instance, err = sampleVariant(exercise, view.Variant)
	}
	if err != nil {
		return view, refuse(http.StatusUnprocessableEntity, "This revision cannot be tried until its faults are mended. %v", err)
	}
	view.Form = workspace.FormOptions{Action: view.Path(view.Variant), Submit: "Grade this answer"}
	view.Form.Scope = "user-" + strconv.FormatInt(r.user.ID, 10) + view.Form.Action
	return view, nil
}

func (s *server) showTrial(r *request) error {
	view, err := s.trial(r)
	if err != nil {
		return err
	}
	return r.page(templates.Trial(view))
}

// gradeTrial stores nothing, so its result has no address: a script that asks first is told
// only that the answer can be read, and then posts the form for the page.
func (s *server) gradeTrial(r *request) error {
	view, err := s.trial(r)
	if err != nil {
		return err
	}
	view.Form.Answer = workspace.Parse(r.Request.PostForm, view.Instance.Parts())
	page := func(r *request) error { return r.page(templates.Trial(view)) }
	switch result, err := view.Instance.Review(view.Form.Answer); {
	case err != nil:
		return r.again(refuse(http.StatusUnprocessableEntity, "Grading failed, and would leave a student's answer awaiting a regrade. %v", err), page)
	case result.Unreadable():
		unreadable := refuseUnreadable(result)
		view.Form.Problems = unreadable.problems
		return r.again(unreadable, page)
	case r.wantsJSON():
		r.Status(http.StatusNoContent)
		return nil
	default:
		view.Result = result
		return page(r)
	}
}
