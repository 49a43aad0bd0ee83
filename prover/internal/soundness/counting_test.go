package soundness

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/layers"
	"github.com/trsbound/trsbound/prover/internal/order"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/size"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/size/ranking"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const budget = 10 * time.Millisecond

type processor = func(*trs.Problem) *framework.Inference

// processors lists every processor, with random parameters.
func (g generator) processors(t *testing.T) []processor {
	t.Helper()
	solver := newSolver(t)
	somePart := func(p *trs.Problem) trs.Rules { return p.Strict.Filter(func(*trs.Rule) bool { return g.IntN(2) == 0 }) }
	budgeted := func(search framework.Search) processor {
		return func(p *trs.Problem) *framework.Inference {
			found, _ := search(context.Background(), p, budget)
			return found
		}
	}
	rank := func(p *trs.Problem) *framework.Inference {
		setup := size.Setup{Measure: norm.Measure(g.IntN(2)), Precision: ranking.Precision(g.IntN(3)), Degree: 2}
		if found, _, _ := size.Find(t.Context(), p, setup, budget); found != nil {
			return process.Rank(p, found)
		}
		return nil
	}
	return []processor{
		process.RemoveNonApplicable, process.UsableRules, process.DependencyTuples, process.DependencyTuples,
		process.WeakDependencyPairs, process.EstimateByPredecessors, process.RemoveWeakSuffix, process.DropCalls,
		process.SplitComponents, process.SplitComponents, process.Narrow, process.ToInnermost, process.ToRuntime, rank,
		func(p *trs.Problem) *framework.Inference {
			if found, _ := layers.FindForLoops(t.Context(), p, budget); found != nil {
				return process.ShiftByLayers(p, found)
			}
			return nil
		},
		budgeted(process.RemoveUnreachable), budgeted(process.MatchBounds), budgeted(process.RelativeMatchBounds),
		func(p *trs.Problem) *framework.Inference { return process.DecomposeGraph(p, 0) },
		func(p *trs.Problem) *framework.Inference { return process.DecomposeGraph(p, 1) },
		func(p *trs.Problem) *framework.Inference {
			if p.Runtime || !process.NeverGrows(p) {
				return nil
			}
			return process.SplitProduct(p, somePart(p))
		},
		func(p *trs.Problem) *framework.Inference {
			template := order.Template{Dimension: 2 * g.IntN(2), Degree: g.IntN(3), Coefficient: 2, Constant: 2, Limit: 7, Gap: g.IntN(2) == 0}
			finder := order.Finder{Solver: solver, Propagate: true}
			if found, _ := finder.Find(t.Context(), p, template, budget); found != nil {
				return process.Shift(p, found, true)
			}
			return nil
		},
	}
}

// walk applies random processors and leaves what remains as assumptions, so that steps are also tried on
// systems that have no bound.
func (g generator) walk(processors []processor, p *trs.Problem, depth int) *framework.Proof {
	for _, i := range g.Perm(len(processors)) {
		if depth == 0 || len(p.Strict) == 0 {
			break
		}
		if inference := processors[i](p); inference != nil {
			var premises []*framework.Proof
			for _, sub := range inference.Subproblems {
				premises = append(premises, g.walk(processors, sub, depth-1))
			}
			return inference.Conclude(premises...)
		}
	}
	stated := cpf.Problem{Strict: p.Strict.CPF(), Weak: p.Weak.CPF(), Start: cpf.StartTerms{Runtime: p.Runtime}}
	if p.Runtime {
		stated.Start.Constructors, stated.Start.Defined = syntax(p.Constructors), syntax(p.Defined)
	} else {
		stated.Start.Symbols = syntax(p.Constructors)
	}
	return (&framework.Inference{Write: func([]cpf.UpperBound) cpf.Step { return &cpf.Assumption{Problem: stated} }}).Conclude()
}

func syntax(symbols []*trs.Symbol) []cpf.Symbol {
	var out []cpf.Symbol
	for _, f := range symbols {
		out = append(out, f.Symbol)
	}
	return out
}

// translate returns the start term of a step's sub-problems that stands for t.
func translate(step cpf.Step, t cpf.Term) cpf.Term {
	switch step := step.(type) {
	case *cpf.DependencyTuples, *cpf.WeakDependencyPairs:
		return cpf.Term{Symbol: t.Symbol.Sharp(), Args: t.Args}
	case *cpf.ToRuntime:
		return cpf.Term{Symbol: step.Decoder, Args: []cpf.Term{encode(step.Codes, t)}}
	}
	return t
}

func encode(codes []cpf.Code, t cpf.Term) cpf.Term {
	if t.IsVar() {
		return t
	}
	out := cpf.Term{Symbol: codes[slices.IndexFunc(codes, func(c cpf.Code) bool { return c.Symbol == t.Symbol })].Constructor}
	for _, arg := range t.Args {
		out.Args = append(out.Args, encode(codes, arg))
	}
	return out
}

func mostCalls(graph cpf.Graph) int {
	most := 1
	for _, node := range graph {
		most = max(most, len(node.Successors))
	}
	return most
}

// allowed is the counting inequality of a step: the most strict steps that a start term may take, given the
// finite numbers for its sub-problems.
func allowed(step cpf.Step, below []int) int {
	switch step := step.(type) {
	case *cpf.Split:
		return below[0] + below[1]
	case *cpf.GraphDecomposition:
		return below[0] + max(1, mostCalls(step.Graph)*below[0])*below[1]
	case *cpf.PredecessorEstimation:
		bound := below[0]
		for range step.Weakened {
			bound = min(bound+1+mostCalls(step.Graph)*bound, rewritetest.Infinite-1)
		}
		return bound
	case *cpf.RuleShifting, *cpf.LayeredShifting, *cpf.WeightGap, *cpf.SizeRanking, *cpf.Bounds, *cpf.RelativeBounds:
		return rewritetest.Infinite - 1
	}
	return below[0]
}

// counter verifies the steps of a proof on the sub-problems that the checker computed.
type counter struct {
	generator
	t        *testing.T
	text     string
	verified map[string]int
}

func (c counter) verify(node *checker.Node) {
	if _, open := node.Step.(*cpf.Assumption); open {
		return
	}
	p := node.Problem()
	for _, start := range c.startTerms(p.Start, 6) {
		if limit, known := c.limit(node, start); known {
			c.verified[node.Step.Element()]++
			if taken := rewritetest.New(p).Height(start).Steps; taken > limit {
				c.t.Errorf("%s\n%s allows %d steps from %s, which takes %d", c.text, node.Step.Element(), limit, start, taken)
			}
		}
	}
	for _, premise := range node.Premises {
		c.verify(premise)
	}
}

func (c counter) limit(node *checker.Node, start cpf.Term) (int, bool) {
	var below []int
	for _, premise := range node.Premises {
		h := rewritetest.New(premise.Problem()).Height(translate(node.Step, start))
		if !h.Exact || h.Steps == rewritetest.Infinite {
			return 0, false
		}
		below = append(below, h.Steps)
	}
	if _, product := node.Step.(*cpf.SplitProduct); product {
		whole, part := rewritetest.New(node.Problem()), rewritetest.New(node.Premises[1].Problem())
		between, known := mostFromReducts(whole, part, start)
		return below[0] + (below[0]+1)*between, known
	}
	return allowed(node.Step, below), true
}

// mostFromReducts is the greatest height in part of the terms that start leads to in whole.
func mostFromReducts(whole, part rewritetest.Evaluator, start cpf.Term) (int, bool) {
	const maxReducts = 300
	most, seen := 0, map[string]bool{}
	for queue := []cpf.Term{start}; len(queue) > 0; queue = queue[1:] {
		h := part.Height(queue[0])
		if !h.Exact || h.Steps == rewritetest.Infinite || len(seen) > maxReducts {
			return 0, false
		}
		most = max(most, h.Steps)
		for _, m := range whole.Moves(queue[0]) {
			if !seen[m.To.String()] {
				seen[m.To.String()], queue = true, append(queue, m.To)
			}
		}
	}
	return most, true
}

func TestEachStepIsAcceptedAndItsCountingInequalityHolds(t *testing.T) {
	verified := map[string]int{}
	forSystems(t, 400, func(g generator, p cpf.Problem, text string) {
		bound := g.walk(g.processors(t), load(t, p), 7).CPF()
		report := check(t, &cpf.Certificate{Version: 2, Problem: p, Upper: &bound}, checker.Options{AllowAssumptions: true})
		if report.Verdict != checker.Certified && report.Verdict != checker.Open {
			t.Fatalf("%s\n%s at %v: %s", text, report.Verdict, report.Path, report.Reason)
		}
		counter{g, t, text, verified}.verify(report.Proof)
	})
	t.Log("start terms verified, by step:", verified)
	for _, step := range []cpf.Step{
		&cpf.RuleShifting{}, &cpf.UsableRules{}, &cpf.RemoveNonApplicable{}, &cpf.Split{}, &cpf.DependencyTuples{},
		&cpf.WeakDependencyPairs{}, &cpf.Bounds{}, &cpf.RelativeBounds{}, &cpf.PredecessorEstimation{}, &cpf.RemoveWeakSuffix{},
		&cpf.DropCalls{}, &cpf.GraphDecomposition{}, &cpf.WeightGap{}, &cpf.Narrowing{}, &cpf.UnreachableRules{},
		&cpf.ToInnermost{}, &cpf.ToRuntime{}, &cpf.SplitProduct{}, &cpf.SizeRanking{}, &cpf.LayeredShifting{},
	} {
		if verified[step.Element()] == 0 {
			t.Errorf("no random system exercised %s", step.Element())
		}
	}
}
