// Package intake finds submissions in the files that instructors have: JSON
// Lines, JSON, YAML, spreadsheets, form exports, and folders or zips of
// students' own files. It does not interpret answers; the grader does.
package intake

import (
	"slices"
	"strings"

	"github.com/stepmark/stepmark/internal/roster"
	"github.com/stepmark/stepmark/internal/sheet"
	"github.com/stepmark/stepmark/reference/trace"
)

// MaxNesting limits how deep lists and mappings may lie within a record.
const MaxNesting = 16

// Submission is one student's answer to one exercise, or a record that could not be read.
type Submission struct {
	File string
	Line int // 0 for a whole file

	Person    roster.Person // whichever ids the record has
	Exercise  string
	Submitted string // the timestamp as written
	// Late or Punctual is set by an LMS that tells which but gives no timestamp.
	Late, Punctual bool
	Parts          []Part
	// FromSheet is true for a row of a table, whose cells a spreadsheet may have changed.
	FromSheet bool

	Err error
}

// Part is what was written under one name. Whether the exercise has such a part is still open.
type Part struct {
	Name  string // "" for an answer that names no part
	Value trace.Value
	// Incidental is true for a column that has another known meaning, such as
	// "last" for a surname. If it is no part, nothing was missed.
	Incidental bool
}

// field is what a key or heading says about a submission.
type field int

const (
	partField field = iota
	studentField
	emailField
	usernameField
	nameField
	exerciseField
	variantField
	submittedField
	answerField
)

var fieldNames = map[field][]string{
	studentField:   {"student", "studentid", "sid"},
	emailField:     {"email", "emailaddress"},
	usernameField:  {"username"},
	nameField:      {"name", "fullname", "studentname"},
	exerciseField:  {"exercise", "exerciseid"},
	variantField:   {"variant"},
	submittedField: {"submitted", "submittedat", "timestamp", "completiontime", "submissiontime", "datesubmitted", "zeitstempel", "horodateur", "marcatemporal"},
	answerField:    {"answer", "answers"},
}

func fieldOf(key string) field {
	switch key { // the usual keys, without the cost of folding
	case "student":
		return studentField
	case "exercise":
		return exerciseField
	case "answer":
		return answerField
	}
	folded := sheet.Fold(key)
	for f, names := range fieldNames {
		if slices.Contains(names, folded) {
			return f
		}
	}
	return partField
}

// set stores a field that is plain text.
func (s *Submission) set(f field, text string) {
	text = sheet.Trim(text)
	switch f {
	case studentField:
		s.Person.StudentID = text
	case emailField:
		s.Person.Email = text
	case usernameField:
		s.Person.Username = text
	case nameField:
		s.Person.Name = text
	case exerciseField:
		s.Exercise = text
	case variantField:
		s.Person.Variant = text
	case submittedField:
		s.Submitted = text
	}
}

// IsBlank reports whether nothing was written for the part.
func (p Part) IsBlank() bool {
	return p.Value.IsBlank() || p.Value.Type() == trace.TextType && strings.TrimSpace(p.Value.Text()) == ""
}
