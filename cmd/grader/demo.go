package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/demo"
	"github.com/stepmark/stepmark/internal/store"
)

const demoStudents = 40

func newDemoCommand() *cobra.Command {
	var location string
	var students int
	cmd := &cobra.Command{
		Use:   "demo --db FILE|URL",
		Short: "Fill a new database with a course of simulated students",
		Long: `Fill a new database with a course of simulated students.

Prints a JSON line for each account, with its email, role, password and API token.
A database that already has accounts is refused.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if location == "" {
				return errors.New("name a new database with --db, such as --db demo.db")
			}
			accounts, err := fillDemo(cmd.Context(), location, students)
			lines := json.NewEncoder(cmd.OutOrStdout())
			for _, account := range accounts {
				if err == nil {
					err = lines.Encode(account)
				}
			}
			return err
		},
	}
	cmd.Flags().StringVar(&location, "db", "", "the new database: a SQLite file or a postgres:// URL (`FILE|URL`)")
	cmd.Flags().IntVar(&students, "students", demoStudents, "how many students to simulate")
	return cmd
}

func fillDemo(ctx context.Context, location string, students int) ([]demo.Account, error) {
	db, err := store.Open(ctx, location)
	if err != nil {
		return nil, err
	}
	accounts, err := demo.Fill(ctx, db, students)
	return accounts, errors.Join(err, db.Close())
}

// startDemo fills a temporary database for serve --demo, and says how to sign in.
func startDemo(ctx context.Context, cmd *cobra.Command) (location string, discard func(), err error) {
	if cmd.Flags().Changed("db") {
		cmd.PrintErrln("--demo uses a temporary database, so the one named by --db is left alone.")
	}
	dir, err := os.MkdirTemp("", "stepmark-demo-")
	if err != nil {
		return "", nil, err
	}
	location, discard = filepath.Join(dir, "demo.db"), func() { _ = os.RemoveAll(dir) }
	accounts, err := fillDemo(ctx, location, demoStudents)
	if err != nil {
		discard()
		return "", nil, err
	}
	text := "This is a demo with simulated students. It is discarded when the server stops. Sign in as:\n"
	for _, account := range accounts[:2] {
		text += fmt.Sprintf("  %-10s  %s  password: %s\n", account.Role, account.Email, account.Password)
	}
	_, _ = fmt.Fprint(cmd.OutOrStdout(), text) // if this fails, so does the greeting that follows
	return location, discard, nil
}
