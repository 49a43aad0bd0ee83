package strategy

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// numbers limits those of an interpretation: its coefficients, its constants, and the sums and products that arise
// when it is applied to a rule. Smaller ones make smaller queries.
type numbers struct{ coefficient, constant, computed int }

// The numbers that many attempts share.
var (
	bits  = numbers{coefficient: 1, constant: 1, computed: 3}
	small = numbers{coefficient: 2, constant: 3, computed: 7}
	ample = numbers{coefficient: 2, constant: 3, computed: 15}
)

func (n numbers) polynomials(degree int) order.Template {
	return order.Template{Degree: degree, Coefficient: n.coefficient, Constant: n.constant, Limit: n.computed}
}

func (n numbers) matrices(d dimension, degree int) order.Template {
	t := n.polynomials(degree)
	t.Dimension = int(d)
	return t
}

// The degrees of polynomial interpretations.
const (
	constant = iota
	linear
	quadratic
	cubic
)

// polynomials tries one interpretation, for all goals from its degree on. A constant one is only for constant goals,
// since a linear one does all that it can.
func (s *Planner) polynomials(shapes shape, degree int, n numbers) []attempt {
	a := s.orderAttempt(n.polynomials(degree), shapes)
	if degree > constant {
		a.most = anyDegree
	}
	return []attempt{a}
}

// halves tries linear polynomials with rational coefficients. Where size ranking is allowed, that does their work.
func (s *Planner) halves() []attempt {
	if s.allows(Sizes) {
		return nil
	}
	a := s.orderAttempt(order.Template{Degree: linear, Coefficient: 4, Constant: 4, Limit: 31, Halves: true}, pairShape)
	a.most = anyDegree
	return []attempt{a}
}

// dimension is that of the matrices of an interpretation.
type dimension int

// matrices has an attempt for each degree that the dimension can prove. The last also serves all higher goals.
func (s *Planner) matrices(d dimension, n numbers) (all []attempt) {
	for degree := range int(d) + 1 {
		all = append(all, s.orderAttempt(n.matrices(d, degree), allShapes))
	}
	all[d].most = anyDegree
	if d > cubic {
		// Where the solver is lost among all large matrices, it often finds its way among the few of a low degree.
		few := all[quadratic]
		few.shapes, few.least, few.most = runtimeShape, cubic, anyDegree
		all = append(all, few)
	}
	return all
}

// localMatrices is for a few strict rules beside long weak ones over other symbols, which then cost nothing to orient.
func (s *Planner) localMatrices(d dimension, n numbers) []attempt {
	t := n.matrices(d, linear)
	t.Local = true
	a := s.orderAttempt(t, derivationalShape)
	a.most, a.wanted = anyDegree, func(_ level, goal framework.Judgement) bool {
		return 2*len(goal.Problem.Strict.Symbols()) <= len(goal.Problem.All.Symbols())
	}
	return []attempt{a}
}

// copyingMatrices is for full rewriting with rules that copy a variable.
func (s *Planner) copyingMatrices(d dimension, n numbers) (all []attempt) {
	for degree := linear; degree <= int(d); degree++ {
		t := n.matrices(d, degree)
		t.CostBelow = true
		a := s.orderAttempt(t, runtimeShape)
		a.wanted = func(_ level, goal framework.Judgement) bool {
			return !goal.Problem.Innermost() && slices.ContainsFunc(goal.Problem.All, (*trs.Rule).Duplicating)
		}
		all = append(all, a)
	}
	all[len(all)-1].most = anyDegree
	return all
}

// counters tries large matrices on loops that only count, where each argument may add a degree.
func (s *Planner) counters() (all []attempt) {
	const lowest, highest, counterShare = 5, 12, 4
	for degree := lowest; degree <= highest; degree++ {
		a := s.orderAttempt(bits.matrices(dimension(degree), degree), pairShape)
		a.most, a.share = anyDegree, counterShare
		a.wanted = func(_ level, goal framework.Judgement) bool {
			p := goal.Problem
			return degree == min(goal.Degree, len(p.Strict[0].Left.Args), highest) && p.All.All(p.IsPair)
		}
		all = append(all, a)
	}
	return all
}

func (s *Planner) orderAttempt(t order.Template, shapes shape) attempt {
	technique := Polynomials
	if t.Dimension > 0 {
		technique = Matrices
	}
	search := func(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
		t := t
		// Between pairs, knowledge propagation does the weight gap's work.
		t.Gap = s.allows(WeightGap) && !p.OnlyPairsStrict()
		found, final := s.finder.Find(ctx, p, t, budget)
		if found == nil {
			return nil, final
		}
		return process.Shift(p, found, s.finder.Propagate), true
	}
	label := fmt.Sprintf("%v, degree %d, numbers to %d", t, t.Degree, t.Limit)
	return attempt{
		technique: technique, label: t.String(), shapes: shapes, least: t.Degree, most: t.Degree, share: 1,
		processor: framework.Budgeted(traced(label, search)),
	}
}

// product chooses for a split by product the rules that one interpretation bounds without a weight gap.
func (s *Planner) product(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
	if p.Runtime || !process.NeverGrows(p) {
		return nil, true
	}
	rest := p
	for _, t := range []order.Template{
		{Degree: 1, Coefficient: 1, Constant: 7, Limit: 31},
		{Dimension: 2, Degree: 1, Coefficient: 1, Constant: 1, Limit: 7},
		{Dimension: 2, Degree: 2, Coefficient: 1, Constant: 1, Limit: 7},
	} {
		if t.Degree > 1 && rest != p {
			break
		}
		if found, _ := s.finder.Find(ctx, rest, t, budget); found != nil {
			rest = rest.WithStrict(rest.Strict.Minus(found.Shifted))
		}
	}
	if rest == p || len(rest.Strict) == 0 {
		return nil, false
	}
	return process.SplitProduct(p, p.Strict.Minus(rest.Strict)), true
}
