package workspace

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stepmark/stepmark/grading"
	"github.com/stepmark/stepmark/reference/trace"
)

// heading labels one row or column.
type heading struct {
	Label string `json:"label"`
	Note  string `json:"note,omitempty"`
}

// headingAt is empty past the end of the axis.
func headingAt(axis trace.Axis, i int) (h heading) {
	if 0 <= i && i < len(axis.Labels) {
		h.Label = axis.Labels[i]
	}
	if 0 <= i && i < len(axis.Notes) {
		h.Note = axis.Notes[i]
	}
	return h
}

func headings(axis trace.Axis, count int) []heading {
	all := make([]heading, count)
	for i := range all {
		all[i] = headingAt(axis, i)
	}
	return all
}

// Corner names a grid's axes, as in "i \ w".
func Corner(part *trace.Part) string {
	if part.Rows.Name != "" && part.Columns.Name != "" {
		return part.Rows.Name + ` \ ` + part.Columns.Name
	}
	return part.Rows.Name + part.Columns.Name
}

// Title is what a part is called on a page.
func Title(part *trace.Part) string { return cmp.Or(part.Title, part.Name) }

// placeName says where a step is, by the labels that the student sees. It is
// empty where steps have no place: in a value, a tree or a set.
func placeName(part *trace.Part, at trace.Cell) string {
	row, column := headingAt(part.Rows, at.Row).Label, headingAt(part.Columns, at.Column).Label
	switch {
	case part.IsGrid() && column == "":
		return "past the last column"
	case part.Shape == trace.TableShape:
		return fmt.Sprintf("row %s, column %s", row, column)
	case part.Shape == trace.ListShape && len(part.Columns.Name) == 1:
		return part.Columns.Name + " = " + column
	case part.Shape == trace.ListShape:
		return cmp.Or(part.Columns.Name, "entry") + " " + column
	case part.PathOn != "":
		return fmt.Sprint("cell ", at.Column+1, " of the path")
	case part.Shape == trace.RowsShape:
		return "row " + rowHeading(part, at.Column).Label
	case part.Shape == trace.SequenceShape:
		return fmt.Sprint("entry ", at.Column+1)
	}
	return ""
}

// rowHeading labels a row of a part with as many rows as it takes.
func rowHeading(part *trace.Part, i int) heading {
	h := headingAt(part.Rows, i)
	h.Label = cmp.Or(h.Label, strconv.Itoa(i+1))
	return h
}

// inPart puts the part's title before a place, which may be empty.
func inPart(part *trace.Part, place string) string {
	if place != "" {
		return Title(part) + ", " + place
	}
	return Title(part)
}

// cellKey is how scripts know a cell or a row: "row,column".
func cellKey(at trace.Cell) string { return strconv.Itoa(at.Row) + "," + strconv.Itoa(at.Column) }

// stepText is a step's value as it reads on its own.
func stepText(part *trace.Part, v trace.Value) string {
	switch {
	case v.IsBlank():
		return ""
	case v.Type() == trace.ListType && len(v.Items()) == 0:
		return "empty"
	case v.Type() == trace.ListType && len(part.Fields) == 0:
		return trace.Join(entryTexts(v.Items()), " ")
	}
	return labelOf(part, v)
}

// labelOf is an entry with what it stands for, if it is a choice with a meaning.
func labelOf(part *trace.Part, v trace.Value) string {
	if i := slices.IndexFunc(part.Choices, v.Equal); 0 <= i && i < len(part.Meanings) {
		return v.String() + ". " + part.Meanings[i]
	}
	return v.String()
}

// markPlace is placeName for a step that may be absent.
func markPlace(part *trace.Part, mark grading.Mark) string {
	if mark.Verdict == grading.Missing && part.IsSequence() && mark.Cell.Column > 0 {
		return "after " + placeName(part, trace.Cell{Column: mark.Cell.Column - 1})
	}
	return placeName(part, mark.Cell)
}

func cellKeys(cells []trace.Cell) string {
	keys := make([]string, len(cells))
	for i, at := range cells {
		keys[i] = cellKey(at)
	}
	return strings.Join(keys, " ")
}

func fieldNames(part *trace.Part) []string {
	names := make([]string, len(part.Fields))
	for i, field := range part.Fields {
		names[i] = field.Name
	}
	return names
}
