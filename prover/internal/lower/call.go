package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxLemmaCounters = 8
	longRun          = 5
	maxChains        = 6
)

// chain is powers of one context that stand in no other power.
type chain struct {
	position      []int
	context, base *trs.Term
	count         *sum
}

// abstraction is a call with variables for the parts that do not matter to it. For
// add(s^(n+m)(0), s^n(0)) it is add(s^(n+m)(0), y), with the chain s^(n+m), since add never looks at y.
type abstraction struct {
	term   *trs.Term
	values trs.Subst
	chains []chain
}

// abstract returns nil for a call that is too varied to be worth a lemma.
func (p *prover) abstract(call *trs.Term) *abstraction {
	a := &abstraction{}
	var convert func(t *trs.Term, inContext bool) *trs.Term
	inArguments := func(t *trs.Term, inContext bool) *trs.Term {
		args := make([]*trs.Term, len(t.Args))
		for i, arg := range t.Args {
			if t == call && p.calls.isPassive(t.Sym, i) || !inContext && p.isCargo(arg, slot{t.Sym, i}) {
				args[i] = a.newVariable(arg)
			} else {
				args[i] = convert(arg, inContext)
			}
		}
		return trs.App(t.Sym, args...)
	}
	convert = func(t *trs.Term, inContext bool) *trs.Term {
		isJunk := t == wildcard || t == blank && p.freesBlanks || p.problem.Runtime && p.problem.IsDefined(t.Sym)
		if t.IsVar() || isJunk && !inContext {
			return a.variableFor(t)
		}
		if context := chainContext(t); context != nil {
			count, base := stripAll(t, context)
			return repeat(count, convert(context, true), convert(base, inContext))
		}
		if len(t.Args) == 0 {
			return t
		}
		return inArguments(t, inContext)
	}
	if isPower(call) {
		a.term = convert(call, false)
	} else {
		a.term = inArguments(call, false)
	}
	a.findChains(a.term, nil, !isPower(call), chainContext)
	if a.chains == nil {
		a.findChains(a.term, nil, true, runContext)
	}
	p.charge(5 * a.term.Size())
	if len(a.chains) > maxChains || len(a.values) > firstResult/2 {
		return nil
	}
	return a
}

// isCargo reports whether t has a power that no rule looks at, wherever it goes from its slot. Other terms are worth
// keeping, since they may be the first copies of a context.
func (p *prover) isCargo(t *trs.Term, at slot) bool {
	return p.freesBlanks && len(p.demands.of(at)) == 0 && t.Any(isPower)
}

func (a *abstraction) newVariable(value *trs.Term) *trs.Term {
	a.values = append(a.values, value)
	return trs.Var(len(a.values) - 1)
}

func (a *abstraction) variableFor(value *trs.Term) *trs.Term {
	if i := slices.IndexFunc(a.values, value.Equal); i >= 0 && value.IsVar() {
		return trs.Var(i)
	}
	return a.newVariable(value)
}

func (a *abstraction) findChains(t *trs.Term, position []int, isRoot bool, contextOf func(*trs.Term) *trs.Term) {
	if context := contextOf(t); context != nil && !isRoot {
		count, base := stripAll(t, context)
		a.chains = append(a.chains, chain{slices.Clone(position), context, base, count})
		return
	}
	for i, arg := range t.Args {
		a.findChains(arg, append(position, i), false, contextOf)
	}
}

// runContext is the symbol, with its other arguments, that t begins with so often that a lemma is quicker than the
// rules. It is nil if there is none.
func runContext(t *trs.Term) *trs.Term {
	for i := range t.Args {
		copies := 1
		for below := t.Args[i]; copies < longRun && below.Sym == t.Sym; below = below.Args[i] {
			copies++
		}
		if copies == longRun {
			if context := withArg(t, i, hole); strip(t, context, number(longRun)) != nil {
				return context
			}
		}
	}
	return nil
}

func hasLongRun(call *trs.Term) bool {
	return !call.Any(isPower) &&
		slices.ContainsFunc(call.Args, func(arg *trs.Term) bool { return runContext(arg) != nil })
}
