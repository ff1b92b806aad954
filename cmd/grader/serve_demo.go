package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
)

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
