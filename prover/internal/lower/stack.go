package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// stackRedexes finds a linear bound for derivational problems: n redexes in one term take n steps.
func (s *search) stackRedexes() {
	branching := slices.IndexFunc(s.problem.Constructors, func(f *trs.Symbol) bool { return f.Arity > 1 })
	for _, r := range s.problem.Strict {
		if s.bestDegree > 0 || !s.spend(r.Left.Size()) {
			return
		}
		redex := r.Left.Substitute(func(int) *trs.Term { return blank })
		if branching >= 0 {
			f := s.problem.Constructors[branching]
			args := slices.Repeat([]*trs.Term{blank}, f.Arity)
			args[0], args[1] = redex, hole
			s.stack(trs.App(f, args...), []int{1}, r, []int{0})
		}
		walk(r.Left, nil, func(sub *trs.Term, position []int) bool {
			if sub.IsVar() && s.bestDegree == 0 && occurrences(sub.Var, r.Left) == 1 {
				s.stack(redex.Replace(position, hole), position, r, nil)
			}
			return true
		})
	}
}

// stack tries the powers of a context that has a redex of r.
func (s *search) stack(context *trs.Term, holeAt []int, r *trs.Rule, redexAt []int) {
	l := &lemma{left: power(inductionCounter.monomial(), context, blank)}
	d := s.deriveStep(l)
	if !d.use(holeAt, l, nil) {
		return
	}
	// If the redex is not innermost, another one inside it is.
	if d.rewrite(redexAt, r, nil) || d.normalize(redexAt) {
		d.conclude()
		s.offerLemma(l)
	}
}
