package workspace

import (
	"fmt"
	"strings"

	"github.com/stepmark/stepmark/reference/trace"
)

// howToType tells the notation of a part's text field.
func (w widget) howToType() string {
	var how string
	switch {
	case w.Shape == trace.TreeShape:
		return howToTypeTree(w.Style)
	case w.Shape == trace.TableShape:
		how = fmt.Sprintf("A line for each of the %d rows, with its %d entries separated by spaces. You can paste from a spreadsheet.", w.Rows.Len(), w.Columns.Len())
	case w.Shape == trace.ListShape:
		how = fmt.Sprintf("The %d entries, separated by spaces.", w.Columns.Len())
	case w.PathOn != "":
		how = "Each cell as (row, column), with -> or a new line between them."
	case len(w.Fields) > 0:
		how = "A line for each, as (" + strings.Join(fieldNames(w.Part), ", ") + "), or none."
	case w.Shape == trace.RowsShape:
		how = "A line for each row, with spaces between its entries. [] is an empty row."
	case w.Shape != trace.ValueShape:
		how = "Separate the entries with commas or spaces. If there are none, write none."
	}
	return strings.TrimSpace(how + " " + w.howToTypeEntries())
}

func (w widget) howToTypeEntries() string {
	var notes []string
	if w.Entry == trace.EdgeEntry {
		notes = append(notes, "Write an edge as its two ends with a dash between.")
	}
	if w.AllowInf {
		notes = append(notes, "Write ∞ or inf for infinity.")
	}
	if w.AllowNone {
		notes = append(notes, "Write - for none.")
	}
	return strings.Join(notes, " ")
}

func howToTypeTree(style trace.TreeStyle) string {
	how := "Children go in brackets after their parent: a(b c(d))."
	switch style.Slots {
	case 2:
		how = "Left and right child go in brackets, with - for an empty side: 5(3 8(- 9))."
	case 3:
		how = "The less, equal and greater child go in brackets, with - for an empty slot: c(a o -)."
	}
	switch style.Mark {
	case trace.KeyEnds:
		how += " Put * after a node where a key ends."
	case trace.RedNode:
		how += " Put * after a red node."
	}
	return how + " The empty tree is -."
}

// lines is the height of a text field, which tells nothing of the key's length.
func (w widget) lines() int {
	least := 6
	if w.Control == treeControl || w.Control == pathControl {
		least = 2
	}
	return min(max(least, strings.Count(w.Text, "\n")+1), 20)
}

func (w widget) startText() string {
	if w.Shape == trace.TreeShape || w.Shape == trace.RowsShape {
		return stepText(w.Part, w.Start)
	}
	return ""
}
