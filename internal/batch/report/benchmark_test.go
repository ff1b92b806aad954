package report

import (
	"io"
	"os"
	"testing"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/batch"
)

// BenchmarkClass is for profiling. STEPMARK_CLASS names a folder with pack.yaml
// and class.jsonl, such as "go run ./internal/batch/bench -dir DIR" leaves.
func BenchmarkClass(b *testing.B) {
	dir := os.Getenv("STEPMARK_CLASS")
	if dir == "" {
		b.Skip("STEPMARK_CLASS is not set")
	}
	exercise, err := exercises.ReadFile(dir + "/pack.yaml")
	if err != nil {
		b.Fatal(err)
	}
	job := batch.Job{Inputs: []string{dir + "/class.jsonl"}, Find: func(string) (*exercises.Exercise, error) { return exercise, nil }}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := job.Run(b.Context(), JSONLines(io.Discard)); err != nil {
			b.Fatal(err)
		}
	}
}
