package ranking_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker/internal/estimate"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/checker/internal/ranking"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// These tests show what a ranking yields. Those of the rule sizeRanking break its conditions one by one.

const uncounted = -1

// degrees checks a ranking, and lists the degree of each state.
func degrees(problem string, r *cpf.GeneralRanking) ([]int, error) {
	p := term.NewProblem(n.Problem(problem))
	graph, err := estimate.New(p).Graph(n.Graph(problem))
	if err != nil {
		return nil, err
	}
	states, err := ranking.Check(p, graph, r)
	return term.Map(states, func(s *ranking.State) int {
		if !s.Counted {
			return uncounted
		}
		return s.Degree
	}), err
}

func TestEachRoundGivesItsStatesADegree(t *testing.T) {
	for rounds, want := range [][]int{{uncounted, uncounted}, {1, uncounted}, {1, 2}} {
		r := n.RankNestedLoops().Generalized()
		r.Rounds = r.Rounds[:rounds]
		if got, err := degrees(n.NestedLoops, r); err != nil || !slices.Equal(got, want) {
			t.Errorf("after %d rounds: got %v and %v, want %v", rounds, got, err, want)
		}
	}
}

func TestARankingFailsForAProgramThatItsSummaryDoesNotDescribe(t *testing.T) {
	r := n.RankCountingUp().Generalized()
	if got, err := degrees(n.CountingUp, r); err != nil || !slices.Equal(got, []int{1, 1}) {
		t.Errorf("got %v and %v", got, err)
	}
	endless := n.CountingUp + "; gt(0, 0) ->= true"
	if _, err := degrees(endless, r); err == nil || !strings.Contains(err.Error(), "gt(0, 0) -> true") {
		t.Errorf("with a comparison that may always be true: %v", err)
	}
}
