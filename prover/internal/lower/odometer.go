package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// minWheels leaves the shorter odometers to breeding.
const minWheels = 4

// wheel is a tail call that counts one argument down, and the lemma that says it gets to the end.
type wheel struct {
	rule *trs.Rule
	*lemma
}

// runOdometers proves nested loops of tail calls from the innermost outwards. Each lap of a loop sets the counters of
// the inner ones anew. Guessing the lemmas from the outside gets too dear after a few levels.
func (s *search) runOdometers() {
	for _, f := range s.problem.Defined {
		waiting := s.wheelsOf(f)
		if len(waiting) < minWheels || len(waiting) > maxTailCalls {
			continue
		}
		var inner []*lemma
		for known := -1; known < len(inner); {
			known = len(inner)
			waiting = slices.DeleteFunc(waiting, func(w wheel) bool {
				if !s.turn(w, inner) {
					return false
				}
				s.offerLemma(w.lemma)
				inner = append(inner, w.lemma)
				return true
			})
		}
	}
}

// wheelsOf lets an argument run down to the constant that another rule has for it.
func (s *search) wheelsOf(f *trs.Symbol) []wheel {
	var wheels []wheel
	rules := s.problem.RulesFor(f)
	if len(rules) < minWheels || len(rules) > maxTailCalls {
		return nil
	}
	for _, r := range rules {
		if r.Right.Sym != f || slices.ContainsFunc(r.Right.Args, s.hasCall) {
			continue
		}
		for i, arg := range r.Left.Args {
			end := slices.IndexFunc(rules, func(other *trs.Rule) bool { return isConstant(other.Left.Args[i]) })
			counted := r.Right.Args[i]
			if end < 0 || arg.IsVar() || !counted.IsVar() || occurrences(counted.Var, arg) != 1 {
				continue
			}
			toHole, last := &instance{}, rules[end].Left.Args[i]
			toHole.bind(counted.Var, hole)
			left := withArg(r.Left, i, primitivePower(inductionCounter, toHole.apply(arg), last))
			wheels = append(wheels, wheel{r, &lemma{left: left, right: atZero.apply(left)}})
		}
	}
	return wheels
}

// turn proves the lemma of a wheel by one step of its rule, then the inner loops, then the hypothesis.
func (s *search) turn(w wheel, inner []*lemma) bool {
	d := s.deriveStep(w.lemma)
	if !d.rewrite(nil, w.rule, nil) {
		return false
	}
	for _, l := range inner {
		if d.fitAt(nil, w.lemma, nil) == nil && hasPowersOf(l.left, d.term) {
			d.use(nil, l, nil)
		}
	}
	return d.use(nil, w.lemma, nil) && d.concludeWithBase() != nil
}
