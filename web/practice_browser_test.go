package web

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/stepmark/stepmark/internal/browsertest"
)

// workbench is a browser on the practice pages.
type workbench struct {
	*browsertest.Browser
	t *testing.T
}

func newWorkbench(t *testing.T, url string) workbench { return workbench{browsertest.New(t, url), t} }

func (b workbench) wantCount(selector string, want int) {
	b.t.Helper()
	if got := b.Count(selector); got != want {
		b.t.Errorf("%d elements match %s, want %d", got, selector, want)
	}
}

func (b workbench) wantField(part, want string) {
	b.t.Helper()
	if got := b.Value(fmt.Sprintf(`[name="text.%s"]`, part)); got != want {
		b.t.Errorf("%s holds %q, want %q", part, got, want)
	}
}

// use presses a button of a part with the keyboard.
func (b workbench) use(part, text string) {
	b.t.Helper()
	b.Wait(fmt.Sprintf(`{
		const found = [...document.querySelectorAll('[data-part="%s"] button')].find((e) => e.textContent === %q);
		found?.focus();
		found === document.activeElement;
	}`, part, text))
	b.Keys(kb.Enter)
}

func (b workbench) paste(selector, text string) {
	b.t.Helper()
	b.Focus(selector)
	browsertest.Eval[bool](b.Browser, fmt.Sprintf(`{
		const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", %q);
		document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
	}`, text))
}

func (b workbench) cells(part string) string {
	return browsertest.Eval[string](b.Browser, fmt.Sprintf(`[...document.querySelectorAll('[name="cell.%s"]')].map((e) => e.value || "_").join(" ")`, part))
}

func cellAt(part string, row, column int) string {
	return fmt.Sprintf(`[data-part="%s"] [data-at="%d,%d"] input`, part, row, column)
}

// entered is the keys that type each word and then Enter.
func entered(words string) string { return strings.Join(strings.Fields(words), kb.Enter) + kb.Enter }

const (
	knapsackTable = "1 1 1 1 1 1 1  1 1 4 5 5 5 5  1 1 4 5 6 6 9  1 1 4 5 7 8 9"
	// Cell (2, 3) should be 4; the cells that depend on it are worked faithfully.
	knapsackSlip = "1 1 1 1 1 1 1  1 1 5 5 5 5 5  1 1 5 5 6 6 10  1 1 5 5 7 8 10"
)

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

func TestEditors(t *testing.T) {
	b := newWorkbench(t, newSite(t).url)
	for _, editor := range []func(workbench){gridKeysAndPaste, checksAndHints, tupleRows, arrayRows, trieEditor} {
		editor(b)
	}
}

func gridKeysAndPaste(b workbench) {
	b.Open("/practice/knapsack-classic")
	b.Focus(cellAt("table", 1, 1))
	b.Keys("7" + kb.ArrowRight + "-1" + kb.ArrowDown + "8" + kb.ArrowUp + kb.ArrowLeft + "6")
	if got := b.cells("table"); !strings.HasPrefix(got, "6 -1 _ _ _ _ _ _ 8 _") {
		b.t.Errorf("the arrow keys gave %s", got)
	}
	rows := []string{"1 1 1 1 1 1 1", "1 1 4 5 5 5 5", "1 1 4 5 6 6 9", "1 1 4 5 7 8 9"}
	whole, labelled := "0 0 0 0 0 0 0 0\n", "i 0 1 2 3 4 5 6 7\n0 0 0 0 0 0 0 0 0\n"
	for i, row := range rows {
		whole += "0 " + row + "\n"
		labelled += fmt.Sprint(i+1, " 0 ", row, "\n")
	}
	for _, block := range []string{strings.Join(rows, "\r\n"), whole, labelled} {
		b.paste(cellAt("table", 1, 1), strings.Repeat("0 ", 28))
		b.paste(cellAt("table", 1, 1), strings.ReplaceAll(block, " ", "\t"))
		if got := b.cells("table"); got != strings.Join(rows, " ") {
			b.t.Errorf("pasting\n%s\ngave %s", block, got)
		}
	}
}

func checksAndHints(b workbench) {
	b.Open("/practice/knapsack-classic?from=0")
	b.Click("[data-check-always]")
	b.Focus(cellAt("table", 1, 1))
	b.Keys(entered("1 1 1 1 1 1 1 1 1"))
	b.See("Right so far: 9 steps")
	b.Keys(entered("5"))
	b.See("Look again: The table, row 2, column 3")
	b.wantCount(`.answer [data-verdict=wrong]`, 1)
	b.Click(`[value=hint]`)
	b.See("It depends on row 1, column 3 and on row 1, column 0")
	b.wantCount(`.answer .source`, 2)
	b.Click(".advice summary")
	b.See("The larger is 4.")
	b.Check("hint")
}

func tupleRows(b workbench) {
	b.Open("/practice/lps-comparisons")
	b.wantField("steps", "")
	b.Focus(`[data-part=steps] td input`)
	b.Keys(entered("1 0 9 9 2 1"))
	b.wantField("steps", "(1, 0)\n(9, 9)\n(2, 1)")
	b.Focus(`[aria-label="Remove row 2"]`)
	b.Keys(kb.Enter)
	b.wantField("steps", "(1, 0)\n(2, 1)")
	b.Check("tuples")

	b.Fill(`[name="text.steps"]`, "i=1, len=0")
	b.See("Your answer is the text below")
	b.Fill(`[name="text.steps"]`, "(1,0) -> (2,0) -> (7,7)")
	b.wantCount(`[data-part=steps] td input`, 6)
	b.Press("Submit")
	b.Check("tuples-feedback")
}

func arrayRows(b workbench) {
	b.Open("/practice/insertion-sort-classic")
	part := practised("insertion-sort-classic", 1).Parts()[0]
	start := strings.Fields(strings.Trim(strings.ReplaceAll(part.Start.String(), ",", ""), "()"))
	b.wantField(part.Name, "")
	b.use(part.Name, "Add the first row")
	b.wantField(part.Name, strings.Join(start, " "))
	b.shiftEnter()
	b.Keys(kb.ArrowRight)
	b.shiftEnter()
	start[0], start[1] = start[1], start[0]
	swapped := strings.Join(start, " ")
	b.Keys(kb.Enter + "-7")
	b.wantField(part.Name, swapped+"\n-7 "+strings.Join(start[1:], " "))

	b.use(part.Name, "Swap")
	b.Click(`[data-row="1"][data-column="0"]`)
	b.Click(`[data-row="1"][data-column="2"]`)
	b.wantField(part.Name, fmt.Sprint(swapped, "\n", start[2], " ", start[1], " -7 ", strings.Join(start[3:], " ")))
	b.Check("array")
	b.Press("Submit")
	b.Check("array-feedback")
}

func (b workbench) shiftEnter() {
	b.t.Helper()
	b.Do(chromedp.KeyEvent(kb.Enter, chromedp.KeyModifiers(chromedp.ModifierShift)))
}

// answer presses a tree editor's key and answers its question. The driver types the key's letter
// even where the page has taken the key for itself, so that is rubbed out first.
func (b workbench) answer(key, label string) {
	b.t.Helper()
	b.Keys(key + kb.Backspace + label + kb.Enter)
}

func trieEditor(b workbench) {
	b.Open("/practice/trie-classic") // the, then, there, them
	b.wantField("op1", "")
	b.Focus(`[data-part=op1] [role=treeitem]`)
	b.Keys(strings.Repeat(kb.ArrowDown, 4) + kb.ArrowRight + kb.Delete)
	b.wantField("op1", "t(h(e*(m* r(e*))))")
	b.wantField("op2", "")
	b.wantCount(`[data-part=op2] [data-label=n]`, 0)

	b.Click(`[data-part=op2] [data-label=r]`)
	b.answer("a", "op")
	b.Keys(" ")
	b.wantField("op2", "t(h(e*(m* r(e* o(p*)))))")
	b.use("op2", "Undo")
	b.wantField("op2", "t(h(e*(m* r(e* o(p)))))")
	b.Fill(`[name="text.op2"]`, "the* them* there")
	b.wantCount(`[data-part=op2] [role=treeitem]`, 7)
	b.use("op3", "Leave it unchanged")
	b.wantField("op3", "t(h(e*(m* r(e))))")
	b.Check("trie")
	b.Press("Submit")
	b.wantCount(`[data-marked=op1] [data-verdict=correct]`, 1)
	b.See("Unmark the end of there and prune re")
	b.wantCount(`[data-marked=op2] .node.bad`, 2)
	b.Check("trie-feedback")
}
