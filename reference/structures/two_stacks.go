package structures

import (
	"fmt"
	"slices"

	"github.com/stepmark/stepmark/reference/internal/keys"
	"github.com/stepmark/stepmark/reference/trace"
)

var twoStackRules = []string{
	"Enqueue pushes a key on the inbox. Dequeue pops the outbox and returns that key.",
	"If a dequeue finds the outbox empty, it first pops every key off the inbox and pushes each on the outbox. Keys move across at no other time.",
}

// operateTwoStacks works a queue made of two stacks, each listed from its bottom.
func operateTwoStacks(t *trace.T, ops []operation) {
	inRows, outRows := trace.SequenceOf[[]int](t, "inbox"), trace.SequenceOf[[]int](t, "outbox")
	output := trace.SequenceOf[int](t, "output")
	var inbox, outbox []int
	for _, op := range ops {
		in, out := slices.Clone(inbox), slices.Clone(outbox)
		pours := op.action == remove && (len(out) == 0 || t.Holds("pour-every-time"))
		if pours {
			if !t.Holds("wrong-end") {
				slices.Reverse(in)
			}
			in, out = nil, append(out, in...)
		}
		if top := len(out) - 1; op.action == add {
			in = append(in, op.key)
		} else if top >= 0 {
			output.Step(out[top], func() trace.Reason {
				return trace.Because("The top of the outbox, %s, is %d.", keys.List(out), out[top])
			})
			if !t.Holds("peek-not-remove") {
				out = out[:top]
			}
		}
		why := func() trace.Reason {
			effect := "Dequeue pops the outbox, and leaves the inbox alone"
			if op.action == add {
				effect = fmt.Sprintf("Enqueue pushes %d on the inbox, and leaves the outbox alone", op.key)
			} else if pours {
				effect = "Dequeue finds the outbox empty, so it moves the keys across, which reverses them, and then pops one"
			}
			return trace.Because("%s. The inbox holds %s, and the outbox %s.", effect, keys.List(in), keys.List(out))
		}
		inbox = inRows.Step(in, why)
		outbox = outRows.Step(out, why)
	}
}
