package automata

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// listing is a finished automaton. A transition without a symbol is an epsilon transition from its argument.
type listing struct {
	states      int
	transitions []transition
}

func (a *automaton) listing() listing {
	l := listing{states: len(a.states), transitions: slices.Clone(a.transitions)}
	for from, links := range a.states {
		for _, to := range links.epsilons {
			l.transitions = append(l.transitions, transition{args: []state{state(from)}, target: to})
		}
	}
	return l
}

// shrink merges states with the same transitions out of them, or into them, while work lasts. Each run of
// the result stands for a run of l, so closure under left-linear rules is kept. It is worth the effort
// because CeTA's time grows with the square of the number of states.
func (l listing) shrink(meter *work.Meter) listing {
	for before := l.states + 1; l.states < before && !meter.Exhausted(); {
		before = l.states
		l = l.merge(false, meter).merge(true, meter)
	}
	return l
}

// merge identifies the states that stand in the same transitions as the target or, if not, as an argument.
func (l listing) merge(byTarget bool, meter *work.Meter) listing {
	meter.Spend(12 * lookupCost * len(l.transitions))
	uses := make([][]string, l.states)
	for _, t := range l.transitions {
		if byTarget {
			uses[t.target] = append(uses[t.target], t.key(len(t.args)))
			continue
		}
		for i, q := range t.args {
			uses[q] = append(uses[q], t.key(i))
		}
	}
	renamed, classes := make([]state, l.states), map[string]state{}
	for q := 1; q < l.states; q++ {
		slices.Sort(uses[q])
		key := strings.Join(uses[q], "")
		if classes[key] == startState {
			classes[key] = state(len(classes) + 1)
		}
		renamed[q] = classes[key]
	}
	if len(classes)+1 == l.states {
		return l
	}
	merged, seen := listing{states: len(classes) + 1}, map[string]bool{}
	for _, t := range l.transitions {
		t.args, t.target = slices.Clone(t.args), renamed[t.target]
		for i, q := range t.args {
			t.args[i] = renamed[q]
		}
		if key := t.key(-1); !seen[key] {
			seen[key], merged.transitions = true, append(merged.transitions, t)
		}
	}
	return merged
}

// key spells t with a hole for one state, where the target counts as the last. No key begins another.
func (t transition) key(hole int) string {
	symbol := -1
	if t.symbol != nil {
		symbol = t.symbol.ID
	}
	key := append(binary.AppendVarint(make([]byte, 0, 16), int64(symbol)), byte(t.height))
	for i := range len(t.args) + 1 {
		q := t.target
		if i == hole {
			q = -1
		} else if i < len(t.args) {
			q = t.args[i]
		}
		key = binary.AppendVarint(key, int64(q))
	}
	return string(key)
}

func (q state) String() string { return strconv.Itoa(int(q)) }

func (l listing) export() cpf.Automaton {
	var out cpf.Automaton
	for _, t := range l.transitions {
		var args []string
		for _, q := range t.args {
			args = append(args, q.String())
		}
		if t.symbol == nil {
			out.Epsilons = append(out.Epsilons, cpf.StatePair{From: args[0], To: t.target.String()})
			continue
		}
		out.Transitions = append(out.Transitions,
			cpf.Transition{Symbol: t.symbol.Symbol, Height: int(t.height), Args: args, Target: t.target.String()})
	}
	return out
}
