package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/roster"
)

// readRosterFile reads a --roster, and warns of the rows that it leaves out.
func readRosterFile(cmd *cobra.Command, path string) (*roster.Roster, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // only read from
	class, err := roster.Read(path, file)
	if err != nil {
		return nil, err
	}
	for _, note := range class.Notes {
		cmd.PrintErrln("note:", note)
	}
	for _, problem := range class.Problems {
		cmd.PrintErrln(problem)
	}
	return class, nil
}
