package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/batch"
	"github.com/stepmark/stepmark/internal/batch/gradescope"
	"github.com/stepmark/stepmark/internal/batch/report"
	"github.com/stepmark/stepmark/internal/sheet"
)

func newGradescopeCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "gradescope", Short: "Pack and run a Gradescope autograder"}
	cmd.AddCommand(newGradescopePackCommand(), newGradescopeRunCommand())
	return cmd
}

func addVisibilityFlag(cmd *cobra.Command, visibility *string) {
	cmd.Flags().StringVar(visibility, "visibility", report.Visibilities[0],
		"`when` Gradescope shows the feedback, which has the right values: "+strings.Join(report.Visibilities, ", "))
}

func newGradescopePackCommand() *cobra.Command {
	var finder exerciseFinder
	var autograder gradescope.Autograder
	var out string
	cmd := &cobra.Command{
		Use:     "pack EXERCISE...",
		Short:   "Write the autograder zip for an assignment",
		Example: "  grader gradescope pack pack.yaml lps.yaml --roster roster.csv --out autograder.zip",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if err := errors.Join(oneOf("visibility", autograder.Visibility, report.Visibilities...), finder.load(cmd)); err != nil {
				return err
			}
			for _, name := range args {
				exercise, err := finder.argument(name)
				if err != nil {
					return err
				}
				autograder.Exercises = append(autograder.Exercises, exercise)
			}
			if autograder.Roster != "" {
				if _, err := readRosterFile(cmd, autograder.Roster); err != nil {
					return err
				}
			}
			if autograder.Salt = finder.salt; autograder.Binary == "" {
				if autograder.Binary, err = os.Executable(); err != nil {
					return err
				}
			}
			if err := sheet.WriteFile(out, autograder.Pack); err != nil {
				return err
			}
			cmd.PrintErrf("Wrote %s. Upload it under Configure Autograder.\n", out)
			return nil
		},
	}
	finder.addFlags(cmd)
	cmd.Flags().StringVar(&out, "out", "autograder.zip", "`file` to write")
	cmd.Flags().StringVar(&autograder.Roster, "roster", "", "class list `file` that gives each student's variant (default: by email address)")
	cmd.Flags().StringVar(&autograder.Binary, "binary", "", "grader built for Linux, as a `file` (default: this program)")
	addVisibilityFlag(cmd, &autograder.Visibility)
	return cmd
}

func newGradescopeRunCommand() *cobra.Command {
	var finder exerciseFinder
	var rosterPath, visibility string
	cmd := &cobra.Command{
		Use:   "run DIR",
		Short: "Grade DIR/submission into DIR/results/results.json; the packed autograder calls this",
		Args:  cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if err := errors.Join(oneOf("visibility", visibility, report.Visibilities...), finder.load(cmd)); err != nil {
				return err
			}
			job := &batch.Job{Inputs: []string{filepath.Join(args[0], "submission")}, Find: finder.find}
			var assigned []*exercises.Exercise
			for _, id := range finder.ids {
				assigned = append(assigned, finder.byID[id])
			}
			if len(assigned) == 1 {
				job.Exercise = assigned[0].ID
			}
			if job.Author, err = gradescope.ReadAuthor(filepath.Join(args[0], "submission_metadata.json")); err != nil {
				return err
			}
			if rosterPath != "" {
				if job.Roster, err = readRosterFile(cmd, rosterPath); err != nil {
					return err
				}
			}
			return sheet.WriteFile(filepath.Join(args[0], "results", "results.json"), func(w io.Writer) error {
				// The first counts, or a student could hand in many guesses at once.
				summary, err := job.Run(cmd.Context(), report.Gradescope(w, assigned, batch.KeepFirst, visibility))
				if err != nil {
					return err
				}
				return report.Summary(cmd.ErrOrStderr(), summary)
			})
		},
	}
	finder.addFlags(cmd)
	cmd.Flags().StringVar(&rosterPath, "roster", "", "class list `file` that gives each student's variant")
	addVisibilityFlag(cmd, &visibility)
	return cmd
}
