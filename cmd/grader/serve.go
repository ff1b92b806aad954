package main

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"os/signal"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/stepmark/stepmark/internal/course"
	"github.com/stepmark/stepmark/internal/store"
	"github.com/stepmark/stepmark/web"
)

const defaultAddr = "127.0.0.1:8080"

type serveOptions struct {
	addr, baseURL, db, exercises string
	demo                         bool
}

func newServeCommand() *cobra.Command {
	var options serveOptions
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the site",
		Long: `Run the site.

The database is created if there is none. Until it has an administrator, each start prints
a link that creates one.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return options.run(cmd) },
	}
	flags := cmd.Flags()
	flags.StringVar(&options.addr, "addr", defaultAddr, "listen on `HOST:PORT`")
	flags.StringVar(&options.baseURL, "base-url", "", "the site's public `URL`, when it is behind a proxy")
	flags.StringVar(&options.exercises, "exercises", "", "`folder` of exercise files, read again when they change (default: the shipped library)")
	flags.BoolVar(&options.demo, "demo", false, "serve a course of simulated students from a temporary database")
	addDatabaseFlag(cmd, &options.db)
	return cmd
}

func (o serveOptions) run(cmd *cobra.Command) error {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	logger := slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
	library, err := followLibrary(ctx, o.exercises, logger)
	if err != nil {
		return err
	}
	listener, err := net.Listen("tcp", o.addr)
	if err != nil {
		return fmt.Errorf("%w (choose another address with --addr)", err)
	}
	defer func() { _ = listener.Close() }()
	if o.demo {
		var discard func()
		if o.db, discard, err = startDemo(ctx, cmd); err != nil {
			return err
		}
		defer discard()
	}
	db, err := store.Open(ctx, o.db)
	if err != nil {
		return err
	}
	defer func() { _ = db.Close() }()

	config := web.Config{
		BaseURL: o.baseURL,
		Library: library,
		Logger:  logger,
	}
	config.Courses = course.New(db, course.Config{Library: config.Library, Logger: config.Logger})
	handler, err := web.New(config)
	if err != nil {
		return err
	}
	if err := greet(ctx, cmd.OutOrStdout(), config.Courses, o.address(listener)); err != nil {
		return err
	}
	var upkeep sync.WaitGroup
	upkeep.Go(func() { config.Courses.Run(ctx) })
	defer upkeep.Wait()
	defer stop()
	return serveUntil(ctx, listener, handler)
}

// address is where a browser finds the site.
func (o serveOptions) address(listener net.Listener) string {
	if o.baseURL != "" {
		return strings.TrimSuffix(o.baseURL, "/")
	}
	if addr, ok := listener.Addr().(*net.TCPAddr); ok && addr.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d", addr.Port)
	}
	return "http://" + listener.Addr().String()
}

// greet says where the site is and, until it has an administrator, how to become one.
func greet(ctx context.Context, w io.Writer, courses *course.Service, address string) error {
	secret, err := courses.SetupLink(ctx)
	if err != nil {
		return err
	}
	greeting := "Stepmark is at " + address + "\n"
	if secret != "" {
		greeting += "Open this link to create the first administrator. It works once:\n  " + address + web.SetupPath(secret) + "\n"
	}
	_, err = io.WriteString(w, greeting)
	return err
}

// serveUntil serves until the context ends, then lets the requests in flight finish.
func serveUntil(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       2 * time.Minute,
		WriteTimeout:      5 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 30*time.Second)
		defer cancel()
		return server.Shutdown(grace)
	}
}
