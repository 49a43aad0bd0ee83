package rules

// narrowing, for a pair problem: a pair l → r is replaced by the listed results, which are strict if it is.
// Let u be the subterm of r at the given position, and t the call that contains it.
//
//  1. The problem is innermost, and no ordinary rule is strict.
//  2. The pair is in the problem; u is no variable and lies strictly inside t.
//  3. No rule may apply to a proper subterm of u.
//  4. For each rule l' → r' that unifies with u by a most general σ that leaves the arguments of lσ and l'σ
//     Q-normal, (l → r[r'])σ is among the results, up to variable names.
//  5. u is Q-reducible, or no pair may apply to t while u stays as it is.
//  6. Some result has, up to variable names, the left side l and the calls of r other than t; or u is an
//     instance of a left side, and each of its arguments is a subterm of an argument of l, or ground and Q-normal.
//  7. The sub-problem is a pair problem.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/estimate"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func (g Goal) narrowing(s *cpf.Narrowing) (Inference, error) {
	found, err := g.pairs(s.Pair)
	if err = cmp.Or(g.pairProblem(), g.innermost(), g.noStrictOrdinaryRule(), err); err != nil {
		return Inference{}, err
	}
	pair, results := found[0], term.NewRules(s.Results)
	path, exists := g.estimate.Right(pair).Path(s.Position)
	if !exists || path[len(s.Position)].Term.IsVar() {
		return refuse("the right side of %s has no function symbol at the position %v", pair, s.Position)
	}
	above, redex := path[:len(s.Position)], path[len(s.Position)]
	u, depth := redex.Term, slices.IndexFunc(above, func(site *estimate.Site) bool { return g.Start.Roots.HasRoot(site.Term) })
	if depth < 0 {
		return refuse("%s does not lie strictly inside a call of %s", u, pair)
	}
	call, toCall, withinCall := above[depth], s.Position[:depth], s.Position[depth:]
	for _, arg := range redex.Args {
		if arg.Active {
			return refuse("a rule may apply in %s, below %s", arg.Term, u)
		}
	}
	if err := g.hasAllSteps(pair, s.Position, results); err != nil {
		return Inference{}, err
	}
	if g.Q.Normal(u) && g.estimate.Keeping(call, withinCall).Applies {
		return refuse("a pair may fire on %s without a step at %s", call.Term, u)
	}
	otherCalls := pair.Right.Replace(toCall, term.Variable(term.Var{})).Outermost(g.Start.Roots.HasRoot)
	if !g.surelyRedex(u, pair.Left) && !g.hasResult(results, pair.Left, otherCalls) {
		return refuse("%s may be stuck, and no result keeps %s with its other calls", u, pair.Left)
	}
	if g.Strict[pair] {
		return leavePairProblem(g.on(g.Replace(term.Set{pair: true}, results, nil)))
	}
	return leavePairProblem(g.on(g.Replace(term.Set{pair: true}, nil, results)))
}

func (g Goal) hasAllSteps(pair *term.Rule, position []int, results []*term.Rule) error {
	u, variants := pair.Right.At(position), term.Variants(results)
	for _, r := range g.Candidates(u) {
		unifier, unifies := term.Unify(r.Apart, u)
		if !unifies || !g.Q.NormalUnder(unifier, pair.Left.Args) || !g.Q.NormalUnder(unifier, r.Apart.Args) {
			continue
		}
		left, right := unifier.Apply(pair.Left), unifier.Apply(pair.Right.Replace(position, r.Right.Renamed(1)))
		if !variants[term.Variant(left, right)] {
			return fmt.Errorf("the result %s -> %s of a step with %s is missing", left, right, r)
		}
	}
	return nil
}

// surelyRedex reports whether u can be rewritten at its root whenever the arguments of left are normal.
func (g Goal) surelyRedex(u, left *term.Term) bool {
	for _, arg := range u.Args {
		inLeft := slices.ContainsFunc(left.Args, func(t *term.Term) bool { return t.Any(arg.Equal) })
		if !inLeft && (arg.Any((*term.Term).IsVar) || !g.Q.Normal(arg)) {
			return false
		}
	}
	return slices.ContainsFunc(g.Candidates(u), func(r *term.Rule) bool {
		_, matches := term.Match(r.Left, u)
		return matches
	})
}

func (g Goal) hasResult(results []*term.Rule, left *term.Term, calls []*term.Term) bool {
	wanted := term.Variant(slices.Insert(calls, 0, left)...)
	return slices.ContainsFunc(results, func(r *term.Rule) bool {
		return term.Variant(slices.Insert(g.estimate.Calls(r), 0, r.Left)...) == wanted
	})
}
