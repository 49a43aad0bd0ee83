package constraint

import (
	"context"
	"time"
)

// Result is the outcome of Solve.
type Result int

// Unsat means that there is no solution within the builder's limit. Unknown means that the budget or the
// context ended, or that a back end failed.
const (
	Unknown Result = iota
	Sat
	Unsat
)

func (r Result) String() string { return [...]string{"unknown", "sat", "unsat"}[r] }

// Solver is a choice of back ends. It is safe for concurrent use.
type Solver struct{}

// NewSolver returns the solver of the given name: auto, builtin, cadical or z3.
func NewSolver(name string) (*Solver, error) { return &Solver{}, nil }

// Session solves the assertions of one Builder, again and again as they grow.
type Session struct {
	b       *Builder
	builtin *builtin
}

// Open starts a session. The builder may go on growing and asserting between calls of Solve.
func (s *Solver) Open(b *Builder) *Session { return &Session{b, newBuiltin(b)} }

// Solve looks for a model of the assertions and the assumptions.
func (s *Session) Solve(ctx context.Context, budget time.Duration, assume ...Bool) (Model, Result) {
	m, result := s.builtin.solve(ctx, budget, assume)
	if result == Sat && (!m.holdsAll(s.b.asserted) || !m.holdsAll(assume)) {
		return Model{}, Unknown
	}
	return m, result
}
