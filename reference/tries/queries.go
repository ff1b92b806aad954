package tries

import (
	"slices"
	"strings"

	"github.com/stepmark/stepmark/reference/trace"
)

// spelling is the string on the path to a place in a tree.
type spelling struct {
	word  string
	isKey bool
}

// answerQuery answers an operation that changes nothing, from all that the tree
// spells in alphabetical order.
func answerQuery(t *trace.T, op operation, spelt []spelling) {
	switch op.verb {
	case "search":
		answerSearch(t, op, spelt)
	case "prefix":
		collect(t, op, spelt, "start with "+op.word, func(word string) bool { return strings.HasPrefix(word, op.word) })
	case "wildcard":
		collect(t, op, spelt, "match "+op.word, func(word string) bool {
			return slices.EqualFunc([]rune(op.word), []rune(word), func(p, w rune) bool { return p == '.' || p == w })
		})
	case "longest-prefix":
		answerLongestPrefix(t, op, spelt)
	case "keys":
		listKeys(t, op, spelt)
	}
}

func countsAsKey(t *trace.T, s spelling) bool { return s.isKey || t.Holds("prefix-is-key") }

func answerSearch(t *trace.T, op operation, spelt []spelling) {
	i := slices.IndexFunc(spelt, func(s spelling) bool { return s.word == op.word })
	found := i >= 0 && countsAsKey(t, spelt[i])
	trace.ValueOf[bool](t, op.part).Step(found, func() trace.Reason {
		switch {
		case found:
			return trace.Because("The path that spells %s ends where a key ends, so yes.", op.word)
		case i >= 0:
			return trace.Because("A path spells %s, but no key ends there, so no.", op.word)
		}
		return trace.Because("No path spells all of %s, so no.", op.word)
	})
}

func collect(t *trace.T, op operation, spelt []spelling, rule string, fits func(string) bool) {
	keys := trace.SetOf[string](t, op.part)
	for _, s := range spelt {
		switch {
		case !fits(s.word):
			keys.Omit(s.word, func() trace.Reason { return trace.Because("%s does not %s.", s.word, rule) })
		case s.isKey || op.verb == "wildcard" && countsAsKey(t, s):
			keys.Add(s.word, func() trace.Reason { return trace.Because("%s is one of the keys that %s.", s.word, rule) })
		default:
			keys.Omit(s.word, func() trace.Reason { return trace.Because("A path spells %s, but no key ends there.", s.word) })
		}
	}
}

func answerLongestPrefix(t *trace.T, op operation, spelt []spelling) {
	longest := trace.None()
	for _, s := range spelt {
		if countsAsKey(t, s) && strings.HasPrefix(op.word, s.word) && len(s.word) > len(longest.Text()) {
			longest = trace.Text(s.word)
		}
	}
	trace.ValueOf[trace.Value](t, op.part).Step(longest, func() trace.Reason {
		if longest.Type() == trace.NoneType {
			return trace.Because("No key ends on the path of %s, so there is none.", op.word)
		}
		return trace.Because("The last key that ends on the path of %s is %v.", op.word, longest)
	})
}

func listKeys(t *trace.T, op operation, spelt []spelling) {
	keys := trace.SequenceOf[string](t, op.part)
	for _, s := range spelt {
		if s.isKey {
			keys.Step(s.word, func() trace.Reason { return trace.Because("The next key in alphabetical order is %s.", s.word) })
		}
	}
}
