package web

import (
	"encoding/base64"
	"errors"
	"io"
	"net/http"

	"github.com/stepmark/stepmark/web/templates"
)

// fileLimit leaves room within uploadLimit for a file to travel again as text.
const fileLimit = uploadLimit / 2

// upload returns the file of a form: one just chosen, or one that a preview sends back for
// confirmation. The server keeps nothing between the two.
func (r *request) upload() (templates.Upload, error) {
	file, header, err := r.Request.FormFile("file")
	if errors.Is(err, http.ErrMissingFile) || errors.Is(err, http.ErrNotMultipart) {
		content, err := base64.StdEncoding.DecodeString(r.field("file_content"))
		if err != nil || len(content) == 0 {
			return templates.Upload{}, invalid("file", "Choose a file first.")
		}
		return templates.Upload{Name: r.field("file_name"), Content: content}, nil
	} else if err != nil {
		return templates.Upload{}, err
	}
	defer func() { _ = file.Close() }()
	if header.Size > fileLimit {
		return templates.Upload{}, invalid("file", "%s is larger than the limit of %d MB.", header.Filename, fileLimit>>20)
	}
	content, err := io.ReadAll(file)
	return templates.Upload{Name: header.Filename, Content: content}, err
}

// unreadable refuses an upload. Our readers' errors name the file, the line and the cause.
func unreadable(err error) error { return invalid("file", "%v", err) }
