package intake

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/stepmark/stepmark/internal/sheet"
)

// entry is a file in a folder or zip.
type entry struct {
	name string // with slashes, relative to the folder
	open func() (io.ReadCloser, error)
}

// clutter matches what operating systems and editors leave in folders.
var clutter = regexp.MustCompile(`(?i)(?:^|[/\\])(?:\.[^./\\]|__MACOSX|~\$|(?:thumbs\.db|desktop\.ini)$)`)

func (r *Reader) readFolder(dir string) error {
	var entries []entry
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, d fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case d.IsDir() && clutter.MatchString(name):
			return fs.SkipDir
		case d.IsDir():
			return nil
		case len(entries) == sheet.MaxEntries:
			return sheet.Errorf(dir, 0, "the folder is over the entry limit of %d files", sheet.MaxEntries)
		}
		entries = append(entries, entry{name, func() (io.ReadCloser, error) {
			if !d.Type().IsRegular() {
				return nil, errors.New("this is a link or a device, not a file")
			}
			return os.Open(filepath.Join(dir, name))
		}})
		return nil
	})
	if err != nil {
		return err
	}
	return r.readEntries(filepath.Clean(dir), entries)
}

func (r *Reader) readZip(source *sheet.Source) error {
	var entries []entry
	for _, file := range source.Archive.Entries {
		if !file.FileInfo().IsDir() {
			entries = append(entries, entry{source.Repair(file.Name), file.Open})
		}
	}
	return r.readEntries(source.Name, entries)
}

// readEntries reports a file that cannot be read as a record, and goes on.
func (r *Reader) readEntries(container string, entries []entry) error {
	entries = slices.DeleteFunc(entries, func(e entry) bool { return clutter.MatchString(e.name) })
	if len(entries) == 0 {
		return sheet.Errorf(container, 0, "there are no files in it")
	}
	for _, e := range entries {
		if r.ctx.Err() != nil {
			break
		}
		name := r.withAuthor(r.nameEntry(e.name, entries))
		failure := Submission{File: container + "/" + e.name, Person: name.person}
		if name.receipt {
			if hasUpload(e, entries) {
				continue
			}
			failure.Err = errors.New("this attempt has a receipt but no uploaded file")
		} else if failure.Err = r.readEntry(failure.File, e, name); failure.Err == nil {
			continue
		}
		if fault, ok := errors.AsType[*sheet.Error](failure.Err); ok {
			failure.Line, failure.Err = fault.Line, errors.New(fault.Cause)
		}
		r.chunks.add(failure)
	}
	return r.ctx.Err()
}

func hasUpload(receipt entry, entries []entry) bool {
	prefix := stem(receipt.name) + "_"
	return slices.ContainsFunc(entries, func(e entry) bool { return strings.HasPrefix(e.name, prefix) })
}

// nameEntry settles what the name alone leaves open.
func (r *Reader) nameEntry(entryName string, entries []entry) fileName {
	name := parseFileName(entryName, true)
	switch folder := path.Base(path.Dir(entryName)); {
	case name.person.Username != "":
		name.person.Username = blackboardUsername(name.person.Username, entries)
	case name.fromLMS || folder == ".":
	case r.exerciseNamed(name.original) != "" || fieldOf(name.original) == answerField:
		name.person.StudentID = folder // s1/pack.txt
	case r.exerciseNamed(folder) != "":
		name.original = folder // pack/s1.txt
	}
	return name
}

// blackboardUsername drops the rest of an assignment's title from the front of a
// username. Both may hold underscores, but the title is what all entries share.
func blackboardUsername(guess string, entries []entry) string {
	shared := guess[:strings.LastIndexByte(guess, '_')+1]
	for _, e := range entries {
		if shared == "" {
			break
		}
		other := parseFileName(e.name, true).person.Username
		for other != "" && !strings.HasPrefix(other, shared) {
			shared = shared[:strings.LastIndexByte(shared[:len(shared)-1], '_')+1]
		}
	}
	return guess[len(shared):]
}

func (r *Reader) readEntry(file string, e entry, name fileName) error {
	in, err := e.open()
	if err != nil {
		return withoutPath(err)
	}
	defer func() { _ = in.Close() }() // only read from

	// Most entries are tiny, and one of known size gets a buffer to match.
	start, err := io.ReadAll(io.LimitReader(in, sheet.MaxRecordBytes))
	if err != nil {
		return withoutPath(err)
	}
	var content io.Reader = bytes.NewReader(start)
	if len(start) == sheet.MaxRecordBytes {
		content = io.MultiReader(content, in)
	}
	source, err := sheet.NewSource(file, content)
	if err != nil {
		return err
	}
	return r.readFile(source, name)
}

// readStudentFile reads a file that a student handed in through an LMS.
func (r *Reader) readStudentFile(source *sheet.Source, name fileName, out sink) error {
	if source.Archive != nil {
		return sheet.Errorf(source.Name, 0, "this is a zip or an office document; an answer must be plain text or YAML")
	}
	vouched := &vouching{out: out, name: name, exercise: r.exerciseNamed(name.original)}
	switch head := sample(source); {
	case jsonDocument.Match(head):
		return r.readJSON(source, vouched)
	case nestedAnswer.Match(head):
		return r.readYAML(source, vouched)
	}
	return r.readAnswerFile(source, name, vouched)
}

// vouching is the sink for a student's own file. Who they are, their variant
// and the time come from the LMS, whatever the file claims.
type vouching struct {
	out      sink
	name     fileName
	exercise string
}

func (v *vouching) add(s Submission) {
	s.Person, s.Submitted, s.Late, s.Punctual = v.name.person, v.name.submitted, v.name.late, v.name.punctual
	s.Exercise = cmp.Or(s.Exercise, v.exercise)
	v.out.add(s)
}

func (v *vouching) addJSON(file string, line int, text []byte) {
	v.add(*new(Decoder).decode(file, line, string(text)))
}
