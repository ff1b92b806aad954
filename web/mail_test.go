package web

import (
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stepmark/stepmark/web/templates"
)

// mailedLink waits for a message to an address, and returns the path of its link.
func (c *campus) mailedLink(to string) string {
	c.t.Helper()
	got := c.relay.Next()
	link := regexp.MustCompile(`\S+/password/\w+`).FindString(got.Body)
	path, ok := strings.CutPrefix(link, c.url)
	if !ok || got.Recipients[0] != to {
		c.t.Fatalf("want a link to the site for %s, got %v", to, got)
	}
	return path
}

func TestAStudentResetsTheirOwnPassword(t *testing.T) {
	c := newCampus(t)
	sam := c.visitor()
	unknown := sam.follow(sam.post("/forgot", "email", "nobody@example.edu"))
	if known := sam.follow(sam.post("/forgot", "email", c.student.user.Email)); known.body != unknown.body {
		t.Error("the reply tells which addresses have accounts")
	}
	link := c.mailedLink(c.student.user.Email)
	sam.follow(sam.post(link, "password", testPassword)).has("Sam Student")
	sam.get(link).want(404)
	c.student.get("/account").want(303)

	request := httptest.NewRequest(http.MethodPost, "http://elsewhere.test/forgot", strings.NewReader("email=sam@example.edu"))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	must(New(c.config)).ServeHTTP(httptest.NewRecorder(), request)
	c.mailedLink(c.student.user.Email) // on the base URL, whatever the Host header said

	sam.post("/forgot", "email", c.student.user.Email).want(303)
	sam.post("/forgot", "email", c.student.user.Email).want(429, "try again in")
}

func TestOneSenderCannotAskForLinksWithoutEnd(t *testing.T) {
	visitor := newCampus(t).visitor()
	for i := range 100 * resetRate {
		if r := visitor.post("/forgot", "email", "not an address"); r.StatusCode != http.StatusUnprocessableEntity {
			if r.want(429, "from here"); i < resetRate {
				t.Errorf("refused after %d", i)
			}
			return
		}
	}
	t.Error("never refused")
}

func TestAnInstructorEmailsInvitationsAndNeverSeesThem(t *testing.T) {
	c := newCampus(t)
	c.instructor.follow(c.instructor.post(templates.MemberPath(c.course.ID, c.ta.user.ID) + "/email")).has("being sent").lacks("/password/")
	c.visitor().post(c.mailedLink(c.ta.user.Email), "password", testPassword).want(303)

	c.instructor.follow(c.instructor.post(c.path("/invitations/email"))).has("Sending 3 invitations").lacks("/password/")
	var invited []string
	for range 3 {
		invited = append(invited, c.relay.Next().Recipients...)
	}
	if slices.Sort(invited); strings.Join(invited, " ") != "cleo@example.edu ines@example.edu sam@example.edu" {
		t.Errorf("invited %v", invited)
	}
}
