package main

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/course"
)

func newExportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export EMAIL",
		Short: "Print all that is stored about a person, as JSON",
	}
	return onAccount(cmd, func(courses *course.Service, user *course.User) error {
		data, err := courses.ExportUser(cmd.Context(), course.Operator(), user.ID)
		if err != nil {
			return err
		}
		out := json.NewEncoder(cmd.OutOrStdout())
		out.SetIndent("", "  ")
		return out.Encode(data)
	})
}

func newEraseCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "erase EMAIL --yes",
		Short: "Remove an account and all its work, for good",
		Long: `Remove an account and all its work, for good.

Its enrolments, answers, marks and disputes go with it. Backups made earlier still hold them.`,
	}
	sure := cmd.Flags().Bool("yes", false, "erase; without it, only say whose account this is")
	return onAccount(cmd, func(courses *course.Service, user *course.User) error {
		if !*sure {
			return fmt.Errorf("this would erase %s <%s> and all their work for good: add --yes to do so", user.Name, user.Email)
		}
		if err := courses.EraseUser(cmd.Context(), course.Operator(), user.ID); err != nil {
			return err
		}
		cmd.PrintErrf("Erased %s. Backups made earlier still hold their data.\n", user.Email)
		return nil
	})
}

// onAccount completes a command whose one argument is an account's email.
func onAccount(cmd *cobra.Command, run func(*course.Service, *course.User) error) *cobra.Command {
	var location string
	addDatabaseFlag(cmd, &location)
	cmd.Args = cobra.ExactArgs(1)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		db, err := openExisting(cmd.Context(), location)
		if err != nil {
			return err
		}
		defer func() { _ = db.Close() }()
		courses := course.New(db, course.Config{})
		user, err := courses.UserByEmail(cmd.Context(), course.Operator(), args[0])
		if err != nil {
			return err
		}
		return run(courses, user)
	}
	return cmd
}
