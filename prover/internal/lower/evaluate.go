package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxCalls     = 500
	maxCallDepth = 60
	maxLaps      = 2
	maxMissed    = 3
	// firstResult is above the variables of every lemma.
	firstResult = 64
)

// run evaluates one pattern innermost, and follows a few ways at once where rules overlap. It asks for a lemma
// where a power is in the way.
type run struct {
	*search
	prover *prover
	start  *trs.Term
	// step is set in the step of a lemma.
	step *inductionStep
	// nextResult and nextCounter are the first unused names.
	nextResult         int
	nextCounter        counter
	calls, depth, laps int
	// hopeless has the shapes of the calls for which no lemma has been found.
	hopeless []uint64
}

// inductionStep is what the step of a lemma may assume.
type inductionStep struct {
	hypothesis *lemma
	// siblings is the proved lemmas with the same left side.
	siblings []*lemma
	// missed is the first calls with the same root that the hypothesis did not fit.
	missed []*trs.Term
}

// outcomes evaluates an instance of a pattern. Counters from firstName on are free.
func (p *prover) outcomes(pattern *trs.Term, counts *instance, firstName counter, step *inductionStep) []outcome {
	r := &run{search: p.search, prover: p, step: step, nextResult: firstResult, nextCounter: firstName}
	p.charge(moveWork + 4*pattern.Size())
	named := r.name(outcome{term: counts.apply(pattern)})
	r.start = named.term
	return r.normalized(r.after(named, r.evaluate(named.term, nil)))
}

// findResult evaluates a call that stands at a position of some derivation, to a result that is wanted. It takes its
// names from nextCounter on, and moves that past them.
func (p *prover) findResult(
	call *trs.Term, position []int, nextCounter *counter, isWanted func(*trs.Term) bool,
) (result *trs.Term, moves []move, found bool) {
	// The derivation may have taken the names for unknown results.
	hasResult := func(m move) bool { return m.kind == normalizing || m.kind == applying && m.lemma.right == nil }
	for _, o := range p.outcomes(call, &instance{}, *nextCounter, nil) {
		moves = o.trail.appendTo(nil, slices.Clone(position))
		if !isWanted(o.term) || slices.ContainsFunc(moves, hasResult) {
			continue
		}
		for _, m := range moves {
			if m.kind == naming {
				*nextCounter = max(*nextCounter, m.name+1)
			}
		}
		return o.term, moves, true
	}
	return nil, nil, false
}

func (*run) after(o outcome, outcomes []outcome) []outcome {
	for i, next := range outcomes {
		outcomes[i] = o.then(here, next)
	}
	return outcomes
}

// evaluate takes the values of variables as evaluated.
func (r *run) evaluate(t *trs.Term, values trs.Subst) []outcome {
	r.charge(nodeWork)
	switch {
	case t.IsVar() && values != nil:
		return []outcome{{term: values[t.Var], normal: true}}
	case t.IsVar(), values == nil && !r.hasDefined(t):
		return []outcome{{term: t, normal: true}}
	case isPower(t) && r.problem.Runtime:
		return r.stuck(t)
	case isPower(t) && !r.mayHaveRedex(t, nil):
		return []outcome{{term: t, normal: true}}
	case isPower(t):
		return r.reduce(t)
	}
	var results []outcome
	for _, o := range r.withArguments(t, values) {
		if o.normal && r.problem.IsDefined(t.Sym) {
			results = append(results, r.after(o, r.reduce(o.term))...)
		} else {
			results = append(results, o)
		}
	}
	return prune(results)
}

// withArguments evaluates the arguments of t. An outcome is normal if they are.
func (r *run) withArguments(t *trs.Term, values trs.Subst) []outcome {
	combined := []outcome{{term: t, normal: true}}
	for i, arg := range t.Args {
		choices := r.normalized(r.evaluate(arg, values))
		next := make([]outcome, 0, len(combined)*len(choices))
		for _, o := range combined {
			for _, choice := range choices {
				r.charge(nodeWork)
				both := o.then(i, choice)
				both.term, both.normal = o.term, o.normal && choice.normal
				if choice.term != arg {
					both.term = withArg(o.term, i, choice.term)
				}
				next = append(next, both)
			}
		}
		combined = next
		if len(combined) > 2*maxOutcomes {
			slices.SortStableFunc(combined[1:], compareGain)
			combined = combined[:2*maxOutcomes]
		}
	}
	return combined
}

func (r *run) hasDefined(t *trs.Term) bool {
	return t.Any(func(sub *trs.Term) bool {
		r.charge(1)
		return r.problem.IsDefined(sub.Sym)
	})
}

func (r *run) newResult() *trs.Term {
	r.nextResult++
	return trs.Var(r.nextResult - 1)
}

// normalized gives up what is known about the outcomes that may not be normal, where that makes them so.
func (r *run) normalized(outcomes []outcome) []outcome {
	for i, o := range outcomes {
		if !o.normal && r.canNormalize {
			result := r.newResult()
			m := &move{kind: normalizing, result: result.Var}
			outcomes[i] = o.then(here, outcome{term: result, normal: true, trail: &trail{move: m}})
		}
	}
	return outcomes
}

// name gives counters to the open powers of o, as long as there are any left.
func (r *run) name(o outcome) outcome {
	walk(o.term, nil, func(sub *trs.Term, position []int) bool {
		if r.nextCounter == maxCounters {
			return false
		}
		if named := withNamedExcess(sub, r.nextCounter); named != nil {
			m := &move{kind: naming, position: slices.Clone(position), name: r.nextCounter}
			o = o.then(here, outcome{term: o.term.Replace(position, named), normal: o.normal, trail: &trail{move: m}})
			r.nextCounter++
		}
		return true
	})
	return o
}
