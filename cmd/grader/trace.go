package main

import (
	"bufio"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/batch/report"
)

type traceCommand struct {
	finder         exerciseFinder
	students       []string
	format, roster string
}

func newTraceCommand() *cobra.Command {
	c := &traceCommand{}
	cmd := &cobra.Command{
		Use:   "trace EXERCISE",
		Short: "Print an exercise's worked solution",
		Long: `Print an exercise's statement and worked solution, with the reason for each step.

EXERCISE is a file's path, or an id in --exercises. "grader kinds" lists the shipped ids.
Without --student or --roster, a generated exercise gives a sample variant, which is nobody's.`,
		Example: "  grader trace pack.yaml --student s1 --student s2 --format json",
		Args:    cobra.ExactArgs(1),
		RunE:    c.run,
	}
	c.finder.addFlags(cmd)
	cmd.Flags().StringArrayVar(&c.students, "student", nil, "`id` of a student whose variant to solve; may be repeated")
	cmd.Flags().StringVar(&c.roster, "roster", "", "class list `file` that gives each student's variant; without --student, solves them all")
	cmd.Flags().StringVar(&c.format, "format", "text", "`name` of the output: text, or json for a line per student")
	return cmd
}

func (c *traceCommand) run(cmd *cobra.Command, args []string) error {
	if err := oneOf("format", c.format, "text", "json"); err != nil {
		return err
	}
	if err := c.finder.load(cmd); err != nil {
		return err
	}
	exercise, err := c.finder.argument(args[0])
	if err != nil {
		return err
	}
	variants, leftOut, err := c.variants(cmd)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	for _, v := range variants {
		instance, err := exercise.Variant(v.key)
		if err != nil {
			return err
		}
		if c.format == "json" {
			err = report.SolutionJSON(out, instance, v.student)
		} else {
			err = report.SolutionText(out, instance, v.student, wantsColour(cmd.OutOrStdout()))
		}
		if err != nil {
			return err
		}
	}
	if err := out.Flush(); err != nil || !leftOut {
		return err
	}
	return errNeedsLook
}

// studentVariant is a student, as the output names them, and their variant key.
type studentVariant struct{ student, key string }

// variants returns those to solve, and whether the roster has rows that were left out.
func (c *traceCommand) variants(cmd *cobra.Command) (variants []studentVariant, leftOut bool, err error) {
	if c.roster == "" {
		if len(c.students) == 0 {
			return []studentVariant{{}}, false, nil
		}
		for _, id := range c.students {
			variants = append(variants, studentVariant{id, id})
		}
		return variants, false, nil
	}
	people, leftOut, err := chooseStudents(cmd, c.roster, c.students)
	for i, person := range people {
		variants = append(variants, studentVariant{person.ID(), person.Key()})
		if i < len(c.students) {
			variants[i].student = c.students[i]
		}
	}
	return variants, leftOut, err
}
