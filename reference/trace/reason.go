package trace

import "fmt"

// Reason explains one step in a line, with its actual numbers.
type Reason struct {
	Text string
	// From lists the cells that the value came from: of the step's own list
	// (as row 0) or table, or of the table that a path walks through.
	From   []Cell
	Figure *Figure
}

// Because returns a reason worded as by [fmt.Sprintf].
func Because(format string, args ...any) Reason {
	return Reason{Text: fmt.Sprintf(format, args...)}
}

// Using returns the reason with the cells that the value came from.
func (r Reason) Using(cells ...Cell) Reason {
	r.From = cells
	return r
}

// Showing returns the reason with a picture of the step.
func (r Reason) Showing(figure Figure) Reason {
	r.Figure = &figure
	return r
}
