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
	if !p.Innermost() || !p.OnlyPairsStrict() {
		return nil
	}
	var steps *framework.Inference
	pass := func(onlyCertain bool) bool {
		before := p
		for _, pair := range before.All.Filter(p.IsPair) {
			if step := narrowPair(p, pair, onlyCertain); step != nil {
				steps, p = steps.Then(step), step.Subproblems[0]
			}
		}
		return p != before
	}
	pass(false)
	for range 3 {
		if !pass(true) {
			break
		}
	}
	return steps
}

// redex is an innermost place in a pair's call at which a rule may apply.
type redex struct {
	call, site *trs.Site
	position   []int
}

func narrowPair(p *trs.Problem, pair *trs.Rule, onlyCertain bool) *framework.Inference {
	// Instantiating a variable beside the calls would leave the shape of a pair problem.
	bareVariable := !p.IsStartRoot(pair.Right.Sym) && slices.ContainsFunc(pair.Right.Args, (*trs.Term).IsVar)
	if bareVariable || pair.Left.Size()+pair.Right.Size() > maxNarrowedSize {
		return nil
	}
	redexes := innermostRedexes(p, pair)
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
