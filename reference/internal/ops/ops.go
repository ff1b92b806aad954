// Package ops reads the operations of the kinds in which each is a part of its own.
package ops

import (
	"fmt"
	"strings"
)

// Parts stands for op1, op2 and so on in a kind's list of parts.
var Parts = []string{"op1", "op2", "op3"}

// Operation is a text such as "insert 5", with the name of its part.
type Operation struct{ Part, Verb, Key string }

// Split takes each text apart. It checks nothing.
func Split(texts []string) []Operation {
	all := make([]Operation, len(texts))
	for i, text := range texts {
		verb, key, _ := strings.Cut(strings.TrimSpace(text), " ")
		all[i] = Operation{fmt.Sprint("op", i+1), strings.ToLower(verb), strings.TrimSpace(key)}
	}
	return all
}
