package workspace

import "github.com/stepmark/stepmark/exercises"

// PlaysOnOnePage reports whether [Player] shows the whole solution at once, and so can be
// used for a problem that has no address from which to fetch more.
func PlaysOnOnePage(instance *exercises.Instance) bool {
	solution, err := instance.Solution()
	p := &player{instance: instance, steps: solution.Steps}
	return err == nil && len(p.steps) <= p.runLength()
}
