package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// fromEnvironment returns a hook that fills the named flags, or with no names all of them, from
// their variables: --base-url from STEPMARK_BASE_URL. The command line wins. They are not made
// the flags' defaults, because --help would then print a password.
func fromEnvironment(names ...string) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, _ []string) (err error) {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			variable := "STEPMARK_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
			value := os.Getenv(variable)
			if err != nil || value == "" || flag.Changed || names != nil && !slices.Contains(names, flag.Name) {
				return
			}
			if err = cmd.Flags().Set(flag.Name, value); err != nil {
				err = fmt.Errorf("%s: %w", variable, err)
			}
		})
		return err
	}
}
