package web

import (
	"net/http"
	"strings"

	"github.com/a-h/templ"

	"github.com/stepmark/stepmark/web/ui"
)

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

// fragment replies to one of our scripts with a piece of a page.
func (r *request) fragment(piece templ.Component) error {
	var html strings.Builder
	if err := piece.Render(r.ctx(), &html); err != nil {
		return err
	}
	return r.json(http.StatusOK, struct {
		HTML string `json:"html"`
	}{html.String()})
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
