package web

import (
	"cmp"
	"log/slog"
	"net/http"
	"time"
)

// An Exchange is a finished request. It holds no text that its sender chose: paths, queries
// and headers may carry secrets, and would give a metric labels without end.
type Exchange struct {
	Method  string
	Route   string // the pattern, such as /password/:secret
	Status  int
	Elapsed time.Duration
}

func (s *server) observe(r *request, started time.Time) {
	e := Exchange{r.Request.Method, cmp.Or(r.FullPath(), "unmatched"), r.Writer.Status(), time.Since(started)}
	if r.FullPath() == "" && e.Method != http.MethodGet && e.Method != http.MethodPost {
		e.Method = "other"
	}
	if s.Observe != nil {
		s.Observe(e)
	}
	if !s.LogRequests {
		return
	}
	fields := []slog.Attr{
		slog.String("method", e.Method), slog.String("route", e.Route), slog.Int("status", e.Status),
		slog.Float64("ms", float64(e.Elapsed.Microseconds())/1000), slog.String("client", r.ClientIP()),
	}
	if r.user != nil {
		fields = append(fields, slog.Int64("user", r.user.ID))
	}
	s.Logger.LogAttrs(r.ctx(), slog.LevelInfo, "request", fields...)
}
