package heap

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stepmark/stepmark/reference/trace"
)

// Layout is the rule that lays a heap out in an array.
const Layout = "Positions start at 0, and the children of position i are at 2i + 1 and 2i + 2."

// BuildRule is the rule of [Order.Build].
const BuildRule = "To build the heap, sink each key that has a child, from the last of them back to the root. Each of these sinks has a row."

// SinkRule returns the rule of [Order.Sink].
func (o Order) SinkRule() string {
	return fmt.Sprintf("A key sinks by swapping with its %[1]s child, for as long as that child is %[1]s than it.", o.comparative())
}

// InsertRule returns the rule of [Order.Insert].
func (o Order) InsertRule() string {
	return fmt.Sprintf("Insert puts the key at the end of the array. It then swaps with its parent, for as long as it is %s than that parent.", o.comparative())
}

func (o Order) comparative() string {
	if o == Max {
		return "larger"
	}
	return "smaller"
}

// String words what the key does: "swaps with 9, then 4, and ends at position 3".
func (m Move) String() string {
	last := len(m.Path) - 1
	if last == 0 {
		return "is in heap order there, and stays"
	}
	passed := make([]int, last)
	for i := range passed {
		passed[i] = m.After[m.Path[i]]
	}
	return fmt.Sprintf("swaps with %s, and ends at position %d", trace.Join(passed, ", then "), m.Path[last])
}

// Figure draws a heap as a tree, and picks out a key's path through it.
func Figure(a, path []int) trace.Figure {
	tones := map[*trace.Tree]trace.Tone{}
	var node func(i int) *trace.Tree
	node = func(i int) *trace.Tree {
		if i >= len(a) {
			return nil
		}
		n := &trace.Tree{Label: strconv.Itoa(a[i])}
		if 2*i+1 < len(a) {
			n.Children = []*trace.Tree{node(2*i + 1), node(2*i + 2)}
		}
		if at := slices.Index(path, i); at >= 0 {
			if tones[n] = trace.Focus; at == len(path)-1 {
				tones[n] = trace.Good
			}
		}
		return n
	}
	return trace.Figure{Tree: node(0), Style: trace.TreeStyle{Slots: 2}, Tones: tones}
}

// AsTree is the figure of a statement that has just shown the array.
func AsTree(a []int) trace.Figure {
	figure := Figure(a, nil)
	figure.Caption = "The same array as a tree"
	return figure
}
