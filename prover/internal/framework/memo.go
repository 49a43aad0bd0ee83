package framework

import (
	"context"
	"sync"
	"time"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// table is a map from problems that is safe for concurrent use.
type table[Value interface {
	*Proof | *Inference | int | outcome
}] struct {
	mu      sync.Mutex
	entries map[string]Value
}

func (t *table[Value]) get(key string) (Value, bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	value, ok := t.entries[key]
	return value, ok
}

func (t *table[Value]) put(key string, value Value) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.entries == nil {
		t.entries = map[string]Value{}
	}
	t.entries[key] = value
}

// Memory keeps what a search has achieved on each problem, so that no branch or round repeats it.
type Memory struct {
	proofs   table[*Proof]
	progress table[*Inference]
}

// Remember makes a strategy reuse the proofs that any strategy has found, and skip the goals that it has
// failed on itself.
func (m *Memory) Remember(strategy Strategy) Strategy {
	var failedUpTo table[int]
	return func(ctx context.Context, goal Judgement) *Proof {
		key := goal.Problem.Key()
		if proof, ok := m.proofs.get(key); ok && proof.Degree <= goal.Degree {
			return proof
		}
		if degree, ok := failedUpTo.get(key); ok && degree >= goal.Degree {
			return nil
		}
		proof := strategy(ctx, goal)
		if proof != nil {
			m.proofs.put(key, proof)
		} else if ctx.Err() == nil {
			failedUpTo.put(key, goal.Degree)
		}
		return proof
	}
}

// Keep is for processors whose step never makes a problem harder: once one of them has made a step that is
// cheap enough, that step is taken again.
func (m *Memory) Keep(processor Processor) Processor {
	return func(ctx context.Context, goal Judgement) *Inference {
		key := goal.Problem.Key()
		if inference, ok := m.progress.get(key); ok && inference.Cost <= goal.Degree {
			return inference
		}
		inference := processor(ctx, goal)
		if inference != nil {
			m.progress.put(key, inference)
		}
		return inference
	}
}

// Rest is the problem that is left after the steps that [Memory.Keep] would take again.
func (m *Memory) Rest(goal Judgement) *trs.Problem {
	for {
		inference, ok := m.progress.get(goal.Problem.Key())
		if !ok || inference.Cost > goal.Degree || len(inference.Subproblems) != 1 {
			return goal.Problem
		}
		goal.Problem = inference.Subproblems[0]
	}
}

// Once makes a processor of a function of the problem, which it calls once for each problem.
func Once(infer func(*trs.Problem) *Inference) Processor {
	search := Budgeted(func(_ context.Context, p *trs.Problem, _ time.Duration) (*Inference, bool) {
		return infer(p), true
	})
	return search(0)
}

// Search looks for an inference within a budget, and says whether a larger budget would change nothing.
type Search func(ctx context.Context, p *trs.Problem, budget time.Duration) (found *Inference, final bool)

type outcome struct {
	found  *Inference
	final  bool
	budget time.Duration
}

// Budgeted turns a search into a processor for each budget. They share their results, and repeat a search
// only with a larger budget.
func Budgeted(search Search) func(budget time.Duration) Processor {
	var outcomes table[outcome]
	return func(budget time.Duration) Processor {
		return func(ctx context.Context, goal Judgement) *Inference {
			key := goal.Problem.Key()
			if known, ok := outcomes.get(key); ok && (known.found != nil || known.final || known.budget >= budget) {
				return known.found
			}
			found, final := search(ctx, goal.Problem, budget)
			if ctx.Err() == nil {
				outcomes.put(key, outcome{found, final, budget})
			}
			return found
		}
	}
}
