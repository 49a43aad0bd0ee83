package order

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// nodeCost is roughly the time that one node of a constraint takes to build, encode and propagate a few
// times. maxNodes keeps the memory of one query within bounds.
const (
	nodeCost = 3 * time.Microsecond
	maxNodes = 300_000
)

// Orientation is a complexity pair for a problem.
type Orientation struct {
	Order  cpf.Interpretation
	Degree int
	// Shifted decreases strictly, and may have weak pairs. Gapped may gain a constant. Rules outside Usable
	// are not oriented.
	Shifted, Gapped, Usable trs.Rules
}

// Finder searches for orientations. It is safe for concurrent use.
type Finder struct {
	Solver *constraint.Solver
	// CeTA keeps to the replacement maps that CeTA computes.
	CeTA bool
	// Propagate allows an orientation to bound a strict pair through its predecessors.
	Propagate bool

	mu sync.Mutex
	// hopeless lists sets of strict rules of which a template can bound none.
	hopeless map[question][]trs.Rules
}

type question struct {
	rules    string
	template Template
}

func (f *Finder) propagates(p *trs.Problem, t Template) bool {
	return f.Propagate && !t.Gap && p.OnlyPairsStrict()
}

// Find looks for an orientation that bounds as many strict rules as it can. If it finds none, final says
// that a larger budget would not help.
func (f *Finder) Find(ctx context.Context, p *trs.Problem, t Template, budget time.Duration) (found *Orientation, final bool) {
	// A polynomial interpretation never proves a constant derivational bound.
	tooLow := !p.Runtime && t.Dimension == 0 && t.Degree == 0
	if tooLow || !p.WellFormed() || f.isHopeless(p, t) {
		return nil, true
	}
	b, allowed := constraint.New(t.Limit), min(int(budget/nodeCost), maxNodes)
	if needed := cells(p, t) / cellsPerNode; needed > float64(allowed) {
		return nil, needed > maxNodes
	}
	e := f.encode(p, t, b, func() bool { return b.Size() > allowed || ctx.Err() != nil })
	if e == nil {
		return nil, allowed == maxNodes && ctx.Err() == nil
	}
	session, open, goals := f.Solver.Open(b), p.Strict, e.bounded(f.propagates(p, t))
	for len(open) > 0 {
		b.Assert(b.Or(goals...))
		model, result := session.Solve(ctx, budget)
		if result != constraint.Sat {
			// Later queries also keep the rules bounded so far, so only the first one's failure is general.
			final = result == constraint.Unsat
			if final && found == nil {
				f.setHopeless(p, t)
			}
			break
		}
		if found == nil {
			budget /= 4 // More rules at once is only a shortcut.
		}
		found = e.decode(model)
		if t.Unrestricted {
			found.Degree = cpf.Finite
		}
		var stillOpen trs.Rules
		var stillWanted []constraint.Bool
		for i, goal := range goals {
			if model.Holds(goal) {
				b.Assert(goal)
			} else {
				stillOpen, stillWanted = append(stillOpen, open[i]), append(stillWanted, goal)
			}
		}
		open, goals = stillOpen, stillWanted
	}
	return found, final
}

// cellsPerNode is how many cells take as long as one node. A monomial takes more, but most are the same up to order.
const cellsPerNode, cellsPerMonomial = 100, 10

// cells estimates what an encoding builds before it can give up, which only matters for very wide terms. For matrices
// that is a form over the variables of a rule for each subterm, and for polynomials the monomials in those variables or
// in the arguments of a function.
func cells(p *trs.Problem, t Template) float64 {
	most := 0.0
	for _, r := range p.All {
		if t.Dimension > 0 {
			most = max(most, float64(len(r.Names))*float64(r.Left.Size()+r.Right.Size()))
		} else {
			width := max(len(r.Names), len(r.Left.Args))
			most = max(most, cellsPerMonomial*math.Pow(float64(width), float64(t.Degree)))
		}
	}
	return most
}

func (e *encoding) decode(model constraint.Model) *Orientation {
	where := func(flags map[*trs.Rule]constraint.Bool) trs.Rules {
		return e.p.All.Filter(func(r *trs.Rule) bool { return model.Holds(flags[r]) })
	}
	found := &Orientation{Shifted: where(e.shifted), Gapped: where(e.gapped), Usable: where(e.usable)}
	found.Order, found.Degree = e.algebra.decode(model)
	return found
}

func (f *Finder) isHopeless(p *trs.Problem, t Template) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	covers := func(strict trs.Rules) bool {
		// Once the ordinary rules are all weak, fewer of them need to be oriented.
		return p.Strict.All(strict.Has) && strict.All(p.IsPair) == p.OnlyPairsStrict()
	}
	// Matrices of a higher degree include those of a lower one, if that is not 0.
	for q := questionOf(p, t); !slices.ContainsFunc(f.hopeless[q], covers); q.template.Degree++ {
		if t.Degree == 0 || q.template.Degree >= t.Dimension {
			return false
		}
	}
	return true
}

func (f *Finder) setHopeless(p *trs.Problem, t Template) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.hopeless == nil {
		f.hopeless = map[question][]trs.Rules{}
	}
	q := questionOf(p, t)
	f.hopeless[q] = append(f.hopeless[q], p.Strict)
}

func questionOf(p *trs.Problem, t Template) question { return question{p.WithStrict(nil).Key(), t} }
