package parallel

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// widest is the largest width of a function. The checker counts in unary, and widths can double with each caller.
	widest = 1000
	// mostForms is how many thin forms a rule gets. Each is as large as the rule.
	mostForms = 16
)

// Thin is a problem whose steps are at most a constant times the rounds of another.
type Thin struct {
	*trs.Problem
	step cpf.Inference
}

// thinner cuts right sides down until no recursion starts ever more calls at once.
type thinner struct {
	*trs.Problem
	// graph has only the functions that keep a rule.
	graph callGraph
	stub  *trs.Term
	width map[*trs.Symbol]int
}

// Thinned keeps of each right side one path of recursive calls, with the calls that wait for it or that it waits for.
// So f(s(x)) -> g(f(h(x)), f(x)) becomes f(s(x)) -> g(f(h(x)), stub) and f(s(x)) -> g(stub, f(x)). It is nil if p has
// weak rules, or if no start term keeps a rule.
func Thinned(p *trs.Problem) *Thin {
	if len(p.Weak) > 0 {
		return nil
	}
	kept := p.All.Filter(func(r *trs.Rule) bool { return r.LeftLinear() && hasConstructorPatterns(p, r) })
	th := thinner{p, newCallGraph(kept), trs.App(p.Store.Fresh(cpf.Symbol{Name: "stub"})), map[*trs.Symbol]int{}}
	rulesOf := map[*trs.Symbol][]*trs.Rule{}
	for _, r := range kept {
		rulesOf[r.Left.Sym] = append(rulesOf[r.Left.Sym], r)
	}
	thinForms := map[*trs.Rule][]*trs.Rule{}
	for _, component := range slices.Backward(th.graph.calls.Components()) {
		var rules []*trs.Rule
		for _, node := range component {
			rules = append(rules, rulesOf[th.graph.functions[node]]...)
		}
		th.thinRecursion(rules, thinForms)
	}

	t := &Thin{step: cpf.Inference{Name: cpf.Thinning}}
	var all []*trs.Rule
	for _, r := range kept {
		for _, thin := range thinForms[r] {
			t.step.Fields = append(t.step.Fields, cpf.Group{r.CPF(), thin.CPF(), cpf.Integer(th.width[r.Left.Sym])})
			all = append(all, thin)
		}
	}
	roots := slices.DeleteFunc(slices.Clone(p.Defined), func(f *trs.Symbol) bool { return !th.graph.has(f) })
	if len(roots) == 0 {
		return nil
	}
	rules := trs.SetOf(all...)
	setting := trs.Setting{Runtime: true, Constructors: p.Constructors, Defined: roots}
	t.Problem = (&trs.Setting{Store: p.Store}).Derive(setting, rules.Lefts()).Problem(rules, nil)
	return t
}

func hasConstructorPatterns(p *trs.Problem, r *trs.Rule) bool {
	return !r.Left.Any(func(t *trs.Term) bool { return t != r.Left && p.IsDefined(t.Sym) })
}

// thinRecursion adds the thin forms of the rules of one component, whose callees have their widths.
func (th thinner) thinRecursion(rules []*trs.Rule, thinForms map[*trs.Rule][]*trs.Rule) {
	recursive := map[*trs.Symbol]bool{}
	for _, r := range rules {
		recursive[r.Left.Sym] = true
	}
	width := 1
	for _, r := range rules {
		right := th.withoutUnknowns(r, r.Right)
		sides := th.paths(right, func(f *trs.Symbol) bool { return recursive[f] })
		if slices.ContainsFunc(sides, func(side *trs.Term) bool { return th.widthOf(side) > widest }) {
			sides = th.paths(right, th.graph.has)
		}
		var forms []*trs.Rule
		for _, side := range sides {
			forms, width = append(forms, th.Store.Rule(r.Left, side, r.Name)), max(width, th.widthOf(side))
		}
		thinForms[r] = trs.SetOf(forms...)
	}
	for f := range recursive {
		th.width[f] = width
	}
}

// withoutUnknowns stubs the variables that the left side of r lacks, and the calls of functions that keep no rule.
func (th thinner) withoutUnknowns(r *trs.Rule, t *trs.Term) *trs.Term {
	return th.stubbed(t, func(u *trs.Term) bool {
		return u.IsVar() && !r.WellFormed() && !r.Left.Any(u.Equal) || th.IsDefined(u.Sym) && !th.graph.has(u.Sym)
	})
}

// paths has a form of t for each innermost call of a followed function, in which no call stands beside the path to it.
// Without such a call the one form is t.
func (th thinner) paths(t *trs.Term, followed func(*trs.Symbol) bool) []*trs.Term {
	var forms, beside []*trs.Term
	for i, arg := range t.Args {
		if len(forms) >= mostForms || !arg.Any(func(u *trs.Term) bool { return followed(u.Sym) }) {
			continue
		}
		if beside == nil {
			for _, other := range t.Args {
				beside = append(beside, th.stubbed(other, func(u *trs.Term) bool { return th.graph.has(u.Sym) }))
			}
		}
		for _, form := range th.paths(arg, followed) {
			args := slices.Clone(beside)
			args[i] = form
			forms = append(forms, trs.App(t.Sym, args...))
		}
	}
	if forms == nil {
		return []*trs.Term{t}
	}
	return forms[:min(len(forms), mostForms)]
}

// stubbed replaces the outermost subterms that pass the test.
func (th thinner) stubbed(t *trs.Term, test func(*trs.Term) bool) *trs.Term {
	switch {
	case test(t):
		return th.stub
	case t.IsVar():
		return t
	}
	args := make([]*trs.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = th.stubbed(arg, test)
	}
	return trs.App(t.Sym, args...)
}

func (th thinner) widthOf(t *trs.Term) (sum int) {
	for _, arg := range t.Args {
		sum += th.widthOf(arg)
	}
	return max(sum, th.width[t.Sym])
}

// Conclude turns a bound on the thin rules into one on rounds.
func (t *Thin) Conclude(bound *cpf.LowerBound) *cpf.LowerBound {
	concluded := *bound
	concluded.Thinning = &t.step
	return &concluded
}
