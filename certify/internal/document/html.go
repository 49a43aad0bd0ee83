package document

import (
	"bufio"
	_ "embed"
	"fmt"
	"io"
	"slices"
)

//go:embed page.css
var styleSheet string

const (
	// maxOpenRows is the longest table that starts unfolded.
	maxOpenRows = 25
	// maxOpenSteps is the longest proof whose steps all start unfolded.
	maxOpenSteps = 20
)

// WriteHTML writes d as one page that has no script and loads nothing. Its first line holds the headline as the
// page's title.
func (d Document) WriteHTML(w io.Writer) error {
	h := &htmlWriter{out: bufio.NewWriter(w), unfolded: countSteps(d.Blocks) <= maxOpenSteps}
	h.put(`<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">`, element("title", d.Headline), "\n",
		`<meta name="viewport" content="width=device-width, initial-scale=1">`, "\n",
		`<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`, "\n",
		"<style>\n", styleSheet, "</style></head><body>\n")
	h.header(d)
	h.put("<main>\n")
	if slices.ContainsFunc(d.Blocks, isFold) {
		h.put(`<label class="unfold"><input type="checkbox"> Unfold everything</label>`, "\n")
	}
	firstStep := slices.IndexFunc(d.Blocks, func(b Block) bool { _, ok := b.(Step); return ok })
	if firstStep < 0 {
		h.blocks(d.Blocks)
	} else {
		h.blocks(d.Blocks[:firstStep])
		h.put(`<nav aria-label="Proof tree">`)
		h.outline(d.Blocks)
		h.put("</nav>\n")
		h.blocks(d.Blocks[firstStep:])
	}
	h.put("</main></body></html>\n")
	return h.out.Flush()
}

// htmlWriter leaves errors to the final Flush.
type htmlWriter struct {
	out      *bufio.Writer
	unfolded bool
	// anchors counts the parts of graphs that links lead to.
	anchors int
}

// put writes markup. Text must have gone through escape.
func (h *htmlWriter) put(markup ...string) {
	for _, part := range markup {
		_, _ = h.out.WriteString(part)
	}
}

func when(condition bool, markup string) string {
	if condition {
		return markup
	}
	return ""
}

func (h *htmlWriter) header(d Document) {
	h.put("<header", when(d.Failed, ` class="failed"`), ">")
	if d.Bounds == nil {
		h.put(element("h1", d.Headline), "<p>")
	} else {
		h.put("<h1>", d.Bounds.html(), "</h1><p>", element("samp", d.Headline), when(d.Subject != "", " for "))
	}
	h.put(escape(d.Subject), "</p></header>\n")
}

func isFold(block Block) bool {
	switch b := block.(type) {
	case Step, Branch, Lemma:
		return true
	case Table:
		return !b.Open
	}
	return false
}

func countSteps(blocks []Block) int {
	count := 0
	for _, block := range blocks {
		switch b := block.(type) {
		case Step:
			count++
		case Branch:
			count += countSteps(b.Blocks)
		}
	}
	return count
}

func boundBadge(bound Prose) string { return ` <span class="bound">` + bound.html() + "</span>" }

func (h *htmlWriter) outline(blocks []Block) {
	h.put("<ul>")
	for _, block := range blocks {
		switch b := block.(type) {
		case Step:
			h.put("<li", when(b.Failed, ` class="failed"`), fmt.Sprintf(`><a href="#step%d">%[1]d. `, b.Number),
				b.Title.html(), "</a>", boundBadge(b.Bound), "</li>\n")
		case Branch:
			h.put("<li><details open><summary>", b.Title.html(), "</summary>")
			h.outline(b.Blocks)
			h.put("</details></li>")
		}
	}
	h.put("</ul>")
}

func (h *htmlWriter) blocks(blocks []Block) {
	for _, block := range blocks {
		switch b := block.(type) {
		case Heading:
			h.put("<h2>", Prose(b).html(), "</h2>")
		case Paragraph:
			h.put("<p", when(b.Alert, ` class="alert"`), ">", b.Text.html(), "</p>")
		case Points:
			h.put(`<ul class="points">`)
			for _, point := range b {
				h.put("<li>", point.html(), "</li>")
			}
			h.put("</ul>")
		case Plot:
			h.plot(b)
		case List:
			h.list(b)
		case Table:
			h.table(b)
		case Graph:
			h.graph(b)
		case Step:
			// The anchor is inside the fold, so that a link to it unfolds the step.
			h.put(`<details class="step`, when(b.Failed, " failed"), `"`, when(h.unfolded || b.Failed, " open"),
				fmt.Sprintf("><summary>Step %d. ", b.Number), b.Title.html(), boundBadge(b.Bound),
				fmt.Sprintf(`</summary><div id="step%d">`, b.Number))
			h.blocks(b.Blocks)
			h.put("</div></details>")
		case Lemma:
			h.put(`<details class="lemma" open><summary>`, b.Title.html(), "</summary><div>")
			h.blocks(b.Blocks)
			h.put("</div></details>")
		case Branch:
			h.put(`<details class="branch" open><summary>`, b.Title.html(), boundBadge(b.Bound), "</summary>")
			h.blocks(b.Blocks)
			h.put("</details>")
		}
		h.put("\n")
	}
}

func (h *htmlWriter) list(lines List) {
	h.put(`<div class="lines">`)
	for _, line := range lines {
		h.put(element("div", line))
	}
	h.put("</div>")
}

func (h *htmlWriter) table(t Table) {
	alert := slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Alert })
	open := alert || t.Open || !t.Detail && len(t.Rows) <= maxOpenRows
	h.put(`<details class="table"`, when(open, " open"), "><summary>", t.Caption.html(),
		when(!open, fmt.Sprintf(" (%d)", len(t.Rows))), `</summary><div class="wide"><table>`)
	for _, row := range t.Rows {
		hint := ""
		if row.Hint != nil {
			hint = ` title="` + escape(row.Hint.String()) + `"`
		}
		h.put("<tr", when(row.Alert, ` class="alert"`), "><th", hint, ">", escape(row.Label), "</th>",
			`<td class="left">`, row.Left.mathML(""), "</td>", element("td", row.Relation),
			"<td>", row.Right.mathML(""), when(row.Code != "", element("code", row.Code)),
			`</td><td class="note">`, row.Note.html(), "</td></tr>\n")
	}
	h.put("</table></div></details>")
}
