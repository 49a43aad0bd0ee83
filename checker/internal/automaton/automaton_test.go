package automaton_test

import (
	"slices"
	"testing"

	"github.com/trsbound/trsbound/checker/internal/automaton"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/checker/internal/term"
)

func runner(a *automaton.Automaton, rule string, repeats automaton.Repeats) *automaton.Runner {
	return a.Runner(term.NewRule(n.Rule(rule)), repeats)
}

func TestARightSideMustFollowAMatchAtTheNextHeight(t *testing.T) {
	a := automaton.New(n.Automaton("f_0(1) -> 2; g_2(2) -> 3; h_1(1) -> 4; 4 => 3"))
	run := runner(a, "g(f(x)) -> h(x)", automaton.SameState)
	matches := run.Matches()
	if len(matches) != 1 || a.Name(matches[0].State) != "3" || matches[0].Least != 0 || !matches[0].Mixed {
		t.Fatalf("got the matches %+v", matches)
	}
	for height, reaches := range []bool{false, true, false} {
		if got := run.Right(matches[0], height).Has(a.State("3")); got != reaches {
			t.Errorf("at the height %d the right side reaches the state of the left: %t", height, got)
		}
	}
}

func TestARepeatedVariableMayNeedOneState(t *testing.T) {
	a := automaton.New(n.Automaton("eq(1, 1) -> 3; eq(1, 2) -> 4"))
	for repeats, want := range map[automaton.Repeats][]string{
		automaton.SameState: {"3"},
		automaton.AnyStates: {"3", "4"},
	} {
		var got []string
		for _, m := range runner(a, "eq(x, x) -> true", repeats).Matches() {
			got = append(got, a.Name(m.State))
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("matches end in %v, want %v", got, want)
		}
	}
}

func TestStartTermsNeedATransitionOnEveryTuple(t *testing.T) {
	for transitions, total := range map[string]bool{
		"s(1) -> 1; s(2) -> 1":   true,
		"s(1) -> 1; a -> 2":      false,
		"s(1) -> 1; s_1(2) -> 1": false,
	} {
		a := automaton.New(n.Automaton(transitions))
		states := automaton.NewSet(a.States([]string{"1", "2"}))
		if got := a.Total(term.NewSymbol(n.Symbol("s/1")), states, states.Has, automaton.NewBudget()); got != total {
			t.Errorf("%s is total: %t", transitions, got)
		}
	}
}
