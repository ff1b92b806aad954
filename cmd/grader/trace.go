package main

import (
	"bufio"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/batch/report"
	"github.com/stepmark/stepmark/internal/roster"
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

EXERCISE is a file's path, or an id in --exercises. "grader kinds" lists the shipped ids.`,
		Example: "  grader trace pack.yaml --student s1 --student s2 --format json",
		Args:    cobra.ExactArgs(1),
		RunE:    c.run,
	}
	c.finder.addFlags(cmd)
	cmd.Flags().StringArrayVar(&c.students, "student", nil, "`id` of a student whose variant to solve; may be repeated")
	cmd.Flags().StringVar(&c.roster, "roster", "", "class list `file` that gives each student's variant; without --student, solves them all")
	cmd.Flags().StringVar(&c.format, "format", "text", "text, or json for a line per student")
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
	keys, err := c.variantKeys(cmd)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(cmd.OutOrStdout())
	for i, student := range c.students {
		instance, err := exercise.Variant(keys[i])
		if err != nil {
			return err
		}
		if c.format == "json" {
			err = report.SolutionJSON(out, instance, student)
		} else {
			err = report.SolutionText(out, instance, student, wantsColour(cmd.OutOrStdout()))
		}
		if err != nil {
			return err
		}
	}
	return out.Flush()
}

// variantKeys completes c.students and returns the key of each.
func (c *traceCommand) variantKeys(cmd *cobra.Command) (keys []string, err error) {
	if c.roster == "" {
		if len(c.students) == 0 {
			c.students = []string{""}
		}
		return c.students, nil
	}
	class, err := readRosterFile(cmd, c.roster)
	if err != nil {
		return nil, err
	}
	for _, student := range c.students {
		match, err := class.Find(student)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", student, err)
		}
		keys = append(keys, match.Key())
	}
	if keys == nil {
		for _, person := range class.People {
			if person.Role == roster.Student {
				c.students, keys = append(c.students, person.ID()), append(keys, person.Key())
			}
		}
	}
	return keys, nil
}
