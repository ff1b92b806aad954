package templates

import (
	"fmt"
	"time"

	"github.com/stepmark/stepmark/internal/course"
)

// FormTime is the layout of a datetime-local field.
const FormTime = "2006-01-02T15:04"

// when writes an instant as the course's clocks show it.
func when(t time.Time, zone *time.Location) string {
	return t.In(zone).Format("Mon 2 Jan 2006, 15:04 MST")
}

func day(t time.Time) string { return t.Format("2 Jan 2006") }

func formTime(t time.Time, zone *time.Location) string {
	if t.IsZero() {
		return ""
	}
	return t.In(zone).Format(FormTime)
}

func roleName(role course.Role) string {
	switch role {
	case course.Instructor:
		return "Instructor"
	case course.TA:
		return "TA"
	}
	return "Student"
}

func teaches(in *course.Membership) bool { return in.Role == course.Instructor }

// CoursePath is the address of a course, or of a page under it such as "/people".
func CoursePath(id int64, page string) string { return fmt.Sprintf("/courses/%d%s", id, page) }

// MemberPath is the address of the staff's page about one person.
func MemberPath(courseID, userID int64) string {
	return CoursePath(courseID, fmt.Sprintf("/people/%d", userID))
}
