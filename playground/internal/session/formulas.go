package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/cliutil"
)

// sharesOfTheLimit keeps one hard function from taking all the time. Of a minute it gets what trsbound cost gives it.
const sharesOfTheLimit = 6

// findFormulas does what trsbound cost does. It sends the table after each function, then with its certificate, and
// last with the plots, which take longest.
func findFormulas(ctx context.Context, request Request, send func(Event)) error {
	q := request.Question
	program, err := q.program()
	if err = cmp.Or(err, q.needInnermostCalls()); err != nil {
		return err
	}
	send(Event{Subject: q.costSubject()})
	withoutPlots, end := context.WithCancel(ctx)
	end()
	var failure error
	publish := func(plotting context.Context, table *cost.Table, certificate []byte) {
		var page strings.Builder
		failure = errors.Join(failure, table.WriteHTML(plotting, &page))
		outcome := summarize(table)
		outcome.Page, outcome.Certificate = page.String(), string(certificate)
		send(Event{Outcome: &outcome})
	}
	table, err := cost.Find(ctx, program, cost.Options{
		Entry:   q.Entry,
		Timeout: time.Duration(request.Seconds * float64(time.Second) / sharesOfTheLimit),
		Partial: func(table *cost.Table) { publish(withoutPlots, table, nil) },
		Progress: func(p cost.Progress) {
			if p.Oldest != "" {
				send(Event{Activity: fmt.Sprintf("Working on %s, function %d of %d…", p.Oldest, p.Done+1, p.Total)})
			}
		},
	})
	if err != nil {
		return err
	}
	certificate, err := table.Certificate(ctx, cliutil.Version())
	if !errors.Is(err, cost.ErrNoFormula) {
		failure = errors.Join(failure, err)
	}
	publish(withoutPlots, table, certificate)
	send(Event{Activity: "Running slow calls for the plots…"})
	publish(ctx, table, certificate)
	return failure
}

func (q Question) program() (*cost.Program, error) {
	if !isOCaml(q.Text) {
		file, err := q.rules()
		if err != nil {
			return nil, err
		}
		return cost.FromRules(editorName, file), nil
	}
	program, err := cost.FromOCaml(q.sources(), q.Metric)
	if err != nil {
		return nil, unreadableOCaml(err)
	}
	return program, nil
}

func (q Question) costSubject() string {
	functions := cmp.Or(q.Entry, "each function")
	if isOCaml(q.Text) {
		return fmt.Sprintf("the cost of %s, counting %s", functions, q.Metric)
	}
	return fmt.Sprintf("the cost of %s, in category rci", functions)
}

func (q Question) needInnermostCalls() error {
	if q.Category != string(cpf.RCI) {
		return fmt.Errorf("cost formulas are about calls that evaluate arguments first: choose the category rci, not %s",
			q.Category)
	}
	return nil
}

// summarize is what stands above the table.
func summarize(table *cost.Table) Outcome {
	found := 0
	for _, f := range table.Functions {
		if f.Formula != nil {
			found++
		}
	}
	outcome := Outcome{
		Answer:      fmt.Sprintf("Formulas for %d of %d functions", found, len(table.Functions)),
		Provisional: table.Interrupted,
	}
	switch all := table.Functions; {
	case len(all) == 0:
		outcome.Answer = "No function"
	case len(all) == 1 && found == 1:
		outcome.Answer = "A formula for " + all[0].Name
	case len(all) == 1:
		outcome.Answer = "No formula for " + all[0].Name
	}
	if !slices.ContainsFunc(table.Functions, func(f cost.Function) bool { return f.Formula != nil || f.Degree != nil }) {
		return outcome
	}
	outcome.Verification = verification(&checker.Verification{Verdict: checker.Certified})
	if len(table.Assumptions) > 0 {
		outcome.Caveat = outsideTheProof + " What it assumes stands below the table."
	}
	return outcome
}
