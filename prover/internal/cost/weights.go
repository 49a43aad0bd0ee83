package cost

// A linear program cannot find both the coefficients of a contract and how many times a leaf needs it. For a cost that
// is once. The size of a result may count twice, as in append(r, r), or not at all, so this file guesses.

import (
	"maps"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// weighing has for each case of a leaf the weight of each call's contract.
type weighing map[*argue.Situation][]poly.Number

// weighings lists the different guesses.
func (p *plan) weighings() []weighing {
	if p.guesses != nil {
		return p.guesses
	}
	guesses := []func(*leaf, *argue.Situation) []poly.Number{p.onceIfUsed}
	if p.question.kind == ofSize || p.question.kind == ofBalance {
		guesses = append(guesses, p.asNeeded, never)
	}
	for _, guess := range guesses {
		w := weighing{}
		for _, t := range p.templates {
			for _, l := range t.leaves {
				for _, s := range l.cases {
					w[s] = guess(l, s)
				}
			}
		}
		same := func(other weighing) bool {
			return maps.EqualFunc(w, other, sameWeights)
		}
		if !slices.ContainsFunc(p.guesses, same) {
			p.guesses = append(p.guesses, w)
		}
	}
	return p.guesses
}

func sameWeights(x, y []poly.Number) bool { return slices.CompareFunc(x, y, poly.Number.Cmp) == 0 }

func never(l *leaf, _ *argue.Situation) []poly.Number { return make([]poly.Number, len(l.calls)) }

func (p *plan) onceIfUsed(l *leaf, _ *argue.Situation) []poly.Number {
	weights := make([]poly.Number, len(l.calls))
	for i, c := range l.calls {
		if c.invoked != nil && (p.question.kind != ofSize || len(c.wanted) > 0 || !c.Results()[0].IsVar()) {
			weights[i] = one
		}
	}
	return weights
}

// asNeeded finds the least weights with which the results of the recursive calls cover that of the leaf.
func (p *plan) asNeeded(l *leaf, s *argue.Situation) []poly.Number {
	weights := p.onceIfUsed(l, s)
	if !alike(l.template.head, p.question.head) || !slices.Contains(weights, one) {
		return weights
	}
	system, unknowns := argue.NewSystem(p.table, p.meter), map[int]int{}
	goal := argue.Form{Known: poly.Polynomial{}.Minus(l.at.Of(p.question.excess))}
	for i, c := range l.calls {
		if c.invoked != nil && alike(c.Head, p.question.head) {
			unknowns[i] = system.Unknown(linear.Unknown{Weight: 1})
			goal.Parts = append(goal.Parts, argue.Part{Unknown: unknowns[i], Value: c.at.Of(p.question.excess)})
		}
	}
	ofResults := func(m poly.Monomial) bool {
		atoms := p.table.Atoms(cpf.MeasureFormula, poly.Polynomial{m: one})
		return slices.ContainsFunc(atoms, func(v int) bool {
			occurs := func(t cpf.Term) bool { return paths.Occurs(strconv.Itoa(p.table.Atom(v).Index), t) }
			return !slices.ContainsFunc(l.Places[:l.template.head.Inputs()], occurs)
		})
	}
	if system.Require(s.Facts, goal, ofResults); system.Solve() {
		for i, unknown := range unknowns {
			weights[i] = system.Value(unknown)
		}
	}
	return weights
}
