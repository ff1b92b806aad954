package web

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/a-h/templ"
	"github.com/gin-gonic/gin"

	"github.com/stepmark/stepmark/internal/course"
	"github.com/stepmark/stepmark/web/ui"
)

// A request is one exchange, with what its access rule learnt about it.
type request struct {
	*gin.Context
	server  *server
	arrived time.Time // when the whole of it had been received

	user   *course.User       // nil for a visitor
	member *course.Membership // the course in the path, and the user's role in it
	plan   *course.Plan       // the assignment in the path, for staff

	refused *refusal // why the form being shown again was not accepted
}

func (r *request) ctx() context.Context { return r.Request.Context() }

// readForm bounds the body and, if it is a form, parses it, so that a form cut short is
// refused and never acted on with fields missing.
func (r *request) readForm(limit int64) error {
	if r.Request.ContentLength > limit {
		return &http.MaxBytesError{Limit: limit}
	}
	r.Request.Body = http.MaxBytesReader(r.Writer, r.Request.Body, limit)
	if r.isAPI() {
		return nil // JSON, whatever its Content-Type says
	}
	err := r.Request.ParseForm()
	if err == nil && r.ContentType() == gin.MIMEMultipartPOSTForm {
		err = r.Request.ParseMultipartForm(limit)
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); err != nil && !tooLarge {
		return refuse(http.StatusBadRequest, "The form could not be read: %v.", err)
	}
	return err
}

// field returns a posted field without the space around it.
func (r *request) field(name string) string {
	return strings.TrimSpace(r.Request.PostFormValue(name))
}

// ticked reports whether a checkbox was posted.
func (r *request) ticked(name string) bool { return r.field(name) != "" }

// id returns a number in the path. Anything else gives 0, which no record has.
func (r *request) id(name string) int64 {
	id, err := strconv.ParseInt(r.Param(name), 10, 64)
	if err != nil {
		return 0
	}
	return id
}

func (r *request) isAPI() bool { return strings.HasPrefix(r.Request.URL.Path, "/api/") }

// wantsJSON reports whether the caller is a program, or one of our own scripts.
func (r *request) wantsJSON() bool {
	return r.isAPI() || strings.HasPrefix(r.GetHeader("Accept"), gin.MIMEJSON)
}

// page replies with a page: 200, unless it is being shown again after a refusal.
func (r *request) page(page templ.Component) error {
	if r.refused != nil {
		return r.render(r.refused.status, page)
	}
	return r.render(http.StatusOK, page)
}

// again shows a form once more after it failed, with the cause above it and its fields as
// they were typed. A script gets the error alone.
func (r *request) again(err error, show handler) error {
	if r.wantsJSON() {
		return err
	}
	r.refused = r.report(err)
	return show(r)
}

// render builds the whole page before sending any, so that a failure gives a clean error page.
func (r *request) render(status int, page templ.Component) error {
	html := templ.GetBuffer()
	defer templ.ReleaseBuffer(html)
	if err := page.Render(ui.WithFrame(r.ctx(), r.frame()), html); err != nil {
		return err
	}
	r.Data(status, "text/html; charset=utf-8", html.Bytes())
	return nil
}

func (r *request) frame() ui.Frame {
	frame := ui.Frame{Path: r.Request.URL.Path, Flash: r.takeFlash(), PracticeNeedsAccount: r.server.PracticeNeedsAccount}
	if r.user != nil {
		frame.User, frame.Admin = r.user.Name, r.user.Admin
	}
	if frame.Mail = r.server.Mail != nil; r.server.SSO != nil {
		frame.SSO = r.server.SSO.Name()
	}
	if r.refused != nil {
		frame.Problem, frame.Faulty, frame.Posted = r.refused.message, strings.ReplaceAll(r.refused.field, " ", "_"), r.Request.PostForm
	}
	return frame
}

// json replies with a JSON value.
func (r *request) json(status int, value any) error {
	r.JSON(status, value)
	return nil
}

// redirect sends the browser on to a page of this site. One of our scripts is told where to go
// instead, so that the page is not fetched twice.
func (r *request) redirect(path string) error {
	if r.wantsJSON() {
		return r.json(http.StatusOK, struct {
			Location string `json:"location"`
		}{path})
	}
	r.Redirect(http.StatusSeeOther, path)
	return nil
}

// done redirects, and shows the message once on the next page.
func (r *request) done(path, message string) error {
	r.setFlash(message)
	return r.redirect(path)
}

// absolute turns a path into a link that can be handed out.
func (r *request) absolute(path string) string {
	switch {
	case r.server.BaseURL != "":
		return r.server.BaseURL + path
	case r.isHTTPS():
		return "https://" + r.Request.Host + path
	default:
		return "http://" + r.Request.Host + path
	}
}
