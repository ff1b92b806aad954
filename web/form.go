package web

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/stepmark/stepmark/web/templates"
)

// formReader turns posted fields into numbers and times. An empty field is zero. It keeps the
// first fault, so that a handler can read a whole form and check once.
type formReader struct{ err error }

func (f *formReader) refuse(name, format string, args ...any) {
	if f.err == nil {
		f.err = invalid(name, format, args...)
	}
}

func (f *formReader) number(r *request, name, label string) float64 {
	text := r.field(name)
	if text == "" {
		return 0
	}
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		f.refuse(name, "%s should be a number, not %q.", label, text)
		return 0
	}
	return x
}

func (f *formReader) whole(r *request, name, label string) int {
	x := f.number(r, name, label)
	if x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
		f.refuse(name, "%s should be a whole number of ordinary size, not %q.", label, r.field(name))
		return 0
	}
	return int(x)
}

// time reads a date and time as clocks in the zone show it.
func (f *formReader) time(r *request, name, label string, zone *time.Location) time.Time {
	text := strings.Replace(r.field(name), " ", "T", 1)
	if text == "" {
		return time.Time{}
	}
	for _, layout := range []string{templates.FormTime, templates.FormTime + ":05"} {
		t, err := time.ParseInLocation(layout, text, zone)
		if err != nil {
			continue
		}
		if asWritten, _ := time.Parse(layout, text); asWritten.Format(layout) != t.Format(layout) {
			f.refuse(name, "%s does not exist in %s: the clocks go forward then.", label, zone)
		}
		return t.UTC()
	}
	f.refuse(name, "%s should be a date and a time, like 2027-01-31 23:59.", label)
	return time.Time{}
}
