package trees

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/stepmark/stepmark/reference/trace"
)

// side indexes a node's children, so that a case and its mirror image are one.
type side int

const (
	left side = iota
	right
)

func (s side) other() side { return 1 - s }

func (s side) String() string { return [...]string{"left", "right"}[s] }

// node is a binary tree, and nil the empty one.
type node struct {
	key   string
	red   bool
	child [2]*node
}

// link is where a subtree hangs: the root, or a child of a node.
type link = **node

func nodeOf(tree *trace.Tree) *node {
	if tree.IsEmpty() {
		return nil
	}
	return &node{tree.Label, tree.Marked, [2]*node{nodeOf(tree.Child(0)), nodeOf(tree.Child(1))}}
}

func (n *node) tree() *trace.Tree {
	if n == nil {
		return nil
	}
	tree := &trace.Tree{Label: n.key, Marked: n.red}
	if n.children() > 0 {
		tree.Children = []*trace.Tree{n.child[left].tree(), n.child[right].tree()}
	}
	return tree
}

func (n *node) children() int {
	count := 0
	for _, child := range n.child {
		if child != nil {
			count++
		}
	}
	return count
}

// at is the child on a side, even of the empty tree.
func (n *node) at(s side) *node {
	if n == nil {
		return nil
	}
	return n.child[s]
}

func (n *node) isRed() bool { return n != nil && n.red }

// height counts the nodes on the longest path down.
func (n *node) height() int {
	if n == nil {
		return 0
	}
	return 1 + max(n.child[left].height(), n.child[right].height())
}

func (n *node) size() int {
	if n == nil {
		return 0
	}
	return 1 + n.child[left].size() + n.child[right].size()
}

func (n *node) holds(key string) bool {
	return n != nil && (n.key == key || n.child[left].holds(key) || n.child[right].holds(key))
}

// sideFor is the side of n on which a key belongs.
func (n *node) sideFor(key string) side {
	if compareKeys(key, n.key) < 0 {
		return left
	}
	return right
}

// sideWith is the side of n on which a key is. A student who has misplaced a key
// can still see it, and delete it where it stands.
func (n *node) sideWith(key string) side {
	s := n.sideFor(key)
	if !n.child[s].holds(key) && n.child[s.other()].holds(key) {
		return s.other()
	}
	return s
}

// sideOf is the side of n on which one of its links is.
func (n *node) sideOf(below link) side {
	if below == &n.child[left] {
		return left
	}
	return right
}

// descend returns the links from the root down to a key, or to the empty slot
// at which the search for it ends.
func descend(root link, key string, turn func(*node, string) side) []link {
	path := []link{root}
	for n := *root; n != nil && n.key != key; n = *last(path) {
		path = append(path, &n.child[turn(n, key)])
	}
	return path
}

func last(path []link) link { return path[len(path)-1] }

// compareKeys orders numbers by size, and words alphabetically.
func compareKeys(a, b string) int {
	x, y := keyValue(a), keyValue(b)
	if x.Type() == trace.TextType && y.Type() == trace.TextType {
		return cmp.Or(strings.Compare(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
	}
	return trace.Compare(x, y)
}

// keyValue is a key as a student writes it in a sequence.
func keyValue(key string) trace.Value {
	if key != "" && key[0] <= '9' {
		if n, err := strconv.ParseInt(key, 10, 48); err == nil {
			return trace.Int(int(n))
		}
	}
	return trace.Text(key)
}
