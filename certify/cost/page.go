package cost

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/trsbound/trsbound/certify/cost/internal/slow"
	"github.com/trsbound/trsbound/certify/internal/document"
)

const (
	// maxPlots keeps the page of a large library small. Its other functions can be asked for one by one.
	maxPlots = 200
	// plotWork is the budget of the search for the slow calls of one function.
	plotWork = 8_000_000
)

// WriteHTML writes one page, with no script, that has the table and plots each formula against the counted cost of the
// slowest calls that it finds. Once ctx has ended it plots nothing more.
func (t *Table) WriteHTML(ctx context.Context, w io.Writer) error {
	table := document.Table{Caption: document.Plain("What one call costs at most, in " + t.Unit), Open: true}
	var plots []document.Block
	plotted := 0
	for _, f := range t.Functions {
		for _, cells := range t.cells(f) {
			table.Rows = append(table.Rows, document.Row{Label: cells[0], Code: cells[1], Note: document.Plain(cells[2])})
		}
		if f.bound == nil || plotted == maxPlots || len(f.bound.Measures()) == 0 {
			continue
		}
		if plot := t.plot(ctx, f); len(plot.Series[0].Samples) > 1 {
			plots = append(plots, document.Heading(document.Plain(f.Head+" <= "+withGiven(*f.Formula, f.Given))), plot)
			plotted++
		}
	}
	page := document.Document{Headline: "Cost formulas", Subject: t.source.Name, Blocks: []document.Block{table}}
	if t.At != nil {
		page.Blocks = append(page.Blocks, document.List(t.evaluation()))
	}
	notes := t.footnotes()
	if plotted == maxPlots {
		notes = append(notes, fmt.Sprintf("Only the first %d formulas are plotted.", maxPlots))
	}
	for _, note := range notes {
		page.Blocks = append(page.Blocks, document.Paragraph{Text: document.Plain(note)})
	}
	page.Blocks = append(page.Blocks, plots...)
	return page.WriteHTML(w)
}

// plot has, for each size, the slowest call that meets the precondition, and the formula at that very call.
func (t *Table) plot(ctx context.Context, f Function) document.Plot {
	const largestSize, highestValue = 16, 1 << 40
	search := slow.New(t.source.Part(f.source), plotWork)
	counted, formula := document.Series{Name: "slowest call found"}, document.Series{Name: "formula at that call"}
	var last slow.Call
	for size := 0; size <= largestSize; size++ {
		slowest, bound := search.Slowest(ctx, size, *f.bound)
		if bound == nil {
			continue
		}
		if !slowest.Finished || search.Spent() || bound.Cmp(big.NewRat(highestValue, 1)) > 0 {
			break
		}
		last = slowest
		counted.Samples = append(counted.Samples, document.Sample{Size: size, Steps: roundedUp(slowest.Cost)})
		formula.Samples = append(formula.Samples, document.Sample{Size: size, Steps: roundedUp(bound)})
	}
	plot := document.Plot{
		Series: []document.Series{counted, formula}, Logarithmic: f.Degree == nil,
		Across: "most cells in any list, number or tree of the call", Up: t.Unit,
	}
	if n := len(counted.Samples) - 1; n >= 0 {
		caption := fmt.Sprintf("At size %d the call costs %d, and the formula gives %d: %s", counted.Samples[n].Size,
			counted.Samples[n].Steps, formula.Samples[n].Steps, shortened(t.source.Show(f.source, last.Term.Args), 160))
		plot.Caption = document.Plain(caption)
	}
	return plot
}

func roundedUp(r *big.Rat) int {
	below := new(big.Int).Div(new(big.Int).Neg(r.Num()), r.Denom())
	return -int(below.Int64())
}

func shortened(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most]) + "..."
	}
	return text
}
