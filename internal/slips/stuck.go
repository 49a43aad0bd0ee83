package slips

import (
	"fmt"
	"iter"

	"github.com/trsbound/trsbound/cpf"
)

// stuckCalls finds, in each rule, the first call that no rule can ever match. A variable may stand for anything,
// and an inner call for the right side of any rule that may match it. So given
//
//	keep(true, x) -> x    apply(succ, x) -> s(x)
//
// the call keep(apply(p, x), x) is stuck, and would not be with a further rule apply(same, x) -> x.
func (p *program) stuckCalls() (stuck []slip) {
	for _, r := range p.rules {
		for t := range subterms(&r.Right) {
			// A function that patterns match on is data too, and may be meant to stay.
			if p.called(t) != nil && !p.matched[t.Symbol] && p.isStuck(t) {
				s := r.slipf("the call %s always gets stuck: no rule of %.60q matches %s",
					shown(*t), t.Symbol.Name, p.obstacle(t))
				s.StuckAt = t.Symbol.Name
				stuck = append(stuck, s)
				break
			}
		}
	}
	return stuck
}

func (p *program) isStuck(call *cpf.Term) bool {
	p.beginSearch()
	for r := range p.rulesForCall(call) {
		if p.argumentsMayMatch(&r.Left, call) {
			return false
		}
	}
	return p.credit >= 0
}

func (p *program) rulesForCall(call *cpf.Term) iter.Seq[*rule] {
	return p.rulesFor(call, func(t *cpf.Term) bool { return t.IsVar() || t != call && p.called(t) != nil })
}

func (p *program) argumentsMayMatch(pattern, t *cpf.Term) bool {
	for i := range pattern.Args {
		if !p.mayMatch(&pattern.Args[i], &t.Args[i]) {
			return false
		}
	}
	return true
}

// mayMatch is false only if no result of an instance of t is an instance of pattern.
func (p *program) mayMatch(pattern, t *cpf.Term) bool {
	switch {
	case pattern.IsVar() || t.IsVar() || !p.spend():
		return true
	case p.called(t) == nil:
		return t.Symbol == pattern.Symbol && p.argumentsMayMatch(pattern, t)
	case p.called(pattern) != nil:
		return true
	}
	// A call without any result loops or is stuck itself, which is not the fault of the call around it.
	hasResult := false
	for result := range p.results(t) {
		if hasResult = true; p.mayMatch(pattern, result) {
			return true
		}
	}
	return !hasResult
}

// results yields the terms with which the evaluation of a call may end: right sides that are no call themselves, and
// arguments that a rule hands back.
func (p *program) results(call *cpf.Term) iter.Seq[*cpf.Term] {
	return func(yield func(*cpf.Term) bool) {
		seen := map[*cpf.Term]bool{call: true}
		for calls := []*cpf.Term{call}; len(calls) > 0; calls = calls[1:] {
			for r := range p.rulesForCall(calls[0]) {
				next := r.resultFor(calls[0])
				if seen[next] {
					continue
				}
				if seen[next] = true; p.called(next) != nil {
					calls = append(calls, next)
				} else if !yield(next) {
					return
				}
			}
		}
	}
}

// resultFor is the right side or, if that is a whole argument of the left side, that argument of the call.
func (r *rule) resultFor(call *cpf.Term) *cpf.Term {
	for i := 0; r.Right.IsVar() && i < len(r.Left.Args); i++ {
		if r.Left.Args[i].Var == r.Right.Var {
			return &call.Args[i]
		}
	}
	return &r.Right
}

// obstacle says what the rules fail to match in a call that is stuck.
func (p *program) obstacle(call *cpf.Term) string {
	for i := range call.Args {
		if arg := &call.Args[i]; p.called(arg) != nil && !p.someRuleMayMatch(call, i) {
			return fmt.Sprintf("anything that %.60q returns here", arg.Symbol.Name)
		}
	}
	return "these arguments"
}

func (p *program) someRuleMayMatch(call *cpf.Term, argument int) bool {
	for _, r := range p.called(call).rules {
		if p.mayMatch(&r.Left.Args[argument], &call.Args[argument]) {
			return true
		}
	}
	return false
}
