package web

import (
	"net/http"
	"strings"

	"github.com/stepmark/stepmark/web/static"
)

func (s *server) assetRoutes() []route {
	return []route{
		get("/static/*file", unidentified, serveStatic),
		get("/healthz", unidentified, health),
	}
}

func serveStatic(r *request) error {
	if !static.Serve(r.Writer, r.Request, strings.TrimPrefix(r.Param("file"), "/")) {
		return errNotFound
	}
	return nil
}

func health(r *request) error {
	r.String(http.StatusOK, "ok\n")
	return nil
}
