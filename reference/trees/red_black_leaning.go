package trees

import (
	"fmt"
	"slices"
)

const leaningRule = "A new key becomes a red leaf. Then repair each node on the way back up, in this order: if its right child is red and its left is not, rotate left; " +
	"if its left child and that child's left child are red, rotate right; if both children are red, flip the colours of all three."

func (opt deletionOptions) leaningDeletionRule() []string {
	return []string{
		"A deletion goes down from the root, which first turns red if neither child is. Before going left to a black node whose left child is not red, flip colours; " +
			"if the right child then has a red left child, rotate right at the right child, rotate left, and flip back.",
		"Where the key is not to the left, first rotate right if the left child is red. Then, if the right child is black and its left child is not red, flip colours; " +
			"if the left child then has a red left child, rotate right and flip back.",
		opt.leaningReplacement() + " Repair on the way back up, as after an insertion.",
	}
}

func (opt deletionOptions) leaningReplacement() string {
	if opt.side() == left {
		return "A leaf is removed, and a node with one child takes that child's key. One with two children counts as being to the left: it takes its predecessor, which is deleted from the left subtree."
	}
	return "A leaf is removed. Any other node takes its successor, which is deleted from the right subtree."
}

// repairLeaning restores the rules above a new leaf.
func repairLeaning(w *work, path []link) {
	for _, at := range slices.Backward(path[:len(path)-1]) {
		if flipped := repairNode(w, at); flipped && w.holds("stop-after-flip") {
			return
		}
	}
}

func repairNode(w *work, at link) (flipped bool) {
	if n := *at; n.child[right].isRed() && !n.child[left].isRed() {
		w.say("%s is a red right child, so rotate left at %s.", n.child[right].key, n.key)
		rotateColours(w, at, left)
	}
	if n := *at; n.child[left].isRed() && n.child[left].child[left].isRed() {
		w.say("%s and %s are red in a row, so rotate right at %s.", n.child[left].key, n.child[left].child[left].key, n.key)
		rotateColours(w, at, right)
	}
	if flipped = (*at).child[left].isRed() && (*at).child[right].isRed(); flipped {
		split(w, *at)
	}
	return flipped
}

func removeLeaning(w *work, path []link) {
	if root := *path[0]; !root.child[left].isRed() && !root.child[right].isRed() {
		root.red = true
	}
	removeBelow(w, path[0], (*last(path)).key)
}

// removeBelow deletes a key from a subtree that holds it. It keeps the node that
// it is at red, or that node's left child, so the leaf that it removes is red.
func removeBelow(w *work, at link, key string) {
	isHere := func() bool { return (*at).key == key }
	takesPredecessor := isHere() && w.replaceFrom == left && (*at).children() == 2
	towards := right
	if takesPredecessor || !isHere() && (*at).sideWith(key) == left {
		towards = left
	} else if (*at).child[left].isRed() {
		w.say("Rotate right at %s, to bring a red node to its right.", (*at).key)
		rotateColours(w, at, right)
	}
	if n := *at; isHere() && n.children() < 2 {
		w.say("Remove the node of %s.", key)
		if *at = n.onlyChild(); *at != nil {
			(*at).red = n.red
		}
		return
	}
	if next := (*at).child[towards]; !next.isRed() && !next.at(left).isRed() {
		moveRed(w, at, towards)
	}
	n := *at
	if isHere() {
		nearest := n.child[towards]
		for nearest.child[towards.other()] != nil {
			nearest = nearest.child[towards.other()]
		}
		w.say("%s takes its %s, %s.", key, replacementName(towards), nearest.key)
		n.key, key = nearest.key, nearest.key
	} else {
		towards = n.sideWith(key)
	}
	removeBelow(w, &n.child[towards], key)
	repairNode(w, at)
}

// moveRed makes the child on one side red, or that child's own left child.
func moveRed(w *work, at link, towards side) {
	n := *at
	n.flip()
	borrowed := ""
	if sibling := n.child[towards.other()]; sibling.at(left).isRed() {
		borrowed = fmt.Sprintf(", borrow from the side of %s by rotating, and flip back", sibling.key)
		if towards == left {
			rotateColours(w, &n.child[right], right)
		}
		rotateColours(w, at, towards)
		(*at).flip()
	}
	w.say("To have a red node on the way %v, flip colours at %s%s.", towards, n.key, borrowed)
}

func (n *node) flip() {
	for _, member := range []*node{n, n.child[left], n.child[right]} {
		if member != nil {
			member.red = !member.red
		}
	}
}
