package script

import (
	"fmt"

	"github.com/stepmark/stepmark/reference/trace"
)

// part is a part that a run has declared.
type part struct {
	wirePart
	line    int
	steps   int
	written map[trace.Cell]bool
}

func (p *part) isGrid() bool { return p.Shape == trace.ListShape || p.Shape == trace.TableShape }

// take checks an event's place in the part, and counts it.
func (p *part) take(e *wireEvent) error {
	p.steps++
	switch at := e.At; {
	case p.steps > 1 && (p.Shape == trace.ValueShape || p.Shape == trace.TreeShape):
		return fmt.Errorf("%s takes one step; use a sequence for several", p.Name)
	case !p.isGrid():
		return nil
	case at.Column < 0 || at.Column >= p.Columns.Len() || p.Shape == trace.TableShape && (at.Row < 0 || at.Row >= p.Rows.Len()):
		return fmt.Errorf("%s has no cell %s; cells are counted from 0, whatever their labels", p.Name, p.locate(at))
	case p.written[at]:
		return fmt.Errorf("cell %s of %s is written twice", p.locate(at), p.Name)
	}
	p.written[e.At] = true
	return nil
}

func (p *part) locate(at trace.Cell) string { return (&trace.Part{Shape: p.Shape}).Locate(at) }

// check says why a value does not belong in the part, if it does not.
func (p *part) check(value wireValue) error {
	if p.Shape == trace.TreeShape && value.Type == trace.TreeType {
		return nil
	}
	if p.Shape != trace.RowsShape && len(p.Fields) == 0 {
		return p.checkEntry(value, p.Entry)
	}
	if value.Type != trace.ListType {
		return fmt.Errorf("%s holds rows, and %v is not one", p.Name, value.value())
	}
	if len(p.Fields) > 0 && len(value.Items) != len(p.Fields) {
		return fmt.Errorf("a row of %s has %d entries, not %d", p.Name, len(p.Fields), len(value.Items))
	}
	for i, item := range value.Items {
		entry := p.Entry
		if len(p.Fields) > 0 {
			entry = p.Fields[i].Entry
		}
		if err := p.checkEntry(item, entry); err != nil {
			return err
		}
	}
	return nil
}

func (p *part) checkEntry(value wireValue, want trace.Entry) error {
	got := trace.NumberEntry
	switch value.Type {
	case trace.NoneType:
		if !p.AllowNone {
			return fmt.Errorf("to write None or an empty text in %s, declare it with none = True", p.Name)
		}
		return nil
	case trace.IntType, trace.RealType:
		if max(value.Int, -value.Int) == trace.Inf && !p.AllowInf {
			return fmt.Errorf("to write infinity in %s, declare it with inf = True", p.Name)
		}
	case trace.TextType:
		got = trace.WordEntry
	case trace.BoolType:
		got = trace.YesNoEntry
	default:
		return fmt.Errorf("%s holds single entries, and %v is not one; use rows", p.Name, value.value())
	}
	if got != want {
		return fmt.Errorf("%s expects a %s, not %v; declare it with entry = %q", p.Name, entryNames[want], value.value(), entryNames[got])
	}
	return nil
}
