// Package architecture_test holds the direction of imports.
package architecture_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/stepmark/stepmark/"

// layers run from the bottom up: a package may import its own layer and those
// below. A name covers the packages beneath it, and the longest that fits wins.
var layers = [][]string{
	{"reference/trace", "internal/charset", "internal/wording"},
	{"internal/tracer", "internal/kind", "internal/notation", "internal/drawing", "internal/yamltext"},
	{"reference"},
	{"grading", "internal/script"},
	{"exercises"},
	{"internal", "migrations", "docs"},
	{"web"},
	{"cmd", "internal/tools"},
}

// frameworks are seen by one package each, with those beneath it.
var frameworks = map[string]string{
	"gorm.io":                  "internal/store",
	"github.com/gin-gonic/gin": "web",
}

// pure packages do no I/O, and so import none of ioPackages.
var (
	pure       = []string{"reference", "grading", "internal/tracer", "internal/kind"}
	ioPackages = []string{"os", "net", "database", "time", "log"}
)

func within(path, root string) bool { return path == root || strings.HasPrefix(path, root+"/") }

func layerOf(t *testing.T, path string) int {
	layer, longest := -1, 0
	for i, roots := range layers {
		for _, root := range roots {
			if within(path, root) && len(root) > longest {
				layer, longest = i, len(root)
			}
		}
	}
	if layer < 0 {
		t.Errorf("%s is in no layer", path)
	}
	return layer
}

func TestImportsRunOneWay(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, module+"...").Output()
	if err != nil || !strings.Contains(string(out), module+"grading") {
		t.Fatalf("listing the packages: %v", err)
	}
	for line := range strings.Lines(string(out)) {
		fields := strings.Fields(line)
		path := strings.TrimPrefix(fields[0], module)
		isPure := slices.ContainsFunc(pure, func(root string) bool { return within(path, root) })
		for _, imported := range fields[1:] {
			if ours, ok := strings.CutPrefix(imported, module); ok && layerOf(t, ours) > layerOf(t, path) {
				t.Errorf("%s imports %s, which is above it", path, ours)
			}
			for framework, owner := range frameworks {
				if within(imported, framework) && !within(path, owner) {
					t.Errorf("%s imports %s, which only %s may", path, imported, owner)
				}
			}
			if isPure && slices.ContainsFunc(ioPackages, func(root string) bool { return within(imported, root) }) {
				t.Errorf("%s imports %s, but must do no I/O", path, imported)
			}
		}
	}
}
