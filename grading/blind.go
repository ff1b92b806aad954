package grading

import "github.com/stepmark/stepmark/reference/trace"

// blindFills are ways to fill a grid from a cell's position alone, up to a
// constant. Follow-through is generous to them because they are regular.
var blindFills = []func(i, j int) int{
	func(i, _ int) int { return i },
	func(_, j int) int { return j },
	func(i, j int) int { return min(i, j) },
	func(i, j int) int { return max(i, j) },
	func(i, j int) int { return i + j },
	func(i, j int) int { return i * j },
	func(i, j int) int { return max(i-j, j-i) },
}

// isBlind reports whether a pattern that ignores the input fits nearly all of
// the attempts, and misses fewer of them than the algorithm does.
func isBlind(part *trace.Part, attempts []attempt, errors int) bool {
	if len(attempts) < 3 {
		return false
	}
	allowed := min(errors-1, len(attempts)/5)
	if misfits(attempts, func(a attempt) uint64 { return mixValue(0, a.given) }) <= allowed {
		return true
	}
	if part.IsSequence() {
		turns := 0
		for i := 2; i < len(attempts); i++ {
			if !continues(attempts[i-2].given, attempts[i-1].given, attempts[i].given) {
				turns++
			}
		}
		return turns == 0
	}
	if isCopiedDown(attempts, allowed) {
		return true
	}
	for _, fill := range blindFills {
		offset := func(a attempt) uint64 { return uint64(a.given.Int() - fill(a.at.Row, a.at.Column)) }
		if part.Entry == trace.NumberEntry && misfits(attempts, offset) <= allowed {
			return true
		}
	}
	return false
}

// isCopiedDown reports whether a table's cells, but for a few, repeat the cell
// above, where most of them have one.
func isCopiedDown(attempts []attempt, allowed int) bool {
	given := make(map[trace.Cell]trace.Value, len(attempts))
	for _, a := range attempts {
		given[a.at] = a.given
	}
	copies, changes := 0, 0
	for _, a := range attempts {
		if above, found := given[trace.Cell{Row: a.at.Row - 1, Column: a.at.Column}]; found && above.Equal(a.given) {
			copies++
		} else if found {
			changes++
		}
	}
	return 2*copies > len(attempts) && changes <= min(allowed, copies/10)
}

// misfits counts the attempts that are outside the commonest class.
func misfits(attempts []attempt, class func(attempt) uint64) int {
	sizes, largest := make(map[uint64]int), 0
	for _, a := range attempts {
		c := class(a)
		sizes[c]++
		largest = max(largest, sizes[c])
	}
	return len(attempts) - largest
}
