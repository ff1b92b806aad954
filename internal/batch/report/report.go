// Package report writes the outcomes of a batch: for people as text and HTML,
// for programs as JSON Lines, CSV and xlsx, and for gradebooks and Gradescope.
package report

import (
	"io"
	"math"
	"sync"

	"github.com/stepmark/stepmark/internal/batch"
)

// stream is an output that is one piece of text after another.
type stream struct {
	w      io.Writer
	render func(out []byte, o *batch.Outcome) []byte
	spare  sync.Pool // of committed sections, for their buffers
}

type streamSection struct {
	stream *stream
	text   []byte
}

func (s *stream) NewSection() batch.Section {
	if section, ok := s.spare.Get().(*streamSection); ok {
		return section
	}
	return &streamSection{stream: s}
}

func (s *stream) Finish(*batch.Summary) error { return nil }

func (s *streamSection) Add(o *batch.Outcome) { s.text = s.stream.render(s.text, o) }

func (s *streamSection) Commit() error {
	_, err := s.stream.w.Write(s.text)
	s.text = s.text[:0]
	s.stream.spare.Put(s)
	return err
}

// collector is an output that makes an item of each outcome, on any goroutine,
// and then takes the items in order.
type collector[Item any] struct {
	convert func(*batch.Outcome) Item
	take    func(Item) error
	finish  func(*batch.Summary) error
}

type collectorSection[Item any] struct {
	collector *collector[Item]
	items     []Item
}

func (c *collector[Item]) NewSection() batch.Section { return &collectorSection[Item]{collector: c} }

func (c *collector[Item]) Finish(summary *batch.Summary) error { return c.finish(summary) }

func (s *collectorSection[Item]) Add(o *batch.Outcome) {
	s.items = append(s.items, s.collector.convert(o))
}

func (s *collectorSection[Item]) Commit() error {
	for _, item := range s.items {
		if err := s.collector.take(item); err != nil {
			return err
		}
	}
	return nil
}

// rounded keeps six decimals, which hides the noise of binary fractions.
func rounded(x float64) float64 { return math.Round(x*1e6) / 1e6 }
