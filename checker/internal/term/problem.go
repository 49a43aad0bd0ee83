package term

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// System is the rules R of a problem, strict or weak, and the terms Q for which the arguments of a redex
// must be normal.
type System struct {
	Rules []*Rule
	Q     *Patterns
	// Defined is the roots of the left sides.
	Defined *Signature
	byKey   map[string]*Rule
	byRoot  map[Symbol]*index
}

// NewSystem indexes rules. Of equal rules it keeps the first.
func NewSystem(rules []*Rule, q *Patterns) *System {
	s := &System{Q: q, Defined: NewSignature(), byKey: make(map[string]*Rule, len(rules))}
	for _, r := range rules {
		if s.byKey[r.key] != nil {
			continue
		}
		s.byKey[r.key] = r
		s.Rules = append(s.Rules, r)
		if !r.Left.IsVar() {
			s.Defined.Add(r.Left.Symbol)
		}
	}
	s.byRoot = indexByRoot(s.LeftSides())
	return s
}

// Find is the rule of R that equals r, variable names included, or nil.
func (s *System) Find(r cpf.Rule) *Rule { return s.byKey[ruleKey(r)] }

// Candidates lists rules whose left side has the root of t, which is no variable, or is a variable. It leaves out only
// some whose left side clashes with t.
func (s *System) Candidates(t *Term) []*Rule {
	var places []int
	for _, root := range []Symbol{t.Symbol, {}} {
		s.byRoot[root].anyNear(t, func(i int) bool {
			places = append(places, i)
			return false
		})
	}
	slices.Sort(places)
	return Map(places, func(i int) *Rule { return s.Rules[i] })
}

// LeftSides lists the left sides of R.
func (s *System) LeftSides() []*Term { return Map(s.Rules, func(r *Rule) *Term { return r.Left }) }

// Innermost reports whether every left side is Q-reducible, so that no rule applies in a Q-normal term.
func (s *System) Innermost() bool { return s.Q.Covers(s.LeftSides()) }

// Symbols is the set of all symbols of R.
func (s *System) Symbols() *Signature {
	symbols := NewSignature()
	for _, r := range s.Rules {
		symbols.AddAll(r.Left, r.Right)
	}
	return symbols
}

// Start is a set of start terms: a root from Roots over arguments built from Below and variables. For
// RC(C, D), Roots is D and Below is C. For DC(F) both are F, and a variable is a start term too.
type Start struct {
	Runtime      bool
	Roots, Below *Signature
	// NormalArguments keeps only the terms with Q-normal arguments: NC(C, D). The methods here ignore it.
	NormalArguments bool
}

// Contains reports whether t is a start term.
func (s Start) Contains(t *Term) bool {
	return t.IsVar() && !s.Runtime || s.Roots.HasRoot(t) && s.Below.HasAll(t.Args...)
}

// Covers reports whether the signatures of s include those of other, so that its terms do too.
func (s Start) Covers(other Start) bool {
	return (other.Runtime || !s.Runtime) && len(other.Roots.Outside(s.Roots)) == 0 && len(other.Below.Outside(s.Below)) == 0
}

// Problem is ⟨S/W, Q, T⟩. The rules that are not in Strict are weak.
type Problem struct {
	*System
	Strict Set
	Start  Start
}

// NewProblem converts a certificate's problem, and derives the signatures if it leaves them out.
func NewProblem(source cpf.Problem) *Problem {
	p := Compose(NewRules(source.Strict), NewRules(source.Weak), nil, Start{})
	var innermost []*Term
	if source.Strategy.Innermost {
		innermost = p.LeftSides()
	}
	p.Q = NewPatterns(innermost, NewList(source.Strategy.NormalFor))
	listed := func(symbols []cpf.Symbol) *Signature { return NewSignature(Map(symbols, NewSymbol)) }
	switch start := source.Start; {
	case start.Runtime && start.Derived:
		p.Start = Start{Runtime: true, Roots: p.Defined, Below: NewSignature(p.Symbols().Outside(p.Defined))}
	case start.Runtime:
		p.Start = Start{Runtime: true, Roots: listed(start.Defined), Below: listed(start.Constructors)}
	case start.Derived:
		p.Start = Start{Roots: p.Symbols(), Below: p.Symbols()}
	default:
		p.Start = Start{Roots: listed(start.Symbols), Below: listed(start.Symbols)}
	}
	return p
}

// Compose builds a problem from its parts. A rule that is in both lists is strict.
func Compose(strict, weak []*Rule, q *Patterns, start Start) *Problem {
	p := &Problem{NewSystem(slices.Concat(strict, weak), q), make(Set, len(strict)), start}
	for _, r := range strict {
		p.Strict[p.byKey[r.key]] = true
	}
	return p
}

// StrictRules lists S.
func (p *Problem) StrictRules() []*Rule { return Filter(p.Rules, p.Strict.Has) }

// WeakRules lists W.
func (p *Problem) WeakRules() []*Rule { return Filter(p.Rules, p.Strict.Lacks) }

// WithStrict is p with exactly those rules strict that pass test.
func (p *Problem) WithStrict(test func(*Rule) bool) *Problem {
	return &Problem{p.System, NewSet(Filter(p.Rules, test)), p.Start}
}

// Replace is p without the dropped rules, and with further strict and weak ones.
func (p *Problem) Replace(dropped Set, strict, weak []*Rule) *Problem {
	return Compose(append(Filter(p.StrictRules(), dropped.Lacks), strict...),
		append(Filter(p.WeakRules(), dropped.Lacks), weak...), p.Q, p.Start)
}

// CPF converts p back, with its signatures spelled out. The strategy is Innermost if that means the same.
func (p *Problem) CPF() cpf.Problem {
	source := func(r *Rule) cpf.Rule { return r.CPF }
	result := cpf.Problem{Strict: Map(p.StrictRules(), source), Weak: Map(p.WeakRules(), source)}
	if len(p.Q.Terms) > 0 && p.Innermost() && NewPatterns(p.LeftSides()).Covers(p.Q.Terms) {
		result.Strategy.Innermost = true
	} else {
		result.Strategy.NormalFor = Map(p.Q.Terms, (*Term).CPF)
	}
	if p.Start.Runtime {
		result.Start = cpf.StartTerms{Runtime: true, Defined: p.Start.Roots.CPF(), Constructors: p.Start.Below.CPF()}
	} else {
		result.Start = cpf.StartTerms{Symbols: p.Start.Roots.CPF()}
	}
	return result
}
