package framework

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// problems returns different problems, whose content does not matter here.
func problems(t *testing.T, count int) []*trs.Problem {
	t.Helper()
	var all []*trs.Problem
	for range count {
		p, err := trs.Load(cpf.RC.Problem(nil, nil))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, p)
	}
	return all
}

// oracle proves each problem at the degree of its index.
func oracle(all []*trs.Problem) Strategy {
	return Apply(func(_ context.Context, goal Judgement) *Inference {
		return &Inference{Cost: slices.Index(all, goal.Problem)}
	}, Fail)
}

func TestSumsTakeTheLargerDegreeAndProductsAddDegrees(t *testing.T) {
	all := problems(t, 4)
	for product, want := range map[bool]int{false: 3, true: 5} {
		strategy := Apply(Once(func(*trs.Problem) *Inference { return &Inference{Subproblems: all[2:], Product: product} }), oracle(all))
		if proof := strategy(t.Context(), Judgement{all[0], 9}); proof == nil || proof.Degree != want {
			t.Errorf("product %t: got %+v, want degree %d", product, proof, want)
		}
		if strategy(t.Context(), Judgement{all[0], want - 1}) != nil {
			t.Errorf("product %t: proved degree %d", product, want-1)
		}
	}
}

func TestRaceCancelsTheLosersAndWaitsForThem(t *testing.T) {
	all := problems(t, 1)
	started, ended := make(chan struct{}), atomic.Bool{}
	var endless Strategy = func(ctx context.Context, _ Judgement) *Proof {
		close(started)
		<-ctx.Done()
		ended.Store(true)
		return nil
	}
	var winner Strategy = func(ctx context.Context, goal Judgement) *Proof {
		<-started
		return oracle(all)(ctx, goal)
	}
	if Race(NewWorkers(2), winner, endless)(t.Context(), Judgement{all[0], 0}) == nil || !ended.Load() {
		t.Errorf("no proof, or the loser is still running (ended: %t)", ended.Load())
	}
}

func TestRaceRaisesAWorkersPanicInTheCaller(t *testing.T) {
	var waits Strategy = func(ctx context.Context, _ Judgement) *Proof {
		<-ctx.Done()
		return nil
	}
	defer func() {
		if cause := recover(); cause != "broken" {
			t.Errorf("recovered %v", cause)
		}
	}()
	Race(NewWorkers(2), waits, func(context.Context, Judgement) *Proof { panic("broken") })(t.Context(), Judgement{})
}

func TestASearchIsRepeatedOnlyWithALargerBudgetOrAfterCancellation(t *testing.T) {
	goal := Judgement{problems(t, 1)[0], 1}
	var budgets []time.Duration
	processor := Budgeted(func(_ context.Context, _ *trs.Problem, budget time.Duration) (*Inference, bool) {
		budgets = append(budgets, budget)
		return nil, budget == 3
	})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	processor(2)(cancelled, goal)
	for _, budget := range []time.Duration{2, 2, 1, 3, 4} {
		processor(budget)(t.Context(), goal)
	}
	if want := []time.Duration{2, 2, 3}; !slices.Equal(budgets, want) {
		t.Errorf("searched with %v, want %v", budgets, want)
	}
}

func TestMemoryAnswersWhatItHasSeen(t *testing.T) {
	all := problems(t, 3)
	var memory Memory
	var asked []int
	strategy := memory.Remember(func(ctx context.Context, goal Judgement) *Proof {
		asked = append(asked, goal.Degree)
		return oracle(all)(ctx, goal)
	})
	for _, degree := range []int{1, 0, 1, 3, 2} {
		if proved := strategy(t.Context(), Judgement{all[2], degree}) != nil; proved != (degree >= 2) {
			t.Errorf("degree %d: proved is %t", degree, proved)
		}
	}
	if want := []int{1, 3}; !slices.Equal(asked, want) {
		t.Errorf("asked for %v, want %v", asked, want)
	}
}
