// Package gradescope packs an autograder and reads what Gradescope gives it.
// Package report writes the results.
package gradescope

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/batch/intake"
	"github.com/stepmark/stepmark/internal/roster"
	"github.com/stepmark/stepmark/reference/trace"
)

// Autograder is what goes into the zip.
type Autograder struct {
	Exercises        []*exercises.Exercise
	Binary           string // path of a grader built for Linux
	Roster           string // path of a class list, or ""
	Salt, Visibility string
}

// setupScript fails the build of the image, and not the first student's
// submission, if the program cannot run there.
const setupScript = `#!/usr/bin/env bash
set -e
cd "${AUTOGRADER_DIR:-/autograder}"
chmod +x source/grader
source/grader --version
`

const runScript = `#!/usr/bin/env bash
set -e
cd "${AUTOGRADER_DIR:-/autograder}"
mkdir -p results
exec source/grader gradescope run . --exercises source/exercises`

type packedFile struct {
	name    string
	mode    fs.FileMode
	content []byte
}

// Pack writes the zip. It needs no network when Gradescope builds its image.
func (a *Autograder) Pack(w io.Writer) error {
	files, err := a.files()
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	for _, file := range files {
		header := &zip.FileHeader{Name: file.name, Method: zip.Deflate, Modified: time.Now()}
		header.SetMode(file.mode)
		entry, err := archive.CreateHeader(header)
		if err != nil {
			return err
		}
		if _, err := entry.Write(file.content); err != nil {
			return err
		}
	}
	return archive.Close()
}

func (a *Autograder) files() ([]packedFile, error) {
	binary, err := os.ReadFile(a.Binary)
	if err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(binary, []byte("\x7fELF")) {
		return nil, fmt.Errorf("%s is not a Linux program, which Gradescope needs; name one with --binary", a.Binary)
	}
	files := []packedFile{{"setup.sh", 0o755, []byte(setupScript)}, {"grader", 0o755, binary}}
	run := runScript + " --visibility " + shellQuoted(a.Visibility)
	if a.Salt != "" {
		run += " --salt " + shellQuoted(a.Salt)
	}
	if a.Roster != "" {
		class, err := os.ReadFile(a.Roster)
		if err != nil {
			return nil, err
		}
		files, run = append(files, packedFile{"roster", 0o644, class}), run+" --roster source/roster"
	}
	packed := map[string]bool{}
	for _, exercise := range a.Exercises {
		if packed[exercise.ID] {
			return nil, fmt.Errorf("two exercises have the id %s", exercise.ID)
		}
		if err := checkAutomatic(exercise); err != nil {
			return nil, err
		}
		packed[exercise.ID] = true
		// A folder each, since two exercises may have different scripts of one name.
		folder := "exercises/" + exercise.ID + "/"
		files = append(files, packedFile{folder + exercise.ID + ".yaml", 0o644, exercise.Source})
		if exercise.Script != nil {
			files = append(files, packedFile{folder + exercise.Kind.Name + ".star", 0o644, exercise.Script})
		}
	}
	return append(files, packedFile{"run_autograder", 0o755, []byte(run + "\n")}), nil
}

func checkAutomatic(exercise *exercises.Exercise) error {
	instance, err := exercise.Variant("")
	if err == nil && slices.ContainsFunc(instance.Parts(), func(p trace.Part) bool { return p.Entry == trace.ProseEntry }) {
		err = fmt.Errorf("%s asks for a written answer, which an autograder cannot mark", exercise.ID)
	}
	return err
}

func shellQuoted(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// ReadAuthor reads who submitted from submission_metadata.json. A group is
// graded on the variant of its first member.
func ReadAuthor(path string) (*intake.Author, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var metadata struct {
		CreatedAt string `json:"created_at"`
		Users     []struct{ Name, Email string }
	}
	if err := json.Unmarshal(data, &metadata); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	// An instructor's trial of the autograder may have no user.
	author := &intake.Author{Person: roster.Person{Username: "test"}, Submitted: metadata.CreatedAt}
	if len(metadata.Users) > 0 {
		author.Person = roster.Person{Name: metadata.Users[0].Name, Email: metadata.Users[0].Email}
	}
	return author, nil
}
