package cpf

import (
	"slices"

	"github.com/trsbound/trsbound/cpf/internal/limit"
)

func (r *reader) input(e *element) Problem {
	return r.trsInput(expect(e, "trsInput"))
}

func (r *reader) property(e *element) StartTerms {
	return r.startTerms(expect(e, "complexity"))
}

// statedProblem reads a complexityInput up to its degree.
func (r *reader) statedProblem(e *element) Problem {
	p := r.trsInput(e.Child("trsInput"))
	p.Start = r.startTerms(e)
	return p
}

func (r *reader) assumption(parent *element) Assumption {
	e := parent.Child("complexityInput")
	return Assumption{Problem: r.statedProblem(e), Degree: e.Child("polynomial").Natural(limit.Degree)}
}

func (r *reader) trsInput(e *element) Problem {
	p := Problem{Strict: r.ruleSet(e.Child("trs"))}
	if strategy := e.Optional("strategy"); strategy != nil {
		p.Strategy = r.strategy(strategy.Next("a strategy"))
	}
	if weak := e.Optional("relativeRules"); weak != nil {
		p.Weak = r.ruleSet(weak)
	}
	return p
}

func (r *reader) strategy(e *element) Strategy {
	if e.Name == "x:parallelInnermost" {
		return Strategy{Innermost: true, Parallel: true}
	}
	if e.Name != "innermost" && e.Name != "innermostLhss" {
		unsupported(e, "<innermost> or <innermostLhss>")
	}
	// The flag restricts the values of fresh variables, which no complexity proof looks at.
	if r.version == 3 && e.Peek() == "nfs" {
		flag := e.Child("nfs")
		if !slices.Contains([]string{"true", "false", "1", "0"}, flag.Text()) {
			flag.Failf("expected true or false in %s", flag)
		}
	}
	if e.Name == "innermost" {
		return Strategy{Innermost: true}
	}
	return Strategy{NormalFor: rest(e, r.term)}
}

func (r *reader) startTerms(parent *element) StartTerms {
	const want = "<runtimeComplexity> or <derivationalComplexity>"
	e := parent.Next(want)
	if e.Name == "x:runtimeComplexityOf" {
		entry := []Symbol{declaredSymbol(e)}
		return StartTerms{Runtime: true, Entry: true, Defined: entry, Constructors: signature(e.Child("signature"))}
	}
	start := StartTerms{Runtime: e.Name == "runtimeComplexity"}
	switch {
	case !start.Runtime && e.Name != "derivationalComplexity":
		unsupported(e, want)
	case r.version == 3 && e.Left() == 0:
		start.Derived = true
	case start.Runtime:
		start.Constructors = signature(e.Child("signature"))
		start.Defined = signature(e.Child("signature"))
	default:
		start.Symbols = signature(e.Child("signature"))
	}
	return start
}
