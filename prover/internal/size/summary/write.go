package summary

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// Writer spells out what an analysis has found, with a combination for each implication that it has relied on.
type Writer struct {
	analysis *Analysis
	meter    *work.Meter
	// cited is the summaries that trees have split by.
	cited []citation
	// numbers has the number of each among those for the same one or two symbols, and counts how many those are.
	numbers map[citation]int
	counts  map[[2]*trs.Symbol]int
	// failed says that rounding has lost a combination.
	failed bool
}

// NewWriter returns a writer for one certificate.
func (a *Analysis) NewWriter() *Writer {
	return &Writer{analysis: a, meter: a.meter, numbers: map[citation]int{}, counts: map[[2]*trs.Symbol]int{}}
}

// citation is a summary's cases or its growth, which are two summaries in the certificate.
type citation struct {
	*summary
	ofGrowth bool
}

// Finish adds to a ranking its sizes and the summaries that its trees have cited. It reports whether all proofs
// have been found.
func (w *Writer) Finish(g *cpf.GeneralRanking) bool {
	g.Norms = w.analysis.Norms.Count
	isPositive := func(size norm.SizeFunction) bool { return len(size.Guards) > 0 || !linear.IsZero(size.Values[0]) }
	for _, f := range w.analysis.p.All.Symbols() {
		if slices.ContainsFunc(w.analysis.Norms.Functions[f], isPositive) {
			g.Sizes = append(g.Sizes, w.sizes(f))
		}
	}
	// A summary may cite further ones.
	for i := 0; i < len(w.cited) && !w.meter.Exhausted(); i++ {
		g.Summaries = append(g.Summaries, w.summary(w.cited[i]))
	}
	return !w.failed && !w.meter.Exhausted()
}

func (w *Writer) sizes(f *trs.Symbol) cpf.SymbolSizes {
	out := cpf.SymbolSizes{Symbol: f.Symbol, Sizes: make([]cpf.SizeFunction, w.analysis.Norms.Count)}
	columns := w.analysis.Norms.ColumnsOf(w.analysis.Norms.Arguments(f))
	for slot, function := range w.analysis.Norms.Functions[f] {
		for i, guard := range function.Guards {
			piece := cpf.SizePiece{Guard: w.Form(guard, columns), Value: w.Form(function.Values[i], columns)}
			out.Sizes[slot].Pieces = append(out.Sizes[slot].Pieces, piece)
		}
		out.Sizes[slot].Otherwise = w.Form(function.Values[len(function.Guards)], columns)
	}
	return out
}

// cite returns the number of a summary among those for its symbols.
func (w *Writer) cite(c citation) int {
	if w.numbers[c] == 0 {
		symbols := [2]*trs.Symbol{}
		copy(symbols[:], c.symbols)
		w.counts[symbols]++
		w.cited, w.numbers[c] = append(w.cited, c), w.counts[symbols]
	}
	return w.numbers[c]
}

// Tree writes a case tree over the given columns. before is how many hypotheses stand before those of its regions.
func (w *Writer) Tree(t *CaseTree, columns []norm.Column, before int, leaf func(*CaseTree) cpf.SizeTree) cpf.SizeTree {
	if t.Region.Empty() {
		proof, found := t.Region.Refute(w.meter)
		return cpf.SizeTree{Kind: cpf.AbsurdCase, Proofs: []cpf.SizeCombination{w.combination(proof, found, before)}}
	}
	d := t.division
	if d == nil {
		return leaf(t)
	}
	out := cpf.SizeTree{Kind: d.kind}
	switch d.kind {
	case cpf.CutCase:
		out.Cut = w.Form(d.cut, columns)
	case cpf.GuardsCase:
		out.Index = d.conditional + 1
	default:
		out.Index = w.cite(citation{summary: d.summary})
		for _, e := range d.evaluations {
			out.Evaluations = append(out.Evaluations, e+1)
		}
	}
	for _, branch := range t.branches {
		out.Branches = append(out.Branches, w.Tree(branch, columns, before, leaf))
	}
	return out
}

// Arrival is a leaf whose region implies the goals of a target, counted from 0.
func (w *Writer) Arrival(region *linear.Polyhedron, target int, goals []linear.Form, before int) cpf.SizeTree {
	out := cpf.SizeTree{Kind: cpf.HoldsCase, Index: target + 1}
	for _, goal := range goals {
		proof, found := region.Derive(w.meter, goal)
		out.Proofs = append(out.Proofs, w.combination(proof, found, before))
	}
	return out
}

// AssumingGrowth puts a leaf below the splits that its polynomial proofs have counted on.
func (w *Writer) AssumingGrowth(
	proof *PolynomialProof,
	region *linear.Polyhedron,
	evaluations []Evaluation,
	leaf cpf.SizeTree,
) cpf.SizeTree {
	for _, split := range slices.Backward(proof.splits) {
		e := evaluations[split.evaluation]
		s, branches := w.analysis.summaries[e.call.Sym], []cpf.SizeTree{leaf}
		if s.distance != nil {
			holds := s.distanceOn(e.arguments)
			if split.past {
				holds = linear.Negation(holds)
			}
			// The side that holds and the other add up to −1.
			derived, found := region.Derive(w.meter, holds)
			absurd := w.combination(derived, found, proof.Before)
			other := cpf.SizeSummand{
				SizeMonomial: cpf.SizeMonomial{Coefficient: absurd.Scale},
				Hypotheses:   []int{split.hypothesis},
			}
			absurd.Summands = append(absurd.Summands, other)
			branches = append(branches, cpf.SizeTree{Kind: cpf.AbsurdCase, Proofs: []cpf.SizeCombination{absurd}})
			if split.past {
				slices.Reverse(branches)
			}
		}
		leaf = cpf.SizeTree{
			Kind:        cpf.SplitCase,
			Index:       w.cite(citation{s, true}),
			Evaluations: []int{split.evaluation + 1},
			Branches:    branches,
		}
	}
	return leaf
}

func (w *Writer) summary(c citation) cpf.SizeSummary {
	var out cpf.SizeSummary
	for _, f := range c.symbols {
		out.Symbols = append(out.Symbols, f.Symbol)
	}
	for _, same := range c.shared {
		out.Same = append(out.Same, [2]int{same[0] + 1, same[1] + 1})
	}
	leaf := w.meetsCase
	if c.ofGrowth {
		out.Cases, leaf = w.growthCases(c.summary), w.meetsGrowth
	}
	for i := 0; !c.ofGrowth && i < len(c.cases); i++ {
		out.Cases = append(out.Cases, w.Forms(c.cases[i].hull.Constraints(w.meter), c.columns))
	}
	for _, o := range c.outcomes {
		proof := w.Tree(
			w.analysis.treeOf(c.summary, o),
			c.columns,
			0,
			func(t *CaseTree) cpf.SizeTree { return leaf(c.summary, o, t.Region) },
		)
		listed := cpf.SizeOutcome{Proof: proof, Beginnings: make([]cpf.Beginning, len(o.rules))}
		for i, r := range o.rules {
			listed.Beginnings[i].Stuck = r == nil
			if r != nil {
				listed.Beginnings[i].Rule = r.CPF()
			}
		}
		out.Outcomes = append(out.Outcomes, listed)
	}
	return out
}

func (w *Writer) meetsCase(s *summary, o *outcome, region *linear.Polyhedron) cpf.SizeTree {
	i := w.analysis.caseWith(s, region.Image(o.values))
	if i < 0 {
		w.failed = true
		return cpf.SizeTree{}
	}
	return w.Arrival(region, i, linear.Instantiate(s.cases[i].hull.Constraints(w.meter), o.values, o.space), 0)
}

func (w *Writer) growthCases(s *summary) [][]cpf.SizePolynomial {
	if s.distance == nil {
		return [][]cpf.SizePolynomial{w.growthConstraints(s, nil)}
	}
	return [][]cpf.SizePolynomial{
		append(
			[]cpf.SizePolynomial{w.Form(s.distance, s.columns)},
			w.growthConstraints(s, PolynomialOf(s.distance).Plus(poly.Constant(1)))...),
		append([]cpf.SizePolynomial{w.Form(linear.Negation(s.distance), s.columns)}, w.growthConstraints(s, nil)...),
	}
}

func (w *Writer) growthConstraints(s *summary, distance poly.Polynomial) []cpf.SizePolynomial {
	var constraints []cpf.SizePolynomial
	for _, g := range s.growth {
		result := poly.Variable(Variables.Letter(1 + s.arguments + g.slot))
		constraint := Apply(w.meter, g.bound, append(FirstVariables(s.arguments), distance)).Minus(result)
		constraints = append(constraints, w.OverColumns(constraint, s.columns))
	}
	return constraints
}

func (w *Writer) meetsGrowth(s *summary, o *outcome, region *linear.Polyhedron) cpf.SizeTree {
	leaf := cpf.SizeTree{Kind: cpf.HoldsCase, Index: 1}
	if _, past := s.growthArguments(region, o.values); past {
		leaf = w.Arrival(region, 1, []linear.Form{linear.Negation(s.distanceOn(o.values))}, 0)
	} else if s.distance != nil {
		leaf = w.Arrival(region, 0, []linear.Form{s.distanceOn(o.values)}, 0)
	}
	var proof *PolynomialProof
	for _, g := range s.growth {
		proof = &PolynomialProof{}
		_, excess := w.analysis.growthLeft(s, g, o, region, proof)
		leaf.Proofs = append(leaf.Proofs, w.PolynomialCombination(excess, o.numbers))
	}
	return w.AssumingGrowth(proof, region, o.Evaluations, leaf)
}
