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

// nestCopies finds an exponential bound for derivational problems under full rewriting: a rule that copies a
// variable, nested in itself at that variable, doubles the work below it.
func (s *search) nestCopies() {
	for _, r := range s.problem.All {
		if s.bestDegree >= exponential || !s.spend(r.Left.Size()+r.Right.Size()) {
			return
		}
		left, right := r.Occurrences(r.Left), r.Occurrences(r.Right)
		for v := range r.Names {
			if left[v] == 1 && right[v] > 1 {
				s.nest(r, v)
				break
			}
		}
	}
}

// nest puts a strict redex at the bottom, since the copying rule may be weak.
func (s *search) nest(r *trs.Rule, copied int) {
	blanks := func(int) *trs.Term { return blank }
	context := r.Left.Substitute(func(v int) *trs.Term {
		if v == copied {
			return hole
		}
		return blank
	})
	strict := s.problem.Strict[0]
	l := &lemma{left: repeat(inductionCounter.sum(), context, strict.Left.Substitute(blanks))}
	base, step := s.derive(l.left, atZero), s.deriveStep(l)
	if !base.rewrite(nil, strict, nil) || !step.rewrite(nil, r, nil) {
		return
	}
	uses := 0
	walk(r.Right, nil, func(sub *trs.Term, position []int) bool {
		if sub.IsVar() && sub.Var == copied && step.use(position, l, nil) {
			uses++
		}
		return uses < 2
	})
	l.base = base.moves
	step.conclude()
	s.offerLemma(l)
}
