package order

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// maxProjections is how many choices of an argument the subterm criterion tries.
const maxProjections = 2000

// Project is the subterm criterion, for an innermost problem whose pairs have at most one call. It picks an
// argument of each marked symbol so that the call's is a subterm of the left side's, and a proper one for some
// strict pair. As an interpretation, that is the size of the argument.
func Project(p *trs.Problem) *Orientation {
	if !p.Innermost() || !p.OnlyPairsStrict() {
		return nil
	}
	s := projection{p: p, pairs: p.All.Filter(p.IsPair), argument: map[*trs.Symbol]int{}, tries: maxProjections}
	if !s.pairs.All(func(r *trs.Rule) bool { return p.IsStartRoot(r.Right.Sym) }) {
		return nil
	}
	roots := slices.DeleteFunc(s.pairs.Symbols(), func(f *trs.Symbol) bool { return !p.IsStartRoot(f) })
	if !s.choose(roots) {
		return nil
	}
	found := &Orientation{Order: cpf.Interpretation{Degree: 1}, Degree: cpf.Finite, Shifted: s.pairs.Filter(s.shrinks), Usable: s.pairs}
	for _, f := range roots {
		found.Order.Entries = append(found.Order.Entries,
			cpf.Interpret{Symbol: f.Symbol, Value: cpf.Expr{Kind: cpf.VariableExpr, Variable: s.argument[f] + 1}})
	}
	return found
}

type projection struct {
	p        *trs.Problem
	pairs    trs.Rules
	argument map[*trs.Symbol]int
	tries    int
}

// choose extends the choice to the given symbols, by backtracking.
func (s *projection) choose(open []*trs.Symbol) bool {
	if len(open) == 0 {
		return slices.ContainsFunc(s.p.Strict, s.shrinks)
	}
	f := open[0]
	for i := 0; i < f.Arity && s.tries > 0; i++ {
		s.tries--
		s.argument[f] = i
		if s.pairs.All(s.mayKeep) && s.choose(open[1:]) {
			return true
		}
	}
	delete(s.argument, f)
	return false
}

// mayKeep reports whether the choice so far lets r's call have a subterm of its left side's argument.
func (s *projection) mayKeep(r *trs.Rule) bool {
	left, hasLeft := s.argument[r.Left.Sym]
	right, hasRight := s.argument[r.Right.Sym]
	return !hasLeft || !hasRight || r.Left.Args[left].Any(r.Right.Args[right].Equal)
}

func (s *projection) shrinks(r *trs.Rule) bool {
	return !r.Left.Args[s.argument[r.Left.Sym]].Equal(r.Right.Args[s.argument[r.Right.Sym]])
}
