package certify

import (
	"cmp"
	"io"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/certify/internal/exposition"
	"github.com/trsbound/trsbound/checker"
)

// explainCosts is [Render] for a certificate of cost formulas. Its first line is the verdict.
func explainCosts(w io.Writer, report checker.Report, style Style) error {
	body := exposition.NewWriter(report.Certificate.Problem, style.HTML)
	body.CostVerdict(report)
	if !style.Brief {
		body.Contracts(report.Certificate.Costs)
	}
	return style.write(w, document.Document{
		Headline: string(cmp.Or(report.Verdict, checker.Rejected)),
		Failed:   report.Verdict != checker.Certified, Blocks: body.Blocks(),
	})
}
