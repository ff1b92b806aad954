package trace

// Figure is a picture of an input or of a step. One of Strips, Tree and Graph
// is set.
type Figure struct {
	Caption string
	Strips  []Strip

	Tree  *Tree
	Style TreeStyle
	// Tones picks out nodes of Tree, and Links are drawn as dashed arrows
	// between them. Both point into Tree, so clone a tree that will change
	// before looking the nodes up.
	Tones map[*Tree]Tone
	Links []Link

	Graph *Graph
}

// Link is an arrow between two nodes of a tree, such as a failure link.
type Link struct{ From, To *Tree }

// Tone picks out a box, node or edge of a figure.
type Tone uint8

// The tones.
const (
	Plain Tone = iota
	Focus      // what the step looks at
	Good       // matched, chosen, settled
	Bad        // mismatched, rejected
	Faint      // out of play
)

// Strip is a line of boxes. The strips of a figure are stacked with their
// columns in line: a pattern under a text, weights over values, an array.
type Strip struct {
	Label  string
	Offset int // empty columns before the first box
	Boxes  []string
	Tones  []Tone // by box; may be shorter than Boxes
	Ruler  bool   // bare small text rather than boxes, for positions
}

// Graph is vertices and the edges between them.
type Graph struct {
	Directed bool
	Vertices []Vertex
	Edges    []Edge
	// InLine draws the vertices left to right with the edges as arcs, as suits
	// an automaton.
	InLine bool
}

// Vertex is a vertex of a graph.
type Vertex struct {
	Name string
	Note string // drawn beside it, such as a distance
	Tone Tone
}

// Edge joins two vertices, given by their indexes.
type Edge struct {
	From, To int
	Label    string // a weight or a letter
	Tone     Tone
}

// EdgeName spells an edge as answers do, "A-B". An undirected edge starts at
// the vertex that is listed first.
func (g *Graph) EdgeName(from, to int) string {
	if !g.Directed && to < from {
		from, to = to, from
	}
	return g.Vertices[from].Name + "-" + g.Vertices[to].Name
}
