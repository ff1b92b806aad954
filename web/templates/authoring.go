package templates

import (
	"cmp"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/a-h/templ"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/course"
	"github.com/stepmark/stepmark/internal/exerciseform"
	"github.com/stepmark/stepmark/internal/script"
	"github.com/stepmark/stepmark/web/ui"
	"github.com/stepmark/stepmark/web/workspace"
)

// ExercisePath is the address of the editor of a course's exercise, or of a page under it.
func ExercisePath(courseID int64, id, page string) string {
	return CoursePath(courseID, "/exercises/"+url.PathEscape(id)+page)
}

func revisionPath(r *course.Revision, page string) string {
	return ExercisePath(r.CourseID, r.Exercise, fmt.Sprintf("%s?revision=%d", page, r.ID))
}

// TrialPath is where staff try an answer to a variant of a revision.
func TrialPath(r *course.Revision, variant int) string {
	return fmt.Sprintf("%s&variant=%d", revisionPath(r, "/try"), variant)
}

// ImagePath is the address of an uploaded image.
func ImagePath(digest string) string { return "/images/" + digest }

// ScriptFile is the name that a revision's script has beside its exercise's file.
func ScriptFile(r *course.Revision) string { return cmp.Or(r.Kind, r.Exercise) + script.Extension }

func startPath(in *course.Membership, how, what string) string {
	return CoursePath(in.ID, "/editor?"+url.Values{how: {what}}.Encode())
}

// Tab is one of the ways in which an exercise is edited.
type Tab string

// The tabs of the editor.
const (
	FormTab   Tab = "form"
	YAMLTab   Tab = "yaml"
	ScriptTab Tab = "script"
)

// TabNamed returns a tab, and the form for a name that is none's.
func TabNamed(name string) Tab {
	if tab := Tab(name); tab == YAMLTab || tab == ScriptTab {
		return tab
	}
	return FormTab
}

// Draft is an exercise as it stands in the editor.
type Draft struct {
	course.Edit
	Tab     Tab
	Variant int    // the one to preview, from 1
	Changed bool   // it was posted, and so may differ from what is saved
	Note    string // what has just happened
}

// Preview is a draft with what a check found, and its variants if it has no fault.
type Preview struct {
	Draft
	Faults, Warnings []*exercises.Fault
	Formulas         []string // what is wrong with those in the prompt
	Variants         []*exercises.Instance
	Shown            *exercises.Instance
}

func tabOf(fault *exercises.Fault) Tab {
	if path.Ext(fault.File) == script.Extension {
		return ScriptTab
	}
	return YAMLTab
}

// quote returns the start of the line that a fault is about.
func (p Preview) quote(fault *exercises.Fault) string {
	lines := strings.Split(p.Source, "\n")
	if tabOf(fault) == ScriptTab {
		lines = strings.Split(p.Script, "\n")
	}
	if fault.Line < 1 || fault.Line > len(lines) {
		return ""
	}
	return fmt.Sprintf("%.120s", strings.TrimSpace(lines[fault.Line-1]))
}

func placeOf(fault *exercises.Fault) string {
	if tabOf(fault) == ScriptTab {
		return fmt.Sprintf("Script, line %d", fault.Line)
	}
	return fmt.Sprintf("YAML, line %d", fault.Line)
}

// inputSummary tells one variant from another.
func inputSummary(instance *exercises.Instance) string {
	var values []string
	for _, field := range instance.Exercise.Kind.Input {
		if value := instance.Problem.Input[field.Name]; !value.IsBlank() {
			values = append(values, field.Name+" "+value.String())
		}
	}
	return fmt.Sprintf("%.300s", joined(values...))
}

// AuthoringView is the editor of an exercise.
type AuthoringView struct {
	Preview
	In    *course.Membership
	Form  *exerciseform.Form // on the form's tab
	Saved *course.Authored   // nil for a new exercise
	Plans []course.Plan
}

// authoringAssets leave out the workspace's script: the preview's answer form is only to look at.
var authoringAssets = slices.Concat(
	slices.DeleteFunc(workspace.Assets(), func(name string) bool { return path.Ext(name) == ".js" }),
	[]string{"course.css", "authoring.css", "authoring.js"})

func (v AuthoringView) title() string {
	if v.Saved == nil {
		return "New exercise"
	}
	return v.Saved.Title
}

func (v AuthoringView) unsaved() bool {
	return v.Changed && (v.Saved == nil || v.Saved.Source != v.Source || v.Saved.Script != v.Script)
}

// regrades leads to the regrade of each item that sets the exercise.
func (v AuthoringView) regrades() (links []ui.Link) {
	for i := range v.Plans {
		for _, item := range v.Plans[i].Items {
			if item.Exercise == v.Exercise {
				links = append(links, ui.Link{Text: v.Plans[i].Title, URL: regradePath(&v.Plans[i], item)})
			}
		}
	}
	return links
}

func exerciseCrumbs(in *course.Membership, trail ...ui.Link) []ui.Link {
	return append(courseCrumbs(&in.Course, ui.Link{Text: "Exercises", URL: CoursePath(in.ID, "/exercises")}), trail...)
}

// keyLabel turns a key such as max_weight into "Max weight".
func keyLabel(key string) string {
	first, size := utf8.DecodeRuneInString(key)
	return string(unicode.ToUpper(first)) + strings.NewReplacer("_", " ", "-", " ").Replace(key[size:])
}

func controlID(f exerciseform.Field) string { return "field-" + url.QueryEscape(f.Name()) }

func controlAttributes(f exerciseform.Field) templ.OrderedAttributes {
	attributes := templ.OrderedAttributes{{Key: "id", Value: controlID(f)}, {Key: "name", Value: f.Name()}}
	if f.Hint != "" {
		attributes = append(attributes, templ.KV[string, any]("aria-describedby", controlID(f)+"-hint"))
	}
	return attributes
}

func rowsFor(text string, least int) int { return min(max(least, strings.Count(text, "\n")+2), 400) }
