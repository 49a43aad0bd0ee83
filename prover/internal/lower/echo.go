package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// echo is a function g that can give back a constructor term as it is, by walking through it. An innermost derivation
// may then evaluate g(x) without losing track of x. The mark of an encoded context-sensitive system is one, by the
// rules mark(0) -> 0, mark(p(x)) -> a_p(mark(x)) and a_p(x) -> p(x).
type echo struct {
	// shortcut is g(x) -> x. It is no rule of the problem, and narrowing uses it in place of the walk.
	shortcut *trs.Rule
	// steps has the rules for each constructor that g gives back.
	steps map[*trs.Symbol]echoStep
	// constant is a constant that g gives back.
	constant *trs.Term
	// lemmas has the lemma for each power, by its fingerprint. It is nil if the proof has failed.
	lemmas map[uint64]*lemma
}

// echoStep is the rule for g(c(x, y)), and the one that turns its result into c(x, y), if that takes another.
type echoStep struct {
	enter, restore *trs.Rule
}

const shortcutID = -1

func isShortcut(r *trs.Rule) bool { return r != nil && r.ID == shortcutID }

// findEchoes leaves out the functions that have the shortcut for a rule. Full rewriting needs none.
func (s *search) findEchoes() {
	s.echoes = map[*trs.Symbol]*echo{}
	for _, r := range s.problem.All {
		if s.problem.FullRewriting() || !s.spend(r.Left.Size()+r.Right.Size()) {
			break
		}
		step, found := s.echoStepOf(r)
		if !found {
			continue
		}
		g, argument := r.Left.Sym, r.Left.Args[0]
		if s.echoes[g] == nil {
			shortcut := &trs.Rule{ID: shortcutID, Left: trs.App(g, trs.Var(0)), Right: trs.Var(0), Names: []string{"x"}}
			s.echoes[g] = &echo{shortcut: shortcut, steps: map[*trs.Symbol]echoStep{}, lemmas: map[uint64]*lemma{}}
		}
		e := s.echoes[g]
		e.steps[argument.Sym] = step
		if e.constant == nil && len(argument.Args) == 0 {
			e.constant = argument
		}
	}
	for g, e := range s.echoes {
		isIdentity := func(r *trs.Rule) bool { return r.Left.Args[0].Equal(r.Right) && r.Right.IsVar() }
		if e.constant == nil || slices.ContainsFunc(s.problem.RulesFor(g), isIdentity) {
			delete(s.echoes, g)
		}
	}
}

func (s *search) echoStepOf(r *trs.Rule) (step echoStep, found bool) {
	if len(r.Left.Args) != 1 || !isFlat(r.Left.Args[0]) || r.Right.IsVar() {
		return step, false
	}
	argument, g := r.Left.Args[0], r.Left.Sym
	result := mapArgs(r.Right, func(arg *trs.Term) *trs.Term {
		if arg.Sym == g {
			return arg.Args[0]
		}
		return arg
	})
	if result.Equal(argument) {
		return echoStep{enter: r}, true
	}
	for _, restore := range s.problem.RulesFor(result.Sym) {
		var values trs.Subst
		if s.spend(1) && values.Match(restore.Left, result) && restore.WellFormed() &&
			restore.Right.Substitute(values.Get).Equal(argument) {
			return echoStep{r, restore}, true
		}
	}
	return step, false
}

// isFlat reports whether t is a symbol applied to variables.
func isFlat(t *trs.Term) bool {
	return !t.IsVar() && !slices.ContainsFunc(t.Args, func(arg *trs.Term) bool { return !arg.IsVar() })
}

// echoIn is the first echo whose shortcut the actions take, or nil.
func (s *search) echoIn(actions []action) *echo {
	if i := slices.IndexFunc(actions, func(a action) bool { return isShortcut(a.rule) }); i >= 0 {
		return s.echoes[actions[i].rule.Left.Sym]
	}
	return nil
}

// giveBack rewrites the call of an echo to its argument.
func (d *derivation) giveBack(position []int, e *echo) bool {
	call := subpattern(d.term, position)
	if call == nil || call.Sym != e.shortcut.Left.Sym {
		return false
	}
	if isPower(call.Args[0]) {
		l := d.echoLemma(call, e)
		return l != nil && d.use(position, l, nil)
	}
	step, known := e.steps[call.Args[0].Sym]
	if !known || !d.rewrite(position, step.enter, nil) {
		return false
	}
	for i, arg := range step.enter.Right.Args {
		if arg.Sym == call.Sym && !d.giveBack(append(slices.Clip(position), i), e) {
			return false
		}
	}
	return step.restore == nil || d.rewrite(position, step.restore, nil)
}

// echoLemma says that the call, whose argument is a power of the induction counter, gives that back.
func (d *derivation) echoLemma(call *trs.Term, e *echo) *lemma {
	if h := d.hypothesis; h != nil && h.right != nil && h.left.Equal(call) {
		return h
	}
	key := fingerprint(call)
	if l, tried := e.lemmas[key]; tried {
		return l
	}
	e.lemmas[key] = nil
	l := &lemma{left: call, right: call.Args[0]}
	base, step := d.derive(call, atZero), d.deriveStep(l)
	if !base.giveBack(nil, e) || !step.giveBack(nil, e) {
		return nil
	}
	l.base = base.moves
	step.conclude()
	e.lemmas[key] = l
	return l
}
