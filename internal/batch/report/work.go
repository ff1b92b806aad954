package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/stepmark/stepmark/grading"
	"github.com/stepmark/stepmark/reference/trace"
)

// work is a student's answer to a part, laid out as a table with its marks.
// Text and HTML both draw from it.
type work struct {
	corner   string
	headings [][]string // lines of column headings
	rows     []workRow
}

type workRow struct {
	label string
	cells []workCell
}

type workCell struct {
	text    string
	verdict grading.Verdict // "" where there is no mark
	base    bool
}

// layOut arranges any shape but a tree.
func layOut(part *grading.PartResult) work {
	switch {
	case part.Part.IsGrid():
		return layOutGrid(part)
	case part.Part.Shape == trace.ValueShape:
		cell := workCell{text: entryText(part.Answer)}
		if len(part.Marks) > 0 {
			cell.verdict = part.Marks[0].Verdict
		}
		return work{rows: []workRow{{cells: []workCell{cell}}}}
	case part.Part.Shape != trace.RowsShape || part.Part.PathOn != "":
		return work{rows: []workRow{{cells: inOrder(part)}}}
	}
	var w work
	written := 0
	for _, cell := range inOrder(part) {
		row := workRow{cells: []workCell{cell}}
		if cell.verdict != grading.Missing {
			row.label = strconv.Itoa(written)
			written++
		}
		w.rows = append(w.rows, row)
	}
	return w
}

func layOutGrid(part *grading.PartResult) work {
	p, given := part.Part, part.Answer
	if p.Shape == trace.ListShape {
		given = trace.List(given)
	}
	w := work{corner: p.Columns.Name, headings: [][]string{p.Columns.Labels}}
	if p.Rows.Name != "" {
		w.corner = p.Rows.Name + ` \ ` + p.Columns.Name
	}
	if p.Columns.Notes != nil {
		w.headings = append(w.headings, p.Columns.Notes)
	}
	for i := range max(len(p.Grid), len(given.Items())) {
		row := workRow{label: strings.TrimSpace(at(p.Rows.Labels, i) + " " + inBrackets(at(p.Rows.Notes, i)))}
		slots := at(p.Grid, i)
		for j := range max(len(slots), len(given.At(i).Items())) {
			cell, value := workCell{base: !at(slots, j).Base.IsBlank()}, given.At(i).At(j)
			if value.IsBlank() {
				value = at(slots, j).Base
			}
			if !value.IsBlank() || at(slots, j).Step {
				cell.text = entryText(value)
			}
			row.cells = append(row.cells, cell)
		}
		w.rows = append(w.rows, row)
	}
	for _, mark := range part.Marks {
		if mark.Cell.Row >= len(w.rows) {
			continue
		}
		row := &w.rows[mark.Cell.Row]
		inPlace := mark.Cell.Column < len(row.cells) && (mark.Verdict != grading.Extra || p.IsSpare(mark.Cell))
		if inPlace {
			row.cells[mark.Cell.Column].verdict = mark.Verdict
		} else {
			row.cells = append(row.cells, workCell{text: entryText(mark.Given), verdict: mark.Verdict})
		}
	}
	return w
}

// inOrder lists a sequence's or a set's entries, with a gap for each that is missing.
func inOrder(part *grading.PartResult) []workCell {
	entries := part.Answer.Items()
	verdicts, gaps := make([]grading.Verdict, len(entries)), make([]int, len(entries)+1)
	for _, mark := range part.Marks {
		if place := min(max(0, mark.Cell.Column), len(entries)); mark.Verdict == grading.Missing {
			gaps[place]++
		} else if place < len(entries) && !mark.Given.IsBlank() {
			verdicts[place] = mark.Verdict
		}
	}
	var cells []workCell
	for i, missing := range gaps {
		if missing == 1 {
			cells = append(cells, workCell{text: "_", verdict: grading.Missing})
		} else if missing > 1 {
			cells = append(cells, workCell{text: fmt.Sprintf("_ × %d", missing), verdict: grading.Missing})
		}
		if i < len(entries) {
			cells = append(cells, workCell{text: entryText(entries[i]), verdict: verdicts[i]})
		}
	}
	if cells == nil {
		cells = []workCell{{text: "none", verdict: at(part.Marks, 0).Verdict}}
	}
	return cells
}

func at[T any](items []T, i int) (item T) {
	if i < len(items) {
		item = items[i]
	}
	return item
}

func inBrackets(note string) string {
	if note == "" {
		return ""
	}
	return "(" + note + ")"
}

// entryText cuts an entry that would take over the page.
func entryText(v trace.Value) string {
	const most = 200
	text := printable(v.String())
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return text
}
