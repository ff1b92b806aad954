package web

import (
	_ "embed" // for the OpenAPI file
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"time"
)

const apiRoot = "/api/v1"

//go:embed openapi.yaml
var openAPI []byte

func (s *server) apiRoutes() []route {
	return []route{
		get(apiRoot+"/openapi.yaml", unidentified, serveOpenAPI),

		get(apiRoot+"/tasks", signedIn, s.apiTasks),
		get(apiRoot+taskRoute, ownerOrStaff, s.apiTask),
		put(apiRoot+taskRoute+"/draft", owner, s.apiSaveDraft),
		post(apiRoot+taskRoute+"/submissions", owner, s.apiSubmit),
		get(apiRoot+taskRoute+"/submissions", owner, s.apiSubmissions),
		get(apiRoot+"/submissions/:submission", ownerOrStaff, s.apiSubmission),

		get(apiRoot+"/courses", signedIn, s.apiCourses),
		get(apiRoot+"/courses/:course/gradebook", staff, s.apiGradebook),
		get(apiRoot+"/courses/:course/assignments", staff, s.apiAssignments),
		post(apiRoot+"/courses/:course/assignments", instructor, s.apiCreateAssignment),
		get(apiRoot+assignmentRoute, assignmentStaff, s.apiAssignment),
		put(apiRoot+assignmentRoute, assignmentInstructor, s.apiUpdateAssignment),
		get(apiRoot+assignmentRoute+"/gradebook", assignmentStaff, s.apiGradebook),
	}
}

func serveOpenAPI(r *request) error {
	r.Data(http.StatusOK, "text/yaml; charset=utf-8", openAPI)
	return nil
}

// decode reads a body that is one JSON value. A strict reading refuses unknown keys.
func (r *request) decode(value any, strict bool) error {
	decoder := json.NewDecoder(r.Request.Body)
	if strict {
		decoder.DisallowUnknownFields()
	}
	err := decoder.Decode(value)
	if err == nil {
		if _, err = decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err == nil {
			err = errors.New("something follows the first value")
		}
	}
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return err
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return refuse(http.StatusBadRequest, "The body has a JSON %s where it cannot, at %q (byte %d).", wrong.Value, wrong.Field, wrong.Offset)
	}
	return refuse(http.StatusBadRequest, "The body is not the JSON that this address takes: %v.", err)
}

// listOf converts each element, and gives [] rather than null for none.
func listOf[From, To any](from []From, convert func(From) To) []To {
	to := make([]To, len(from))
	for i := range from {
		to[i] = convert(from[i])
	}
	return to
}

// orNull makes a zero time null in JSON.
func orNull(t time.Time) *time.Time {
	if t.IsZero() {
		return nil
	}
	return &t
}

func orZero(t *time.Time) time.Time {
	if t == nil {
		return time.Time{}
	}
	return *t
}
