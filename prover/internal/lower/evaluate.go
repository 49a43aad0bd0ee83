package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxMoves   = 120
	maxNesting = 6
)

// evaluator rewrites patterns innermost. Where a power is in the way, it guesses a lemma and proves it.
type evaluator struct {
	*search
	// known has the lemma for each call that has been tried, or nil if none was found.
	known   map[uint64]*lemma
	callees map[*trs.Symbol]map[*trs.Symbol]bool
	// open is the attempts under way, outermost first.
	open []*attempt
	// floor is the remaining work at which the current family is given up.
	floor int
}

// attempt is the proof of a lemma about calls of root.
type attempt struct {
	root *trs.Symbol
	// reentrant allows a further lemma about root within it.
	reentrant bool
	// missed is the first call of root in the step that the hypothesis did not fit.
	missed *trs.Term
}

func (e *evaluator) goOn() bool { return e.spend(1) && e.work > e.floor }

func (e *evaluator) evaluate(d *derivation, position []int) {
	for e.goOn() && len(d.moves) < maxMoves {
		t := d.term.At(position)
		if !e.hasDefined(t) {
			return
		}
		if !isPower(t) {
			for i := range t.Args {
				e.evaluate(d, append(position, i))
			}
		}
		if !e.contractAt(d, position) {
			return
		}
	}
}

func (e *evaluator) hasDefined(t *trs.Term) bool {
	return t.Any(func(sub *trs.Term) bool {
		e.work--
		return e.IsDefined(sub.Sym)
	})
}

func (e *evaluator) contractAt(d *derivation, position []int) bool {
	t := d.term.At(position)
	if !e.IsDefined(t.Sym) && (e.Runtime || !isPower(t)) {
		return false
	}
	// At the start of a step the hypothesis may fit, but it would gain nothing.
	if d.hypothesis != nil && len(d.moves)+len(position) > 0 && d.use(position, d.hypothesis, nil) {
		return true
	}
	early := e.entersRecursion(t)
	if early && e.useLemma(d, position) {
		return true
	}
	// Rules are ordered by size, and larger ones tend to cause more work.
	for _, r := range slices.Backward(e.RulesFor(t.Sym)) {
		if e.spend(2) && d.rewrite(position, r, nil) {
			return true
		}
	}
	return !early && e.useLemma(d, position)
}

func (e *evaluator) useLemma(d *derivation, position []int) bool {
	t := d.term.At(position)
	if !t.Any(isPower) || len(e.open) >= maxNesting || !e.mayOpen(d, t) {
		return false
	}
	l := e.lemmaFor(t)
	return l != nil && d.use(position, l, nil)
}

// entersRecursion reports whether the call begins a recursion that no open attempt is about. A lemma is then
// sought at once, since a rule would use up a constant such as the true in loop(true, x).
func (e *evaluator) entersRecursion(call *trs.Term) bool {
	if !e.Runtime {
		return false
	}
	callees := e.calleesOf(call.Sym)
	return callees[call.Sym] && !slices.ContainsFunc(e.open, func(a *attempt) bool { return callees[a.root] })
}

func (e *evaluator) calleesOf(f *trs.Symbol) map[*trs.Symbol]bool {
	if e.callees[f] != nil {
		return e.callees[f]
	}
	found := map[*trs.Symbol]bool{}
	for queue := []*trs.Symbol{f}; len(queue) > 0; queue = queue[1:] {
		for _, r := range e.RulesFor(queue[0]) {
			for t := range r.Right.Subterms {
				if e.spend(1); e.IsDefined(t.Sym) && !found[t.Sym] {
					found[t.Sym], queue = true, append(queue, t.Sym)
				}
			}
		}
	}
	e.callees[f] = found
	return found
}

func (e *evaluator) mayOpen(d *derivation, call *trs.Term) bool {
	for _, a := range slices.Backward(e.open) {
		if a.root == call.Sym && a.missed == nil && d.hypothesis != nil && len(d.moves) > 0 {
			a.missed = call
		}
		if a.root == call.Sym && !a.reentrant {
			return false
		}
	}
	return true
}
