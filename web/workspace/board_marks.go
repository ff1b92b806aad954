package workspace

import (
	"fmt"

	"github.com/stepmark/stepmark/grading"
	"github.com/stepmark/stepmark/reference/trace"
)

// mostMissing is how many missing steps in a row are shown one by one.
const mostMissing = 3

// mark puts verdicts on a board. A step without a mark is correct.
func (b *board) mark(marks []grading.Mark) {
	for at, t := range b.tiles {
		if !b.Part.IsGrid() || slotAt(b.Part, at).Step {
			t.Verdict = grading.Correct
		}
	}
	absent := map[int][]grading.Mark{} // by the entry before which they go
	for _, mark := range marks {
		switch {
		case b.Text != "":
		case b.Part.Shape == trace.ListShape && mark.Verdict == grading.Extra && !b.Part.IsSpare(mark.Cell):
			b.Chips = append(b.Chips, &tile{Text: entryText(mark.Given), Verdict: mark.Verdict, Why: mark.Why.Text})
		case mark.Verdict == grading.Missing && !b.Part.IsGrid():
			absent[mark.Cell.Column] = append(absent[mark.Cell.Column], mark)
		default:
			b.markStep(mark)
		}
	}
	if b.isRows() {
		b.insertLines(absent)
	} else if len(absent) > 0 {
		b.insertChips(absent)
	}
}

func (b *board) markStep(mark grading.Mark) {
	if t := b.visited[mark.Cell]; t != nil {
		t.Verdict = mark.Verdict
	}
	t := b.tiles[mark.Cell]
	if t == nil {
		return
	}
	t.Verdict, t.Why = mark.Verdict, mark.Why.Text
	if !mark.Verdict.Costs() || mark.Follows.IsBlank() {
		return
	}
	if t.Expected = stepText(b.Part, mark.Follows); b.Part.IsGrid() {
		t.Expected = entryText(mark.Follows)
	}
	if b.isRows() {
		b.pointAtDifferences(t, mark)
	}
}

// pointAtDifferences picks out the entries that make a row wrong.
func (b *board) pointAtDifferences(whole *tile, mark grading.Mark) {
	for _, l := range b.Lines {
		for j := 0; l.Whole == whole && j < len(mark.Given.Items()) && j < len(l.Tiles); j++ {
			if !mark.Given.At(j).Equal(mark.Follows.At(j)) {
				l.Tiles[j].Class += " differs"
			}
		}
	}
}

// gaps returns the tiles that stand for a run of missing steps.
func (b *board) gaps(run []grading.Mark) (tiles []*tile) {
	for i, mark := range run {
		if mark.Follows.IsBlank() {
			return []*tile{{Verdict: grading.Missing, Text: "…"}}
		}
		if i == mostMissing && len(run) > i+1 {
			return append(tiles, &tile{Verdict: grading.Missing, Text: fmt.Sprintf("%d more", len(run)-i)})
		}
		tiles = append(tiles, &tile{Verdict: grading.Missing, Expected: stepText(b.Part, mark.Follows), Why: mark.Why.Text})
	}
	return tiles
}

func (b *board) insertChips(absent map[int][]grading.Mark) {
	var chips []*tile
	for i, chip := range b.Chips {
		chips = append(append(chips, b.gaps(absent[i])...), chip)
	}
	b.Chips = append(chips, b.gaps(absent[len(b.Chips)])...)
}

func (b *board) insertLines(absent map[int][]grading.Mark) {
	start := len(b.Lines) - len(b.tiles)
	lines := append([]line(nil), b.Lines[:start]...)
	for i := 0; i <= len(b.tiles); i++ {
		for _, gap := range b.gaps(absent[i]) {
			lines = append(lines, line{Whole: gap})
		}
		if i < len(b.tiles) {
			lines = append(lines, b.Lines[start+i])
		}
	}
	b.Lines = lines
}
