package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	maxNesting        = 14
	maxNestingPerRoot = 4
	maxCallSize       = 250
	maxKnownLemmas    = 20_000
	maxRivals         = 12
	maxInexactLemmas  = 3
)

// prover bounds families of start terms. It remembers the lemmas that it has guessed and proved for them.
type prover struct {
	*search
	calls     *callGraph
	demands   *demands
	nonLinear map[*trs.Rule]bool
	// freesBlanks says that a lemma loses nothing by variables in place of blanks.
	freesBlanks bool
	// overlapping says that some term is a redex of two rules.
	overlapping bool
	// known has the lemmas for each left side that has been tried.
	known map[lemmaKey][]*lemma
	// recurs has the left sides whose step has come to a call of the same function, but not to the hypothesis.
	recurs map[uint64]bool
	// provisional has the keys whose lemmas may be better for the next family, since a limit has cut them short.
	provisional map[lemmaKey]bool
	// earlier keeps their lemmas, in case the next try gets less far.
	earlier map[lemmaKey][]*lemma
	// refusals counts how often a limit has been met.
	refusals int
	// open is the attempts under way, outermost first.
	open []*attempt
	// floor is the remaining work at which the current family is given up.
	floor int
	// endless says that the start term is a single one, whose evaluation seems not to end.
	endless bool
}

// lemmaKey names one search for lemmas.
type lemmaKey struct {
	// left is the fingerprint of their left side.
	left uint64
	how  method
	// hindered says that an open attempt forbade lemmas that they may need, so more may be proved later.
	hindered bool
}

// attempt is the proof of a lemma about calls of root.
type attempt struct {
	root *trs.Symbol
	// left is the left side that it began with.
	left *trs.Term
	// reentrant allows a further lemma about root within it.
	reentrant bool
	// nesting says that it looks for the hypothesis behind other loops of root.
	nesting bool
}

func newProver(s *search) *prover {
	p := &prover{
		search: s, calls: newCallGraph(s), demands: newDemands(s), nonLinear: map[*trs.Rule]bool{},
		known: map[lemmaKey][]*lemma{}, earlier: map[lemmaKey][]*lemma{}, recurs: map[uint64]bool{},
	}
	p.freesBlanks = s.problem.Runtime && s.mayForgetResults() && s.problem.All.All((*trs.Rule).LeftLinear)
	for _, r := range s.problem.All {
		p.nonLinear[r] = !r.LeftLinear()
		// Rules are sorted by size, and the small ones are the likeliest to overlap with others.
		rivals := s.problem.RulesFor(r.Left.Sym)
		rivals = rivals[:min(len(rivals), maxRivals)]
		p.overlapping = p.overlapping || slices.ContainsFunc(rivals, func(other *trs.Rule) bool {
			return other != r && s.spend(1) && !trs.Clash(r.Left, other.Left)
		})
	}
	return p
}

// begin allows the lemmas for another family so much work.
func (p *prover) begin(work int) {
	if len(p.known) > maxKnownLemmas {
		clear(p.known)
		clear(p.recurs)
		clear(p.earlier)
	}
	for key := range p.provisional {
		p.earlier[key] = p.known[key]
		delete(p.known, key)
	}
	p.provisional = map[lemmaKey]bool{}
	p.floor, p.endless = p.workLeft()-work, false
}

// bound offers what it can prove, with the given work, about the evaluation of start.
func (p *prover) bound(start *trs.Term, work int) {
	p.begin(work)
	p.endless = !start.Any(isPower)
	counters := counterBound(start)
	for _, o := range p.outcomes(start, &instance{}, counters, nil) {
		if o.degree > 0 {
			moves := o.moves()
			earned, _ := p.account(moves, nil)
			p.offer(start, moves, earned.filter(func(b binomials) bool { return b.below(counters) }))
		}
	}
}

func (p *prover) goOn() bool { return p.spend(1) && p.workLeft() > p.floor }

// rootOf is nil for all powers.
func rootOf(call *trs.Term) *trs.Symbol {
	if isPower(call) {
		return nil
	}
	return call.Sym
}

// entersRecursion reports whether the call begins a recursion that no open attempt is about.
func (p *prover) entersRecursion(call *trs.Term) bool {
	if isPower(call) || !p.problem.Runtime && !p.endless && slices.ContainsFunc(call.Args, p.hasCall) {
		return false
	}
	callees := p.calls.calleesOf(call.Sym)
	return callees[call.Sym] && !slices.ContainsFunc(p.open, func(a *attempt) bool { return callees[a.root] })
}

func (p *prover) isRecursive(f *trs.Symbol) bool { return p.problem.Runtime && p.calls.calleesOf(f)[f] }

func (p *prover) mayOpen(call *trs.Term) bool {
	nested := 0
	for _, a := range p.open {
		if a.root == rootOf(call) && !hasOtherTag(call, a.left) {
			if !a.reentrant {
				return false
			}
			if !a.nesting {
				nested++
			}
		}
	}
	if nested >= maxNestingPerRoot || len(p.open) >= maxNesting {
		p.refusals++
		return false
	}
	return true
}
