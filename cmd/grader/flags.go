package main

import (
	"fmt"
	"slices"
	"strings"
)

// oneOf checks the value of a flag that has few.
func oneOf(flag, value string, allowed ...string) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("--%s is %q, but must be one of: %s", flag, value, strings.Join(allowed, ", "))
}
