// Package strategy decides which processors to try, in what order and for how long.
//
// The search runs in rounds of growing effort. Each round asks for degree 0, 1, 2, ... in turn, with a
// larger budget for each attempt and more attempts than the round before. All results are remembered by
// problem, so a round pays only for what is new.
package strategy

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Config is what users can choose about a search.
type Config struct {
	Jobs    int
	CeTA    bool
	Solver  *constraint.Solver
	Without []Technique
}

// Planner builds the strategies of one search, which share what they have learnt.
type Planner struct {
	config  Config
	finder  *order.Finder
	workers *framework.Workers
	memory  framework.Memory
	finite  *finitePlanner
	sizes   *sizeLedger

	bounding                                      []attempt
	tidy, split, tuples, weakPairs                framework.Processor
	bulk, weigh, decoder                          framework.Processor
	narrow, unfold, toInnermost, toRuntime, empty framework.Processor
	cuts                                          []framework.Processor
	unreachable, splitProduct, layered            func(time.Duration) framework.Processor
	strategies                                    map[level]framework.Strategy
	// formulasTried has, by the key of a problem, the budget up to which no further cost formulas are to be found.
	formulasTried map[string]time.Duration

	mu    sync.Mutex
	tried map[string]bool
}

// Budget is the time that one attempt may take in the round with the given effort.
func Budget(effort int) time.Duration { return 4 * time.Millisecond << (2 * effort) }

// NewPlanner prepares a search.
func NewPlanner(config Config) *Planner {
	s := &Planner{
		config: config, workers: framework.NewWorkers(config.Jobs),
		strategies: map[level]framework.Strategy{}, tried: map[string]bool{}, sizes: newSizeLedger(),
		formulasTried: map[string]time.Duration{},
	}
	s.finder = &order.Finder{Solver: config.Solver, CeTA: config.CeTA, Propagate: s.allows(Graph)}
	s.bounding = append(s.attempts(), loopAttempt())

	usable, tuples := process.UsableRules, process.DependencyTuples
	if config.CeTA {
		usable, tuples = process.CeTAUsableRules, process.CeTADependencyTuples
	}
	s.empty = framework.Once(process.Empty)
	s.tidy = framework.First(s.empty, framework.Once(process.RemoveNonApplicable),
		s.once(Graph, process.RemoveWeakSuffix), framework.Once(usable),
		s.once(Graph, process.EstimateByPredecessors), s.once(Graph, process.DropCalls))
	s.decoder = s.once(Graph, countDecoder)
	s.split = s.once(Graph, process.SplitComponents)
	s.bulk = framework.When(hasManyLoops, s.guard(Sizes, sizesLabel, rankInBulk()))
	// CeTA has coarser replacement maps.
	s.weigh = framework.When(func(framework.Judgement) bool { return !config.CeTA }, s.once(Matrices, process.WeighCalls))
	s.tuples = s.once(Pairs, tuples)
	s.weakPairs = s.once(Pairs, process.WeakDependencyPairs)
	s.narrow = s.once(Narrowing, process.Narrow)
	s.unfold = s.once(Narrowing, process.UnfoldSelectors)
	s.toInnermost = s.once(Innermost, process.ToInnermost)
	s.toRuntime = s.once(Runtime, process.ToRuntime)
	for cut := range graphCuts {
		decompose := func(p *trs.Problem) *framework.Inference { return process.DecomposeGraph(p, cut) }
		s.cuts = append(s.cuts, s.once(Decomposition, decompose))
	}
	s.unreachable = framework.Budgeted(traced("reachability", process.RemoveUnreachable))
	s.splitProduct = framework.Budgeted(traced("product", s.product))
	s.layered = framework.Budgeted(traced("layers", shiftByLayers(s.findLayers)))
	s.finite = newFinitePlanner(s)
	return s
}

func (s *Planner) allows(t Technique) bool {
	return !slices.Contains(s.config.Without, t) && (!s.config.CeTA || t.inCeTA())
}

func (s *Planner) once(t Technique, infer func(*trs.Problem) *framework.Inference) framework.Processor {
	return s.guard(t, "", framework.Once(infer))
}

// guard switches a processor off with its technique, and otherwise notes that it was tried.
func (s *Planner) guard(t Technique, label string, processor framework.Processor) framework.Processor {
	allowed := s.allows(t)
	return framework.When(func(framework.Judgement) bool {
		if allowed && label != "" {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.tried[label] = true
		}
		return allowed
	}, processor)
}

// Tried names the attempts that have been made.
func (s *Planner) Tried() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Sorted(maps.Keys(s.tried))
}

// Prove looks for a proof of the goal with the given effort.
func (s *Planner) Prove(ctx context.Context, goal framework.Judgement, effort int) *framework.Proof {
	return s.strategy(level{effort: effort, narrowings: 2 * effort, patience: s.sizes.patienceAt(effort)})(ctx, goal)
}

// Persist lets [Planner.Prove] make the size analyses that it has put off with this effort. It reports whether there
// are any.
func (s *Planner) Persist(effort int) bool { return s.sizes.persist(effort) }

// simplify takes a step that loses nothing.
func (s *Planner) simplify(effort int) framework.Processor {
	unmarked := func(goal framework.Judgement) bool { return !goal.Problem.Marked }
	reachability := framework.When(unmarked, s.guard(Reachability, "", s.unreachable(Budget(min(effort, 2)))))
	return framework.First(s.tidy, s.bulk, s.split, reachability, s.weigh)
}

// bound makes the attempts at a degree that suit the effort.
func (s *Planner) bound(effort int) framework.Processor { return s.attempt(s.bounding, effort) }

// attempt makes those of the attempts that suit the effort and the goal.
func (s *Planner) attempt(attempts []attempt, effort int) framework.Processor {
	var processors []framework.Processor
	for _, a := range attempts {
		budget := a.budget(effort)
		if budget == 0 {
			continue
		}
		suits := func(goal framework.Judgement) bool {
			suitsDegree := goal.Degree == cpf.Finite || a.least <= goal.Degree && goal.Degree <= a.most
			return suitsDegree && a.shapes&shapeOf(goal.Problem) != 0
		}
		guarded := s.guard(a.technique, a.label, a.processor(budget))
		processors = append(processors, framework.When(suits, framework.Affordable(guarded)))
	}
	return framework.Race(s.workers, processors...)
}
