package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const maxRefinements = 8

// pumping explains how calls differ from the term that they came from: they have lost a context around some
// variables, and have other terms in place of others.
type pumping struct {
	pumps []pump
	// images is what each call has in place of the variables.
	images []trs.Subst
	// equate, if set, is two terms that must first be unified.
	equate [2]*trs.Term
}

// pump says that a call has the variable where the origin has grown, which contains it once.
type pump struct {
	variable int
	grown    *trs.Term
}

// findPumps instantiates the plan until each call is its origin less some contexts. It returns nil if it
// cannot.
func (s *search) findPumps(p *plan) *pumping {
	for range maxRefinements {
		origin := p.resolve(p.origin)
		result := &pumping{images: make([]trs.Subst, len(p.calls))}
		fits := s.spend(moveWork+2*origin.Size()) && !origin.Any(isOpaque)
		for i, call := range p.calls {
			fits = fits && result.compare(origin, p.resolve(call), &result.images[i])
		}
		if fits && result.contextsStay() {
			return result
		}
		if result.equate[0] == nil || !p.unifier.Unify(result.equate[0], result.equate[1]) {
			return nil
		}
	}
	return nil
}

func (p *pumping) compare(origin, call *trs.Term, images *trs.Subst) bool {
	switch {
	case origin.IsVar():
		if images.Match(origin, call) {
			return true
		}
		p.equate = [2]*trs.Term{images.Get(origin.Var), call}
		return false
	case call.IsVar():
		count := occurrences(call.Var, origin)
		if count == 0 {
			p.equate = [2]*trs.Term{call, origin}
		}
		if count == 1 {
			p.add(pump{call.Var, origin})
		}
		return count == 1
	case origin.Sym != call.Sym:
		return false
	}
	for i, arg := range origin.Args {
		if !p.compare(arg, call.Args[i], images) {
			return false
		}
	}
	return true
}

// add keeps the larger of two pumps for one variable: a call that needs less has the rest to spare.
func (p *pumping) add(next pump) {
	i := slices.IndexFunc(p.pumps, func(known pump) bool { return known.variable == next.variable })
	if i < 0 {
		p.pumps = append(p.pumps, next)
	} else if next.grown.Size() > p.pumps[i].grown.Size() {
		p.pumps[i] = next
	}
}

func (p *pumping) isPumped(variable int) bool {
	return slices.ContainsFunc(p.pumps, func(known pump) bool { return known.variable == variable })
}

// contextsStay reports whether the other variables in the pumped contexts are the same in each call.
func (p *pumping) contextsStay() bool {
	for _, pump := range p.pumps {
		for t := range pump.grown.Subterms {
			if !t.IsVar() || t.Var == pump.variable {
				continue
			}
			if p.isPumped(t.Var) {
				return false
			}
			for _, images := range p.images {
				if image := images.Get(t.Var); image != nil && !image.Equal(t) {
					p.equate = [2]*trs.Term{image, t}
					return false
				}
			}
		}
	}
	return true
}

// changes reports whether some call has another term in place of the variable.
func (p *pumping) changes(variable int) bool {
	return slices.ContainsFunc(p.images, func(images trs.Subst) bool {
		image := images.Get(variable)
		return image != nil && !image.Equal(trs.Var(variable))
	})
}

// powers maps each pumped variable to the power of its context around it.
func (p *pumping) powers() *instance {
	in := &instance{}
	for _, pump := range p.pumps {
		toHole := &instance{}
		toHole.bind(pump.variable, hole)
		in.bind(pump.variable, primitivePower(inductionCounter, toHole.apply(pump.grown), trs.Var(pump.variable)))
	}
	return in
}
