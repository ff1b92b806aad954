package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/batch/report"
)

func newGradescopeCommand() *cobra.Command {
	return newParentCommand("gradescope", "Pack and run a Gradescope autograder", newGradescopePackCommand(), newGradescopeRunCommand())
}

func addVisibilityFlag(cmd *cobra.Command, visibility *string) {
	cmd.Flags().StringVar(visibility, "visibility", report.Visibilities[0],
		"`when` Gradescope shows the feedback, which has the right values: "+strings.Join(report.Visibilities, ", "))
}
