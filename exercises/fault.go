package exercises

import (
	"errors"
	"fmt"
)

// Fault is something wrong at one line of an exercise file.
type Fault struct {
	File  string
	Line  int
	Cause string
}

func (f *Fault) Error() string { return fmt.Sprintf("%s:%d: %s", f.File, f.Line, f.Cause) }

// Faults returns each fault in an error from [Parse] or [Load].
func Faults(err error) []*Fault {
	var faults []*Fault
	for _, cause := range causes(err) {
		if fault, ok := errors.AsType[*Fault](cause); ok {
			faults = append(faults, fault)
		}
	}
	return faults
}

// causes takes joined errors apart.
func causes(err error) []error {
	joined, ok := err.(interface{ Unwrap() []error })
	if !ok {
		if err == nil {
			return nil
		}
		return []error{err}
	}
	var all []error
	for _, cause := range joined.Unwrap() {
		all = append(all, causes(cause)...)
	}
	return all
}
