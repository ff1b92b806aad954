package graphs

import "slices"

// nobody stands for no vertex, such as the parent of the source.
const nobody = -1

// graph has no loops and no parallel edges. A vertex is its index in names,
// which is also the order in which ties are broken.
type graph struct {
	names    []string
	edges    []edge // in the order given; an undirected one has from < to
	out      [][]edge
	directed bool
	weighted bool
	source   int
}

type edge struct{ from, to, weight int }

func (e edge) reversed() edge { return edge{e.to, e.from, e.weight} }

// link lists the edges out of each vertex, in the order of their other ends.
func (g *graph) link() *graph {
	g.out = make([][]edge, len(g.names))
	for _, e := range g.arcs() {
		g.out[e.from] = append(g.out[e.from], e)
	}
	for _, edges := range g.out {
		slices.SortFunc(edges, func(a, b edge) int { return a.to - b.to })
	}
	return g
}

// arcs returns the edges in order, each in every direction that it allows.
func (g *graph) arcs() []edge {
	if g.directed {
		return g.edges
	}
	arcs := make([]edge, 0, 2*len(g.edges))
	for _, e := range g.edges {
		arcs = append(arcs, e, e.reversed())
	}
	return arcs
}

func (g *graph) size() int { return len(g.names) }

// vertex returns the vertex with a name, or nobody.
func (g *graph) vertex(name string) int { return slices.Index(g.names, name) }

// between returns the edge from u to v, if there is one.
func (g *graph) between(u, v int) (edge, bool) {
	for _, e := range g.out[u] {
		if e.to == v {
			return e, true
		}
	}
	return edge{}, false
}

func (g *graph) leads(u, v int) bool {
	_, ok := g.between(u, v)
	return ok
}

// where returns the vertices that pass a test, in order.
func (g *graph) where(test func(v int) bool) []int {
	var vertices []int
	for v := range g.names {
		if test(v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

func (g *graph) all() []int { return g.where(func(int) bool { return true }) }

// neighbours returns the vertices that u leads to, other than those marked.
func (g *graph) neighbours(u int, marked []bool) []int {
	var vertices []int
	for _, e := range g.out[u] {
		if !marked[e.to] {
			vertices = append(vertices, e.to)
		}
	}
	return vertices
}

// reach marks the vertices that the source leads to along the edges allowed.
func (g *graph) reach(allowed func(edge) bool) []bool {
	reached := make([]bool, g.size())
	reached[g.source] = true
	for queue := []int{g.source}; len(queue) > 0; queue = queue[1:] {
		for _, e := range g.out[queue[0]] {
			if !reached[e.to] && allowed(e) {
				reached[e.to], queue = true, append(queue, e.to)
			}
		}
	}
	return reached
}

func (g *graph) reachable() []bool { return g.reach(func(edge) bool { return true }) }

func (g *graph) namesOf(vertices []int) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = g.names[v]
	}
	return names
}

// edgeName spells an edge as answers do.
func (g *graph) edgeName(e edge) string {
	if !g.directed && e.to < e.from {
		e = e.reversed()
	}
	return g.names[e.from] + "-" + g.names[e.to]
}

// least returns the items that share the smallest measure, in order.
func least[T any](items []T, measure func(T) int) []T {
	var best []T
	for _, item := range items {
		switch {
		case len(best) == 0 || measure(item) == measure(best[0]):
			best = append(best, item)
		case measure(item) < measure(best[0]):
			best = append(best[:0], item)
		}
	}
	return best
}
