package web

import (
	"bytes"
	"context"
	"io"
	"net/http"

	"github.com/stepmark/stepmark/internal/paper"
)

// paperRoutes print an assignment. The pages are downloads because they carry their own
// styles, which the site's content policy forbids.
func (s *server) paperRoutes() []route {
	answers := func(set *paper.Set, _ context.Context, w io.Writer) error { return set.WriteAnswersCSV(w) }
	return []route{
		get(assignmentRoute+"/sheets.html", assignmentStaff, s.downloadPaper("sheets.html", "text/html", (*paper.Set).WriteSheets)),
		get(assignmentRoute+"/key.html", assignmentStaff, s.downloadPaper("key.html", "text/html", (*paper.Set).WriteKey)),
		get(assignmentRoute+"/answers.csv", assignmentStaff, s.downloadPaper("answers.csv", "text/csv", answers)),
	}
}

func (s *server) downloadPaper(name, mediaType string, write func(*paper.Set, context.Context, io.Writer) error) func(*request) error {
	return func(r *request) error {
		assignment, err := s.Courses.Paper(r.ctx(), r.user, r.plan.ID)
		if err != nil {
			return err
		}
		if len(assignment.Students) == 0 {
			return refuse(http.StatusConflict, "The course has no students yet, so there is nobody to print for.")
		}
		set, err := paper.New(r.ctx(), assignment.Title, assignment.Exercises, assignment.Students)
		if err != nil {
			return err
		}
		var file bytes.Buffer
		if err := write(set, r.ctx(), &file); err != nil {
			return err
		}
		return r.download(fileName(r.plan.Title)+"-"+name, mediaType+"; charset=utf-8", file.Bytes())
	}
}
