package web

import (
	"strings"

	"github.com/stepmark/stepmark/web/static"
)

func (s *server) assetRoutes() []route {
	return []route{
		get("/static/*file", unidentified, serveStatic).unqueued(),
	}
}

func serveStatic(r *request) error {
	if !static.Serve(r.Writer, r.Request, strings.TrimPrefix(r.Param("file"), "/")) {
		return errNotFound
	}
	return nil
}
