package graphs

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stepmark/stepmark/internal/kind"
	"github.com/stepmark/stepmark/internal/wording"
	"github.com/stepmark/stepmark/reference/trace"
)

// statement gives the graph both as text and as a picture.
func (g *graph) statement(task, ties string, rules ...string) kind.Statement {
	return kind.Statement{
		Task: task,
		Given: []kind.Given{
			{Name: "Vertices", Text: strings.Join(g.names, ", ")},
			{Name: "Edges", Text: strings.Join(g.spellEdges("-", "→", " (%d)"), ", ")},
		},
		Figures: []trace.Figure{{Caption: "The graph", Graph: g.drawing()}},
		Rules:   rules,
		Ties:    ties,
	}
}

const firstListed = "take the one that comes first in the list of vertices"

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

func (g *graph) vertexSequence(name, title, help string) trace.Part {
	return trace.Part{
		Name: name, Title: title, Help: help, Shape: trace.SequenceShape,
		Entry: trace.WordEntry, Choices: trace.Values(g.names), Graph: g.drawing(),
	}
}

// numberList is a part with a number for each vertex.
func (g *graph) numberList(name, title, help string) trace.Part {
	return trace.Part{Name: name, Title: title, Help: help, Shape: trace.ListShape, Columns: trace.Axis{Name: "vertex", Labels: g.names}}
}

func (g *graph) parentsPart(help string) trace.Part {
	part := g.numberList("parents", "The parents", help+" Write - where there is none.")
	part.Entry, part.AllowNone, part.Graph = trace.WordEntry, true, g.drawing()
	return part
}

func onRequest(part trace.Part) trace.Part {
	part.OnRequest = true
	return part
}

// alternatives is the sentence, if any, that names the options after the first.
func alternatives(options []string) string {
	if len(options) < 2 {
		return ""
	}
	return " It ties with " + wording.List(options[1:], "and") + "."
}
