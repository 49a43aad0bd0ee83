package process

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Narrowing stops before a problem or a pair outgrows what the orders can handle.
const (
	maxNarrowedPairs = 60
	maxNarrowedSize  = 80
)

// Narrow narrows each pair once where it can, and then takes the rewrite steps that this has made certain.
func Narrow(p *trs.Problem) *framework.Inference {
	const certainSteps = 3
	if !p.Innermost() || !p.OnlyPairsStrict() {
		return nil
	}
	n := narrower{p: p, unfolds: func(*trs.Symbol) bool { return true }}
	n.pass(false)
	for i := 0; i < certainSteps && n.pass(true); i++ {
	}
	return n.steps
}

// UnfoldSelectors narrows away the calls of functions that call nothing, if some pair has several. That turns
// f#(x) -> g#(empty(x), head(x), tail(x)) into f#(cons(y, z)) -> g#(false, y, z), and a pair for nil.
func UnfoldSelectors(p *trs.Problem) *framework.Inference {
	const mostSteps = 24
	if !p.Innermost() || !p.OnlyPairsStrict() {
		return nil
	}
	isCall := func(t *trs.Term) bool { return p.IsDefined(t.Sym) }
	isSelector := func(f *trs.Symbol) bool {
		return f != nil && f.Arity > 0 && !p.IsStartRoot(f) && p.IsDefined(f) &&
			p.RulesFor(f).All(func(r *trs.Rule) bool { return !r.Right.Any(isCall) })
	}
	selectsOften := func(pair *trs.Rule) bool {
		count := 0
		return pair.Right.Any(func(t *trs.Term) bool {
			if isSelector(t.Sym) {
				count++
			}
			return count > 1
		})
	}
	if !slices.ContainsFunc(p.Graph().Pairs, selectsOften) || len(p.Graph().Pairs) > maxNarrowedPairs {
		return nil
	}
	n := narrower{p: p, unfolds: isSelector}
	for i := 0; i < mostSteps && n.pass(false); i++ {
	}
	return n.steps
}

// narrower takes steps at the calls of some functions. p is the problem that they have led to.
type narrower struct {
	p       *trs.Problem
	unfolds func(*trs.Symbol) bool
	steps   *framework.Inference
}

// pass takes at most one step in each pair, and reports whether there was any.
func (n *narrower) pass(onlyCertain bool) bool {
	before := n.p
	for _, pair := range before.All.Filter(before.IsPair) {
		if step := n.narrowPair(pair, onlyCertain); step != nil {
			n.steps, n.p = n.steps.Then(step), step.Subproblems[0]
		}
	}
	return n.p != before
}

// redex is an innermost place in a pair's call at which a rule may apply.
type redex struct {
	call, site *trs.Site
	position   []int
}

func (n *narrower) narrowPair(pair *trs.Rule, onlyCertain bool) *framework.Inference {
	p := n.p
	// Instantiating a variable beside the calls would leave the shape of a pair problem.
	bareVariable := !p.IsStartRoot(pair.Right.Sym) && slices.ContainsFunc(pair.Right.Args, (*trs.Term).IsVar)
	if bareVariable || pair.Left.Size()+pair.Right.Size() > maxNarrowedSize {
		return nil
	}
	redexes := slices.DeleteFunc(innermostRedexes(p, pair), func(at redex) bool { return !n.unfolds(at.site.Term.Sym) })
	if i := slices.IndexFunc(redexes, func(at redex) bool { return certain(p, pair, at.site) }); i >= 0 {
		return narrowAt(p, pair, redexes[i], nil)
	}
	for _, at := range redexes {
		// Two equal subterms may share their representation, so the frozen occurrence gets its own.
		frozen := trs.App(at.site.Term.Sym, at.site.Term.Args...)
		call := at.call.Term.Replace(at.position, frozen)
		if !onlyCertain && (!p.Normal(frozen) || len(p.Analyse(pair, call, frozen).Applicable) == 0) {
			rest := keepCalls(p, pair, func(other *trs.Site) bool { return other != at.call })
			return narrowAt(p, pair, at, []*trs.Rule{p.Store.NumberedRule(rest.Left, rest.Right)})
		}
	}
	return nil
}

func innermostRedexes(p *trs.Problem, pair *trs.Rule) []redex {
	var found []redex
	var search func(call, site *trs.Site, position []int)
	search = func(call, site *trs.Site, position []int) {
		innermost := true
		for i, arg := range site.Args {
			if arg.Active {
				innermost = false
				search(call, arg, append(slices.Clip(position), i))
			}
		}
		if innermost && site != call {
			found = append(found, redex{call, site, position})
		}
	}
	for _, call := range p.Calls(pair) {
		search(call, call, nil)
	}
	return found
}

// certain reports whether every instance of the site can be rewritten when the pair has fired.
func certain(p *trs.Problem, pair *trs.Rule, site *trs.Site) bool {
	for _, arg := range site.Term.Args {
		ground := !arg.Any((*trs.Term).IsVar)
		if !pair.Left.Any(arg.Equal) && (!ground || !p.Normal(arg)) {
			return false
		}
	}
	return slices.ContainsFunc(site.Applicable, func(r *trs.Rule) bool { return trs.Matches(r.Left, site.Term) })
}

func narrowAt(p *trs.Problem, pair *trs.Rule, at redex, results []*trs.Rule) *framework.Inference {
	position := at.position
	if i := slices.Index(p.RightSide(pair).Args, at.call); i >= 0 {
		position = append([]int{i}, position...)
	}
	offset := len(pair.Names)
	for _, r := range p.RulesFor(at.site.Term.Sym) {
		if unifier, ok := p.Overlap(pair.Left, at.site.Term, r, offset); ok {
			right := pair.Right.Replace(position, r.Right.Shift(offset))
			results = append(results, p.Store.NumberedRule(unifier.Resolve(pair.Left), unifier.Resolve(right)))
		}
	}
	narrowed, rest := trs.SetOf(results...), p.Without(trs.Rules{pair})
	if len(narrowed) > 1 && len(rest.All.Filter(p.IsPair))+len(narrowed) > maxNarrowedPairs {
		return nil
	}
	sub := p.Problem(rest.Strict, rest.Weak.Union(narrowed))
	if p.Strict.Has(pair) {
		sub = sub.WithStrict(rest.Strict.Union(narrowed))
	}
	return framework.Transform(sub, func(next cpf.Step) cpf.Step {
		step := &cpf.Narrowing{Pair: pair.CPF(), Results: narrowed.CPF(), Next: next}
		for _, i := range position {
			step.Position = append(step.Position, i+1)
		}
		return step
	})
}
