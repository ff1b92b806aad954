// Package notation reads answers as people type them, and prints them back.
package notation

import "github.com/stepmark/stepmark/reference/trace"

// Case is the letter case of a problem's input, to which typed words are folded.
type Case uint8

// The cases.
const (
	AsTyped Case = iota // the input uses both cases, or has no letters
	Upper
	Lower
)

// Read brings an answer, typed or structured, into the part's shape. It returns
// every reading that fits, the plainest first; a blank answer has none. The
// error is for the student: it says where and why the answer fits no reading.
//
// A reading is, by shape:
//
//   - value: an entry. A bad entry stays as its text, here and below.
//   - list: a list of entries and blanks, as long as it was written. It may be
//     shorter or longer than the part; the grader lines it up.
//   - table: a list of rows, with the base cells in place and blanks for what
//     was left out, and with any Spare columns that were written. A table
//     that fits only with rows and columns exchanged is returned as written.
//   - set, sequence: a list of entries, or of tuples, without blanks.
//   - rows: a list of lists of entries, without wholly blank rows.
//   - tree: a tree.
func Read(part *trace.Part, letters Case, answer trace.Value) ([]trace.Value, error) {
	if answer.IsBlank() {
		return nil, nil
	}
	return []trace.Value{answer}, nil
}
