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

// fewestForNearFill is the size below which a grid has to fit a fill exactly: a
// smaller one is often within a cell of one by chance.
const fewestForNearFill = 8

// isBlind reports whether a pattern that ignores the input fits nearly all of
// the attempts, and misses fewer of them than the algorithm does.
func isBlind(part *trace.Part, given trace.Value, attempts []attempt, errors int) bool {
	if len(attempts) < 3 {
		return false
	}
	allowed := min(errors-1, len(attempts)/5)
	if nearlyAllAlike(attempts, allowed, func(a *attempt) uint64 { return mixValue(0, a.given) }) {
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
	if isCopiedDown(part, given, attempts, allowed) {
		return true
	}
	if len(attempts) < fewestForNearFill {
		allowed = min(allowed, 0)
	}
	for _, fill := range blindFills {
		offset := func(a *attempt) uint64 { return uint64(a.given.Int() - fill(a.at.Row, a.at.Column)) }
		if part.Entry == trace.NumberEntry && nearlyAllAlike(attempts, allowed, offset) {
			return true
		}
	}
	return false
}

// isCopiedDown reports whether a table's cells, but for a few, repeat the cell
// above, where most of them have one.
func isCopiedDown(part *trace.Part, given trace.Value, attempts []attempt, allowed int) bool {
	copies, changes := 0, 0
	for i := range attempts {
		at := trace.Cell{Row: attempts[i].at.Row - 1, Column: attempts[i].at.Column}
		switch above := part.Pick(given, at); {
		case !isStepOf(part, at) || above.IsBlank():
		case above.Equal(attempts[i].given):
			copies++
		default:
			changes++
		}
	}
	return 2*copies > len(attempts) && changes <= min(allowed, copies/10)
}

// nearlyAllAlike reports whether all but a few attempts, fewer than half, are in
// one class. Only the class that wins Boyer and Moore's majority vote can be it.
func nearlyAllAlike(attempts []attempt, few int, class func(*attempt) uint64) bool {
	leader, lead := uint64(0), 0
	for i := range attempts {
		if c := class(&attempts[i]); lead == 0 || c == leader {
			leader, lead = c, lead+1
		} else {
			lead--
		}
	}
	for i := 0; i < len(attempts) && few >= 0; i++ {
		if class(&attempts[i]) != leader {
			few--
		}
	}
	return few >= 0
}
