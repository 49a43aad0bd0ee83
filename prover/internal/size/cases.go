package size

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// analysis is what the stages of one size analysis share.
type analysis struct {
	p         *trs.Problem
	meter     *linear.Meter
	norm      norm
	precision Precision
	summaries map[*trs.Symbol]*summary
}

// evaluation is a call of an ordinary rule's root within a right side.
type evaluation struct {
	symbol *trs.Symbol
	// values is the sizes of the arguments, then of the result.
	values []linear.Form
}

// evaluator turns terms into forms over a rule's variables and the results of evaluations.
type evaluator struct {
	*analysis
	space, nextVariable int
	evaluations         []evaluation
}

func (a *analysis) countEvaluations(t *trs.Term) int {
	count := 0
	for u := range t.Subterms {
		if a.p.IsDefined(u.Sym) && !a.p.IsStartRoot(u.Sym) {
			count++
		}
	}
	return count
}

func (e *evaluator) values(terms []*trs.Term) []linear.Form {
	forms := make([]linear.Form, len(terms))
	for i, t := range terms {
		switch {
		case t.IsVar():
			forms[i] = linear.Variable(1+t.Var, e.space)
		case e.p.IsDefined(t.Sym):
			args := e.values(t.Args)
			forms[i] = linear.Variable(e.nextVariable, e.space)
			e.nextVariable++
			e.evaluations = append(e.evaluations, evaluation{t.Sym, append(args, forms[i])})
		default:
			forms[i] = e.norm.apply(t.Sym, e.values(t.Args), e.space)
		}
	}
	return forms
}

// caseTree divides a situation by the ways in which its evaluations can end.
type caseTree struct {
	region *linear.Polyhedron
	// split is the evaluation that the branches divide by, counted from 1, or 0 at a leaf.
	split    int
	branches []*caseTree
	// path has, for each evaluation, the case that was chosen on the way here, or -1.
	path []int
	// target is the state that an exit leads to.
	target int
}

// divide splits a region by each evaluation whose summary says anything, the outermost first, since their
// results are what patterns ask about.
func (a *analysis) divide(region *linear.Polyhedron, evaluations []evaluation, space int) *caseTree {
	var grow func(region *linear.Polyhedron, path []int, last int) *caseTree
	grow = func(region *linear.Polyhedron, path []int, last int) *caseTree {
		for last > 0 && a.summaries[evaluations[last-1].symbol] == nil {
			last--
		}
		tree := &caseTree{region: region, path: path}
		a.meter.Keep(region.Words())
		if a.meter.Spend(400); last == 0 || region.Empty() || a.meter.Exhausted() {
			return tree
		}
		tree.split = last
		e := evaluations[last-1]
		for i, c := range a.summaries[e.symbol].cases {
			chosen := slices.Clone(path)
			chosen[last-1] = i
			narrower := region.With(a.meter, instantiate(c.hull.Constraints(a.meter), e.values, space)...)
			tree.branches = append(tree.branches, grow(narrower, chosen, last-1))
		}
		return tree
	}
	return grow(region, slices.Repeat([]int{-1}, len(evaluations)), len(evaluations))
}

func instantiate(constraints, values []linear.Form, space int) []linear.Form {
	out := make([]linear.Form, len(constraints))
	for i, c := range constraints {
		out[i] = c.Apply(values, space)
	}
	return out
}

// leaves lists the leaves that can occur, from left to right.
func (t *caseTree) leaves() []*caseTree {
	if t.split == 0 && !t.region.Empty() {
		return []*caseTree{t}
	}
	var leaves []*caseTree
	for _, branch := range t.branches {
		leaves = append(leaves, branch.leaves()...)
	}
	return leaves
}

// directions lists the forms that bound the sizes of some arguments and, if there is one, of a result that
// comes after them.
func directions(arguments int, result bool) []linear.Form {
	variables := arguments
	if result {
		variables++
	}
	var all []linear.Form
	both := func(plus []int, minus ...int) {
		f := make(linear.Form, variables+1)
		for _, v := range plus {
			f[v]++
		}
		for _, v := range minus {
			f[v]--
		}
		all = append(all, f, make(linear.Form, len(f)).Plus(-1, f))
	}
	for i := 1; i <= variables; i++ {
		both([]int{i})
	}
	for i := 1; i <= variables; i++ {
		for j := 1; j < i; j++ {
			both([]int{i}, j)
		}
	}
	for i := 1; i <= variables; i++ {
		for j := 1; j <= variables; j++ {
			for k := j; k <= variables; k++ {
				involvesResult := result && (i == variables || k == variables)
				if i != j && i != k && (involvesResult || !result && j != k && arguments <= 5) {
					both([]int{i}, j, k)
				}
			}
		}
	}
	if result && arguments > 2 {
		every := make([]int, arguments)
		for i := range every {
			every[i] = i + 1
		}
		both([]int{variables}, every...)
		for i := 0; arguments > 3 && i < arguments; i++ {
			both([]int{variables}, slices.Delete(slices.Clone(every), i, i+1)...)
		}
	}
	return all
}

func formsCPF(forms []linear.Form) []cpf.Linear {
	var out []cpf.Linear
	for _, f := range forms {
		out = append(out, f.CPF())
	}
	return out
}
