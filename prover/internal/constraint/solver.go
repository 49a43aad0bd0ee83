package constraint

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"sync"
	"time"
)

// Result is the outcome of Solve.
type Result int

// Unsat means that there is no solution within the builder's limit. Unknown means that the budget or the
// context ended.
const (
	Unknown Result = iota
	Sat
	Unsat
)

func (r Result) String() string { return [...]string{"unknown", "sat", "unsat"}[r] }

// hardBudget is the least budget of which auto gives a share to other programs.
const hardBudget = time.Second

// Solver is a choice of back ends. It is safe for concurrent use.
type Solver struct {
	// Failed, if not nil, is told once of each program that crashes or prints nonsense, on the goroutine that asked it.
	Failed func(error)

	builtin  bool
	programs []*program // tried in turn, after the built-in solver
	dumpDir  string
	// spare holds the built-in solvers of refuted sessions. Most queries are refuted so quickly that
	// getting fresh memory would take longer than the search.
	spare sync.Pool
}

// NewSolver returns the solver of the given name: auto, builtin, cadical or z3.
// If the environment variable TRSBOUND_DUMP_CNF names a folder, every query is also written there as DIMACS.
func NewSolver(name string) (*Solver, error) {
	s := &Solver{builtin: name == "auto" || name == "builtin", dumpDir: os.Getenv("TRSBOUND_DUMP_CNF")}
	for _, p := range []*program{
		{name: "cadical", sixteenths: 6, solve: solveWithCadical},
		{name: "z3", sixteenths: 1, solve: solveWithZ3}, // slow on non-linear queries
	} {
		if name != p.name && name != "auto" {
			continue
		}
		var err error
		if p.path, err = exec.LookPath(p.name); err == nil {
			s.programs = append(s.programs, p)
		} else if name == p.name {
			return nil, fmt.Errorf("the solver %[1]s is not on the PATH: install it (on Debian or Ubuntu, "+
				"apt install %[1]s; on macOS, brew install %[1]s) or use --solver builtin", name)
		}
	}
	if !s.builtin && len(s.programs) == 0 {
		return nil, fmt.Errorf("unknown solver %q: choose auto, builtin, cadical or z3", name)
	}
	if s.dumpDir != "" {
		if err := os.MkdirAll(s.dumpDir, 0o750); err != nil {
			return nil, fmt.Errorf("TRSBOUND_DUMP_CNF: %w", err)
		}
	}
	return s, nil
}

// Session solves the assertions of one Builder, again and again as they grow.
type Session struct {
	solver  *Solver
	b       *Builder
	builtin *builtin // nil before its first use and once refuted
	refuted bool
}

// Open starts a session. The builder may go on growing and asserting between calls of Solve.
func (s *Solver) Open(b *Builder) *Session { return &Session{solver: s, b: b} }

// Solve looks for a model of the assertions and the assumptions.
//
// For the built-in solver the budget stands for a count of work that takes about that long on an idle
// core, so the result does not depend on the load, and a further call goes on where this one stopped.
// For other programs it is wall time.
func (s *Session) Solve(ctx context.Context, budget time.Duration, assume ...Bool) (Model, Result) {
	if s.refuted {
		return Model{}, Unsat
	}
	q := query{s.b, assume}
	if s.solver.dumpDir != "" {
		q.dump(ctx, s.solver.dumpDir, budget)
	}
	switch programs := s.solver.programs; {
	case !s.solver.builtin:
		if m, result := s.solver.attempt(ctx, programs[0], budget, q); result != Unknown || !programs[0].failed.Load() {
			return m, result
		}
	case len(programs) > 0 && budget >= hardBudget:
		return s.solveInTurns(ctx, budget, q)
	}
	return q.verified(s.solveBuiltin(ctx, budget, assume))
}

// solveInTurns gives the built-in solver half of the budget, each program its share, and the built-in
// solver what is left.
func (s *Session) solveInTurns(ctx context.Context, budget time.Duration, q query) (Model, Result) {
	if m, result := q.verified(s.solveBuiltin(ctx, budget/2, q.assume)); result != Unknown {
		return m, result
	}
	start := time.Now()
	for _, p := range s.solver.programs {
		if m, result := s.solver.attempt(ctx, p, budget/16*time.Duration(p.sixteenths), q); result != Unknown {
			return m, result
		}
	}
	return q.verified(s.solveBuiltin(ctx, budget/2-time.Since(start), q.assume))
}

func (s *Session) solveBuiltin(ctx context.Context, budget time.Duration, assume []Bool) (Model, Result) {
	if s.builtin == nil {
		var reused bool
		if s.builtin, reused = s.solver.spare.Get().(*builtin); !reused {
			s.builtin = new(builtin)
		}
		s.builtin.reset(s.b)
	}
	m, result := s.builtin.solve(ctx, budget, assume)
	if result == Unsat && len(assume) == 0 {
		s.solver.spare.Put(s.builtin)
		s.builtin, s.refuted = nil, true
	}
	return m, result
}

// query is a builder's assertions so far, with assumptions.
type query struct {
	b      *Builder
	assume []Bool
}

// verified turns a claim of Sat into Unknown unless the model satisfies the query.
func (q query) verified(m Model, result Result) (Model, Result) {
	if result == Sat && (!m.holdsAll(q.b.asserted) || !m.holdsAll(q.assume)) {
		return Model{}, Unknown
	}
	return m, result
}
