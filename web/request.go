package web

import (
	"bytes"
	"context"
	"errors"
	"mime"
	"net/http"
	"strings"

	"github.com/a-h/templ"
	"github.com/gin-gonic/gin"

	"github.com/stepmark/stepmark/web/ui"
)

// A request is one exchange, with what its access rule learnt about it.
type request struct {
	*gin.Context
	server *server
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

func (r *request) isAPI() bool { return strings.HasPrefix(r.Request.URL.Path, "/api/") }

// wantsJSON reports whether the caller is a program, or one of our own scripts.
func (r *request) wantsJSON() bool {
	return r.isAPI() || strings.HasPrefix(r.GetHeader("Accept"), gin.MIMEJSON)
}

// page replies 200 with a page.
func (r *request) page(page templ.Component) error { return r.render(http.StatusOK, page) }

// render builds the whole page before sending any, so that a failure gives a clean error page.
func (r *request) render(status int, page templ.Component) error {
	var html bytes.Buffer
	if err := page.Render(ui.WithFrame(r.ctx(), r.frame()), &html); err != nil {
		return err
	}
	r.Data(status, "text/html; charset=utf-8", html.Bytes())
	return nil
}

func (r *request) frame() ui.Frame {
	return ui.Frame{Path: r.Request.URL.Path, Flash: r.takeFlash()}
}

// json replies with a JSON value.
func (r *request) json(status int, value any) error {
	r.JSON(status, value)
	return nil
}

// download replies with a file to be saved.
func (r *request) download(name, contentType string, content []byte) error {
	r.Header("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	r.Data(http.StatusOK, contentType, content)
	return nil
}

// redirect sends the browser on to a page of this site.
func (r *request) redirect(path string) error {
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
