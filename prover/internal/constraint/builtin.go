package constraint

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/prover/internal/sat"
)

const (
	// workTime is about how long the built-in solver takes for a unit of work; see docs/solvers.md.
	workTime = 3 * time.Nanosecond
	// encodingCost is the work of writing one literal.
	encodingCost = 4
)

// builtin feeds one incremental SAT solver as the builder grows.
type builtin struct {
	encoder encoder
	solver  sat.Solver
}

// reset starts on a builder, in the memory of the last.
func (s *builtin) reset(b *Builder) {
	s.encoder.reset(b)
	s.solver.Reset()
	s.solver.Grow(1)
	s.solver.Add(top)
}

func (s *builtin) solve(ctx context.Context, budget time.Duration, assume []Bool) (Model, Result) {
	e := &s.encoder
	lits := e.begin(assume)
	work := int64(budget / workTime)
	for complete := false; !complete; {
		if work <= 0 || ctx.Err() != nil || e.tooLarge() {
			return Model{}, Unknown
		}
		complete = e.advance()
		before := s.solver.Work()
		s.solver.Grow(e.variables)
		work -= encodingCost * int64(len(e.clauses))
		e.drain(s.solver.Add)
		work -= s.solver.Work() - before
	}
	switch s.solver.Solve(ctx, work, lits...) {
	case sat.Sat:
		return e.decode(s.solver.Value), Sat
	case sat.Unsat:
		return Model{}, Unsat
	default:
		return Model{}, Unknown
	}
}
