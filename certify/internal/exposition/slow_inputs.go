package exposition

import (
	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/certify/internal/pattern"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// largestExample is the size up to which a slow input is spelled out.
const largestExample = 30

// slowInputs shows the start terms of a certified lower bound, with n for every counter.
func (w *Writer) slowInputs(report checker.Report) {
	c, answer := report.Certificate, report.Answer()
	start := withoutBlank(c.Lower.Start, unusedVariable(c.Lower.Start))
	family := pattern.Member(start, pattern.Counter("n"))
	if family == nil {
		family = pattern.Read(start)
	}
	shown, example := patternFormula(family.Folded()).Inline(), document.Prose{}
	if member := pattern.Member(start, pattern.Constant(2)); member != nil && member.Size() <= largestExample {
		example = compose(" For {} the input is {}.", nEquals(2), patternFormula(member).Inline())
	}
	switch steps := stepsOf(w.problem, omega(answer.Lower)); {
	case answer.Infinite:
		w.say("The input {} can take {}.", shown, stepsOf(w.problem, document.Plain("any number of")))
	case answer.Lower == answer.Upper:
		w.say("The inputs {} are as slow as any, up to a constant factor: they can take {}.{}", shown, steps, example)
	default:
		w.say("The slowest inputs in this proof are {}, which can take {}.{}", shown, steps, example)
	}
	if !answer.Infinite && w.page && !w.problem.Strategy.Parallel { // The proof's cost counts thin steps, and not rounds.
		w.plot(start, c.Lower)
	}
}

func unusedVariable(t cpf.Term) cpf.Term {
	used := map[string]bool{}
	for part := range subterms(t) {
		used[part.Var], used[part.Symbol.Name] = true, true
	}
	name := "x"
	for used[name] {
		name += "'"
	}
	return cpf.Term{Var: name}
}

func withoutBlank(t, by cpf.Term) cpf.Term {
	if t.Symbol == cpf.Blank().Symbol {
		return by
	}
	replaced := cpf.Term{Var: t.Var, Symbol: t.Symbol}
	for _, arg := range t.Args {
		replaced.Args = append(replaced.Args, withoutBlank(arg, by))
	}
	return replaced
}

// stepsOf is so many steps, which are called strict if there are others.
func stepsOf(p cpf.Problem, amount document.Prose) document.Prose {
	if len(p.Weak) > 0 {
		return compose("{} "+strictUnit(p), amount)
	}
	return compose("{} "+unit(p), amount)
}
