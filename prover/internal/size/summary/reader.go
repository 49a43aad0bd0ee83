package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Situation is what reading some terms has found.
type Situation struct {
	Evaluations  []Evaluation
	Conditionals []conditional
}

// Evaluation is a call of an ordinary rule's root within a right side.
type Evaluation struct {
	call              *trs.Term
	arguments, Result []linear.Form
}

// conditional is a variable that stands for a size function with guards.
type conditional struct {
	variable  linear.Form
	function  norm.SizeFunction
	arguments []linear.Form
}

// Reader turns terms into forms. It meets them in the order of the rule's statement, but has no variables for the
// sizes that a sort lacks.
type Reader struct {
	analysis *Analysis
	norms    *norm.Norms
	Situation
	space     int
	variables map[int][]linear.Form
	// next is the next variable of the forms, and numbered how many the certificate has used.
	next, numbered int
	// Numbers has the certificate's number for each variable of the forms.
	Numbers []int
}

// NewReader makes forms of the given length, which [Analysis.Needed] foretells.
func (a *Analysis) NewReader(space int) *Reader {
	return &Reader{
		analysis: a, norms: a.Norms, space: space, variables: map[int][]linear.Form{}, next: 1, Numbers: make([]int, space),
	}
}

// Side says whether ordinary roots are stuck calls or evaluations.
type Side int

const (
	LeftSide Side = iota
	RightSide
)

// Needed counts the variables that reading the terms takes, apart from those of the term variables already seen.
func (a *Analysis) Needed(terms []*trs.Term, sorts []*norm.Sort, side Side, seen map[int]bool) int {
	count := 0
	for i, t := range terms {
		if t.IsVar() {
			if !seen[t.Var] {
				count += len(sorts[i].Sizes)
			}
			seen[t.Var] = true
			continue
		}
		count += a.Needed(t.Args, a.Norms.Arguments(t.Sym), side, seen)
		if side == RightSide && a.p.IsDefined(t.Sym) {
			count += len(sorts[i].Sizes)
			continue
		}
		count += a.conditionalsOf(t.Sym)
	}
	return count
}

func (a *Analysis) conditionalsOf(f *trs.Symbol) int {
	count := 0
	for _, function := range a.Norms.Functions[f] {
		count += min(len(function.Guards), 1)
	}
	return count
}

// Aside reads the arguments of a left side that is renamed apart, and returns their sizes and the certificate's numbers
// with it. The next such left side gets the same variables of the forms, until [Reader.Skip] moves past them.
func (r *Reader) Aside(left *trs.Term) (sizes []linear.Form, numbers []int) {
	apart := *r
	apart.Situation, apart.variables, apart.Numbers = Situation{}, map[int][]linear.Form{}, slices.Clone(r.Numbers)
	sizes = apart.ArgumentsOf(left, LeftSide)
	r.numbered = apart.numbered
	return sizes, apart.Numbers
}

// Skip passes over some variables of the forms.
func (r *Reader) Skip(count int) { r.next += count }

// fresh takes count variables, for which the certificate takes numbered.
func (r *Reader) fresh(count, numbered int) []linear.Form {
	forms := make([]linear.Form, count)
	for i := range forms {
		forms[i], r.Numbers[r.next] = linear.Variable(r.next, r.space), r.numbered+1+i
		r.next++
	}
	r.numbered += numbered
	return forms
}

// ArgumentsOf lists the sizes of the arguments of t.
func (r *Reader) ArgumentsOf(t *trs.Term, side Side) []linear.Form {
	var forms []linear.Form
	for i, sort := range r.norms.Arguments(t.Sym) {
		forms = append(forms, r.read(t.Args[i], sort, side)...)
	}
	return forms
}

func (r *Reader) read(t *trs.Term, sort *norm.Sort, side Side) []linear.Form {
	if t.IsVar() {
		if r.variables[t.Var] == nil {
			r.variables[t.Var] = r.fresh(len(sort.Sizes), r.norms.Count)
		}
		return r.variables[t.Var]
	}
	arguments := r.ArgumentsOf(t, side)
	if side == LeftSide || !r.analysis.p.IsDefined(t.Sym) {
		return r.normalForm(t.Sym, arguments)
	}
	result := r.fresh(len(sort.Sizes), r.norms.Count)
	r.Evaluations = append(r.Evaluations, Evaluation{t, arguments, result})
	return result
}

// normalForm lists the sizes of a normal form with the root f.
func (r *Reader) normalForm(f *trs.Symbol, arguments []linear.Form) []linear.Form {
	forms := slices.Repeat([]linear.Form{make(linear.Form, r.space)}, len(r.norms.Result(f).Sizes))
	for slot, function := range r.norms.Functions[f] {
		if len(function.Guards) == 0 {
			forms[slot] = function.Values[0].Apply(arguments, r.space)
			continue
		}
		forms[slot] = r.fresh(1, 1)[0]
		r.Conditionals = append(r.Conditionals, conditional{forms[slot], function, arguments})
	}
	return forms
}
