package web

import (
	"testing"

	"github.com/stepmark/stepmark/internal/course"
	"github.com/stepmark/stepmark/web/templates"
)

func TestStaffPrintAnAssignment(t *testing.T) {
	c := newClass(t)
	plan := c.assign(course.Settings{}, "lps-short")
	pattern := c.student.task(plan).Instance.Problem.Input["pattern"].Text()
	c.ta.get(templates.AssignmentPath(plan, "/offline")).has("Download the sheets")
	c.ta.get(templates.AssignmentPath(plan, "/sheets.html")).want(200, "Sam", pattern)
	c.ta.get(templates.AssignmentPath(plan, "/key.html")).want(200, "Key: ", pattern)
	c.ta.get(templates.AssignmentPath(plan, "/answers.csv")).want(200, "lps-short.lps", "sam@example.edu")
	c.student.get(templates.AssignmentPath(plan, "/key.html")).want(403)
}
