package exposition

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
)

// A certified proof bounds more than the sum of all strict steps: each step says how often some rules are applied.
// This file carries those bounds back to the input, by the arguments that docs/calculus.md gives for the steps.

// never and unbounded stand beside the degrees of counts.
const (
	never     = -1
	unbounded = cpf.Finite
)

// counts has, for the key of a rule, the degree of a bound on its applications.
type counts map[string]int

func countKey(r cpf.Rule) string { return ruleKey(r, map[string]int{}) }

func (c counts) of(r cpf.Rule) int {
	if degree, known := c[countKey(r)]; known {
		return degree
	}
	return unbounded
}

// highest bounds the applications of all rules together.
func (c counts) highest(rules []cpf.Rule) int {
	degree := never
	for _, r := range rules {
		degree = max(degree, c.of(r))
	}
	return degree
}

func (c counts) limit(degree int, rules ...cpf.Rule) {
	for _, r := range rules {
		key := countKey(r)
		if known, has := c[key]; !has || degree < known {
			c[key] = degree
		}
	}
}

// times is the degree of a product.
func times(a, b int) int {
	if a == never || b == never {
		return never
	}
	return a + min(b, unbounded-a)
}

// scope is what is counted: one call of a function, wherever it occurs in a derivation from a start term, or, for
// the zero value, the whole derivation. A bound for the whole derivation holds in any scope.
type scope struct {
	oneCall  bool
	function cpf.Symbol
}

func (s scope) beginsWith(pair cpf.Rule) bool { return !s.oneCall || pair.Left.Symbol == s.function }

type countQuestion struct {
	node  *checker.Node
	scope scope
}

// counter remembers its answers.
type counter map[countQuestion]counts

// count bounds the applications of rules of the node's problem. The node must be certified.
func (c counter) count(node *checker.Node, in scope) counts {
	question := countQuestion{node, in}
	if c[question] == nil {
		c[question] = c.throughStep(node, in)
	}
	return maps.Clone(c[question])
}

// throughStep has the steps after which a derivation, or a copy of it, goes on with the same rules.
func (c counter) throughStep(node *checker.Node, in scope) counts {
	next := func(degree int, rules []cpf.Rule) counts {
		found := c.count(node.Premises[0], in)
		found.limit(degree, rules...)
		return found
	}
	switch s := node.Step.(type) {
	case *cpf.RuleShifting:
		return next(node.OwnDegree, s.Shifted)
	case *cpf.LayeredShifting:
		return next(node.OwnDegree, s.Shifted)
	case *cpf.RelativeBounds:
		return next(node.OwnDegree, s.Shifted)
	case *cpf.Reduction:
		if step, isFormulas := asFormulaStep(s); isFormulas {
			return next(node.OwnDegree, step.counted)
		}
	case *cpf.WeightGap:
		return next(max(node.OwnDegree, c.count(node.Premises[0], scope{}).highest(s.Gapped)), s.Shifted)
	case *cpf.UsableRules:
		return next(never, s.Dropped)
	case *cpf.RemoveNonApplicable:
		return next(never, s.Dropped)
	case *cpf.UnreachableRules:
		return next(never, s.Dropped)
	case *cpf.AddRoots:
		return c.count(node.Premises[0], in)
	case *cpf.TagCalls:
		found, p := counts{}, node.Problem()
		after := c.count(node.Premises[0], scope{in.oneCall, taggedSymbol(s, in.function)})
		for _, r := range slices.Concat(p.Strict, p.Weak) {
			found.limit(after.of(cpf.Rule{Left: taggedTerm(s, r.Left), Right: taggedTerm(s, r.Right)}), r)
		}
		return found
	case *cpf.ToRuntime:
		return c.count(node.Premises[0], scope{})
	case *cpf.Split:
		found := c.count(node.Premises[0], in)
		for key, degree := range c.count(node.Premises[1], in) {
			if known, has := found[key]; !has || degree < known {
				found[key] = degree
			}
		}
		return found
	case *cpf.DependencyTuples:
		found, tuples := counts{}, c.count(node.Premises[0], scope{in.oneCall, in.function.Sharp()})
		for _, r := range slices.Concat(s.Strict, s.Weak) {
			found.limit(tuples.of(r.To), r.From)
		}
		return found
	case *cpf.WeakDependencyPairs:
		found, both := counts{}, c.count(node.Premises[0], scope{})
		for _, r := range slices.Concat(s.Strict, s.Weak) {
			found.limit(max(both.of(r.From), both.of(r.To)), r.From)
		}
		return found
	}
	return c.throughPairStep(node, in)
}

// throughPairStep has the steps on pair problems. Most of them keep the applications of pairs only.
func (c counter) throughPairStep(node *checker.Node, in scope) counts {
	found := counts{}
	switch s := node.Step.(type) {
	case *cpf.PredecessorEstimation:
		return c.count(node.Premises[0], in).along(s.Graph, in)
	case *cpf.SizeRanking:
		found = c.count(node.Premises[0], in)
		for i, degree := range newRankingDegrees(s.Generalized()).ofPairs(s.Graph, in) {
			found.limit(degree, s.Graph[i].Pair)
		}
		return found.along(s.Graph, in)
	case *cpf.RemoveWeakSuffix:
		return c.count(node.Premises[0], in).ofPairs(s.Graph, nil).along(s.Graph, in)
	case *cpf.DropCalls:
		return c.count(node.Premises[0], in).ofPairs(s.Graph, s.Replaced).along(s.Graph, in)
	case *cpf.Narrowing:
		after, p := c.count(node.Premises[0], in), node.Problem()
		for _, r := range slices.Concat(p.Strict, p.Weak) {
			if slices.Contains(p.Start.Defined, r.Left.Symbol) {
				found.limit(after.of(r), r)
			}
		}
		found[countKey(s.Pair)] = after.highest(s.Results)
		return found
	case *cpf.GraphDecomposition:
		found = c.throughDecomposition(node, s, in)
		found.limit(node.Degree, node.Problem().Strict...)
		return found.along(s.Graph, in)
	case *cpf.Empty:
		return found
	}
	found.limit(node.Degree, node.Problem().Strict...)
	return found
}

func (c counter) throughDecomposition(node *checker.Node, s *cpf.GraphDecomposition, in scope) counts {
	upper, lower := c.count(node.Premises[0], in), c.count(node.Premises[1], in)
	perEntry, listed := c.count(node.Premises[1], scope{}), counts{}
	listed.limit(0, s.LowerPairs...)
	isLower := func(successor int) bool { return listed.of(s.Graph[successor-1].Pair) == 0 }

	found, entries := counts{}, never
	for i, n := range s.Graph {
		if isLower(i + 1) {
			continue
		}
		found.limit(upper.of(n.Pair), n.Pair)
		if in.beginsWith(n.Pair) {
			entries = max(entries, 0)
		}
	}
	for i, n := range s.Graph {
		if entries != never && !isLower(i+1) && slices.ContainsFunc(slices.Concat(n.Successors...), isLower) {
			entries = max(entries, upper.of(n.Pair))
		}
	}
	for _, pair := range s.LowerPairs {
		found.limit(max(lower.of(pair), times(entries, perEntry.of(pair))), pair)
	}
	return found
}

// ofPairs keeps the counts of the pairs of a graph, some of which were counted in a new form.
func (c counts) ofPairs(graph cpf.Graph, replaced []cpf.Replacement) counts {
	kept, renewed := counts{}, counts{}
	for _, n := range graph {
		kept.limit(c.of(n.Pair), n.Pair)
	}
	for _, r := range replaced {
		renewed.limit(c.of(r.To), r.From)
	}
	maps.Copy(kept, renewed)
	return kept
}

// along adds to c what a graph shows: a pair is applied only where the scope leads to it, and at most a constant
// times as often as its predecessors.
func (c counts) along(graph cpf.Graph, in scope) counts {
	successors, predecessors := make([][]int, len(graph)), make([][]int, len(graph))
	var roots []int
	for i, n := range graph {
		for _, next := range slices.Concat(n.Successors...) {
			successors[i], predecessors[next-1] = append(successors[i], next-1), append(predecessors[next-1], i)
		}
		if in.beginsWith(n.Pair) {
			roots = append(roots, i)
		}
	}
	degrees := make([]int, len(graph))
	for i, reached := range digraph.Graph(successors).Reach(roots) {
		if degrees[i] = never; reached {
			degrees[i] = c.of(graph[i].Pair)
		}
	}
	for improved := true; improved; {
		improved = false
		for i := range graph {
			degree := 0
			for _, before := range predecessors[i] {
				degree = max(degree, degrees[before])
			}
			if degree < degrees[i] {
				degrees[i], improved = degree, true
			}
		}
	}
	for i, n := range graph {
		c.limit(degrees[i], n.Pair)
	}
	return c
}
