package web

import (
	"errors"
	"fmt"
	"net/http"

	"github.com/stepmark/stepmark/web/templates"
)

// A refusal is an error whose message is safe to show.
type refusal struct {
	status  int
	message string
}

func (e *refusal) Error() string { return e.message }

func refuse(status int, format string, args ...any) *refusal {
	return &refusal{status, fmt.Sprintf(format, args...)}
}

var (
	errNotFound    = refuse(http.StatusNotFound, "There is nothing at this address, or it is not yours to see.")
	errWrongMethod = refuse(http.StatusMethodNotAllowed, "This address does not take that kind of request.")
	errOurs        = refuse(http.StatusInternalServerError, "Something went wrong on our side. Go back and try again in a moment.")
)

// explain is the one place where errors become HTTP statuses. What it does not know is our
// own failure, whose text is for the log only.
func explain(err error) *refusal {
	if known, ok := errors.AsType[*refusal](err); ok {
		return known
	}
	if large, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return refuse(http.StatusRequestEntityTooLarge, "That is more than the %d MB that can be sent here.", large.Limit>>20)
	}
	return errOurs
}

// errorReply is the body of every JSON error.
type errorReply struct {
	Error string `json:"error"`
}

// fail answers a request whose handler returned an error.
func (s *server) fail(r *request, err error) {
	reply := explain(err)
	if reply.status >= http.StatusInternalServerError && r.ctx().Err() == nil {
		// The route's pattern is logged rather than the path, which may hold a secret.
		s.Logger.Error("request failed", "method", r.Request.Method, "route", r.FullPath(), "error", err)
	}
	switch {
	case r.Writer.Written():
	case r.wantsJSON():
		r.JSON(reply.status, errorReply{reply.message})
	default:
		if r.render(reply.status, templates.Error(reply.status, reply.message)) != nil {
			r.String(reply.status, "%s", reply.message)
		}
	}
}
