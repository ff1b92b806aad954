// Package bundle packs an assignment for the command line: its exercises with their salt and
// points, and a roster with each student's variant key. Graded from these files, a student has
// the same variant as on the site.
package bundle

import (
	"archive/zip"
	"io"
	"time"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/roster"
	"github.com/stepmark/stepmark/internal/sheet"
)

// Write writes a zip of exercises/ID.yaml and roster.csv.
func Write(w io.Writer, set []*exercises.Exercise, students []roster.Person) error {
	archive := zip.NewWriter(w)
	for _, exercise := range set {
		source, err := restate(exercise)
		if err != nil {
			return err
		}
		folder := "exercises/"
		if exercise.Script != nil { // in a folder of its own, since two scripts may share a name
			folder += exercise.ID + "/"
			if err := add(archive, folder+exercise.Kind.Name+".star", exercise.Script); err != nil {
				return err
			}
		}
		if err := add(archive, folder+exercise.ID+".yaml", source); err != nil {
			return err
		}
	}
	file, err := create(archive, "roster.csv")
	if err != nil {
		return err
	}
	if err := writeRoster(file, students); err != nil {
		return err
	}
	return archive.Close()
}

func create(archive *zip.Writer, name string) (io.Writer, error) {
	return archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
}

func add(archive *zip.Writer, name string, content []byte) error {
	file, err := create(archive, name)
	if err == nil {
		_, err = file.Write(content)
	}
	return err
}

func writeRoster(w io.Writer, students []roster.Person) error {
	table := sheet.NewCSVWriter(w)
	err := table.Write(sheet.Texts("Name", "Email", "Student ID", "Username", "Section", "Variant")...)
	for _, s := range students {
		if err == nil {
			err = table.Write(sheet.Texts(s.Name, s.Email, s.StudentID, s.Username, s.Section, s.Key())...)
		}
	}
	if err != nil {
		return err
	}
	return table.Close()
}
