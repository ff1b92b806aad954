package web

import (
	"context"
	"net/http"
	"time"
)

const readyTimeout = 5 * time.Second

// probeRoutes are for supervisors and load balancers. They are answered however long the queue.
func (s *server) probeRoutes() []route {
	return []route{
		get("/healthz", unidentified, health).unqueued(),
		get("/readyz", unidentified, s.readiness).unqueued(),
	}
}

// health says that the process is alive. It asks nothing of the database, whose failure a
// restart would not cure.
func health(r *request) error {
	r.String(http.StatusOK, "ok\n")
	return nil
}

// readiness says whether to send this server work. The cause goes only to the log.
func (s *server) readiness(r *request) error {
	ctx, cancel := context.WithTimeout(r.ctx(), readyTimeout)
	defer cancel()
	if s.Ready != nil {
		if err := s.Ready(ctx); err != nil {
			s.Logger.Warn("not ready", "error", err)
			r.String(http.StatusServiceUnavailable, "not ready\n")
			return nil
		}
	}
	return health(r)
}
