package tries

import (
	"slices"
	"strings"

	"github.com/stepmark/stepmark/reference/kind"
	"github.com/stepmark/stepmark/reference/trace"
)

// trie is Fredkin's trie (1960): a letter to a node, and a mark where a key
// ends. Deletion prunes every node left with no key and no child. There are no
// ties. A step is a whole tree, a yes or no, or a key in a query's answer.
var trie = kind.Define(kind.Spec[keysAndOps, kind.Nothing, trieSettings]{
	Name:    "trie",
	Title:   "Trie",
	Topic:   kind.Tries,
	Summary: "Insert, delete and look up keys in a trie. Each operation is a part, and a whole tree is one step.",
	Parts:   opParts,
	Mistakes: []kind.Mistake{
		{ID: "no-prune", Lesson: "Unmarking the key is only half of a deletion: also remove every node left with no key and no child."},
		{ID: "prune-leaf-only", Lesson: "Pruning does not stop at the leaf: go on up while the node has no key and no other child."},
		{ID: "prune-through-key", Lesson: "Stop pruning at a node where another key ends, even if it has no child left."},
		{ID: "drop-subtree", Lesson: "When longer keys continue below a deleted key, only unmark its node: they still need it."},
		{ID: "prefix-is-key", Lesson: "A path that spells a word is not enough: it is a key only if its last node is marked."},
	},
	Example: keysAndOps{
		Keys: []string{"the", "then", "there", "them"},
		Ops:  []string{"delete then", "delete there", "delete the"},
	},
	Check:    func(in keysAndOps, _ kind.Nothing) error { return in.check(allVerbs) },
	Pose:     poseTrie,
	Run:      operateTrie,
	Generate: generateTrie,
})

var trieStyle = trace.TreeStyle{Letters: true, Mark: trace.KeyEnds}

func operateTrie(t *trace.T, in keysAndOps, _ kind.Nothing) {
	root := trieOf(in.Keys)
	for _, op := range in.operations() {
		var why trace.Why
		switch op.verb {
		case "insert":
			why = insertInTrie(root, op.word)
		case "delete":
			why = deleteFromTrie(t, root, op.word)
		default:
			answerQuery(t, op, spellings(root, ""))
			continue
		}
		if root = trace.ValueOf[*trace.Tree](t, op.part).Step(root, why); root == nil {
			root = &trace.Tree{}
		}
	}
}

func trieOf(keys []string) *trace.Tree {
	root := &trace.Tree{}
	for _, key := range keys {
		insertInTrie(root, key)
	}
	return root
}

// follow returns the root and the nodes below it that spell as much of the key
// as the trie holds.
func follow(root *trace.Tree, key []rune) []*trace.Tree {
	path := []*trace.Tree{root}
	for _, letter := range key {
		children := path[len(path)-1].Children
		i := slices.IndexFunc(children, func(child *trace.Tree) bool { return child.Label == string(letter) })
		if i < 0 {
			break
		}
		path = append(path, children[i])
	}
	return path
}

func insertInTrie(root *trace.Tree, word string) trace.Why {
	key := []rune(word)
	path := follow(root, key)
	shared, node := len(path)-1, path[len(path)-1]
	for _, letter := range key[shared:] {
		child := &trace.Tree{Label: string(letter)}
		node.Children, node = append(node.Children, child), child
	}
	node.Marked = true
	return func() trace.Reason {
		switch shared {
		case len(key):
			return trace.Because("The path for %s is already there, so only mark its last node.", word)
		case 0:
			return trace.Because("No key starts with %c, so add a node for each letter of %s and mark the last.", key[0], word)
		}
		return trace.Because("The path for %s is already there, so add %s below it and mark the last node.",
			string(key[:shared]), string(key[shared:]))
	}
}

func deleteFromTrie(t *trace.T, root *trace.Tree, word string) trace.Why {
	key := []rune(word)
	path := follow(root, key)
	depth := len(key)
	if len(path) <= depth || !path[depth].Marked {
		return func() trace.Reason { return trace.Because("%s is not a key, so nothing changes.", word) }
	}
	path[depth].Marked = false
	if t.Holds("drop-subtree") {
		path[depth].Children = nil
	}
	for depth > 0 && path[depth].IsLeaf() && (!path[depth].Marked || t.Holds("prune-through-key")) {
		if t.Holds("no-prune") || t.Holds("prune-leaf-only") && depth < len(key) {
			break
		}
		parent, node := path[depth-1], path[depth]
		parent.Children = slices.DeleteFunc(parent.Children, func(child *trace.Tree) bool { return child == node })
		depth--
	}
	return func() trace.Reason {
		kept, pruned := string(key[:depth]), string(key[depth:])
		switch {
		case pruned == "":
			return trace.Because("Unmark the end of %s. Its node has a child, so nothing is pruned.", word)
		case kept == "":
			return trace.Because("Unmark the end of %s and prune its whole path, which nothing else uses.", word)
		case path[depth].Marked:
			return trace.Because("Unmark the end of %s and prune %s, stopping at %s, where a key ends.", word, pruned, kept)
		}
		return trace.Because("Unmark the end of %s and prune %s, stopping at %s, which has another child.", word, pruned, kept)
	}
}

// spellings returns what the paths below a node spell, in alphabetical order.
func spellings(node *trace.Tree, prefix string) []spelling {
	var spelt []spelling
	byLabel := func(a, b *trace.Tree) int { return strings.Compare(a.Label, b.Label) }
	for _, child := range slices.SortedFunc(slices.Values(node.Children), byLabel) {
		word := prefix + child.Label
		spelt = append(append(spelt, spelling{word, child.Marked}), spellings(child, word)...)
	}
	return spelt
}

func poseTrie(in keysAndOps, _ kind.Nothing) (kind.Statement, []trace.Part) {
	start := trace.Of(trieOf(in.Keys)).Tree()
	statement := kind.Statement{
		Task:    "Carry out the operations in order, each on the trie that the one before leaves.",
		Given:   in.given(),
		Figures: []trace.Figure{{Caption: "The trie at the start", Tree: start, Style: trieStyle}},
		Rules: []string{
			"Each node holds one letter, and is marked where a key ends. Children may be in any order.",
			"A deletion unmarks the key and prunes every node left with no key and no child. Deleting an absent key changes nothing.",
		},
	}
	return statement, in.parts(start, trieStyle)
}
