// Package estimate over-approximates what can happen in a derivation: which rules may apply to a subterm of
// a right side, at which positions they do, and which pair may follow which.
package estimate

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/trsbound/trsbound/checker/internal/term"
)

// Estimate remembers what has been worked out about one rule system and its start terms. It does not depend
// on which rules are strict.
type Estimate struct {
	system *term.System
	start  term.Start
	sites  map[*term.Rule]*Site
	fresh  int

	// Innermost reports whether every left side is Q-reducible.
	Innermost func() bool
	// Symbols is the symbols of the rules and the start terms: all that a reachable term can have.
	Symbols func() *term.Signature
	// Compounds is K if the problem has the shape of a pair problem, or else the reason why not.
	Compounds func() (*term.Signature, error)
	// Flow is the flow map. It is usable in runtime problems with well-formed rules and inert start terms.
	Flow func() Map
}

// New starts an estimate for p.
func New(p *term.Problem) *Estimate {
	e := &Estimate{system: p.System, start: p.Start, sites: map[*term.Rule]*Site{}}
	e.Innermost = sync.OnceValue(e.system.Innermost)
	e.Symbols = sync.OnceValue(func() *term.Signature {
		return term.NewSignature(e.system.Symbols().List, e.start.Roots.List, e.start.Below.List)
	})
	e.Compounds = sync.OnceValues(e.compounds)
	e.Flow = sync.OnceValue(e.flow)
	return e
}

// Inert checks that no rule applies in the arguments of start terms: they are Q-normal in an innermost
// problem, or no symbol of C is defined.
func (e *Estimate) Inert() error {
	if e.start.NormalArguments && e.Innermost() {
		return nil
	}
	if defined := e.start.Below.Within(e.system.Defined); len(defined) > 0 {
		return fmt.Errorf("the constructor %s of start terms is defined", defined[0])
	}
	return nil
}

// Site is an occurrence of a subterm in the right side of a well-formed rule l → r. Whatever an instance of
// it is rewritten to is an instance of its cap: the term with fresh variables wherever something may happen.
type Site struct {
	Term *term.Term
	Args []*Site
	// Applies says that some rule may apply here, and Active that one may here or below.
	Applies, Active bool

	cap    *term.Term
	shape  *term.Term   // Term's root over the caps of its arguments.
	normal []*term.Term // The arguments of l, whose instances are Q-normal.

	applicable []*term.Rule // What [Estimate.Applicable] has worked out.
}

// Right is the site of the whole right side of a well-formed rule.
func (e *Estimate) Right(r *term.Rule) *Site {
	s, known := e.sites[r]
	if !known {
		s = e.site(r.Right, r.Left.Args)
		e.sites[r] = s
	}
	return s
}

func (e *Estimate) site(t *term.Term, normal []*term.Term) *Site {
	if !t.IsVar() {
		return e.above(t, term.Map(t.Args, func(arg *term.Term) *Site { return e.site(arg, normal) }), normal)
	}
	s := &Site{Term: t, cap: t, shape: t, normal: normal}
	if !e.Innermost() {
		s.cap = e.freshVariable()
	}
	return s
}

// above is the site of t, which is no variable, given those of its arguments.
func (e *Estimate) above(t *term.Term, args []*Site, normal []*term.Term) *Site {
	shape := term.Apply(t.Symbol, term.Map(args, func(arg *Site) *term.Term { return arg.cap })...)
	s := &Site{Term: t, Args: args, cap: shape, shape: shape, normal: normal}
	s.Applies = slices.ContainsFunc(e.system.Candidates(shape), func(r *term.Rule) bool { return e.MayApply(r, s) })
	s.Active = s.Applies || slices.ContainsFunc(args, func(arg *Site) bool { return arg.Active })
	if s.Applies {
		s.cap = e.freshVariable()
	}
	return s
}

// Path lists the sites from s down to a position, whose numbers count from 1, and reports whether s has it.
func (s *Site) Path(position []int) (path []*Site, exists bool) {
	path = []*Site{s}
	for _, i := range position {
		if i < 1 || i > len(s.Args) {
			return nil, false
		}
		s = s.Args[i-1]
		path = append(path, s)
	}
	return path, true
}

// Keeping is s on the assumption that its subterm at the position, which it has, is never rewritten.
func (e *Estimate) Keeping(s *Site, position []int) *Site {
	if len(position) == 0 {
		return &Site{Term: s.Term, cap: s.Term, shape: s.Term, normal: s.normal}
	}
	args, i := slices.Clone(s.Args), position[0]-1
	args[i] = e.Keeping(args[i], position[1:])
	return e.above(s.Term, args, s.normal)
}

// freshVariable avoids Copy 0, the rule at hand, and Copy 1, the rule that may apply.
func (e *Estimate) freshVariable() *term.Term {
	e.fresh++
	return term.Variable(term.Var{Copy: 1 + e.fresh})
}

// MayApply reports whether r unifies with the site's root over the caps of its arguments, in a way that
// leaves normal what must be: the arguments of both left sides.
func (e *Estimate) MayApply(r *term.Rule, s *Site) bool {
	unifier, unifies := term.Unify(r.Apart, s.shape)
	return unifies && e.system.Q.NormalUnder(unifier, r.Apart.Args) && e.system.Q.NormalUnder(unifier, s.normal)
}

// Applicable lists the rules that may apply at s.
func (e *Estimate) Applicable(s *Site) []*term.Rule {
	if s.Applies && len(s.applicable) == 0 {
		s.applicable = term.Filter(e.system.Candidates(s.shape), func(r *term.Rule) bool { return e.MayApply(r, s) })
	}
	return s.applicable
}

// Below yields each rule that may apply at s, or below it along positions of through, with its site.
func (e *Estimate) Below(s *Site, through Map) iter.Seq2[*Site, *term.Rule] {
	return func(yield func(*Site, *term.Rule) bool) {
		for todo := []*Site{s}; len(todo) > 0; todo = todo[1:] {
			for _, r := range e.Applicable(todo[0]) {
				if !yield(todo[0], r) {
					return
				}
			}
			for i, arg := range todo[0].Args {
				if arg.Active && through(todo[0].Term.Symbol, i) {
					todo = append(todo, arg)
				}
			}
		}
	}
}
