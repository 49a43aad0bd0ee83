package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// action applies rule at position or, if rule is nil, marks the subterm there as a call of the loop.
type action struct {
	position []int
	rule     *trs.Rule
	// offset is what the rule's variables are shifted by.
	offset int
}

// path lists the actions that lead from the node above, or from the root if that is nil, to the focus of v
// and mark it. The focus of above lies at base.
func (v *node) path(above *node, base []int) []action {
	var chain []*node
	for ; v != above && v.step != nil; v = v.step.from {
		chain = append(chain, v)
	}
	var actions []action
	for _, link := range slices.Backward(chain) {
		actions = append(actions, action{position: slices.Concat(base, link.step.position), rule: link.step.rule})
		base = slices.Concat(base, link.at)
	}
	return append(actions, action{position: base})
}

// plan is the most general term on which a list of actions works, and the calls that they mark in it.
type plan struct {
	actions   []action
	unifier   trs.Subst
	origin    *trs.Term
	calls     []*trs.Term
	variables int
	// room is the size from which a resolved term is opaque.
	room int
}

func (s *search) newPlan(actions []action) *plan {
	p := &plan{actions: actions, origin: trs.Var(0), variables: 1, room: s.roomFor(maxNarrowedSize)}
	term := p.origin
	for i, a := range actions {
		room := s.roomFor(maxPatternSize)
		term = resolveWithin(p.unifier, term, &room)
		sub, replacement := subpattern(term, a.position), opaque
		if !s.spend(s.roomFor(maxPatternSize)-room+moveWork) || room < 0 || sub == nil {
			return nil
		}
		if a.rule == nil {
			p.calls = append(p.calls, sub)
		} else {
			replacement = s.contract(&p.unifier, sub, a.rule, p.variables)
			if replacement == nil {
				return nil
			}
			actions[i].offset = p.variables
			p.variables += len(a.rule.Names)
		}
		term = term.Replace(a.position, replacement)
	}
	return p
}

// resolve applies the plan's unifier. A term that gets too large is opaque.
func (p *plan) resolve(t *trs.Term) *trs.Term {
	room := p.room
	t = resolveWithin(p.unifier, t, &room)
	if room < 0 {
		return opaque
	}
	return t
}

// follow makes the plan's moves in d, and hands each marked position to call. The function value turns a
// term over the plan's variables into a pattern of d.
func (p *plan) follow(d *derivation, value func(*trs.Term) *trs.Term, call func(position []int) bool) bool {
	for _, a := range p.actions {
		if a.rule == nil {
			if !call(a.position) {
				return false
			}
			continue
		}
		if isShortcut(a.rule) {
			if !d.giveBack(a.position, d.echoes[a.rule.Left.Sym]) {
				return false
			}
			continue
		}
		chosen := make(trs.Subst, len(a.rule.Names))
		for v := variableBound(a.rule.Left); v < len(chosen); v++ {
			chosen[v] = value(p.resolve(trs.Var(v + a.offset)))
			if chosen[v].Any(isOpaque) {
				return false
			}
		}
		if !d.rewrite(a.position, a.rule, chosen) {
			return false
		}
	}
	return true
}

// renumbering maps the variables of t that pass the test to 0, 1, ..., and all others below bound to the filler.
func renumbering(t *trs.Term, bound int, keep func(variable int) bool, filler *trs.Term) *instance {
	in := &instance{terms: slices.Repeat(trs.Subst{filler}, bound)}
	next := 0
	for sub := range t.Subterms {
		if sub.IsVar() && in.terms[sub.Var] == filler && keep(sub.Var) {
			in.terms[sub.Var] = trs.Var(next)
			next++
		}
	}
	return in
}

// contract unifies redex with the left side of r, shifted by offset, and returns the instance of the right
// side, or nil. What an innermost step would first have to normalise is opaque there.
func (s *search) contract(unifier *trs.Subst, redex *trs.Term, r *trs.Rule, offset int) *trs.Term {
	s.charge(3 * (r.Left.Size() + r.Right.Size()))
	left := r.Left.Shift(offset)
	if !unifier.Unify(redex, left) {
		return nil
	}
	images, room := make(trs.Subst, len(r.Names)), s.roomFor(maxNarrowedSize)
	for v := range images {
		images[v] = resolveWithin(*unifier, trs.Var(v+offset), &room)
		if room < 0 {
			return nil
		}
		if !s.surelyNormal(images[v], nil) {
			if !s.canNormalize {
				return nil
			}
			images[v] = opaque
		}
	}
	s.charge(s.roomFor(maxNarrowedSize) - room)
	if !s.problem.FullRewriting() && !s.problem.ArgsNormal(r.Left.Substitute(images.Get)) {
		return nil
	}
	return r.Right.Substitute(images.Get)
}

// resolveWithin applies a unifier, whose result can be exponentially large. It gives up with room below 0.
func resolveWithin(unifier trs.Subst, t *trs.Term, room *int) *trs.Term {
	for t.IsVar() && unifier.Get(t.Var) != nil {
		t = unifier[t.Var]
	}
	*room--
	if *room < 0 {
		return t
	}
	var args []*trs.Term
	for i, arg := range t.Args {
		if resolved := resolveWithin(unifier, arg, room); resolved != arg {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[i] = resolved
		}
	}
	if args == nil {
		return t
	}
	return trs.App(t.Sym, args...)
}
