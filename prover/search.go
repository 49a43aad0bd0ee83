package prover

import (
	"context"
	"runtime/metrics"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/lower"
	"github.com/trsbound/trsbound/prover/internal/strategy"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// highestDegree is where the search for a first upper bound stops, unless the options say otherwise.
	highestDegree = 12
	// lastEffort gives one attempt about a minute.
	lastEffort = 7
	// surveyDiscount is how much less effort than its round the look for unbounded rules gets.
	surveyDiscount = 2
	// maxRemembered is how many bytes of earlier results a round may start with.
	maxRemembered = 350 << 20
)

// search narrows the gap between the best lower and the best upper bound, in rounds of growing effort.
type search struct {
	problem *trs.Problem
	// functions is the defined symbols in the order of the input.
	functions []cpf.Symbol
	// tagged is nil unless the problem has an entry that calls other functions.
	tagged *taggedProblem
	// rounds is nil unless the problem is parallel.
	rounds        *rounds
	constantEntry bool
	// parts is nil unless the problem is a large program.
	parts   *parts
	options Options
	config  strategy.Config
	planner *strategy.Planner
	accept  func(Finding) bool
	// The complexity is known to be at least of degree lower, and at most of degree upper.
	lower, upper int
	// finite and infinite say that FINITE or INF has been accepted.
	finite, infinite bool
	// alone remembers which recursions have a bound by themselves.
	alone map[lookAlone]bool
}

func newSearch(problem *trs.Problem, config strategy.Config, options Options, accept func(Finding) bool) *search {
	return &search{
		problem: problem, options: options, config: config, planner: strategy.NewPlanner(config), accept: accept,
		upper: cpf.NonPoly, alone: map[lookAlone]bool{},
	}
}

func (s *search) run(ctx context.Context) {
	for effort := 0; effort <= lastEffort && !s.settled() && !s.aboveMaxDegree() && ctx.Err() == nil; effort++ {
		s.raiseLowerBound(ctx, effort)
		s.proveByFormulas(ctx, effort)
		s.lowerUpperBound(ctx, effort)
		s.proveByLayers(ctx, effort)
		if s.planner.Persist(effort) {
			s.lowerUpperBound(ctx, effort)
		}
		s.proveFinite(ctx, effort)
		s.report(ctx, effort)
		if liveHeap() > maxRemembered {
			s.planner = strategy.NewPlanner(s.config)
		}
	}
}

// settled reports whether no bound that was asked for could be better.
func (s *search) settled() bool { return s.lower >= s.upper && !s.wantsFinite() }

func (s *search) wantsFinite() bool {
	asked := s.options.Termination || s.constantEntry
	return asked && !s.options.CeTA && s.upper == cpf.NonPoly && !s.finite && !s.infinite
}

func liveHeap() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func (s *search) raiseLowerBound(ctx context.Context, effort int) {
	if slices.Contains(s.config.Without, strategy.LowerBounds) {
		return
	}
	s.offerLower(s.findLowerBound(ctx, effort))
	if s.parts != nil {
		s.raiseLowerBoundByParts(ctx, effort)
	}
}

func (s *search) offerLower(found *cpf.LowerBound) {
	// CeTA takes no lower bound, but one still tells the search where to stop.
	if found != nil && (s.options.CeTA || s.accept(Finding{Lower: found})) {
		s.lower, s.infinite = found.Degree, found.Infinite
	}
}

func (s *search) findLowerBound(ctx context.Context, effort int) *cpf.LowerBound {
	if s.rounds != nil {
		return s.rounds.findLowerBound(ctx, s, effort)
	}
	return lower.Search(ctx, s.problem, strategy.Budget(effort), s.lower, s.upper)
}

func (s *search) lowerUpperBound(ctx context.Context, effort int) {
	// While there is no bound, any will do. The first round is cheap, and mostly finds the best one at once.
	if effort > 0 && s.upper == cpf.NonPoly && s.lower <= s.maxDegree() && !s.proveDegree(ctx, s.maxDegree(), effort) {
		return
	}
	// The next better bound is the most likely, and may need much less than it takes to fail at the best one.
	if s.upper != cpf.NonPoly && s.upper-1 > s.lower && s.upper <= s.maxDegree() {
		s.proveDegree(ctx, s.upper-1, effort)
	}
	for degree := s.lower; degree <= min(s.maxDegree(), s.upper-1) && ctx.Err() == nil; degree++ {
		if s.proveDegree(ctx, degree, effort) {
			return
		}
	}
}

// proveDegree reports whether it has found a proof to offer.
func (s *search) proveDegree(ctx context.Context, degree, effort int) bool {
	return s.stepsMayHave(degree) && s.boundSteps(ctx, degree, effort) || s.boundRounds(ctx, degree, effort)
}

func (s *search) boundSteps(ctx context.Context, degree, effort int) bool {
	if proof := s.planner.Prove(ctx, framework.Judgement{Problem: s.problem, Degree: degree}, effort); proof != nil {
		s.offer(proof.CPF())
		return true
	}
	if s.tagged == nil || effort == 0 {
		return false
	}
	// Tags make a proof harder to read, so they come a round late.
	proof := s.planner.Prove(ctx, framework.Judgement{Problem: s.tagged.Problem, Degree: degree}, effort-1)
	if proof != nil {
		s.offer(s.tagged.conclude(proof.CPF()))
	}
	return proof != nil
}

func (s *search) proveByLayers(ctx context.Context, effort int) {
	if degree := min(s.maxDegree(), s.upper-1); s.lower <= degree && s.stepsMayHave(degree) {
		goal := framework.Judgement{Problem: s.problem, Degree: degree}
		if proof := s.planner.ProveByLayers(ctx, goal, effort); proof != nil {
			s.offer(proof.CPF())
		}
	}
}

// proveFinite comes last in a round, and only until it or any upper bound is found.
func (s *search) proveFinite(ctx context.Context, effort int) {
	if !s.wantsFinite() {
		return
	}
	// While a degree can still be found, FINITE waits for a round that can pay for its graph, and stays a round
	// behind. That leaves it a small share of the time.
	if s.lower <= s.maxDegree() {
		if effort < lastEffort && !strategy.PaysForGraph(s.problem, effort) {
			return
		}
		effort = max(effort-1, 0)
	}
	if proof := s.planner.ProveFinite(ctx, s.problem, effort); proof != nil {
		s.offer(cpf.UpperBound{Degree: cpf.Finite, Proof: proof.CPF().Proof})
	}
}

func (s *search) offer(bound cpf.UpperBound) {
	if s.constantEntry && bound.Degree > 0 {
		bound = cpf.UpperBound{Degree: 0, Proof: &cpf.ConstantStart{Next: bound.Proof}}
	}
	switch {
	case !s.accept(Finding{Upper: &bound}):
		s.planner = strategy.NewPlanner(s.config) // What has been remembered contains the wrong step.
	case bound.Degree == cpf.Finite:
		s.finite = true
	default:
		s.upper = bound.Degree
	}
}

func (s *search) maxDegree() int {
	if s.options.MaxDegree != nil {
		return *s.options.MaxDegree
	}
	return highestDegree
}

func (s *search) aboveMaxDegree() bool {
	return s.options.MaxDegree != nil && s.lower > *s.options.MaxDegree
}

func (s *search) report(ctx context.Context, effort int) {
	if s.options.Progress == nil || ctx.Err() != nil {
		return
	}
	status := Status{AboveMaxDegree: s.aboveMaxDegree(), NonPolynomial: s.options.CeTA && s.lower == cpf.NonPoly}
	if s.upper == cpf.NonPoly && (s.lower < cpf.NonPoly || s.options.CeTA) && !status.AboveMaxDegree {
		goal := framework.Judgement{Problem: s.problem, Degree: s.maxDegree()}
		stuck := s.planner.Stuck(ctx, goal, max(effort-surveyDiscount, 0))
		if ctx.Err() != nil {
			return // The status of the round before is better than half of this one's.
		}
		status.Unbounded = stuck.CPF()
		if len(stuck) == 0 {
			status.Unbounded = s.problem.Strict.CPF()
		} else if s.problem.Runtime {
			status.Recursions = s.recursionsAt(ctx, stuck, max(effort-surveyDiscount, 0))
		}
	}
	status.Tried = s.planner.Tried()
	s.options.Progress(status)
}
