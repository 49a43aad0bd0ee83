package paths

// This file finds the calls that get a contract of their own, since their arguments rule out the worst case.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

func (p *Program) atLeastTwo(t cpf.Term) bool {
	return len(t.Args) == 1 && t.Args[0].Symbol == t.Symbol && p.builds(t.Symbol)
}

// keepsStride reports whether an argument of f is a number that its recursion looks at and passes on unchanged, as the
// divisor of mod. A stride of 1 takes the most rounds. Within the recursion, the caller must have ruled that out.
func (p *Program) keepsStride(caller *Head, f cpf.Symbol, argument int) bool {
	if p.InRecursion(caller, p.Function(f)) {
		return len(caller.Calls) == 1 && caller.Main.Symbol == f && p.atLeastTwo(caller.Places[argument])
	}
	_, leaves, _ := p.Unfold(p.Entry(f))
	isStride := false
	for _, l := range leaves {
		if !l.Recurs {
			continue
		}
		changes := func(u *Use) bool {
			return u.Head.Main.Group == p.Function(f).Group &&
				(u.Head.Main.Symbol != f || !equal(u.Places[argument], l.Places[argument]))
		}
		if l.Places[argument].IsVar() || slices.ContainsFunc(l.Uses, changes) {
			return false
		}
		isStride = true
	}
	return isStride
}

// lastRound adds to the general form of a recursive call its tuples and constants, if these rule out a further round:
// pop((rev(back), nil)) does not turn the queue again.
func (p *Program) lastRound(caller *Head, call, general cpf.Term) (last cpf.Term, isLast bool) {
	f := p.Function(call.Symbol)
	if !f.loops || len(caller.Calls) > 1 || !p.InRecursion(caller, f) {
		return last, false
	}
	var outline func(t cpf.Term) cpf.Term
	outline = func(t cpf.Term) cpf.Term {
		if t.IsVar() || p.builds(t.Symbol) || p.Function(t.Symbol) != nil {
			return p.freshVariable()
		}
		return mapArgs(t, outline)
	}
	last = mapArgs(call, outline)
	for i, arg := range general.Args {
		if !arg.IsVar() {
			last.Args[i] = arg
		}
	}
	return last, !slices.ContainsFunc(f.Rules, func(r *Rule) bool {
		left, _, calls := p.renameApart(r)
		recurs := func(c pending) bool { return p.Function(c.Term.Symbol).Group == f.Group }
		p.meter.Spend(1000)
		return slices.ContainsFunc(calls, recurs) && (&unifier{bound: map[string]cpf.Term{}}).unify(last, left)
	})
}
