package prover

import (
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/prover/internal/cost"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// CostSearch looks for the cost formulas of the functions of one file, under innermost evaluation. It is safe for
// concurrent use.
type CostSearch struct {
	rules    paths.Rules
	integers cost.Integers
}

// Integers names the constructors that a front end builds integers from. Pair(p, n) is p - n, where p and n count
// Successor in a tree of Successor and Sum. It only guides the search.
type Integers struct{ Pair, Successor, Sum cpf.Symbol }

// NoFormula says why the search has found none.
type NoFormula struct {
	// Functions is the innermost recursion that has no bound.
	Functions []cpf.Symbol
	// Fault, if not empty, says what rules out any formula for the one function of Functions.
	Fault string
	// OutOfTime says that the search was cut short.
	OutOfTime bool
}

// NewCostSearch prepares a search. A file without integers has the zero value for them.
func NewCostSearch(file *problem.File, integers Integers) *CostSearch {
	s := &CostSearch{rules: paths.Rules{}, integers: cost.Integers(integers)}
	for i, r := range slices.Concat(file.Strict, file.Weak) {
		if !r.Left.IsVar() {
			rule := &paths.Rule{Rule: r, Index: i, Price: poly.FromRat(new(big.Rat).SetInt(file.Cost(i)))}
			s.rules[r.Left.Symbol] = append(s.rules[r.Left.Symbol], rule)
		}
	}
	return s
}

// Function returns one claim about f with its contracts, in which rules have their numbers in the file, and which has
// no prices. The budget is a count of work that takes an idle core about that long. So unless ctx ends first, the
// result depends only on it and on the rules that f can reach.
func (s *CostSearch) Function(ctx context.Context, f cpf.Symbol, budget time.Duration) (*cpf.Costs, *NoFormula) {
	if s.rules[f] == nil {
		return nil, &NoFormula{Functions: []cpf.Symbol{f}, Fault: "it has no rules"}
	}
	costs, failure := cost.Find(work.NewMeter(ctx, budget, 2*time.Nanosecond), s.rules, f, s.integers)
	if failure != nil {
		return nil, &NoFormula{failure.Functions, string(failure.Fault), failure.Exhausted}
	}
	return costs, nil
}
