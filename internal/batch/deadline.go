package batch

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// Deadline is a due time and what missing it costs.
type Deadline struct {
	due     time.Time
	percent float64
	per     string // "day", "hour" or "once"
}

var penaltySyntax = regexp.MustCompile(`^(\d+(?:\.\d+)?)%?(?:/(day|hour|once))?$`)

// NewDeadline reads a due time and a penalty: a percentage for each day begun,
// or with /hour or /once. A due date without a time is the end of that day.
func NewDeadline(due, penalty string, calendar Calendar) (*Deadline, error) {
	_, instant, err := calendar.Parse(due)
	if err != nil {
		return nil, fmt.Errorf("the due time %w", err)
	}
	if calendar.Zone != nil {
		instant = instant.In(calendar.Zone)
	}
	d := &Deadline{due: instant}
	if penalty == "" {
		return d, nil
	}
	m := penaltySyntax.FindStringSubmatch(strings.ToLower(strings.ReplaceAll(penalty, " ", "")))
	if m != nil {
		d.percent, _ = strconv.ParseFloat(m[1], 64) // the pattern admits only numbers
		d.per = m[2]
	}
	if m == nil || d.percent > 100 {
		return nil, fmt.Errorf("the late penalty %q is not a percentage such as 10%%/day, 2%%/hour or 50%%/once", penalty)
	}
	if d.percent > 0 && d.percent < 1 && !strings.Contains(penalty, "%") {
		return nil, fmt.Errorf("the late penalty %q could be a fraction or a percentage; write it with %%", penalty)
	}
	return d, nil
}

// Lateness is how late a submission was, and the share of its points that this costs.
type Lateness struct {
	By      time.Duration
	Marked  bool // late by the word of an LMS, which does not say by how much
	Penalty float64
}

// IsLate reports whether the submission came after the due time.
func (l Lateness) IsLate() bool { return l.By > 0 || l.Marked }

// judge takes the earliest and latest instants that a timestamp can mean.
func (d *Deadline) judge(earliest, latest time.Time) (Lateness, error) {
	if d.penalty(earliest) != d.penalty(latest) {
		return Lateness{}, errors.New("is not exact enough to tell the penalty")
	}
	return Lateness{By: max(0, earliest.Sub(d.due)), Penalty: d.penalty(earliest)}, nil
}

func (d *Deadline) penalty(submitted time.Time) float64 {
	if d.percent == 0 || !submitted.After(d.due) {
		return 0
	}
	periods := 1
	switch late := submitted.Sub(d.due); d.per {
	case "once":
	case "hour":
		periods = int((late-1)/time.Hour) + 1 // late may be the longest duration there is
	default: // calendar days, which are not all 24 hours long
		periods = max(1, int(late/(24*time.Hour)))
		for float64(periods)*d.percent < 100 && submitted.After(d.due.AddDate(0, 0, periods)) {
			periods++
		}
	}
	return min(1, float64(periods)*d.percent/100)
}
