package cpf

import (
	"slices"

	"github.com/trsbound/trsbound/cpf/internal/limit"
)

func bounds(e *element) Bounds {
	b := Bounds{
		Type:        oneOf(e.Child("type"), "<match> or <roof>", "match", "roof").Name,
		Bound:       e.Child("bound").Natural(limit.Index),
		StartStates: states(e.Child("finalStates")),
		Automaton:   automaton(e.Child("treeAutomaton")),
	}
	if criterion := e.Optional("criterion"); criterion != nil {
		kind := oneOf(criterion, "a criterion",
			"compatibility", "decisionProcedure", "decisionProcedureOld", "stateCompatibility")
		if b.Criterion = kind.Name; b.Criterion == "stateCompatibility" {
			b.Relation = list(kind.Child("relation"), "entry", func(entry *element) StatePair {
				return StatePair{From: state(entry), To: state(entry)}
			})
		}
	}
	return b
}

func oneOf(parent *element, what string, names ...string) *element {
	e := parent.Next(what)
	if !slices.Contains(names, e.Name) {
		unsupported(e, what)
	}
	return e
}

func automaton(e *element) Automaton {
	a := Automaton{Final: states(e.Child("finalStates"))}
	for transition := range e.Child("transitions").Each("transition") {
		left, target := transition.Child("lhs"), state(transition.Child("rhs"))
		if left.Peek() == "state" {
			a.Epsilons = append(a.Epsilons, StatePair{From: state(left), To: target})
			continue
		}
		t := Transition{Symbol: symbol(left), Height: left.Child("height").Natural(limit.Index), Args: states(left), Target: target}
		if t.Symbol.Arity = len(t.Args); t.Symbol.Arity > limit.Arity {
			left.Failf("a symbol has more than the limit of %d arguments", limit.Arity)
		}
		a.Transitions = append(a.Transitions, t)
	}
	return a
}

func states(e *element) []string { return rest(e, state) }

func state(parent *element) string { return parent.Child("state").Identifier() }
