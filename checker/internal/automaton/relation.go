package automaton

import (
	"fmt"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// Relation lists, for each state, those that may stand in for it.
type Relation map[State]Set

// Relation reads a certificate's relation. It is not closed reflexively.
func (a *Automaton) Relation(entries []cpf.StatePair) Relation {
	relation := Relation{}
	for _, entry := range entries {
		from := a.State(entry.From)
		relation[from] = append(relation[from], a.State(entry.To))
	}
	for q, related := range relation {
		relation[q] = NewSet(related)
	}
	return relation
}

// shape is the left side of a transition without its height.
type shape struct {
	symbol term.Symbol
	args   Tuple
}

func (a *Automaton) byShape() map[shape][]*Transition {
	index := map[shape][]*Transition{}
	for _, t := range a.Transitions {
		key := shape{t.Symbol, NewTuple(t.Args...)}
		index[key] = append(index[key], t)
	}
	return index
}

// Coherent checks that a run survives when a state in it is replaced by a related one.
func (a *Automaton) Coherent(relation Relation, final Set) error {
	if len(relation) == 0 {
		return nil
	}
	budget, index := NewBudget(), a.byShape()
	for q, epsilons := range a.Epsilons {
		from := State(q) //nolint:gosec // It numbers a state.
		for _, related := range relation[from] {
			if final.Has(from) && !final.Has(related) {
				return fmt.Errorf("the final state %s is related to %s, which is not final", a.Name(from), a.Name(related))
			}
			for _, to := range epsilons {
				if !relation[to].Meets(a.Close([]State{related}, budget)) {
					return fmt.Errorf("%s is related to %s, which cannot follow its epsilon transition to %s",
						a.Name(from), a.Name(related), a.Name(to))
				}
			}
		}
	}
	for _, t := range a.Transitions {
		for i, q := range t.Args {
			for _, related := range relation[q] {
				args := slices.Clone(t.Args)
				args[i] = related
				others := index[shape{t.Symbol, NewTuple(args...)}]
				budget.Spend(len(args) + len(others))
				if !slices.ContainsFunc(others, func(u *Transition) bool { return u.Height == t.Height && relation[t.Target].Has(u.Target) }) {
					return fmt.Errorf("%s has no related transition with %s as argument %d", a.Format(t), a.Name(related), i+1)
				}
			}
		}
	}
	return nil
}

// RaiseConsistent checks what rules that are not left-linear need: a labelled term has one state, and raising
// a height in it leads to a related one.
func (a *Automaton) RaiseConsistent(relation Relation) error {
	if q := slices.IndexFunc(a.Epsilons, func(targets []State) bool { return len(targets) > 0 }); q >= 0 {
		return fmt.Errorf("the state %s has an epsilon transition", a.names[q])
	}
	budget, index := NewBudget(), a.byShape()
	for _, t := range a.Transitions {
		for _, u := range index[shape{t.Symbol, NewTuple(t.Args...)}] {
			budget.Spend(1)
			if t.Height == u.Height && t.Target != u.Target {
				return fmt.Errorf("%s and %s are not deterministic", a.Format(t), a.Format(u))
			}
			if t.Height < u.Height && !relation[t.Target].Has(u.Target) {
				return fmt.Errorf("%s and %s differ in height, and their targets are not related", a.Format(t), a.Format(u))
			}
		}
	}
	return nil
}

// Format writes t for people.
func (a *Automaton) Format(t *Transition) string {
	return fmt.Sprintf("%s_%d(%s) -> %s", t.Symbol, t.Height, strings.Join(term.Map(t.Args, a.Name), ", "), a.Name(t.Target))
}
