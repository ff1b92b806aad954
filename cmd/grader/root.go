package main

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// commands lists every subcommand. Each lives in a file of its own.
func commands() []*cobra.Command {
	return []*cobra.Command{
		newServeCommand(),
		newDemoCommand(),
		newUserCommand(),
		newHealthCommand(),
		newBackupCommand(),
		newRestoreCommand(),
		newMoveCommand(),
		newGradeCommand(),
		newGradescopeCommand(),
		newRegradeCommand(),
		newKindsCommand(),
		newNewCommand(),
		newCheckCommand(),
		newSchemaCommand(),
		newSheetsCommand(),
		newTraceCommand(),
		newVersionCommand(),
	}
}

// Exit statuses, which scripts rely on.
const (
	exitDone      = 0
	exitNeedsLook = 1
	exitNoStart   = 2
)

// errNeedsLook ends a command that did its work but found something that a
// person should see, such as a record not graded or a failed check. Returned
// bare it prints nothing; wrapped, the whole message is printed. Any other
// error means that the command could not do its work.
var errNeedsLook = errors.New("something needs a look")

// version is set for a release with -ldflags "-X main.version=v1.2.3".
var version string

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "grader",
		Short: "Grade hand-traced algorithms step by step",
		Long: `Stepmark grades hand-traced algorithms step by step.

Results go to standard output; progress, warnings and summaries to standard error.
Exit status: 0 done, 1 done but something needs a look, 2 could not start.`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
	})
	root.AddCommand(commands()...)
	return root
}

// execute runs the command line and returns the exit status.
func execute(root *cobra.Command) int {
	err := root.Execute()
	if err == nil {
		return exitDone
	}
	if err != errNeedsLook { //nolint:errorlint // only the bare sentinel has nothing to say
		root.PrintErrln(err)
	}
	if errors.Is(err, errNeedsLook) {
		return exitNeedsLook
	}
	return exitNoStart
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "grader version", buildVersion())
			return err
		},
	}
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
