package web

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// Cell (2, 3) should be 4; the cells that depend on it are worked faithfully.
const knapsackSlip = "1 1 1 1 1 1 1  1 1 5 5 5 5 5  1 1 5 5 6 6 10  1 1 5 5 7 8 10"

func TestOneSlipInAKnapsackTableIsOneWrongCell(t *testing.T) {
	b := newWorkbench(t, newSite(t).url)
	b.Open("/practice")
	b.Check("catalogue")
	b.Focus("[name=q]")
	b.Keys("knapsack classic")
	b.Wait(`document.querySelectorAll('[data-words]:not([hidden]):not([data-words*="knapsack"])').length === 0`)
	b.Navigating(func() { b.Click(`a[href="/practice/knapsack-classic"]`) })

	b.Focus(cellAt("table", 1, 1))
	b.Keys(entered(knapsackSlip))
	b.Focus(`.path-picker [tabindex="0"]`)
	b.Keys(" " + kb.ArrowUp + " " + kb.ArrowUp + strings.Repeat(kb.ArrowLeft, 4) + " " + kb.ArrowUp + strings.Repeat(kb.ArrowLeft, 3) + " " + kb.ArrowUp + " ")
	b.wantField("path", "(4, 7) -> (3, 7) -> (2, 3) -> (1, 0) -> (0, 0)")
	if got := b.Text(`.path-picker [data-at="3,7"]`); got != "10" {
		t.Errorf("the path is picked on a table that holds %q, not the student's 10", got)
	}
	b.Focus(`[name="pick.items"][value="2"]`)
	b.Keys(" \t ")
	b.Focus(`[name="text.value"]`)
	b.Keys("10" + kb.Enter) // which must not submit
	b.Reload()
	b.wantField("value", "10")
	b.wantCount(`.path-picker [data-visit]`, 5)
	b.Check("knapsack")

	b.Press("Submit")
	b.wantCount(`[data-marked=table] [data-verdict=wrong]`, 1)
	b.wantCount(`[data-marked=table] [data-verdict=wrong][data-at="2,3"]`, 1)
	b.wantCount(`[data-marked=table] [data-verdict=carried]`, 4)
	b.wantCount(`[data-marked=value] [data-verdict=carried]`, 1)
	b.See("First error: row 2, column 3")
	b.See("27 of 28 steps")

	b.Focus(`[data-go=next]`)
	b.Keys(kb.Enter + strings.Repeat(kb.ArrowRight, 9))
	b.See("Step 10 of")
	b.wantCount(`.player .current[data-at="2,3"]`, 1)
	b.wantCount(`.player .source:is([data-at="1,3"], [data-at="1,0"])`, 2)
	b.Check("knapsack-feedback")

	b.Press("Correct my answer")
	if got := b.cells("table"); got != strings.Join(strings.Fields(knapsackSlip), " ") {
		t.Errorf("the attempt comes back as %s", got)
	}
}

func TestThePlayerFetchesTheRestOfALongSolution(t *testing.T) {
	s, _ := practiceSite(t, filepath.Join(t.TempDir(), "practice.db"), map[string]string{
		"long.yaml": "kind: lcs\ninput: {a: ABCDABCDABCDABCD, b: BDCABDCABDCABDCA}\nask: [table]",
	})
	b := newWorkbench(t, s.url)
	b.Open("/practice/long/solution")
	b.wantCount(`[data-number="256"]`, 0)
	b.Focus(".player [type=range]")
	b.Keys(kb.End)
	b.See("Step 256 of 256")
	b.wantCount(`.player .current[data-at="16,16"]`, 1)
	b.Click(`.player [data-at="1,2"]`)
	b.See("Step 2 of 256")
	b.wantCount(`.player .ahead`, 254)
}
