// Package prover searches for complexity proofs. Nothing that it finds is trusted: package certify has
// every finding checked before anyone sees it.
package prover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/strategy"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Options steers a search. The zero value uses one goroutine and every technique.
type Options struct {
	// Jobs is how many attempts run at once.
	Jobs int
	// CeTA keeps to the steps that CeTA certifies, and so to upper bounds.
	CeTA bool
	// Solver is "auto" (also when empty), "builtin", "cadical" or "z3".
	Solver string
	// MaxDegree, if not nil, caps the degree of the upper bounds that are looked for. The search ends at a
	// lower bound above it.
	MaxDegree *int
	// Termination also looks for the bounds FINITE and INF.
	Termination bool
	// Without names the [Techniques] that must not be used.
	Without []string
	// Progress, if not nil, is called whenever the search knows more about what it lacks.
	Progress func(Status)
	// SolverFailed, if not nil, is told once of each outside solver that crashes, from any goroutine. The search goes
	// on with the built-in one.
	SolverFailed func(error)
}

// Status says where the search for a first upper bound stands.
type Status struct {
	// Unbounded is the strict rules of the input that no attempt has bounded.
	Unbounded []cpf.Rule
	// Recursions is the outermost recursions among them, in a runtime problem. It is empty if that is not known.
	Recursions []Recursion
	// Tried describes the techniques that have been attempted.
	Tried []string
	// AboveMaxDegree says that the search has ended at a lower bound above Options.MaxDegree.
	AboveMaxDegree bool
	// NonPolynomial says that it has ended at a lower bound above all polynomials, which Options.CeTA keeps from
	// being a finding.
	NonPolynomial bool
}

// Finding is an upper or a lower bound that is better than all accepted before it. One field is set.
type Finding struct {
	Upper *cpf.UpperBound
	Lower *cpf.LowerBound
}

// Techniques lists the names that [Options.Without] takes.
func Techniques() []string {
	names := make([]string, len(strategy.Techniques))
	for i, t := range strategy.Techniques {
		names[i] = string(t)
	}
	return names
}

// Search looks for ever better bounds until they meet, nothing is left to try, or ctx ends. It hands each to
// accept, one at a time, and goes on as if it had not been found when accept returns false. The error is for
// options or a problem that it cannot work with, such as a solver that is not installed.
func Search(ctx context.Context, problem cpf.Problem, options Options, accept func(Finding) bool) error {
	if options.CeTA && problem.Start.Entry {
		return errors.New("CeTA certifies nothing about an entry")
	}
	config := strategy.Config{Jobs: options.Jobs, CeTA: options.CeTA}
	for _, name := range options.Without {
		if !slices.Contains(Techniques(), name) {
			return fmt.Errorf("unknown technique %q: use %s", name, strings.Join(Techniques(), ", "))
		}
		config.Without = append(config.Without, strategy.Technique(name))
	}
	var err error
	if config.Solver, err = constraint.NewSolver(cmp.Or(options.Solver, "auto")); err != nil {
		return err
	}
	config.Solver.Failed = options.SolverFailed
	loaded, err := trs.Load(problem)
	if err != nil {
		return err
	}
	s := newSearch(loaded, config, options, accept)
	s.functions, s.constantEntry = problem.Functions(), hasConstantEntry(problem)
	if !slices.Contains(config.Without, strategy.Sizes) {
		s.tagged = tagCallees(problem, loaded)
	}
	if problem.Strategy.Parallel && !options.CeTA {
		if s.rounds = newRounds(loaded, config); s.rounds.thin != nil {
			s.parts = partsOf(s.rounds.thin.Problem)
		}
	} else {
		s.parts = partsOf(loaded)
	}
	s.run(ctx)
	return nil
}
