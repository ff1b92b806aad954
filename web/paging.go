package web

import (
	"strconv"

	"github.com/stepmark/stepmark/web/ui"
)

const rowsPerPage = 100

// paginate returns the rows of the page that the query asks for, and links to its neighbours.
func paginate[T any](r *request, rows []T) ([]T, ui.Pages) {
	last := max(1, (len(rows)+rowsPerPage-1)/rowsPerPage)
	page, _ := strconv.Atoi(r.Query("page"))
	page = min(max(page, 1), last)
	from, to := (page-1)*rowsPerPage, min(page*rowsPerPage, len(rows))

	link := func(page int) string {
		if page < 1 || page > last {
			return ""
		}
		query := r.Request.URL.Query()
		query.Set("page", strconv.Itoa(page))
		return "?" + query.Encode()
	}
	return rows[from:to], ui.Pages{From: from + 1, To: to, Total: len(rows), Previous: link(page - 1), Next: link(page + 1)}
}
