package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\ufeff"

// LegacyNote is the warning for a file with bytes that are not UTF-8.
const LegacyNote = "not UTF-8, so read as Windows-1252; if names look wrong, save the file as UTF-8"

// Source is a file whose type has been told from its leading bytes: either an
// archive, or text that can be read line by line.
type Source struct {
	Name    string
	Archive *Archive // nil for text

	text     *bufio.Reader
	encoding encoding.Encoding // nil for UTF-8 and Windows-1252
	line     int               // lines consumed so far
	legacy   bool
}

// refusals are the files that people take for tables or text but that we cannot read.
var refusals = []struct{ magic, cause string }{
	{"\xd0\xcf\x11\xe0", "this is an old binary or password-protected Office file; save it as xlsx or CSV, without a password"},
	{"%PDF-", "this is a PDF, which cannot be read; text, CSV or xlsx is needed"},
	{"\x1f\x8b", "this file is compressed with gzip; unpack it first"},
	{`{\rtf`, "this is rich text (RTF); save it as plain text"},
	{"\x89PNG", "this is an image, which cannot be read"},
	{"\xff\xd8\xff", "this is an image, which cannot be read"},
}

// NewSource looks at the start of r. The name is used only in messages.
func NewSource(name string, r io.Reader) (*Source, error) {
	in := bufio.NewReaderSize(r, bufferSize(r))
	head, err := in.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, Errorf(name, 0, "%v", err)
	}
	if bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("PK\x05\x06")) {
		archive, err := readArchive(name, in)
		return &Source{Name: name, Archive: archive}, err
	}
	for _, refusal := range refusals {
		if bytes.HasPrefix(head, []byte(refusal.magic)) {
			return nil, Errorf(name, 0, "%s", refusal.cause)
		}
	}
	s := &Source{Name: name, text: in, encoding: wideEncoding(head)}
	if s.encoding != nil {
		s.text = bufio.NewReaderSize(s.encoding.NewDecoder().Reader(in), 2*in.Size())
	} else if bytes.Count(head, []byte{0}) > len(head)/16 {
		return nil, Errorf(name, 0, "this is not a text file or a workbook")
	}
	return s, nil
}

// bufferSize has room for the longest record, unless r is known to be shorter.
func bufferSize(r io.Reader) int {
	if sized, ok := r.(interface{ Len() int }); ok {
		return min(sized.Len(), MaxRecordBytes) + 1024
	}
	return MaxRecordBytes + 1024
}

// wideEncoding recognises UTF-16 and UTF-32 by the byte-order mark or, without
// one, by the zero bytes beside ASCII. The mark is kept in the decoded text so
// that encoding it again gives the same bytes.
func wideEncoding(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	mostly := func(i int) bool { return zeros[i] > len(head)/4 && zeros[1-i] <= len(head)/32 }
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// Legacy reports whether any text read so far was taken as Windows-1252.
func (s *Source) Legacy() bool { return s.legacy }

// Repair returns text as UTF-8. Stray bytes are read as Windows-1252 one by
// one, so a file pasted together from both encodings comes out right.
func (s *Source) Repair(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	s.legacy = true
	var out strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}
