// Package trace is the vocabulary of problems and answers: the values that a
// student writes down, the parts that ask for them, and the steps of a worked
// solution with their reasons and figures.
//
// Later releases may add fields and constants, so name the fields in a literal
// and give a switch a default.
package trace
