// Package ranking bounds how often the pairs of a problem fire, given summaries of the functions that they call.
//
// First it explores: the applications of each pair are divided into states, each with an invariant on the sizes of its
// arguments. Then it counts the states in rounds. A round gives each state a potential, found by a linear program, that
// the counted states lower. States that earlier rounds have counted may raise it, which is how loops nest.
package ranking

import (
	"math"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

const unranked = math.MaxInt

// Ranker bounds, round by round, how often each state occurs.
type Ranker struct {
	p        *trs.Problem
	meter    *work.Meter
	analysis *summary.Analysis
	// wanted is the strict pairs and their variants.
	wanted                   trs.Rules
	states                   []*state
	successors, predecessors digraph.Graph
	degrees                  []int
	rounds                   []*round
	// growth is the highest degree of a large result, or 0.
	growth int
	// payers remembers what canPay has found since a state was last counted.
	payers map[*state]bool
}

// NewRanker finds the states of p, and the choices of each.
func NewRanker(meter *work.Meter, p *trs.Problem, a *summary.Analysis, precision Precision) *Ranker {
	states := explore(meter, p, a, precision)
	k := &Ranker{
		p: p, meter: meter, analysis: a,
		wanted:  p.All.VariantsOf(p.Strict),
		states:  states,
		payers:  map[*state]bool{},
		degrees: slices.Repeat([]int{unranked}, len(states)),
	}
	for _, s := range states {
		var targets []int
		for _, exit := range slices.Concat(s.exits...) {
			targets = append(targets, exit.target)
		}
		k.successors = append(k.successors, targets)
		s.choices = k.choicesOf(s)
	}
	for _, s := range states {
		for _, c := range s.choices.all {
			for _, leaf := range c.parts {
				for _, result := range leaf.large {
					k.growth = max(k.growth, result.Degree)
				}
			}
		}
	}
	k.predecessors = k.successors.Reverse()
	return k
}

// BoundSome counts states until it has bounded a strict pair, and returns the least degree that allows this.
func (k *Ranker) BoundSome(most int) (degree int, ok bool) {
	for ; degree <= min(most, k.reach()) && !k.meter.Exhausted(); degree++ {
		k.rank(degree)
		if slices.ContainsFunc(k.p.Strict, k.BoundedPairs().Has) {
			return degree, true
		}
	}
	return 0, false
}

// BoundedPairs returns the pairs all of whose states have a degree, as do those of their variants.
func (k *Ranker) BoundedPairs() trs.Rules {
	var open []int
	for _, s := range k.states {
		if k.degrees[s.index] == unranked {
			open = append(open, s.node)
		}
	}
	g := k.p.Graph()
	return g.Pairs.Minus(g.Pairs.VariantsOf(g.Rules(open)))
}

// rank gives the degree to all states that it can, until the strict pairs are bounded.
func (k *Ranker) rank(degree int) {
	for !k.wanted.All(k.BoundedPairs().Has) && !k.meter.Exhausted() {
		if !slices.ContainsFunc(k.candidates(), func(counted []int) bool { return k.countAt(counted, degree) }) {
			break
		}
	}
	if degree == 2 && k.analysis.Thorough && !k.meter.Exhausted() &&
		!slices.ContainsFunc(k.wanted, k.BoundedPairs().Has) {
		k.countQuadratically()
	}
}

// candidates lists sets of states to count in one round: first those that only follow counted ones, then
// each cycle as a whole, then its states one by one.
func (k *Ranker) candidates() [][]int {
	open := make(digraph.Graph, len(k.states))
	for from, targets := range k.successors {
		if k.degrees[from] == unranked {
			open[from] = slices.DeleteFunc(slices.Clone(targets), func(to int) bool { return k.degrees[to] != unranked })
		}
	}
	var cycles, singles [][]int
	for _, component := range open.Components() {
		if open.Cyclic(component) {
			cycles = append(cycles, component)
		}
	}
	inCycle := slices.Concat(cycles...)
	afterCycle := open.Reach(inCycle)
	var followers []int
	for i, s := range k.states {
		switch cyclic := slices.Contains(inCycle, i); {
		case k.degrees[i] != unranked, slices.ContainsFunc(cycles, func(c []int) bool { return len(c) == 1 && c[0] == i }):
		case !afterCycle[i]:
			followers = append(followers, i)
		case cyclic || k.wanted.Has(k.p.Graph().Pairs[s.node]):
			singles = append(singles, []int{i})
		}
	}
	if len(followers) == 0 {
		return slices.Concat(cycles, singles)
	}
	return slices.Concat([][]int{followers}, cycles, singles)
}

// maxSizeDegree caps the rounds that bound sizes for one that counts.
const maxSizeDegree = 4

// sizeDegree is the highest degree of sizes that is worth looking for.
func (k *Ranker) sizeDegree() int {
	if !k.analysis.Thorough && !k.analysis.Products {
		return 1
	}
	return min(k.highestDegree()+max(k.growth, 1), maxSizeDegree)
}

func (k *Ranker) highestDegree() int {
	highest := 0
	for _, known := range k.degrees {
		if known != unranked {
			highest = max(highest, known)
		}
	}
	return highest
}

// reach is the highest degree at which a further state might be counted.
func (k *Ranker) reach() int { return k.highestDegree() + max(k.sizeDegree(), k.growth) }

// countAt looks for a round of the given degree that counts the given states, first with linear sizes only.
func (k *Ranker) countAt(counted []int, degree int) bool {
	plans := []sizePlan{{degrees: min(max(degree-1, 0), 1)}}
	if degree > k.highestDegree()+1 {
		plans = nil // It would only repeat the round of a lower degree.
	}
	deeper := min(degree-1, k.sizeDegree())
	if deeper > 1 {
		plans = append(plans, sizePlan{degrees: deeper})
	}
	if k.growth > 0 && degree > 0 {
		plans = append(plans, sizePlan{degrees: max(deeper, 1), polynomial: true})
	}
	return slices.ContainsFunc(
		plans,
		func(plan sizePlan) bool { return !k.meter.Exhausted() && k.countBy(counted, k.newLayers(plan, degree)) },
	)
}

// sizePlan says how many rounds, of the degrees 1, 2 and so on, bound sizes for a round that counts, and whether
// allowances may pay for large results.
type sizePlan struct {
	degrees    int
	polynomial bool
}

// newLayers lists the rounds for sizes of a plan, and last the round that counts.
func (k *Ranker) newLayers(plan sizePlan, degree int) []*round {
	var layers []*round
	for d := 1; d <= plan.degrees; d++ {
		layers = append(layers, k.newRound(d, layers, plan))
		layers[d-1].alongPaths = true
	}
	return append(layers, k.newRound(degree, layers, plan))
}

// countBy solves rounds of which the last counts the given states, and any others that it happens to.
func (k *Ranker) countBy(counted []int, layers []*round) bool {
	r := layers[len(layers)-1]
	degree := r.degree
	for _, i := range counted {
		r.roles[i] = cpf.CountedRole
	}
	if !k.solve(layers) {
		return false
	}
	for _, s := range k.states {
		if k.degrees[s.index] != unranked {
			continue
		}
		// The role decides the obligations, so it is set for the trial.
		r.roles[s.index] = cpf.CountedRole
		if k.holds(r, s, counting.form(s)) {
			k.degrees[s.index] = degree
		} else {
			r.roles[s.index] = cpf.NeutralRole
		}
	}
	k.keep(r)
	if degree <= 1 {
		k.payers = map[*state]bool{}
	}
	return k.degrees[counted[0]] == degree
}

// keep lists a round after those that its allowances use.
func (k *Ranker) keep(r *round) {
	if slices.Contains(k.rounds, r) {
		return
	}
	for _, sizes := range r.named {
		k.keep(sizes)
	}
	k.rounds = append(k.rounds, r)
}
