package trs

import (
	"encoding/binary"
	"slices"
	"sync"
)

// Site is a subterm of a right side together with what can happen to its instances.
type Site struct {
	Term *Term
	Args []*Site
	// Applicable is the rules that may apply at the root, once the arguments have been rewritten.
	Applicable Rules
	// Active says that a rule may apply here or further down, not counting the instances of variables.
	Active bool

	// capped stands for all reducts of the instances of Term.
	capped *Term
}

// All yields s and the sites below it in pre-order.
func (s *Site) All(yield func(*Site) bool) { s.walk(yield) }

func (s *Site) walk(yield func(*Site) bool) bool {
	return yield(s) && !slices.ContainsFunc(s.Args, func(arg *Site) bool { return !arg.walk(yield) })
}

// RightSide analyses the right side of r, a rule of p.
func (p *Problem) RightSide(r *Rule) *Site {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.sites[r] == nil {
		p.sites[r] = p.Analyse(r, r.Right, nil)
	}
	return p.sites[r]
}

// Analyse estimates, by unification with capping, which rules may apply in t, a term over the variables of
// r, given that r's left side has fired. The subterm occurrence frozen, if not nil, is never rewritten.
func (p *Problem) Analyse(r *Rule, t, frozen *Term) *Site {
	c := capper{Problem: p, fired: r, frozen: frozen, nextVar: len(r.Names)}
	c.onLeft = r.Occurrences(r.Left)
	return c.site(t)
}

type capper struct {
	*Problem
	fired   *Rule
	frozen  *Term
	onLeft  []int
	nextVar int
}

func (c *capper) freshVar() *Term {
	c.nextVar++
	return Var(c.nextVar - 1)
}

func (c *capper) site(t *Term) *Site {
	s := &Site{Term: t, capped: t}
	if t.IsVar() {
		if !c.Innermost() || c.onLeft[t.Var] == 0 {
			s.capped = c.freshVar()
		}
		return s
	}
	s.capped = App(t.Sym, make([]*Term, len(t.Args))...)
	s.Args = make([]*Site, len(t.Args))
	for i, arg := range t.Args {
		s.Args[i] = c.site(arg)
		s.capped.Args[i] = s.Args[i].capped
		s.Active = s.Active || s.Args[i].Active
	}
	if t != c.frozen && c.IsDefined(t.Sym) {
		s.Applicable = c.applicable(c.compacted(s.capped))
	}
	if len(s.Applicable) > 0 {
		s.capped, s.Active = c.freshVar(), true
	}
	return s
}

// overlapCache remembers which rules may apply to a capped term. The many sub-problems of a setting mostly
// ask the same questions.
type overlapCache struct {
	mu      sync.Mutex
	answers map[string]map[*Rule]bool
}

// compacted renumbers the fresh variables of a cap, and returns a number above all of its variables. A unifier takes
// room up to the highest number, and a large right side has used up very many.
func (c *capper) compacted(capped *Term) (compact *Term, bound int) {
	first, renamed := len(c.fired.Names), map[int]*Term{}
	compact = capped.Substitute(func(v int) *Term {
		if v >= first && renamed[v] == nil {
			renamed[v] = Var(first + len(renamed))
		}
		return renamed[v]
	})
	return compact, first + len(renamed)
}

func (c *capper) applicable(capped *Term, variableBound int) Rules {
	key := appendKey(binary.AppendUvarint(make([]byte, 0, 64), uint64(c.fired.ID)), capped)
	c.overlaps.mu.Lock()
	defer c.overlaps.mu.Unlock()
	answers := c.overlaps.answers[string(key)]
	if answers == nil {
		answers = map[*Rule]bool{}
		if c.overlaps.answers == nil {
			c.overlaps.answers = map[string]map[*Rule]bool{}
		}
		c.overlaps.answers[string(key)] = answers
	}
	return c.RulesNear(capped).Filter(func(r *Rule) bool {
		if Clash(capped, r.Left) {
			return false
		}
		applies, known := answers[r]
		if !known {
			_, applies = c.Overlap(c.fired.Left, capped, r, variableBound)
			answers[r] = applies
		}
		return applies
	})
}

// Overlap unifies t with the left side of r, shifted by offset. It fails if the unifier makes an argument of
// that left side, or of fired, reducible.
func (s *Setting) Overlap(fired, t *Term, r *Rule, offset int) (Subst, bool) {
	if Clash(t, r.Left) {
		return nil, false
	}
	var unifier Subst
	left := r.Left.Shift(offset)
	ok := unifier.Unify(t, left) &&
		(s.FullRewriting() || s.ArgsNormal(unifier.Resolve(left)) && s.ArgsNormal(unifier.Resolve(fired)))
	return unifier, ok
}
