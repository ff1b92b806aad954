package intake

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/stepmark/stepmark/reference/trace"
)

var (
	errNotObject = errors.New(`a record must be a JSON object, as in {"student": "s1", "exercise": "pack", "answer": {...}}`)
	errNoAnswer  = errors.New("the record has no answer")
	errNesting   = fmt.Errorf("the record is over the nesting limit of %d levels", maxNesting)
)

// Decoder turns JSON records into submissions, reusing its memory from one to
// the next. Each goroutine needs its own; the zero value is ready.
//
// It scans the text itself, since encoding/json alone would take several times
// as long as grading. Escapes, fractions and the wording of errors are still
// left to that package.
type Decoder struct {
	jsonScanner
	submission Submission
	loose      []Part
}

func (d *Decoder) decode(file string, line int, text string) *Submission {
	d.reset(text)
	s := &d.submission
	*s = Submission{File: file, Line: line, Parts: s.Parts[:0]}
	d.loose = d.loose[:0]

	answered := false
	for key, more := d.firstKey(); more; key, more = d.nextKey() {
		switch f := fieldOf(key); f {
		case answerField:
			answered = true
			d.answer()
		case partField:
			d.loose = append(d.loose, Part{Name: key, Value: d.part()})
		default:
			s.set(f, d.scalar())
		}
	}
	if d.skipSpace(); d.at < len(text) {
		d.fail()
	}
	switch {
	case d.tooDeep:
		s.Err = errNesting
	case d.failed:
		s.Err = describeSyntax(text)
	case !answered && len(d.loose) == 0:
		s.Err = errNoAnswer
	case !answered:
		s.Parts = append(s.Parts, d.loose...) // the parts stand beside the student
	}
	return s
}

func (d *Decoder) answer() {
	s := &d.submission
	if d.skipSpace() != '{' {
		if value := d.value(1); !value.IsBlank() {
			s.Parts = append(s.Parts, Part{Value: value})
		}
		return
	}
	for key, more := d.firstKey(); more; key, more = d.nextKey() {
		s.Parts = append(s.Parts, Part{Name: key, Value: d.part()})
	}
}

// part reads a whole part, for which null means none and not a blank.
func (d *Decoder) part() trace.Value {
	if value := d.value(1); !value.IsBlank() {
		return value
	}
	return trace.None()
}

// scalar reads an id, which may be a number: its digits are kept as written.
func (d *Decoder) scalar() string {
	first, from := d.skipSpace(), d.at
	if first == '"' {
		return d.quoted()
	}
	if d.value(1); first == '-' || isDigit(first) {
		return d.text[from:d.at]
	}
	return ""
}

func describeSyntax(text string) error {
	var raw json.RawMessage
	err := json.Unmarshal([]byte(text), &raw)
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok {
		return errNotObject
	}
	before := text[:syntax.Offset]
	if lines := strings.Count(before, "\n"); lines > 0 {
		return fmt.Errorf("malformed JSON on line %d of the record: %w", lines+1, err)
	}
	return fmt.Errorf("malformed JSON at column %d: %w", len([]rune(before)), err)
}
