package slips

import (
	"iter"

	"github.com/trsbound/trsbound/cpf"
)

// eagerBranches finds a recursive call in a branch of a conditional, where the condition seems meant to hold it
// back: the call is not on a smaller argument, or another branch recurses too. One branch that recurses on a part of
// the input, as in and(p(x), all(xs)), only wastes some steps.
func (p *program) eagerBranches(innermost bool) iter.Seq[slip] {
	evaluated := "may be evaluated"
	if innermost {
		evaluated = "is evaluated"
	}
	return func(yield func(slip) bool) {
		branches := map[*function][]int{}
		for _, f := range p.functions {
			branches[f] = f.branches()
		}
		for _, r := range p.rules {
			if r.function.recursion == 0 {
				continue
			}
			search := branchSearch{program: p, rule: r, branches: branches, patterns: patternsByVariable(r)}
			if search.visit(&r.Right); search.branch != nil && !yield(r.slipf(
				"%.60q is an ordinary function, so its branch %s %s whatever the condition: "+
					"move the branches into the rules of a helper that matches on the condition",
				search.conditional.Name, shown(*search.branch), evaluated)) {
				return
			}
		}
	}
}

// branches lists the arguments that every rule of f takes as a variable, and that some rules use and others drop.
// Only a function that is not recursive has any.
func (f *function) branches() (branches []int) {
	if f.recursion != 0 || len(f.rules) < 2 {
		return nil
	}
	uses, matched := make([]int, f.symbol.Arity), make([]bool, f.symbol.Arity)
	for _, r := range f.rules {
		onRight := map[string]bool{}
		for t := range subterms(&r.Right) {
			onRight[t.Var] = true
		}
		for i, arg := range r.Left.Args {
			if !arg.IsVar() {
				matched[i] = true
			} else if onRight[arg.Var] {
				uses[i]++
			}
		}
	}
	hasCondition := false
	for i := range uses {
		if hasCondition = hasCondition || matched[i]; !matched[i] && uses[i] > 0 && uses[i] < len(f.rules) {
			branches = append(branches, i)
		}
	}
	if !hasCondition {
		return nil
	}
	return branches
}

// pattern is an argument of a left side.
type pattern struct{ index, size int }

func patternsByVariable(r *rule) map[string]*pattern {
	patterns := map[string]*pattern{}
	for i := range r.Left.Args {
		p := &pattern{index: i}
		for t := range subterms(&r.Left.Args[i]) {
			if p.size++; t.IsVar() {
				patterns[t.Var] = p
			}
		}
	}
	return patterns
}

// branchSearch looks through one right side.
type branchSearch struct {
	*program
	rule     *rule
	branches map[*function][]int
	patterns map[string]*pattern
	// conditional and branch are what was found.
	conditional cpf.Symbol
	branch      *cpf.Term
}

// recursion says what a term does about the recursion of the rule, from harmless to suspect.
type recursion int

const (
	noRecursion recursion = iota
	descending
	unguarded
)

func (s *branchSearch) visit(t *cpf.Term) (worst recursion) {
	f, inArgument := s.called(t), make([]recursion, len(t.Args))
	for i := range t.Args {
		inArgument[i] = s.visit(&t.Args[i])
		worst = max(worst, inArgument[i])
	}
	recursing := 0
	for _, i := range s.branches[f] {
		if inArgument[i] != noRecursion {
			recursing++
		}
		if s.branch == nil && (inArgument[i] == unguarded || recursing > 1) {
			s.conditional, s.branch = t.Symbol, &t.Args[i]
		}
	}
	if f == nil || f.recursion != s.rule.function.recursion {
		return worst
	}
	for i := range t.Args {
		if from := s.largerSource(&t.Args[i]); from != nil && (from.index == i || f != s.rule.function) {
			return max(worst, descending)
		}
	}
	return unguarded
}

// largerSource is the one pattern of whose variables arg is made, if arg has no call and fewer symbols, or else nil.
func (s *branchSearch) largerSource(arg *cpf.Term) (source *pattern) {
	size := 0
	for t := range subterms(arg) {
		if size++; s.called(t) != nil || t.IsVar() && source != nil && s.patterns[t.Var] != source {
			return nil
		}
		if t.IsVar() {
			source = s.patterns[t.Var]
		}
	}
	if source == nil || size >= source.size {
		return nil
	}
	return source
}
