package batch

import (
	"regexp"
	"slices"
	"strings"

	"github.com/stepmark/stepmark/reference/trace"
)

// damage is what a spreadsheet seems to have done to a cell.
type damage struct {
	what string // completes "a spreadsheet seems to have ..."
	// typed is what the student may have typed, or "". Unless it is certain, it
	// counts only if it is exactly right, which a wrong answer would not be by chance.
	typed   string
	certain bool
}

const month = `(?:jan|feb|mar|mär|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)\pL*\.?`

var (
	dateCell = regexp.MustCompile(`(?i)^(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d[/.]\d\d[/.]\d\d|` +
		`\d\d?[-/. ]+` + month + `(?:[-/ ]\d+)?|` + month + `[-/ ]\d+(?:, \d{4})?)(?: \d\d?:\d\d.*)?$`)
	timeCell    = regexp.MustCompile(`(?i)^\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?$`)
	roundedCell = regexp.MustCompile(`^(?:\d(?:[.,]\d+)?[eE][+-]\d+|[1-9]\d{14}0+)$`)
	errorCell   = regexp.MustCompile(`^(?:#[A-Z/0]+[!?]|#N/A|#{3,}|Err:\d+)$`)
	wholeCell   = regexp.MustCompile(`^(?:0|[1-9]\d*)$`)
	decimalCell = regexp.MustCompile(`^\d+\.\d+$`)
	// yearFirst is how a workbook's dates reach us.
	yearFirst = regexp.MustCompile(`^20[2-9]\d-0?(\d+)-0?(\d+)$`)
)

// findDamage tells from a cell's text, and from the shape and the key of its
// part, whether the student can have typed it so.
func findDamage(text string, part *trace.Part, key trace.Value) (damage, bool) {
	several := part.Shape == trace.ListShape || part.Shape == trace.SetShape || part.Shape == trace.SequenceShape
	switch {
	case dateCell.MatchString(text):
		d := damage{what: "turned it into a date"}
		if m := yearFirst.FindStringSubmatch(text); m != nil && part.Shape == trace.SetShape {
			d.typed = m[1] + " " + m[2] // in a set, it does not matter which was the day
		}
		return d, true
	case timeCell.MatchString(text):
		return damage{what: "turned it into a time"}, true
	case roundedCell.MatchString(text):
		return damage{what: "rounded it as a number"}, true
	case errorCell.MatchString(text):
		return damage{what: "taken it for a formula"}, true
	case several && decimalCell.MatchString(text):
		return damage{what: "taken its comma for a decimal mark", typed: strings.Replace(text, ".", ", ", 1)}, true
	case !wholeCell.MatchString(text):
		return damage{}, false
	case several && len(text) > 3 && slices.ContainsFunc(key.Items(), func(v trace.Value) bool { return v.Int() >= 100 }):
		return damage{what: "taken its commas for thousands separators", typed: inThousands(text)}, true
	}
	return findLostZeros(text, part, key)
}

func inThousands(digits string) string {
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + " " + digits[i:]
	}
	return digits
}

// findLostZeros looks at digits that are too few for an answer that is written
// without separators.
func findLostZeros(digits string, part *trace.Part, key trace.Value) (damage, bool) {
	compact := key.Text()
	if part.Shape == trace.ListShape || part.Shape == trace.SequenceShape {
		if compact = trace.Join(key.Items(), ""); len(compact) != len(key.Items()) {
			return damage{}, false
		}
	}
	lost, keyZeros := len(compact)-len(digits), len(compact)-len(strings.TrimLeft(compact, "0"))
	if lost <= 0 || keyZeros == 0 {
		return damage{}, false
	}
	d := damage{what: "stripped its leading zeros"}
	if part.Shape == trace.ListShape { // only there is the length given
		d.typed, d.certain = strings.Repeat("0", lost)+digits, lost == keyZeros
	}
	return d, true
}
