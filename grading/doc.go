// Package grading marks an answer by replaying the reference algorithm on it.
//
// Each step is correct, carried (what the rule gives on the student's own
// earlier work), wrong, missing or extra; the last three cost one step each. A
// part scores max(0, 1 - lost/steps), and an exercise the weighted mean of its
// parts.
//
// Where a step does not match there are several explanations: a typo, a slip
// that the student worked on from, a step left out, a step added. The grader
// searches for the cheapest explanation of the whole answer. It then withholds
// credit that follow-through would pay for no effort, and names a mistake where
// one explains the answer better than slips do.
//
// The package knows shapes but no kinds, and does no I/O.
package grading
