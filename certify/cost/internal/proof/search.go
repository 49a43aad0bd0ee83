package proof

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/trsbound/trsbound/certify"
	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
	"github.com/trsbound/trsbound/prover"
)

// Effort limits the search for one function.
type Effort struct {
	// Work is the time that the search may take on an idle core.
	Work time.Duration
	// Patience is how many times as long it may take by the clock. It is at least 1.
	Patience int
}

// leastCheckTime lets a search that was given very little time still have its finding verified.
const leastCheckTime = 30 * time.Second

// Clock is the limit by the clock.
func (e Effort) Clock() time.Duration {
	return min(e.Work, 1<<62/time.Duration(e.Patience)) * time.Duration(e.Patience)
}

func (e Effort) verify(ctx context.Context, part *program.Part, certificate []byte, err error) Finding {
	ctx, cancel := context.WithTimeout(ctx, max(e.Clock(), leastCheckTime))
	defer cancel()
	var found Finding
	if err == nil {
		found, err = VerifyFor(ctx, part, certificate)
	}
	if err != nil {
		return Finding{Reason: "the checker did not accept what the search found: " + err.Error()}
	}
	return found
}

// Find looks for a formula, and failing that for a degree in the time that is left.
func Find(ctx context.Context, part *program.Part, e Effort) Finding {
	start := time.Now()
	found := Formula(ctx, part, e)
	if found.Claim != nil || ctx.Err() != nil {
		return found
	}
	limit := e.Work
	if e.Patience == 1 {
		limit -= time.Since(start)
	}
	if part.Program.OCaml != nil { // The search for a degree knows no integers, and seldom gains from more time.
		limit = min(limit, e.Work/5)
	}
	bounded := Degree(ctx, part, e, limit, cpf.Unknown)
	if bounded.Certificate == nil && bounded.Reason != "" {
		found.Reason += "; " + bounded.Reason
	}
	bounded.Reason = found.Reason
	return bounded
}

// Formula looks for a formula alone, with half of the work. Unless the clock stops it, the result is always the same.
func Formula(ctx context.Context, part *program.Part, e Effort) (found Finding) {
	defer func() {
		if value := recover(); value != nil {
			found = Finding{Reason: fmt.Sprint("the search failed: ", value)}
		}
	}()
	searching, cancel := context.WithTimeout(ctx, e.Clock()/5*4)
	defer cancel()
	n := part.Program.Integers
	search := prover.NewCostSearch(part.File, prover.Integers{Pair: n.Pair, Successor: n.Successor, Sum: n.Sum})
	costs, failure := search.Function(searching, part.Entry, e.Work/2)
	if failure != nil {
		return Finding{Reason: blame(part, failure)}
	}
	certificate, err := write(part.File, *costs, "")
	return e.verify(ctx, part, certificate, err)
}

func blame(part *program.Part, failure *prover.NoFormula) string {
	names, at := part.Locate(failure.Functions)
	functions := cmp.Or(strings.Join(names, ", "), part.Function.Name) + part.Function.Near(at)
	switch {
	case failure.Fault != "":
		return functions + ": " + failure.Fault
	case failure.OutOfTime:
		return "the time ran out at " + functions
	}
	return "none found for the recursion of " + functions
}

// Degree does what the command functions does, until the limit or until it has the degree that is enough, which may be
// [cpf.Unknown]. Without a degree, the reason is empty unless it is proved that there is none.
func Degree(ctx context.Context, part *program.Part, e Effort, limit time.Duration, enough int) Finding {
	calls, err := part.Calls()
	if err != nil {
		return Finding{}
	}
	searching, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	options := certify.Options{Search: prover.Options{Jobs: 1, Solver: "builtin"}}
	options.Progress = func(r certify.Result) {
		if r.Answer.Upper != cpf.Unknown && r.Answer.Upper <= enough {
			cancel()
		}
	}
	result, err := certify.Prove(searching, calls, options)
	exact := part.Program.OCaml == nil
	switch {
	case err == nil && result.Answer.Upper != cpf.Unknown:
		c, err := cpf.Read(bytes.NewReader(result.Certificate))
		if err != nil {
			return Finding{}
		}
		c.Lower = nil // How far the lower bound has got depends on the clock.
		certificate, err := encode(c)
		return e.verify(ctx, part, certificate, err)
	case exact && result.Report.Answer().Infinite && rewrite.UnboundedMeansEndless(calls):
		return Finding{Reason: "some call does not terminate"}
	case exact && result.Answer.Lower == cpf.NonPoly:
		return Finding{Reason: "the cost is at least exponential"}
	}
	return Finding{}
}
