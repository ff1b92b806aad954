package conformance_test

import (
	"testing"

	"github.com/stepmark/stepmark/exercises"
	"github.com/stepmark/stepmark/internal/conformance"
	"github.com/stepmark/stepmark/reference"
)

func TestMarkingIsFair(t *testing.T) {
	eachKind(t, func(t *testing.T, k *reference.Kind, e *exercises.Exercise) {
		if e == nil {
			return
		}
		f, err := conformance.Measure(e, classSize)
		if err != nil {
			t.Fatal(err)
		}
		atLeast := func(least float64, what string, rate conformance.Rate) {
			t.Helper()
			if rate.Share() < least {
				t.Errorf("%s: %d of %d, want %.0f%%. For example, %s", what, rate.Hits, rate.Trials, 100*least, rate.Miss)
			} else if rate.Miss != "" {
				t.Logf("%s: %d of %d. For example, %s", what, rate.Hits, rate.Trials, rate.Miss)
			}
		}
		// Fibonacci has one input for each length.
		if f.Distinct < classSize-2 && k.Name != "fibonacci" || f.Spread > 0.2 {
			t.Errorf("%d different inputs, with steps up to %.0f%% from the median", f.Distinct, 100*f.Spread)
		}
		for _, mistake := range k.Mistakes {
			atLeast(0.95, mistake.ID+" gives a wrong answer", *f.Revealed[mistake.ID])
			atLeast(0.95, mistake.ID+" is named", *f.Named[mistake.ID])
		}
		atLeast(0.75, "a mistake is named under a slip", f.NamedUnderSlip)
		atLeast(0.95, "a lone slip gets no name", f.Unnamed)
		atLeast(0.98, "a lone slip costs one step", f.OneStep)
		atLeast(0.95, "half the work earns half", f.Half)
		for name, mean := range f.Shortcuts {
			if mean.Score() > max(0.15, mean.OneStep())+1e-6 {
				t.Errorf("%s scores %.3f on average, where one step is %.3f", name, mean.Score(), mean.OneStep())
			}
		}
	})
}
