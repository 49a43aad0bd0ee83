package process

import (
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// DependencyTuples replaces each rule of an innermost runtime problem by the tuple of all its calls. The
// rules stay as weak ones.
func DependencyTuples(p *trs.Problem) *framework.Inference {
	return tuples(p, func(_ *trs.Rule, calls []*trs.Term) *trs.Term { return p.Store.Compound(calls) })
}

// CeTADependencyTuples is [DependencyTuples] with a compound symbol for each rule, so that an order can
// ignore the calls that CeTA has no step to drop.
func CeTADependencyTuples(p *trs.Problem) *framework.Inference {
	return tuples(p, func(r *trs.Rule, calls []*trs.Term) *trs.Term {
		return trs.App(ownCompound(p, r, len(calls)), calls...)
	})
}

func ownCompound(p *trs.Problem, r *trs.Rule, arity int) *trs.Symbol {
	return p.Store.Fresh(cpf.Symbol{Name: "com_" + strconv.Itoa(r.ID+1), Arity: arity})
}

func tuples(p *trs.Problem, group func(*trs.Rule, []*trs.Term) *trs.Term) *framework.Inference {
	if !p.Innermost() || !takesPairs(p) || callsExceed(p, maxCalls) {
		return nil
	}
	m := mark(p, func(r *trs.Rule) *trs.Term {
		var calls []*trs.Term
		for t := range r.Right.Subterms {
			if p.IsDefined(t.Sym) {
				calls = append(calls, p.Store.Sharp(t))
			}
		}
		return group(r, calls)
	})
	return framework.Transform(m.setting.Problem(m.pairs(p.Strict), m.pairs(p.Weak).Union(p.All)),
		func(next cpf.Step) cpf.Step {
			return m.afterAddingRoots(&cpf.DependencyTuples{
				Strict: m.replacements(p.Strict), Weak: m.replacements(p.Weak), NormalFor: m.normalFor(), Next: next,
			})
		})
}

// WeakDependencyPairs adds to each rule of a runtime problem the pair of its outermost calls and of the
// variables beside them. The rules keep their status.
func WeakDependencyPairs(p *trs.Problem) *framework.Inference {
	if !takesPairs(p) {
		return nil
	}
	var compounds []cpf.Symbol
	m := mark(p, func(r *trs.Rule) *trs.Term {
		parts := belowConstructors(p, r.Right)
		// A symbol of its own lets an order ignore the variables and the dead calls of this pair.
		f := ownCompound(p, r, len(parts))
		compounds = append(compounds, f.Symbol)
		return trs.App(f, parts...)
	})
	return framework.Transform(m.setting.Problem(m.pairs(p.Strict).Union(p.Strict), m.pairs(p.Weak).Union(p.Weak)),
		func(next cpf.Step) cpf.Step {
			return m.afterAddingRoots(&cpf.WeakDependencyPairs{
				Compounds: compounds, Strict: m.replacements(p.Strict), Weak: m.replacements(p.Weak),
				NormalFor: m.normalFor(), Next: next,
			})
		})
}

func takesPairs(p *trs.Problem) bool { return p.Runtime && !p.Marked && p.WellFormed() }

func belowConstructors(p *trs.Problem, t *trs.Term) []*trs.Term {
	switch {
	case t.IsVar():
		return []*trs.Term{t}
	case p.IsStartRoot(t.Sym) || p.IsDefined(t.Sym):
		return []*trs.Term{p.Store.Sharp(t)}
	}
	var parts []*trs.Term
	for _, arg := range t.Args {
		parts = append(parts, belowConstructors(p, arg)...)
	}
	return parts
}

// marking gives each rule of a problem its pair.
type marking struct {
	original *trs.Problem
	setting  *trs.Setting
	pair     map[*trs.Rule]*trs.Rule
	// callees is the defined symbols that head no start term, as in a problem with an entry.
	callees []cpf.Symbol
}

func mark(p *trs.Problem, rightSide func(*trs.Rule) *trs.Term) marking {
	m := marking{original: p, pair: map[*trs.Rule]*trs.Rule{}}
	for _, r := range p.All {
		m.pair[r] = p.Store.Rule(p.Store.Sharp(r.Left), rightSide(r), r.Name)
	}
	setting := trs.Setting{Runtime: true, Marked: true, Constructors: p.Constructors}
	for _, f := range p.Defined {
		setting.Defined = append(setting.Defined, p.Store.Symbol(f.Sharp()))
	}
	for _, f := range p.All.Symbols() {
		if p.IsDefined(f) && !p.IsStartRoot(f) {
			m.callees = append(m.callees, f.Symbol)
			setting.Defined = append(setting.Defined, p.Store.Symbol(f.Sharp()))
		}
	}
	m.setting = p.Derive(setting, m.innermostPairs().Lefts())
	return m
}

// afterAddingRoots puts in front of a transformation the step that it needs: only roots of start terms have pairs.
func (m marking) afterAddingRoots(transformation cpf.Step) cpf.Step {
	if len(m.callees) == 0 {
		return transformation
	}
	return &cpf.AddRoots{Roots: m.callees, Next: transformation}
}

func (m marking) pairs(rules trs.Rules) trs.Rules {
	pairs := make([]*trs.Rule, len(rules))
	for i, r := range rules {
		pairs[i] = m.pair[r]
	}
	return trs.SetOf(pairs...)
}

// innermostPairs returns the pairs whose left sides must join Q for the problem to stay innermost.
func (m marking) innermostPairs() trs.Rules {
	if !m.original.Innermost() {
		return nil
	}
	return m.pairs(m.original.All)
}

func (m marking) normalFor() []cpf.Term {
	var lefts []cpf.Term
	for _, pair := range m.innermostPairs() {
		lefts = append(lefts, pair.CPF().Left)
	}
	return lefts
}

func (m marking) replacements(rules trs.Rules) []cpf.Replacement {
	var out []cpf.Replacement
	for _, r := range rules {
		out = append(out, cpf.Replacement{From: r.CPF(), To: m.pair[r].CPF()})
	}
	return out
}
