package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/store"
)

// addDatabaseFlag gives a command the --db flag.
func addDatabaseFlag(cmd *cobra.Command, location *string) {
	cmd.Flags().StringVar(location, "db", "stepmark.db", "the database: a SQLite file or a postgres:// URL (`FILE|URL`)")
}

// openExisting opens a database, and unlike store.Open takes a missing file for a mistyped name.
func openExisting(ctx context.Context, location string) (*store.DB, error) {
	if !store.IsPostgres(location) {
		if _, err := os.Stat(location); err != nil {
			return nil, fmt.Errorf("there is no database at %s: name the server's with --db", location)
		}
	}
	return store.Open(ctx, location)
}
