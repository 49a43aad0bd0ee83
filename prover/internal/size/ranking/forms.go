package ranking

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// pairForms is a pair in numbers. Its space has the pair's variables and, for each call, the results of its
// evaluations and the variables of a successor.
type pairForms struct {
	space     int
	columns   []norm.Column
	cuts      []linear.Form
	arguments []linear.Form
	calls     []*callForms
	// numbers has the certificate's numbers for the variables of the left side.
	numbers []int
}

type callForms struct {
	columns     []norm.Column
	arguments   []linear.Form
	evaluations []summary.Evaluation
	divisions   []*summary.Division
	// matches has one entry for each successor.
	matches []*match
}

// match equates the arguments of a call with the left side of a successor.
type match struct {
	equations []linear.Form
	// numbers has the certificate's numbers for the variables of the pair, the call and the successor.
	numbers []int
}

func (x *explorer) formsOf(node int) *pairForms {
	g := x.p.Graph()
	pair, seen := g.Pairs[node], map[int]bool{}
	needed := func(t *trs.Term, side summary.Side, seen map[int]bool) int {
		return x.analysis.Needed(t.Args, x.norms.Arguments(t.Sym), side, seen)
	}
	space, widest := 1+needed(pair.Left, summary.LeftSide, seen), make([]int, len(g.ByCall[node]))
	for i, site := range x.p.Calls(pair) {
		for _, next := range g.ByCall[node][i] {
			widest[i] = max(widest[i], needed(g.Pairs[next].Left, summary.LeftSide, map[int]bool{}))
		}
		space += needed(site.Term, summary.RightSide, seen) + widest[i]
	}
	r := x.analysis.NewReader(space)
	forms := &pairForms{
		space:     space,
		columns:   x.norms.ColumnsOf(x.norms.Arguments(pair.Left.Sym)),
		arguments: r.ArgumentsOf(pair.Left, summary.LeftSide),
	}
	forms.cuts, forms.numbers = x.stateCuts(forms.columns), slices.Clone(r.Numbers)
	base := slices.Clip(r.Conditionals)
	for i, site := range x.p.Calls(pair) {
		r.Situation = summary.Situation{Conditionals: base}
		call := &callForms{
			columns:   x.norms.ColumnsOf(x.norms.Arguments(site.Term.Sym)),
			arguments: r.ArgumentsOf(site.Term, summary.RightSide),
		}
		call.evaluations = r.Evaluations
		joints := x.analysis.JointsAmong(r.Evaluations, func(_, _ int) bool { return true })
		call.divisions = slices.Concat(
			x.analysis.Divisions(r.Situation, space),
			x.analysis.JointDivisions(joints, r.Evaluations, space),
			summary.CutsOn(x.stateCuts(call.columns), call.arguments, space),
		)
		for _, next := range g.ByCall[node][i] {
			call.matches = append(call.matches, x.match(r, call, g.Pairs[next].Left))
		}
		r.Skip(widest[i])
		forms.calls = append(forms.calls, call)
	}
	return forms
}

func (x *explorer) stateCuts(columns []norm.Column) []linear.Form {
	if !x.analysis.Thorough {
		return nil
	}
	cuts := append(x.analysis.OrderCut(columns, len(columns)), x.norms.StreamCut(columns)...)
	// A first argument is smaller than its term, but the rule knows that only of terms that have been taken apart.
	for i := 0; i < len(columns) && !slices.ContainsFunc(columns, norm.Column.IsFlag); i++ {
		if columns[i].Quantity() == norm.First && columns[i].Slot == 1 && len(cuts) < summary.MaxCuts {
			cuts = append(cuts, linear.Difference(len(columns), []int{i - 1}, i))
		}
	}
	return cuts
}

// match reads a successor's left side. All successors of a call share the variables of the forms.
func (x *explorer) match(r *summary.Reader, call *callForms, left *trs.Term) *match {
	patterns, numbers := r.Aside(left)
	// The sizes that a sort lacks keep their places among the hypotheses.
	equations := slices.Repeat([]linear.Form{make(linear.Form, len(numbers))}, 2*x.norms.Count*len(left.Args))
	for j, c := range call.columns {
		copy(equations[2*(c.Term*x.norms.Count+c.Slot):], linear.Equation(call.arguments[j], patterns[j]))
	}
	x.meter.Keep(len(equations) * len(numbers))
	return &match{equations, numbers}
}
