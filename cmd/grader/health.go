package main

import (
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/spf13/cobra"
)

func newHealthCommand() *cobra.Command {
	var addr string
	cmd := &cobra.Command{
		Use:   "health",
		Short: "Ask a running server whether it is ready",
		Long: `Ask a running server whether it is ready, as a container's health check does.

Exit status: 0 if /readyz answers 200, and 1 if not.`,
		Args:    cobra.NoArgs,
		PreRunE: fromEnvironment("addr"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			host, port, err := net.SplitHostPort(addr)
			if err != nil {
				return fmt.Errorf("--addr: %w", err)
			}
			if host == "" || net.ParseIP(host).IsUnspecified() {
				host = "127.0.0.1"
			}
			if err := probe("http://" + net.JoinHostPort(host, port) + "/readyz"); err != nil {
				cmd.PrintErrln(err)
				return errNeedsLook
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), "ok")
			return err
		},
	}
	cmd.Flags().StringVar(&addr, "addr", defaultAddr, "the `HOST:PORT` that serve listens on")
	return cmd
}

func probe(url string) error {
	direct := &http.Client{Timeout: 10 * time.Second, Transport: &http.Transport{DisableKeepAlives: true}} // no proxy
	response, err := direct.Get(url)
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }()
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answered %s: the server's log says why", url, response.Status)
	}
	return nil
}
