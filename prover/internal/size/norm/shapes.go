package norm

// This file recognises the rules for which a measure is made.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Halves reports whether a rule has the shape f(s(s(x))) -> s(f(x)).
func Halves(r *trs.Rule) bool {
	if len(r.Left.Args) != 1 || len(r.Right.Args) != 1 || r.Right.Args[0].Sym != r.Left.Sym {
		return false
	}
	s, inner := r.Right.Sym, r.Right.Args[0].Args[0]
	return r.Left.Args[0].Equal(trs.App(s, trs.App(s, inner)))
}

// Multiplies reports whether a rule on numbers has the shape f(s(x), y) -> g(y, f(x, y)), in any order of arguments.
func (n *Norms) Multiplies(r *trs.Rule) bool {
	number := n.Result(r.Left.Sym)
	if len(r.Right.Args) != 2 || !n.IsNumber(number) || !slices.Equal(n.Arguments(r.Left.Sym), []*Sort{number, number}) {
		return false
	}
	for i, counter := range r.Left.Args {
		if len(counter.Args) == 1 && slices.ContainsFunc(r.Right.Args, r.Left.Args[1-i].Equal) &&
			slices.ContainsFunc(r.Right.Args, r.Left.Replace([]int{i}, counter.Args[0]).Equal) {
			return true
		}
	}
	return false
}

// loopsOnProduct reports whether some pair passes a product on to a call from which it can be reached again.
func (n *Norms) loopsOnProduct(p *trs.Problem) bool {
	g := p.Graph()
	isProduct := func(t *trs.Term) bool { return !t.IsVar() && slices.ContainsFunc(p.RulesFor(t.Sym), n.Multiplies) }
	return slices.ContainsFunc(g.Components, func(component []int) bool {
		pairs := g.Rules(component)
		return slices.ContainsFunc(pairs, func(pair *trs.Rule) bool {
			return pair.Right.Any(func(call *trs.Term) bool {
				isCalled := func(r *trs.Rule) bool { return r.Left.Sym == call.Sym }
				return slices.ContainsFunc(call.Args, isProduct) && slices.ContainsFunc(pairs, isCalled)
			})
		})
	})
}

// TestsAgainstConstant reports whether t compares a variable with a number that has none.
func (n *Norms) TestsAgainstConstant(t *trs.Term) bool {
	isConstant := func(arg *trs.Term) bool { return !arg.Any((*trs.Term).IsVar) && n.IsNumber(n.Result(arg.Sym)) }
	return len(t.Args) == 2 && n.Result(t.Sym).IsTag() && slices.ContainsFunc(t.Args, (*trs.Term).IsVar) &&
		slices.ContainsFunc(t.Args, isConstant)
}

// passesTestOfCounter reports whether a rule has the shape f(x) -> g(lt(x, 10), x), and returns a number.
func (n *Norms) passesTestOfCounter(r *trs.Rule) bool {
	return r.Left.Sym.Arity == 1 && n.IsNumber(n.Result(r.Left.Sym)) &&
		slices.ContainsFunc(r.Right.Args, n.TestsAgainstConstant)
}

// skipsTwo reports whether a rule has the shape f(s(s(t))) -> f(t), as a test for parity has.
func skipsTwo(r *trs.Rule) bool {
	if len(r.Left.Args) != 1 || len(r.Left.Args[0].Args) != 1 || r.Right.Sym != r.Left.Sym {
		return false
	}
	s := r.Left.Args[0].Sym
	return r.Left.Args[0].Equal(trs.App(s, trs.App(s, r.Right.Args[0])))
}

// raisesFirst reports whether a rule turns some cons(x, y) into cons(s(x), y).
func (n *Norms) raisesFirst(r *trs.Rule) bool {
	return r.Right.Any(func(t *trs.Term) bool {
		if t.IsVar() || !slices.Contains(n.data, t.Sym) {
			return false
		}
		element, _, ok := n.listCell(t.Sym)
		return ok && slices.ContainsFunc(t.Args[element].Args, func(before *trs.Term) bool {
			return r.Left.Any(t.Replace([]int{element}, before).Equal)
		})
	})
}

// mayRemoveMember reports whether f takes a number and a list to a list.
func (n *Norms) mayRemoveMember(f *trs.Symbol) bool {
	args := n.Arguments(f)
	return slices.Contains(n.Result(f).Sizes, Member) && slices.Contains(args, n.Result(f)) &&
		slices.ContainsFunc(args, func(t *Sort) bool { return slices.Contains(t.Sizes, proper) })
}

// mayPickMember reports whether f takes a list to a number.
func (n *Norms) mayPickMember(f *trs.Symbol) bool {
	return slices.Contains(n.Result(f).Sizes, proper) &&
		slices.ContainsFunc(n.Arguments(f), func(t *Sort) bool { return slices.Contains(t.Sizes, Member) })
}
