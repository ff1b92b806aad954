package search

import (
	"github.com/stepmark/stepmark/reference/kind"
	"github.com/stepmark/stepmark/reference/trace"
)

// maxColumns is the most characters of a text that a figure shows.
const maxColumns = 48

// scene is a text and a pattern, with the number of their first position.
type scene struct {
	text, pattern []rune
	base          int
}

func (in textAndPattern) scene(base int) scene {
	return scene{[]rune(in.Text), []rune(in.Pattern), base}
}

// start draws the pattern under the beginning of the text.
func (s scene) start() trace.Figure {
	return s.aligned(0, 0, func(int) trace.Tone { return trace.Plain })
}

// compared draws the pattern at an alignment, with its characters from..to-1
// shown to match or not.
func (s scene) compared(start, from, to int) trace.Figure {
	return s.aligned(start, start+(from+to)/2, func(j int) trace.Tone {
		if j < from || j >= to {
			return trace.Plain
		}
		return s.agreement(start+j, j)
	})
}

func (s scene) agreement(i, j int) trace.Tone {
	if s.text[i] == s.pattern[j] {
		return trace.Good
	}
	return trace.Bad
}

// aligned draws the pattern under the text from position start, in the columns
// around focus. A pattern character and the one above it share their tone.
func (s scene) aligned(start, focus int, toneOf func(j int) trace.Tone) trace.Figure {
	left, right := columnsAround(focus, max(len(s.text), start+len(s.pattern)))
	ruler, text := textStrips(s.text, s.base, left, right)
	from := min(max(0, left-start), len(s.pattern))
	to := max(from, min(right-start, len(s.pattern)))
	pattern := letterStrip("pattern", s.pattern[from:to])
	pattern.Offset = max(0, start-left)
	for j := from; j < min(to, len(s.text)-start); j++ {
		tone := toneOf(j)
		text.Tones[start+j-left], pattern.Tones[j-from] = tone, tone
	}
	figure := kind.Stack(ruler, text, pattern)
	if len(text.Boxes) < len(s.text) {
		figure.Caption = "Part of the text"
	}
	return figure
}

// columnsAround picks the columns left..right-1 that a figure has room for.
func columnsAround(focus, columns int) (left, right int) {
	left = max(0, min(focus-maxColumns/2, columns-maxColumns))
	return left, min(columns, left+maxColumns)
}

// textStrips returns the positions and the characters of a text in some columns.
func textStrips(text []rune, base, left, right int) (ruler, letters trace.Strip) {
	shown := text[min(left, len(text)):min(right, len(text))]
	return kind.Ruler("", left+base, len(shown)), letterStrip("text", shown)
}

// letterStrip returns a box for each letter, with a tone that is still plain.
func letterStrip(label string, letters []rune) trace.Strip {
	return trace.Strip{Label: label, Boxes: kind.Letters(string(letters)), Tones: make([]trace.Tone, len(letters))}
}
