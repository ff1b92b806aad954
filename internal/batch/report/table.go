package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/stepmark/stepmark/internal/batch"
	"github.com/stepmark/stepmark/internal/sheet"
)

// The columns are the same for every exercise, so that rows can be streamed.
var tableHeadings = []string{"student", "exercise", "score", "points", "max_points", "name", "variant", "submitted",
	"late_penalty", "parts", "mistakes", "first_error", "problem", "review", "error"}

// Table writes a row for each record.
func Table(w sheet.Writer) (batch.Output, error) {
	return &collector[[]sheet.Cell]{
		convert: tableRow,
		take:    func(row []sheet.Cell) error { return w.Write(row...) },
		finish:  func(*batch.Summary) error { return w.Close() },
	}, w.Write(sheet.Texts(tableHeadings...)...)
}

func tableRow(o *batch.Outcome) []sheet.Cell {
	var score, earned, worth, penalty sheet.Cell
	var parts, mistakes, problems []string
	firstError := ""
	if o.Scored() {
		score, earned, worth = sheet.Number(rounded(o.Result.Score)), sheet.Number(rounded(o.Points())), sheet.Number(o.MaxPoints())
		for i := range o.Result.Parts {
			part := &o.Result.Parts[i]
			parts = append(parts, part.Name+"="+strconv.FormatFloat(rounded(part.Score), 'f', -1, 64))
			if part.Mistake != "" && !slices.Contains(mistakes, part.Mistake) {
				mistakes = append(mistakes, part.Mistake)
			}
			if part.Problem != "" {
				problems = append(problems, part.Name+": "+part.Problem)
			}
			if firstError == "" && part.FirstError() != nil {
				firstError = part.Name + ": " + describeFirstError(part)
			}
		}
	}
	if o.Late.IsLate() {
		penalty = sheet.Number(rounded(o.Late.Penalty))
	}
	return []sheet.Cell{
		sheet.Text(o.Student), sheet.Text(o.Exercise), score, earned, worth,
		sheet.Text(o.Person.Name), sheet.Text(o.Variant), sheet.Text(o.Submitted), penalty,
		sheet.Text(strings.Join(parts, " ")), sheet.Text(strings.Join(mistakes, " ")), sheet.Text(firstError),
		sheet.Text(strings.Join(problems, "; ")), sheet.Text(strings.Join(o.Doubts(), "; ")), sheet.Text(o.Failure()),
	}
}
