package trace

import "fmt"

// written is what a run has put in one part.
type written []placed

type placed struct {
	at    Cell
	value Value
	base  bool
}

// answer arranges the values in the part's shape.
func (w written) answer(part *Part) Value {
	switch part.Shape {
	case TableShape:
		return List(w.rows()...)
	case ListShape:
		if len(w) > 0 {
			return w.rows()[0]
		}
	case ValueShape, TreeShape:
		if len(w) == 0 {
			return Value{}
		}
		return w[0].value
	}
	items := make([]Value, len(w))
	for i := range w {
		items[i] = w[i].value
	}
	return List(items...)
}

// rows is as large as the cells need rather than as the part declares, since a
// mistake may lay a table out the wrong way round.
func (w written) rows() []Value {
	height, width := 0, 0
	for _, cell := range w {
		height, width = max(height, cell.at.Row+1), max(width, cell.at.Column+1)
	}
	cells := make([]Value, height*width)
	for _, cell := range w {
		if cell.at.Row >= 0 && cell.at.Column >= 0 {
			cells[cell.at.Row*width+cell.at.Column] = cell.value
		}
	}
	rows, lists := make([]Value, height), make([]composite, height)
	for i := range rows {
		lists[i].items = cells[i*width : (i+1)*width]
		rows[i] = Value{typ: ListType, ref: &lists[i]}
	}
	return rows
}

// grid tells what each of the part's cells is for.
func (w written) grid(part *Part) ([][]Slot, error) {
	grid := make([][]Slot, 1)
	if part.Shape == TableShape {
		grid = make([][]Slot, part.Rows.Len())
	}
	for i := range grid {
		grid[i] = make([]Slot, part.Columns.Len())
	}
	for _, cell := range w {
		at := cell.at
		if at.Row < 0 || at.Row >= len(grid) || at.Column < 0 || at.Column >= part.Columns.Len() {
			return nil, fmt.Errorf("the algorithm writes outside %q, at %s", part.Name, part.Locate(at))
		}
		slot := &grid[at.Row][at.Column]
		if slot.Step || !slot.Base.IsBlank() {
			return nil, fmt.Errorf("the algorithm writes twice to %q at %s", part.Name, part.Locate(at))
		}
		if slot.Step = !cell.base; cell.base {
			slot.Base = cell.value
		}
	}
	return grid, nil
}
