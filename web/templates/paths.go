package templates

import (
	"fmt"

	"github.com/stepmark/stepmark/internal/course"
)

// CoursePath is the address of a course, or of a page under it such as "/people".
func CoursePath(id int64, page string) string { return fmt.Sprintf("/courses/%d%s", id, page) }

// MemberPath is the address of the staff's page about one person.
func MemberPath(courseID, userID int64) string {
	return CoursePath(courseID, fmt.Sprintf("/people/%d", userID))
}

// AssignmentPath is the staff's address for an assignment, or for a page under it such as "/edit".
func AssignmentPath(plan *course.Plan, page string) string {
	return assignmentPath(plan.CourseID, plan.ID, page)
}

func assignmentPath(courseID, id int64, page string) string {
	return CoursePath(courseID, fmt.Sprintf("/assignments/%d%s", id, page))
}

// WorkPath is the address of the staff's page about one student's work in an assignment.
func WorkPath(courseID, assignmentID, userID int64) string {
	return assignmentPath(courseID, assignmentID, fmt.Sprintf("/students/%d", userID))
}

// ProgressPath is a student's address for an assignment.
func ProgressPath(assignmentID int64) string { return fmt.Sprintf("/assignments/%d", assignmentID) }

// TaskPath is the address of a task.
func TaskPath(id int64) string { return fmt.Sprintf("/tasks/%d", id) }

// SubmissionPath is the address of a submission.
func SubmissionPath(id int64) string { return fmt.Sprintf("/submissions/%d", id) }
