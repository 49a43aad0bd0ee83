package soundness

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/size"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

func valueOf(p cpf.SizePolynomial, variables []int64) (sum int64) {
	for _, m := range p {
		product := m.Coefficient.Int64()
		for _, v := range m.Variables {
			product *= variables[v-1]
		}
		sum += product
	}
	return sum
}

// rankingTrial compares what a size ranking says with random derivations.
type rankingTrial struct {
	generator
	*cpf.GeneralRanking
	t       *testing.T
	text    string
	problem cpf.Problem
	graph   cpf.Graph
	// covered counts the comparisons by the parts of the rule that they involve.
	covered map[string]int
}

func (r rankingTrial) sizesOf(terms ...cpf.Term) (sizes []int64) {
	for _, t := range terms {
		listed := slices.IndexFunc(r.Sizes, func(s cpf.SymbolSizes) bool { return !t.IsVar() && s.Symbol == t.Symbol })
		if listed < 0 {
			sizes = append(sizes, make([]int64, r.Norms)...)
			continue
		}
		arguments := r.sizesOf(t.Args...)
		for _, function := range r.Sizes[listed].Sizes {
			value := function.Otherwise
			holds := func(p cpf.SizePiece) bool { return valueOf(p.Guard, arguments) >= 0 }
			if i := slices.IndexFunc(function.Pieces, holds); i >= 0 {
				r.covered["sizes by cases"]++
				value = function.Pieces[i].Value
			}
			sizes = append(sizes, valueOf(value, arguments))
		}
	}
	return sizes
}

// derive rewrites at random for a while, and counts the strict steps.
func (r rankingTrial) derive(t cpf.Term) (last cpf.Term, steps int64, ended bool) {
	const maxSteps = 120
	e := rewritetest.New(r.problem)
	for i := 0; i < maxSteps && len(t.String()) < 2*rewritetest.MaxTermBytes; i++ {
		moves := e.Moves(t)
		if len(moves) == 0 {
			return t, steps, true
		}
		m := moves[r.IntN(len(moves))]
		t, steps = m.To, steps+int64(m.Cost)
	}
	return t, steps, false
}

func (r rankingTrial) rules() []cpf.Rule { return slices.Concat(r.problem.Strict, r.problem.Weak) }

func isNonLinear(p cpf.SizePolynomial) bool {
	return slices.ContainsFunc(p, func(m cpf.SizeMonomial) bool { return len(m.Variables) > 1 })
}

func (r rankingTrial) trySummary(s cpf.SizeSummary) {
	var arguments, results []cpf.Term
	for _, f := range s.Symbols {
		arguments = append(arguments, r.callOf(f, r.rules()).Args...)
	}
	for _, same := range s.Same {
		arguments[same[1]-1] = arguments[same[0]-1]
	}
	rest := arguments
	for _, f := range s.Symbols {
		result, _, ended := r.derive(cpf.Term{Symbol: f, Args: rest[:f.Arity]})
		if !ended {
			return
		}
		results, rest = append(results, result), rest[f.Arity:]
	}
	sizes := r.sizesOf(slices.Concat(arguments, results)...)
	met := slices.IndexFunc(s.Cases, func(constraints []cpf.SizePolynomial) bool {
		return !slices.ContainsFunc(constraints, func(c cpf.SizePolynomial) bool { return valueOf(c, sizes) < 0 })
	})
	if met < 0 {
		r.t.Errorf("%s\n%v take %v to %v, which their summary excludes", r.text, s.Symbols, arguments, results)
		return
	}
	r.note("joint summaries", len(s.Same) > 0)
	r.note("polynomial summaries", slices.ContainsFunc(s.Cases[met], isNonLinear))
}

func (r rankingTrial) note(part string, involved bool) {
	if involved {
		r.covered[part]++
	}
}

// allowedSteps is the bound of the rule's soundness argument: in each round, the potential of the start term plus
// all allowances.
func (r rankingTrial) allowedSteps(start cpf.Term) (steps int64) {
	var bounds []int64
	counts := make([]int64, len(r.States))
	for _, round := range r.Rounds {
		var named []int64
		for _, earlier := range round.Bounds {
			named = append(named, bounds[earlier-1])
		}
		var weight, added int64
		for i, rank := range round.Ranks {
			if state := r.States[i]; len(state.Invariant) == 0 && r.graph[state.Node-1].Pair.Left.Symbol == start.Symbol {
				weight = max(weight, valueOf(rank.Potential, r.sizesOf(start.Args...)))
			}
			added += counts[i] * valueOf(rank.Allowance, named)
			r.note("polynomial potentials", isNonLinear(rank.Potential))
			r.note("polynomial allowances", isNonLinear(rank.Allowance))
		}
		for i, rank := range round.Ranks {
			if rank.Role == cpf.CountedRole {
				counts[i] = weight + added
			}
		}
		if bounds = append(bounds, weight+added); !round.AlongPaths {
			steps += weight + added
		}
		r.note("rounds along paths", round.AlongPaths)
	}
	return steps
}

func hasCut(tree cpf.SizeTree) bool {
	return tree.Kind == cpf.CutCase || slices.ContainsFunc(tree.Branches, hasCut)
}

func (r rankingTrial) tryDerivation() {
	start := r.callOf(r.graph[r.IntN(len(r.graph))].Pair.Left.Symbol, r.rules())
	if _, steps, _ := r.derive(start); steps > r.allowedSteps(start) {
		r.t.Errorf("%s\nallows %d steps from %s, which takes %d", r.text, r.allowedSteps(start), start, steps)
	}
	r.note("several norms", r.Norms > 1)
	r.note(
		"cuts",
		slices.ContainsFunc(
			r.States,
			func(s cpf.SizeState) bool { return slices.ContainsFunc(slices.Concat(s.Calls...), hasCut) },
		),
	)
}

// tryAll tries each size ranking of a proof, on the problem in which only the pairs that it bounds are strict.
func (r rankingTrial) tryAll(node *checker.Node) {
	const samples = 3
	if step, ok := node.Step.(*cpf.SizeRanking); ok {
		r.GeneralRanking, r.graph, r.problem = step.General, step.Graph, node.Problem()
		r.problem.Strict, r.problem.Weak = step.Shifted, slices.DeleteFunc(r.rules(), func(rule cpf.Rule) bool {
			return slices.ContainsFunc(
				step.Shifted,
				func(shifted cpf.Rule) bool {
					return rewritetest.Equal(rule.Left, shifted.Left) && rewritetest.Equal(rule.Right, shifted.Right)
				},
			)
		})
		for range samples {
			for _, s := range r.Summaries {
				r.trySummary(s)
			}
			r.tryDerivation()
		}
	}
	for _, premise := range node.Premises {
		r.tryAll(premise)
	}
}

// rankWith takes a program apart into its loops, and ranks each by one analysis.
func rankWith(t *testing.T, setup size.Setup) processor {
	t.Helper()
	return func(p *trs.Problem) *framework.Inference {
		if !p.Marked {
			return process.DependencyTuples(p)
		}
		for _, simplify := range []processor{
			process.RemoveWeakSuffix, process.UsableRules, process.DropCalls, process.SplitComponents,
		} {
			if step := simplify(p); step != nil {
				return step
			}
		}
		if found, _, _ := size.Find(t.Context(), p, setup, 10*budget); found != nil {
			return process.Rank(p, found)
		}
		return nil
	}
}

func TestSizeRankingsOfChangedProgramsAgreeWithRewriting(t *testing.T) {
	count, covered := 3*len(sizePrograms), map[string]int{}
	if more, err := strconv.Atoi(os.Getenv("TRSBOUND_RANDOM_SYSTEMS")); err == nil {
		count = max(count, more/10)
	}
	for seed := 0; seed < count && !t.Failed(); seed++ {
		g, program := generator{rand.New(rand.NewPCG(uint64(seed), 2))}, sizePrograms[seed%len(sizePrograms)]
		text, setup := sizeProgram(t, program.name), program.analysis
		for range min(seed/len(sizePrograms), 1+g.IntN(2)) {
			text = g.mutate(text)
		}
		if setups := size.Setups(); seed/len(sizePrograms)%3 == 2 {
			setup = setups[g.IntN(len(setups))]
		}
		p, text := readProblem(t, cpf.RCI, text), fmt.Sprintf("seed %d, %+v: %s", seed, setup, text)
		bound := g.walk([]processor{rankWith(t, setup)}, load(t, p), 20).CPF()
		report := check(t, &cpf.Certificate{Version: 2, Problem: p, Upper: &bound}, checker.Options{AllowAssumptions: true})
		if report.Verdict != checker.Certified && report.Verdict != checker.Open {
			t.Fatalf("%s\n%s at %v: %s", text, report.Verdict, report.Path, report.Reason)
		}
		rankingTrial{generator: g, t: t, text: text, covered: covered}.tryAll(report.Proof)
	}
	t.Log("comparisons, by part of the rule:", covered)
	for _, part := range []string{
		"several norms", "sizes by cases", "cuts", "joint summaries", "polynomial summaries", "polynomial allowances",
		"polynomial potentials", "rounds along paths",
	} {
		if covered[part] == 0 {
			t.Errorf("no ranking had %s", part)
		}
	}
}
