package intake

import (
	"iter"
	"strings"
)

// A chunk is closed at either size, which bounds the memory in flight.
const (
	chunkRecords = 256
	chunkBytes   = 64 << 10
)

// Chunk is a run of consecutive records. JSON is decoded only when the chunk is
// used, so that the work falls to the grading goroutines and not to the reader.
type Chunk struct {
	ready []Submission

	file    string
	text    *strings.Builder
	records []jsonRecord
	size    int
}

// jsonRecord is the JSON text that ends at end and starts where the previous record ends.
type jsonRecord struct{ line, end int }

// Submissions yields the chunk's records in order. A submission, with its
// values and strings, is valid only until the next one: copy what must last.
func (c *Chunk) Submissions(decoder *Decoder) iter.Seq[*Submission] {
	return func(yield func(*Submission) bool) {
		for i := range c.ready {
			if !yield(&c.ready[i]) {
				return
			}
		}
		from := 0
		for _, record := range c.records {
			if !yield(decoder.decode(c.file, record.line, c.text.String()[from:record.end])) {
				return
			}
			from = record.end
		}
	}
}

// sink receives what the readers of each format find.
type sink interface {
	add(s Submission)
	addJSON(file string, line int, text []byte)
}

// chunker is the sink that groups records into chunks.
type chunker struct {
	open Chunk
	emit func(*Chunk)
}

func (c *chunker) add(s Submission) {
	if len(c.open.records) > 0 {
		c.flush()
	}
	c.open.ready = append(c.open.ready, s)
	for _, part := range s.Parts {
		c.open.size += len(part.Value.Text()) + 256*len(part.Value.Items())
	}
	if len(c.open.ready) == chunkRecords || c.open.size >= chunkBytes {
		c.flush()
	}
}

func (c *chunker) addJSON(file string, line int, text []byte) {
	if c.open.text == nil || c.open.file != file || len(c.open.records) == chunkRecords || c.open.text.Len()+len(text) > chunkBytes {
		c.flush()
		c.open = Chunk{file: file, text: &strings.Builder{}, records: make([]jsonRecord, 0, chunkRecords)}
		c.open.text.Grow(chunkBytes)
	}
	c.open.text.Write(text)
	c.open.records = append(c.open.records, jsonRecord{line, c.open.text.Len()})
}

func (c *chunker) flush() {
	if full := c.open; len(full.ready)+len(full.records) > 0 {
		c.emit(&full)
	}
	c.open = Chunk{}
}
