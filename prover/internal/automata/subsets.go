package automata

import (
	"encoding/binary"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// CeTA's time is quadratic in the transitions of a deterministic automaton, and in the runs of one left side.
const (
	maxDeterministic = 1200
	maxRuns          = 5000
)

// subsets is the subset construction, which rules that are not left-linear need. Its state i is sets[i].
// Inclusion is the relation that CPF's stateCompatibility asks for: larger arguments give a larger target,
// and where the source is closed under the rules, a right side reaches a superset of its left side's set.
type subsets struct {
	source      *completion
	sets        [][]state
	numbers     map[string]state
	transitions []transition
	// raises is what the source lacks for a higher symbol to reach all that a lower one does.
	raises []transition
}

// determinise completes c further until its subset automaton proves the bound. It returns nil if it fails.
func (c *completion) determinise() *subsets {
	for c.complete() {
		s := &subsets{source: c, numbers: map[string]state{}}
		if !s.explore() {
			break
		}
		for _, t := range s.raises {
			c.matcher.addTransition(t)
		}
		doubtful := c.doubtful
		c.doubtful = nil
		settled := len(s.raises) == 0
		for _, d := range doubtful {
			if c.matcher.stopped() {
				return nil
			}
			if c.agree(d, s.together) {
				c.admit(d)
				settled = false
			} else {
				c.doubtful = append(c.doubtful, d)
			}
		}
		if settled {
			return s
		}
	}
	return nil
}

// explore adds all sets that a term reaches, and reports whether they fit within the limits.
func (s *subsets) explore() bool {
	var bySymbol [][]transition
	groups := map[*trs.Symbol]int{}
	s.source.meter.Spend(2 * lookupCost * len(s.source.matcher.transitions))
	for _, t := range s.source.matcher.transitions {
		if _, known := groups[t.symbol]; !known {
			groups[t.symbol], bySymbol = len(bySymbol), append(bySymbol, nil)
		}
		bySymbol[groups[t.symbol]] = append(bySymbol[groups[t.symbol]], t)
	}
	s.number([]transition{{target: startState}})
	for newest := state(0); int(newest) < len(s.sets); newest++ {
		for _, candidates := range bySymbol {
			if !s.extend(nil, newest, candidates) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(s.source.matcher.rules, func(r *trs.Rule) bool {
		total := 0.0
		for _, count := range s.countRuns(r.Left) {
			total += count
		}
		return total > maxRuns || s.source.matcher.stopped()
	})
}

// countRuns tells for each state how many runs of t end in it, taking each variable occurrence on its own.
func (s *subsets) countRuns(t *trs.Term) []float64 {
	if t.IsVar() {
		return slices.Repeat([]float64{1}, len(s.sets))
	}
	var below [][]float64
	for _, arg := range t.Args {
		below = append(below, s.countRuns(arg))
	}
	s.source.meter.Spend(len(s.transitions))
	counts := make([]float64, len(s.sets))
	for _, step := range s.transitions {
		if step.symbol != t.Sym {
			continue
		}
		product := 1.0
		for i, q := range step.args {
			product = min(product*below[i][q], maxRuns+1)
		}
		counts[step.target] += product
	}
	return counts
}

// extend adds the transitions whose arguments begin with args and have newest as their greatest.
// Candidates is the source's transitions of one symbol that fit args.
func (s *subsets) extend(args []state, newest state, candidates []transition) bool {
	if len(candidates) == 0 {
		return true
	}
	missing := len(candidates[0].args) - len(args)
	if missing == 0 {
		if newest == 0 || slices.Contains(args, newest) {
			s.add(slices.Clone(args), candidates)
		}
		return len(s.transitions) <= maxDeterministic
	}
	first := state(0)
	if missing == 1 && !slices.Contains(args, newest) {
		first = newest
	}
	for next := first; next <= newest; next++ {
		s.source.meter.Spend(lookupCost + 5*len(candidates))
		var fitting []transition
		for _, t := range candidates {
			if holds(s.sets[next], t.args[len(args)]) {
				fitting = append(fitting, t)
			}
		}
		if s.source.matcher.stopped() || !s.extend(append(args, next), newest, fitting) {
			return false
		}
	}
	return true
}

// add makes one transition for each height among the fitting ones.
func (s *subsets) add(args []state, fitting []transition) {
	slices.SortStableFunc(fitting, func(a, b transition) int { return int(a.height - b.height) })
	for start, end := 0, 0; start < len(fitting); start = end {
		for end < len(fitting) && fitting[end].height == fitting[start].height {
			end++
		}
		t := fitting[start]
		target := s.number(fitting[start:end])
		for _, lower := range fitting[:start] {
			t.target = lower.target
			if !holds(s.sets[target], t.target) {
				s.raises = append(s.raises, t)
			}
		}
		s.transitions = append(s.transitions, transition{symbol: t.symbol, args: args, target: target, height: t.height})
	}
}

// number returns the state for the targets of the transitions and their epsilon successors.
func (s *subsets) number(transitions []transition) state {
	r := &s.source.runner
	r.reset()
	start := r.open()
	for _, t := range transitions {
		r.include(t.target)
	}
	set := slices.Clone(r.close(start))
	slices.Sort(set)
	s.source.meter.Spend(lookupCost * (4 + len(transitions) + len(set)))
	var key []byte
	for _, q := range set {
		key = binary.AppendUvarint(key, uint64(q))
	}
	if _, known := s.numbers[string(key)]; !known {
		s.numbers[string(key)], s.sets = state(len(s.sets)), append(s.sets, set)
	}
	return s.numbers[string(key)]
}

func holds(sorted []state, q state) bool {
	_, found := slices.BinarySearch(sorted, q)
	return found
}

func includes(sorted, states []state) bool {
	return !slices.ContainsFunc(states, func(q state) bool { return !holds(sorted, q) })
}

// together reports whether some term reaches all these states.
func (s *subsets) together(states []state) bool {
	s.source.meter.Spend(3 * len(s.sets))
	return slices.ContainsFunc(s.sets, func(set []state) bool { return includes(set, states) })
}

func (s *subsets) certificate() *cpf.Bounds {
	b := certificate(s.source.matcher.start, listing{states: len(s.sets), transitions: s.transitions})
	b.Criterion, b.Automaton.Final = "stateCompatibility", nil
	for i, smaller := range s.sets {
		b.Automaton.Final = append(b.Automaton.Final, state(i).String())
		for j, larger := range s.sets {
			if includes(larger, smaller) {
				b.Relation = append(b.Relation, cpf.StatePair{From: state(i).String(), To: state(j).String()})
			}
		}
	}
	return b
}
