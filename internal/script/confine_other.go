//go:build !linux || race

package script

// confine leaves the child to its own watch on its memory.
func confine() {}
