package trees

const (
	classicRule = "A new key becomes a red leaf. While it has a red parent: if the uncle is red too, turn parent and uncle black and the grandparent red, and go on from the grandparent; " +
		"otherwise rotate at the grandparent, after rotating at the parent if the node is an inner grandchild."
	classicDeletionRule = "Removing a black node leaves its place one black short, unless a red node is there to turn black. Until that is mended: rotate a red sibling up; " +
		"then, if the sibling has no red child, turn it red and go on from the parent; otherwise rotate its inner child up if the outer one is not red, rotate at the parent, and turn the outer child black."
)

// repairClassic restores the rules above a new leaf.
func repairClassic(w *work, path []link) {
	for i := len(path) - 1; i >= 2 && (*path[i]).red && (*path[i-1]).red; i -= 2 {
		n, parent, grandparent := *path[i], *path[i-1], *path[i-2]
		outer := grandparent.sideOf(path[i-1])
		w.say("%s and its parent %s are both red.", n.key, parent.key)
		if grandparent.child[outer.other()].isRed() {
			if split(w, grandparent); w.holds("stop-after-flip") {
				return
			}
			continue
		}
		if parent.sideOf(path[i]) == outer {
			w.say("The uncle is not, so rotate %v at %s.", outer.other(), grandparent.key)
		} else {
			w.say("The uncle is not, and %s is an inner grandchild, so rotate %v at %s and then %v at %s.", n.key, outer, parent.key, outer.other(), grandparent.key)
			rotateColours(w, path[i-1], outer)
		}
		rotateColours(w, path[i-2], outer.other())
		return
	}
}

func removeClassic(w *work, path []link) {
	removed, path := splice(w, path)
	if removed.red {
		w.say("The node removed was red, so no path loses a black node.")
		return
	}
	// The subtree at the end of the path is one black node short.
	for len(path) > 1 && !(*last(path)).isRed() {
		short := last(path)
		path = path[:len(path)-1]
		parent := *last(path)
		near := parent.sideOf(short)
		far := near.other()
		w.say("The %v side of %s is one black short.", near, parent.key)
		if sibling := parent.child[far]; sibling.isRed() {
			w.say("The sibling %s is red, so rotate %v at %s.", sibling.key, near, parent.key)
			rotateColours(w, last(path), near)
			path = append(path, &sibling.child[near])
		}
		switch sibling := parent.child[far]; {
		case sibling == nil: // only in a student's tree whose black heights differ
		case sibling.child[near].isRed() || sibling.child[far].isRed():
			borrowBlack(w, last(path), near)
			return
		default:
			w.say("The sibling %s has no red child, so it turns red.", sibling.key)
			sibling.red = true
		}
	}
	if n := *last(path); n.isRed() {
		w.say("%s turns black, which makes up for the loss.", n.key)
		n.red = false
	}
}

// borrowBlack moves a black node to a parent's short side, from a sibling with
// a red child.
func borrowBlack(w *work, at link, near side) {
	parent, far := *at, near.other()
	if sibling := parent.child[far]; !sibling.child[far].isRed() {
		w.say("Only the inner child of the sibling %s is red, so rotate %v at %[1]s.", sibling.key, far)
		rotateColours(w, &parent.child[far], far)
	}
	outer := parent.child[far].child[far]
	w.say("Rotate %v at %s, and turn the outer child %s black.", near, parent.key, outer.key)
	rotateColours(w, at, near)
	outer.red = false
}
