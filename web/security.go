package web

import (
	"net/http"
	"strings"
)

// contentPolicy allows only our own files: no inline script or style, and no framing by others.
const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; " +
	"connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"

func setSecurityHeaders(r *request) {
	header := r.Writer.Header()
	header.Set("Content-Security-Policy", contentPolicy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "same-origin") // invitation links carry a secret
	header.Set("Cross-Origin-Opener-Policy", "same-origin")
	header.Set("Cache-Control", "no-store") // lab computers are shared
	if strings.HasPrefix(r.server.BaseURL, "https:") {
		header.Set("Strict-Transport-Security", "max-age=31536000")
	}
}

// checkOrigin stops cross-site request forgery: browsers say where a request comes from, and
// one that changes something must come from this site. Forms therefore carry no token, and a
// page left open for days can still be submitted.
func (s *server) checkOrigin(r *request) error {
	if s.origins.Check(r.Request) != nil {
		return refuse(http.StatusForbidden, "This request came from another site, so nothing was changed.")
	}
	return nil
}

// isHTTPS believes X-Forwarded-Proto from anybody, since a false claim only makes the
// sender's own cookies stricter.
func (r *request) isHTTPS() bool {
	return r.Request.TLS != nil || strings.HasPrefix(r.server.BaseURL, "https:") ||
		r.GetHeader("X-Forwarded-Proto") == "https"
}
