package exercises

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Library is a set of exercises with different ids.
type Library struct {
	byID map[string]*Exercise
}

//go:embed library
var shippedFiles embed.FS

var shipped = sync.OnceValue(func() *Library {
	library, err := load(shippedFiles, "", false)
	if err != nil {
		panic("the shipped library is faulty: " + err.Error())
	}
	return library
})

// Shipped returns the exercises that are built into the program.
func Shipped() *Library { return shipped() }

// Load reads every .yaml and .yml file in a tree, passing over hidden files and
// folders. It always returns the sound exercises; its error joins a [Fault] for
// everything wrong with the others.
func Load(files fs.FS) (*Library, error) { return load(files, "", true) }

// LoadDir is [Load] on a folder, which begins the file names in its faults. The
// library is nil if the folder itself cannot be read.
func LoadDir(dir string) (*Library, error) {
	if _, err := os.ReadDir(dir); err != nil {
		return nil, fmt.Errorf("reading the exercises folder: %w", err)
	}
	return load(os.DirFS(dir), dir, true)
}

// ReadFile parses the exercise in one file.
func ReadFile(file string) (*Exercise, error) {
	source, err := readSource(os.DirFS(filepath.Dir(file)), filepath.Base(file))
	if err != nil {
		return nil, &Fault{file, 1, err.Error()}
	}
	return Parse(file, source)
}

// load tries a variant of each generated exercise only if tryVariant is set:
// the shipped ones are tried by the tests, and need not be at every start.
func load(files fs.FS, dir string, tryVariant bool) (*Library, error) {
	library := &Library{byID: map[string]*Exercise{}}
	var faults []error
	firstFile := map[string]string{}
	walkErr := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		file := filepath.Join(dir, filepath.FromSlash(name))
		switch hidden := name != "." && strings.HasPrefix(path.Base(name), "."); {
		case err != nil:
			faults = append(faults, &Fault{file, 1, err.Error()})
			return nil
		case hidden && entry.IsDir():
			return fs.SkipDir
		case hidden || entry.IsDir() || !isExerciseFile(name):
			return nil
		}
		id := idOf(name)
		if first, taken := firstFile[id]; taken {
			faults = append(faults, &Fault{file, 1, fmt.Sprintf("duplicate id %q: %s has it too; rename one of the files", id, first)})
			return nil
		}
		firstFile[id] = file
		source, err := readSource(files, name)
		if err != nil {
			faults = append(faults, &Fault{file, 1, err.Error()})
			return nil
		}
		if exercise, err := parse(file, source, tryVariant); err != nil {
			faults = append(faults, err)
		} else {
			library.byID[id] = exercise
		}
		return nil
	})
	return library, errors.Join(append(faults, walkErr)...)
}

func isExerciseFile(name string) bool {
	extension := strings.ToLower(path.Ext(name))
	return extension == ".yaml" || extension == ".yml"
}

func idOf(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

// readSource reads enough of a file for [Parse] to see that it is too large.
func readSource(files fs.FS, name string) ([]byte, error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	source, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	return source, errors.Join(err, file.Close())
}

// Find returns the exercise with the given id.
func (l *Library) Find(id string) (*Exercise, bool) {
	exercise, ok := l.byID[id]
	return exercise, ok
}

// All returns the exercises in the order of their ids.
func (l *Library) All() []*Exercise {
	all := make([]*Exercise, 0, len(l.byID))
	for _, exercise := range l.byID {
		all = append(all, exercise)
	}
	slices.SortFunc(all, func(a, b *Exercise) int { return cmp.Compare(a.ID, b.ID) })
	return all
}
