package automaton

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/term"
)

// Match is what matters about a run on a left side, or on a subterm of it. Runs that agree in this are
// merged after each symbol, so labellings are never enumerated.
type Match struct {
	State State
	// Mixed says that not all heights equal the least one.
	Mixed bool
	Least int
	// variables holds the states of the tracked occurrences of variables, from left to right.
	variables Tuple
}

// Runner runs the two sides of one rule, whose left side is no variable.
//
// It looks only at matches in which a variable has the state that the transition above it asks for, and that
// end in the target of the root's transition. Further epsilon steps below or above can be done on the right too.
type Runner struct {
	*Automaton
	rule   *term.Rule
	budget *limit.Budget
	// occurrences lists the tracked occurrences, and place says which is the leftmost of each variable.
	occurrences []*term.Term
	tracked     map[*term.Term]bool
	place       map[term.Var]int
	right       map[Match]Set
}

// Runner prepares for r. If consistent, all occurrences of a variable on the left must have the same state.
// Otherwise each has any, and the right side gets that of the leftmost.
func (a *Automaton) Runner(r *term.Rule, consistent bool) *Runner {
	run := &Runner{a, r, NewBudget(), nil, map[*term.Term]bool{}, map[term.Var]int{}, map[Match]Set{}}
	left, right := r.Left.Vars(), r.Right.Vars()
	for _, x := range r.Left.Outermost((*term.Term).IsVar) {
		_, repeated := run.place[x.Var]
		if consistent && left[x.Var] > 1 || !repeated && right[x.Var] > 0 {
			if !repeated {
				run.place[x.Var] = len(run.occurrences)
			}
			run.occurrences, run.tracked[x] = append(run.occurrences, x), true
		}
	}
	return run
}

// Matches lists the matches of the left side.
func (run *Runner) Matches() []Match {
	return slices.DeleteFunc(run.matches(run.rule.Left), func(m Match) bool {
		for i, x := range run.occurrences {
			if m.variables.at(i) != m.variables.at(run.place[x.Var]) {
				return true
			}
		}
		return false
	})
}

// layer collects the matches of one subterm t from those of its arguments.
type layer struct {
	*Runner
	t     *term.Term
	below []map[State][]Match // By their state, for the arguments that are no variables.
	pivot int                 // The first of these, whose matches are taken one by one instead.
	found []Match
	seen  map[Match]struct{}
}

func (run *Runner) matches(t *term.Term) []Match {
	l := &layer{Runner: run, t: t, below: make([]map[State][]Match, len(t.Args))}
	l.pivot = slices.IndexFunc(t.Args, func(arg *term.Term) bool { return !arg.IsVar() })
	for i, arg := range t.Args {
		if i != l.pivot && !arg.IsVar() {
			l.below[i] = map[State][]Match{}
			for _, m := range run.matches(arg) {
				l.below[i][m.State] = append(l.below[i][m.State], m)
			}
		}
	}
	index, pivots := run.table(t.Symbol), []Match{{Least: math.MaxInt}}
	if l.pivot >= 0 {
		pivots = run.matches(t.Args[l.pivot])
	}
	l.found = make([]Match, 0, len(pivots))
	for k, pivot := range pivots {
		if k == 0 || pivot.variables != pivots[k-1].variables {
			l.forget()
		}
		transitions := index.all
		if l.pivot >= 0 {
			transitions = index.byArg[l.pivot][pivot.State]
		}
		for _, transition := range transitions {
			l.extend(Match{State: transition.Target, Least: transition.Height}, transition, pivot, 0)
		}
	}
	if len(t.Args) > 1 || l.pivot < 0 { // Otherwise the order of the pivots carries over.
		slices.SortFunc(l.found, func(m, n Match) int { return cmp.Compare(m.variables, n.variables) })
	}
	return l.found
}

// forget keeps seen small, which makes it fast. Matches come sorted by their variables, and only those that
// agree in these can coincide.
func (l *layer) forget() {
	if l.seen == nil || len(l.seen) > 8 {
		l.seen = map[Match]struct{}{}
	}
	clear(l.seen)
}

// extend completes m by each way to match the arguments from i on.
func (l *layer) extend(m Match, transition *Transition, pivot Match, i int) {
	l.budget.Spend(1)
	switch {
	case i == len(l.t.Args):
		l.add(m)
	case i == l.pivot:
		l.extend(m.join(pivot), transition, pivot, i+1)
	case l.t.Args[i].IsVar():
		if l.tracked[l.t.Args[i]] {
			m.variables += NewTuple(transition.Args[i])
		}
		l.extend(m, transition, pivot, i+1)
	default:
		for _, argument := range l.below[i][transition.Args[i]] {
			l.extend(m.join(argument), transition, pivot, i+1)
		}
	}
}

func (m Match) join(argument Match) Match {
	return Match{m.State, m.Mixed || argument.Mixed || m.Least != argument.Least,
		min(m.Least, argument.Least), m.variables + argument.variables}
}

func (l *layer) add(m Match) {
	l.budget.Spend(1 + len(m.variables)/16)
	before := len(l.seen)
	if l.seen[m] = struct{}{}; len(l.seen) == before {
		return
	}
	l.found = append(l.found, m)
	limit.Check("the number of matches in an automaton", len(l.found), limit.Matches)
	if l.t != l.rule.Left {
		for _, m.State = range l.Epsilons[m.State] {
			l.add(m)
		}
	}
}

// Right is the states that the right side reaches, if it has the given height throughout and its variables
// the states of m. The rule must be well-formed.
func (run *Runner) Right(m Match, height int) Set {
	key := Match{Least: height, variables: m.variables}
	states, known := run.right[key]
	if !known {
		states = run.reach(run.rule.Right, m, height)
		run.right[key] = states
	}
	return states
}

func (run *Runner) reach(t *term.Term, m Match, height int) Set {
	if t.IsVar() {
		return run.Close([]State{m.variables.at(run.place[t.Var])}, run.budget)
	}
	args := term.Map(t.Args, func(arg *term.Term) Set { return run.reach(arg, m, height) })
	var targets []State
	try := func(transitions []*Transition) {
		run.budget.Spend(1 + len(transitions)/2)
		for _, transition := range transitions {
			if transition.Height == height && slices.EqualFunc(args, transition.Args, Set.Has) {
				targets = append(targets, transition.Target)
			}
		}
	}
	if index := run.table(t.Symbol); len(args) == 0 {
		try(index.all)
	} else {
		for _, q := range args[0] {
			try(index.byArg[0][q])
		}
	}
	return run.Close(targets, run.budget)
}

// Describe says where m ends, and which states its variables have.
func (run *Runner) Describe(m Match) string {
	parts := []string{"state " + run.Name(m.State)}
	for i, x := range run.occurrences {
		if run.place[x.Var] == i {
			parts = append(parts, fmt.Sprintf("%s in %s", x, run.Name(m.variables.at(i))))
		}
	}
	return strings.Join(parts, ", ")
}
