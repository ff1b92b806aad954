package web

import (
	"encoding/base64"
	"net/http"
	"time"
)

const flashCookie = "stepmark_flash"

// setCookie sets a cookie that scripts cannot read and other sites cannot post with.
func (r *request) setCookie(name, value string, life time.Duration) {
	http.SetCookie(r.Writer, &http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: int(life.Seconds()),
		HttpOnly: true, Secure: r.isHTTPS(), SameSite: http.SameSiteLaxMode,
	})
}

func (r *request) clearCookie(name string) { r.setCookie(name, "", -time.Second) }

// cookie returns a cookie's value, or "" if there is none.
func (r *request) cookie(name string) string {
	cookie, err := r.Request.Cookie(name)
	if err != nil {
		return ""
	}
	return cookie.Value
}

func (r *request) setFlash(message string) {
	r.setCookie(flashCookie, base64.RawURLEncoding.EncodeToString([]byte(message)), time.Minute)
}

// takeFlash returns the message that the previous request left, and forgets it.
func (r *request) takeFlash() string {
	message, err := base64.RawURLEncoding.DecodeString(r.cookie(flashCookie))
	if err != nil || len(message) == 0 {
		return ""
	}
	r.clearCookie(flashCookie)
	return string(message)
}
