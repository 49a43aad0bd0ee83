package summary

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
)

// Division is one way to divide a situation into cases, and an inner node of a case tree.
type Division struct {
	kind cpf.CaseKind
	// A split has a summary and evaluations, guards have a conditional, and a cut is a form over the tree's arguments.
	// Evaluations and conditionals count from 0.
	summary     *summary
	evaluations []int
	conditional int
	cut         linear.Form
	cases       [][]linear.Form
}

// CaseTree divides a situation by the ways in which its evaluations can end.
type CaseTree struct {
	Region *linear.Polyhedron
	// division is what the branches are the cases of. A leaf has neither.
	division *Division
	branches []*CaseTree
	// Path has, for each evaluation, the case of its own summary that was chosen on the way here, or -1.
	Path []int
}

// Divisions lists all that a situation can be divided by. Of the evaluations the outermost come first, since their
// results are what patterns ask about.
func (a *Analysis) Divisions(in Situation, space int) []*Division {
	var all []*Division
	for i, e := range slices.Backward(in.Evaluations) {
		if s := a.summaries[e.call.Sym]; !s.trivial {
			all = append(all, a.split(s, in.Evaluations, space, i))
		}
	}
	for i, c := range in.Conditionals {
		all = append(all, &Division{kind: cpf.GuardsCase, conditional: i, cases: c.cases(space)})
	}
	return all
}

func (a *Analysis) split(s *summary, evaluations []Evaluation, space int, named ...int) *Division {
	var arguments, results []linear.Form
	for _, i := range named {
		arguments, results = append(arguments, evaluations[i].arguments...), append(results, evaluations[i].Result...)
	}
	d, values := &Division{kind: cpf.SplitCase, summary: s, evaluations: named}, slices.Concat(arguments, results)
	for _, c := range s.cases {
		d.cases = append(d.cases, linear.Instantiate(c.hull.Constraints(a.meter), values, space))
	}
	return d
}

func (c conditional) cases(space int) [][]linear.Form {
	var cases [][]linear.Form
	var failed []linear.Form
	guards := linear.Instantiate(c.function.Guards, c.arguments, space)
	for i, value := range linear.Instantiate(c.function.Values, c.arguments, space) {
		own := guards[i:min(i+1, len(guards))]
		cases = append(cases, slices.Concat(failed, own, linear.Equation(c.variable, value)))
		for _, guard := range own {
			failed = append(failed, linear.Negation(guard))
		}
	}
	return cases
}

// CutsOn divides by the sides of each cut, on the given arguments.
func CutsOn(cuts, arguments []linear.Form, space int) []*Division {
	var all []*Division
	for _, cut := range cuts {
		holds := cut.Apply(arguments, space)
		all = append(all, &Division{kind: cpf.CutCase, cut: cut, cases: [][]linear.Form{{holds}, {linear.Negation(holds)}}})
	}
	return all
}

// Divide applies the divisions in turn, but for cuts that would divide nothing.
func (a *Analysis) Divide(region *linear.Polyhedron, divisions []*Division, evaluations int) *CaseTree {
	var grow func(region *linear.Polyhedron, path []int, rest []*Division) *CaseTree
	grow = func(region *linear.Polyhedron, path []int, rest []*Division) *CaseTree {
		for len(rest) > 0 && rest[0].kind == cpf.CutCase &&
			(region.Entails(rest[0].cases[0]...) || region.Entails(rest[0].cases[1]...)) {
			rest = rest[1:]
		}
		tree := &CaseTree{Region: region, Path: path}
		a.meter.Spend(400)
		if len(rest) == 0 || region.Empty() || a.meter.Exhausted() {
			return tree
		}
		tree.division = rest[0]
		for i, constraints := range rest[0].cases {
			chosen := path
			if len(rest[0].evaluations) == 1 {
				chosen = slices.Clone(path)
				chosen[rest[0].evaluations[0]] = i
			}
			narrower := region.With(a.meter, constraints...)
			a.meter.Keep(narrower.Words())
			tree.branches = append(tree.branches, grow(narrower, chosen, rest[1:]))
		}
		return tree
	}
	return grow(region, slices.Repeat([]int{-1}, evaluations), divisions)
}

// Leaves lists the leaves that can occur, from left to right.
func (t *CaseTree) Leaves() []*CaseTree {
	if t.division == nil && !t.Region.Empty() {
		return []*CaseTree{t}
	}
	var leaves []*CaseTree
	for _, branch := range t.branches {
		leaves = append(leaves, branch.Leaves()...)
	}
	return leaves
}
