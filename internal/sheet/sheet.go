// Package sheet reads and writes the tables that people exchange: CSV, TSV and
// xlsx. It goes by content, never by extension, and keeps every cell as text.
package sheet

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Limits on input. Anything beyond one is refused with the limit's name.
const (
	MaxRecordBytes   = 1 << 20   // one line or row
	MaxArchiveBytes  = 128 << 20 // a zip or workbook, packed
	MaxUnpackedBytes = 256 << 20 // a zip or workbook, all entries together
	MaxEntries       = 20_000    // files in a zip, workbook or folder
	MaxDocumentBytes = 32 << 20  // a text file that has to be held whole
)

// Error is a fault at a place in a file. Line is 0 if it concerns the whole file.
type Error struct {
	File  string
	Line  int
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Cause)
}

// Errorf returns an *Error with a formatted cause.
func Errorf(file string, line int, format string, args ...any) error {
	return &Error{File: file, Line: line, Cause: fmt.Sprintf(format, args...)}
}

// OverLimit words the refusal of something larger than a limit in bytes.
func OverLimit(name string, limit int) string {
	return fmt.Sprintf("over the %s limit of %d MiB", name, limit>>20)
}

// Row is one record of a table.
type Row struct {
	Line  int      // where it starts, from 1; in a workbook, the row's number
	Cells []string // untrimmed, since indentation can carry meaning
	// Err is set if the row could not be split into cells. Later rows are unaffected.
	Err error
}

// Cell returns cell i as written, or "" if the row has no such cell.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Text returns cell i without surrounding space.
func (r Row) Text(i int) string { return Trim(r.Cell(i)) }

// Width counts the cells up to the last that is not blank.
func (r Row) Width() int {
	n := len(r.Cells)
	for n > 0 && r.Text(n-1) == "" {
		n--
	}
	return n
}

// Trim removes surrounding space, including the invisible characters that
// come along with copied text.
func Trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
	})
}

// Fold reduces a heading to its letters and digits in lower case, so that
// "E-mail Address" and "email_address" compare equal.
func Fold(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(heading))
}
