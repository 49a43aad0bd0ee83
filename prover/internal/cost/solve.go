package cost

// This file turns a plan into a linear program, and its solution into lemmas.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

var one, minusOne = poly.Int(1), poly.Int(-1)

// attempt is one linear program.
type attempt struct {
	*plan
	system *argue.System
	terms  map[*frame][]term
	// limits is the bound of each template, and ensures is that minus what it bounds.
	limits, ensures map[*template]argue.Form
	obligations     []obligation
	promises        map[*call][]obligation
}

// obligation is one case of a leaf. Its proof is the direct facts, and what the program finds.
type obligation struct {
	argument    *argue.Argument
	direct      argue.Combination
	requirement *argue.Requirement
}

// solve looks for a bound of the given growth.
func (p *plan) solve(growth algebra.Growth) *bound {
	terms := map[*frame][]term{}
	for _, f := range p.frames {
		var possible bool
		if terms[f], possible = p.terms(f, growth); !possible {
			return nil
		}
	}
	for _, weights := range p.weighings() {
		at := &attempt{plan: p, system: argue.NewSystem(p.table, p.meter), terms: terms,
			limits: map[*template]argue.Form{}, ensures: map[*template]argue.Form{}, promises: map[*call][]obligation{}}
		for _, t := range p.templates {
			at.addUnknowns(t)
		}
		for _, t := range p.templates {
			for _, l := range t.leaves {
				for _, s := range l.cases {
					if p.meter.Exhausted() {
						return nil
					}
					at.require(l, s, weights[s])
				}
				at.requirePromises(l)
			}
		}
		if at.system.Solve() {
			return at.bound()
		}
	}
	return nil
}

func (at *attempt) addUnknowns(t *template) {
	signed := at.question.kind == ofBalance || at.question.kind == ofGuard
	var limit, bounded argue.Form
	add := func(form *argue.Form, value poly.Polynomial, signed bool) {
		form.Parts = append(form.Parts, argue.Part{Unknown: at.system.Unknown(linear.Unknown{}), Value: value})
		if signed {
			opposite := poly.Polynomial{}.Minus(value)
			form.Parts = append(form.Parts, argue.Part{Unknown: at.system.Unknown(linear.Unknown{}), Value: opposite})
		}
	}
	if t == at.root {
		limit, bounded.Known = at.unknownSum(at.system, at.terms[t.frame], signed), at.question.excess
	} else {
		terms := at.terms[t.frame]
		if at.question.kind == ofGuard {
			terms = at.signedInputs(t.frame)
		}
		for _, term := range terms {
			add(&limit, term.value, signed)
		}
		add(&limit, poly.Constant(1), true)
	}
	if at.question.kind == ofCost {
		bounded.Known = at.table.Spent(0)
	}
	if t != at.root || at.question.kind == ofCost {
		for _, m := range t.frame.outputs {
			add(&bounded, at.measured(m), signed)
		}
	}
	at.limits[t], at.ensures[t] = limit, limit.Plus(minusOne, bounded)
}

// require asks that a template holds in one case of a leaf, given the contracts of its calls, each times its weight.
func (at *attempt) require(l *leaf, s *argue.Situation, weights []poly.Number) {
	own := at.ensures[l.template].At(l.at)
	goal, direct := own.Plus(one, argue.Form{}), argue.Combination(nil)
	for i, c := range l.calls {
		switch f := c.Head.Main; {
		case c.invoked != nil && weights[i].Sign() != 0:
			goal = goal.Plus(weights[i].Times(minusOne), at.ensures[c.callee].At(c.at))
			direct = append(direct, c.invoked.Times(weights[i])...)
		case at.question.kind == ofCost && f.Free && len(c.Calls) == 1:
			free := argue.Free(at.table, f.Symbol, i)
			direct = append(direct, free.Times(one)...)
			goal.Known.AddMultiple(minusOne, free.Value)
		}
	}
	extended := *s
	extended.Facts = slices.Clone(s.Facts)
	at.addArithmetic(&extended, own.Values(), goal.Values())
	requirement := at.system.Require(extended.Facts, goal, nil)
	at.obligations = append(at.obligations, obligation{s.Argument, direct, requirement})
}

// requirePromises asks that the preconditions which wait for other contracts follow from them.
func (at *attempt) requirePromises(l *leaf) {
	for _, c := range l.calls {
		if len(c.awaits) == 0 || len(l.cases) == 0 {
			continue
		}
		for _, g := range c.callee.frame.given {
			if shows, follows := l.situation.Entails(c.at.Of(g)); follows {
				at.promises[c] = append(at.promises[c], obligation{direct: shows, requirement: &argue.Requirement{}})
				continue
			}
			goal, direct := argue.Form{Known: c.at.Of(g)}, argue.Combination(nil)
			for _, earlier := range c.awaits {
				goal = goal.Plus(minusOne, at.ensures[earlier.callee].At(earlier.at))
				direct = append(direct, earlier.invoked.Times(one)...)
			}
			requirement := at.system.Require(l.situation.Facts, goal, nil)
			at.promises[c] = append(at.promises[c], obligation{direct: direct, requirement: requirement})
		}
	}
}

func (at *attempt) shows(o obligation) argue.Combination {
	return append(o.direct, at.system.Combination(o.requirement)...)
}

// bound completes the lemmas from the solution.
func (at *attempt) bound() *bound {
	for _, o := range at.obligations {
		o.argument.Shows = at.shows(o)
	}
	for c, obligations := range at.promises {
		var shows []argue.Combination
		for _, o := range obligations {
			shows = append(shows, at.shows(o))
		}
		c.invoked.Keep(shows)
	}
	b := &bound{lemma: at.root.lemma, limit: at.system.Solved(at.limits[at.root]),
		terms: map[string][]term{}}
	b.growth = at.table.Growth(b.limit)
	for _, t := range at.templates {
		t.lemma.Ensures, t.lemma.Arguments = at.system.Solved(at.ensures[t]), map[*paths.Leaf]*argue.Argument{}
		for _, l := range t.leaves {
			t.lemma.Arguments[l.Leaf] = l.situation.Argument
		}
		b.detail |= t.frame.detail
		if t.frame.scope.known == nil && at.question.kind == ofCost {
			for i, term := range at.terms[t.frame] {
				if at.system.Value(at.limits[t].Parts[i].Unknown).Sign() != 0 {
					b.terms[t.frame.functions] = appendTerm(b.terms[t.frame.functions], term.value, term.weight)
				}
			}
		}
	}
	return b
}
