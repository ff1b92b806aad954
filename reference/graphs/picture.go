package graphs

import (
	"slices"
	"strconv"

	"github.com/stepmark/stepmark/reference/trace"
)

func (g *graph) drawing() *trace.Graph {
	drawing := &trace.Graph{Directed: g.directed}
	for _, name := range g.names {
		drawing.Vertices = append(drawing.Vertices, trace.Vertex{Name: name})
	}
	for _, e := range g.edges {
		line := trace.Edge{From: e.from, To: e.to}
		if g.weighted {
			line.Label = strconv.Itoa(e.weight)
		}
		drawing.Edges = append(drawing.Edges, line)
	}
	return drawing
}

// picture is a drawing of the graph at one step.
type picture struct{ *trace.Graph }

func (g *graph) picture() picture { return picture{g.drawing()} }

func (p picture) vertices(tone trace.Tone, vertices ...int) picture {
	for _, v := range vertices {
		p.Vertices[v].Tone = tone
	}
	return p
}

// done picks out the marked vertices as dealt with.
func (p picture) done(marked []bool) picture {
	for v := range marked {
		if marked[v] {
			p.Vertices[v].Tone = trace.Good
		}
	}
	return p
}

func (p picture) edges(tone trace.Tone, edges ...edge) picture {
	for i, line := range p.Edges {
		if slices.ContainsFunc(edges, func(e edge) bool {
			return line.From == e.from && line.To == e.to || !p.Directed && line.From == e.to && line.To == e.from
		}) {
			p.Edges[i].Tone = tone
		}
	}
	return p
}

// tree picks out the edge from each vertex's parent.
func (p picture) tree(parent []int) picture {
	for v, u := range parent {
		p.edges(trace.Good, edge{from: u, to: v})
	}
	return p
}

// noting writes a number beside each vertex.
func (p picture) noting(numbers []int) picture {
	for v, n := range numbers {
		p.Vertices[v].Note = trace.Int(n).String()
	}
	return p
}

func (p picture) figure() trace.Figure { return trace.Figure{Graph: p.Graph} }
