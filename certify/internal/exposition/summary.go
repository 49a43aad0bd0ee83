package exposition

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// Summary says in a few lines what a certified proof shows about the functions, and which inputs are slow.
func (w *Writer) Summary(report checker.Report) {
	if report.Verdict != checker.Certified {
		return
	}
	c := report.Certificate
	switch {
	case c.Upper == nil:
	case c.Upper.Proof.Element() == cpf.ChainTuples: // Such a proof does not count the steps of a function.
	case c.Upper.Degree == cpf.Finite:
		w.endingRecursions(c.Upper.Proof)
	default:
		if points := newSummary(c.Problem, w.calls, report.Proof).points(); len(points) > 0 {
			_, start := w.startTerms()
			opening := "In a run from a {} of size at most {}"
			if len(c.Problem.Weak) > 0 {
				opening += ", where only strict steps count as steps"
			}
			w.say(opening+":", start, sizeN)
			w.add(points)
		}
	}
	if c.Lower != nil {
		w.slowInputs(report)
	}
}

// endingRecursions speaks of a proof by termination of all rules that can fire.
func (w *Writer) endingRecursions(step cpf.Step) {
	switch s := step.(type) {
	case *cpf.UsableRules, *cpf.RemoveNonApplicable, *cpf.UnreachableRules, *cpf.AddRoots:
		w.endingRecursions(step.Premises()[0])
	case *cpf.Termination:
		var recursive []cpf.Symbol
		for f, symbol := range w.calls.functions {
			if w.calls.isRecursive(f) && slices.ContainsFunc(s.Stages, func(stage cpf.Stage) bool {
				return slices.ContainsFunc(stage.Pairs, func(r cpf.Rule) bool { return r.Left.Symbol == symbol.Sharp() })
			}) {
				recursive = append(recursive, symbol)
			}
		}
		if len(recursive) > 0 {
			_, start := w.startTerms()
			w.say("In every run from a {}, the recursion of {} ends.", start, names(recursive, namesInSentence))
		}
	}
}

// summary has what the proof of a polynomial upper bound shows about the functions of the input.
type summary struct {
	callGraph
	problem cpf.Problem
	proof   *checker.Node
	counter counter
	// total is the counts for a whole run, and own their sum for the strict rules of each function.
	total counts
	own   []int
	// strict has the strict rules of each function, and live says that a start term may lead to it.
	strict [][]cpf.Rule
	live   []bool
}

func newSummary(p cpf.Problem, calls callGraph, proof *checker.Node) summary {
	s := summary{callGraph: calls, problem: p, proof: proof, counter: counter{},
		strict: make([][]cpf.Rule, len(calls.functions))}
	s.total = s.counter.count(proof, scope{})
	s.total.limit(proof.Degree, p.Strict...)
	for _, r := range p.Strict {
		if f, isFunction := s.index[r.Left.Symbol]; isFunction {
			s.strict[f] = append(s.strict[f], r)
		}
	}
	var roots []int
	for f, symbol := range s.functions {
		if !p.Start.Entry || slices.Contains(p.Start.Defined, symbol) {
			roots = append(roots, f)
		}
	}
	s.live, s.own = s.callees.Reach(roots), s.ownSteps(s.total)
	return s
}

func (s summary) points() (points document.Points) {
	// Only under innermost rewriting is a call evaluated once, and where it stands.
	if s.problem.Start.Runtime && s.problem.Strategy.Innermost {
		for _, c := range s.dearestCalls() {
			points = append(points, s.tell(c))
		}
	}
	if shares := s.shares(); shares != nil {
		points = append(points, shares)
	}
	return points
}

// ownSteps bounds the steps by the rules of each function.
func (s summary) ownSteps(c counts) []int {
	degrees := make([]int, len(s.functions))
	for f, rules := range s.strict {
		degrees[f] = c.highest(rules)
	}
	return degrees
}

// shares groups the functions by the steps of their own rules, recursive ones first. It is nil if none takes a step.
func (s summary) shares() document.Prose {
	groups := map[int][]cpf.Symbol{}
	for _, recursive := range []bool{true, false} {
		for f, degree := range s.own {
			if s.live[f] && degree != never && s.isRecursive(f) == recursive {
				groups[degree] = append(groups[degree], s.functions[f])
			}
		}
	}
	var line document.Prose
	for _, degree := range slices.Backward(slices.Sorted(maps.Keys(groups))) {
		if line == nil {
			line = compose("The rules of {} take {} steps", names(groups[degree], namesInSentence), bigO(degree))
		} else {
			line = compose("{}; those of {} take {}", line, names(groups[degree], namesInHeading), bigO(degree))
		}
		// One of them alone may well be linear.
		if degree > 1 && len(groups[degree]) > 1 {
			line = compose("{} together", line)
		}
	}
	if line == nil {
		return nil
	}
	return compose("{}.", line)
}
