package web

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stepmark/stepmark/web/static"
)

func TestFormsFromOtherSitesAreRefused(t *testing.T) {
	c := newSite(t).administrator()
	c.send("POST", "/account/name", "name=Forged", "Sec-Fetch-Site", "cross-site").want(403)
	c.send("POST", "/account/name", "name=Forged", "Sec-Fetch-Site", "same-site").want(403)
	c.send("POST", "/account/name", "name=Forged", "Origin", "https://other.example").want(403)
	c.get("/account").lacks("Forged")
	c.send("POST", "/account/name", "name=Honest", "Sec-Fetch-Site", "same-origin", "Origin", c.url).want(303)
	c.get("/account").has("Honest")
}

func TestErrorPagesCarryThePolicyToo(t *testing.T) {
	c := newSite(t).visitor()
	for _, r := range []reply{c.get("/signin").want(200), c.get("/nowhere").want(404), c.post("/healthz").want(405)} {
		if r.Header.Get("Content-Security-Policy") != contentPolicy || r.Header.Get("Cache-Control") != "no-store" {
			t.Errorf("%s has headers %v", r.Request.URL.Path, r.Header)
		}
	}
}

func TestAnOversizedFormIsRefused(t *testing.T) {
	newSite(t).visitor().post("/signin", "email", strings.Repeat("a", formLimit)).want(413, "1 MB")
}

func TestAnHTTPSBaseURLMakesCookiesSecure(t *testing.T) {
	config := newSite(t).config
	config.BaseURL = "https://stepmark.example.edu/"
	response := httptest.NewRecorder()
	must(New(config)).ServeHTTP(response, httptest.NewRequest(http.MethodPost, "/signout", nil))
	if cookies := response.Result().Cookies(); len(cookies) == 0 || !cookies[0].Secure {
		t.Errorf("cookies %v should be Secure", cookies)
	}
	config.BaseURL = "stepmark.example.edu"
	if _, err := New(config); err == nil {
		t.Error("a base URL without a scheme was accepted")
	}
}

func TestOnlyVersionedFilesAreCachedForGood(t *testing.T) {
	c := newSite(t).visitor()
	for path, immutable := range map[string]bool{static.URL("base.css"): true, "/static/base.css": false, "/static/base.css?v=old": false} {
		if got := c.get(path).want(200).Header.Get("Cache-Control"); strings.Contains(got, "immutable") != immutable {
			t.Errorf("%s: Cache-Control %q", path, got)
		}
	}
	c.get("/static/static.go").want(404)
}
