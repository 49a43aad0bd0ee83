package ranking

// The norm gives each term a size. A summary says how the size of a Q-normal form of f(a1..an) relates to the
// sizes of Q-normal arguments, and a case tree reasons from summaries by cases.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/exact"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

type sizes struct {
	algebra
	problem   *term.Problem
	norms     map[term.Symbol]cpf.Linear
	summaries map[term.Symbol]cpf.Summary
}

func (s *sizes) readNorm(norms []cpf.SymbolNorm) error {
	for _, norm := range norms {
		f := term.NewSymbol(norm.Symbol)
		if s.norms[f] != nil {
			return fmt.Errorf("%s has two norms", f)
		}
		if err := sized(f.Arity(), norm.Size); err != nil {
			return fmt.Errorf("the norm of %s: %w", f, err)
		}
		for i, c := range norm.Size {
			if c.Sign() < 0 {
				return fmt.Errorf("the norm of %s has a negative coefficient", f)
			}
			if i > 0 && s.problem.Start.Below.Has(f) && exact.BigInt(c).Cmp(one) > 0 {
				return fmt.Errorf("the norm of the constructor %s has a coefficient above 1", f)
			}
		}
		s.norms[f] = norm.Size
	}
	return nil
}

func (s *sizes) norm(f term.Symbol, args []form) form {
	if s.norms[f] == nil {
		return form{}
	}
	return s.apply(s.norms[f], args)
}

// ordinary reports whether f is the root of an ordinary rule.
func (s *sizes) ordinary(f term.Symbol) bool {
	return s.problem.Defined.Has(f) && !s.problem.Start.Roots.Has(f)
}

// scope holds the sizes of the variables of one copy of a rule.
type scope map[term.Var]form

// evaluation is an occurrence of an ordinary root in a right side, with the values of its arguments and then its own.
type evaluation struct {
	symbol term.Symbol
	values []form
}

// values lists the values of terms, and appends their evaluations in post-order. Without a list to append
// to, as in a left side, they are the sizes.
func (s *sizes) values(terms []*term.Term, variables scope, evaluations *[]evaluation) []form {
	return term.Map(terms, func(t *term.Term) form {
		if t.IsVar() {
			if variables[t.Var] == nil {
				variables[t.Var] = s.fresh()
			}
			return variables[t.Var]
		}
		args := s.values(t.Args, variables, evaluations)
		if evaluations == nil || !s.ordinary(t.Symbol) {
			return s.norm(t.Symbol, args)
		}
		result := s.fresh()
		*evaluations = append(*evaluations, evaluation{t.Symbol, append(args, result)})
		return result
	})
}

// claim is what a case tree shows: under its hypotheses, the arguments satisfy one of the targets.
type claim struct {
	evaluations []evaluation
	args        []form
	// target is the constraints that a holds leaf names, if it names a target.
	target func(number int) ([]cpf.Linear, bool)
	// leaves collects the holds leaves.
	leaves []leaf
}

type leaf struct {
	target     int
	hypotheses []form
}

func (s *sizes) tree(c *claim, tree cpf.CaseTree, hypotheses []form) error {
	switch tree.Kind {
	case cpf.SplitCase:
		return s.split(c, tree, hypotheses)
	case cpf.HoldsCase:
		constraints, isTarget := c.target(tree.Index)
		if !isTarget {
			return fmt.Errorf("%d is not the number of a target", tree.Index)
		}
		if len(tree.Proofs) != len(constraints) {
			return fmt.Errorf("target %d has %d constraints and %d proofs", tree.Index, len(constraints), len(tree.Proofs))
		}
		for i, constraint := range constraints {
			if err := s.proves(tree.Proofs[i], hypotheses, s.apply(constraint, c.args)); err != nil {
				return fmt.Errorf("constraint %d of target %d: %w", i+1, tree.Index, err)
			}
		}
		c.leaves = append(c.leaves, leaf{tree.Index, hypotheses})
		return nil
	default:
		if len(tree.Proofs) != 1 || tree.Proofs[0].Scale.Sign() != 0 {
			return errors.New("an absurd case needs one combination with the scale 0")
		}
		return s.proves(tree.Proofs[0], hypotheses, form{})
	}
}

func (s *sizes) split(c *claim, tree cpf.CaseTree, hypotheses []form) error {
	if tree.Index < 1 || tree.Index > len(c.evaluations) {
		return fmt.Errorf("there is no evaluation %d", tree.Index)
	}
	e := c.evaluations[tree.Index-1]
	summary, summarised := s.summaries[e.symbol]
	if !summarised {
		return fmt.Errorf("%s has no summary", e.symbol)
	}
	if len(tree.Branches) != len(summary.Cases) {
		return fmt.Errorf("a split has %d branches for the %d cases of %s", len(tree.Branches), len(summary.Cases), e.symbol)
	}
	for i, constraints := range summary.Cases {
		if err := s.tree(c, tree.Branches[i], s.assume(hypotheses, constraints, e.values)); err != nil {
			return err
		}
	}
	return nil
}

// readSummaries checks all summaries together: each may use them all, by induction on the derivation.
func (s *sizes) readSummaries(summaries []cpf.Summary) error {
	for _, summary := range summaries {
		f := term.NewSymbol(summary.Symbol)
		if _, twice := s.summaries[f]; twice {
			return fmt.Errorf("%s has two summaries", f)
		}
		if !s.ordinary(f) {
			return fmt.Errorf("%s has a summary, but is not the root of an ordinary rule", f)
		}
		if err := sized(f.Arity()+1, slices.Concat(summary.Cases...)...); err != nil {
			return fmt.Errorf("the summary of %s: %w", f, err)
		}
		s.summaries[f] = summary
	}
	for _, summary := range summaries {
		if err := s.summary(term.NewSymbol(summary.Symbol), summary); err != nil {
			return fmt.Errorf("the summary of %s: %w", summary.Symbol, err)
		}
	}
	return nil
}

func (s *sizes) summary(f term.Symbol, summary cpf.Summary) error {
	target := func(number int) ([]cpf.Linear, bool) {
		if number < 1 || number > len(summary.Cases) {
			return nil, false
		}
		return summary.Cases[number-1], true
	}
	s.renew()
	var args []form
	for range f.Arity() {
		args = append(args, s.fresh())
	}
	if err := s.tree(&claim{args: append(args, s.norm(f, args)), target: target}, summary.Stuck, nil); err != nil {
		return fmt.Errorf("a stuck call: %w", err)
	}
	covered := term.Set{}
	for _, listed := range summary.Rules {
		r := s.problem.Find(listed.Rule)
		if r == nil || r.Left.Symbol != f {
			return fmt.Errorf("%s is not one of its rules", listed.Rule)
		}
		s.renew()
		c, variables := &claim{target: target}, scope{}
		c.args = append(s.values(r.Left.Args, variables, nil), s.values([]*term.Term{r.Right}, variables, &c.evaluations)...)
		if err := s.tree(c, listed.Proof, nil); err != nil {
			return fmt.Errorf("the rule %s: %w", r, err)
		}
		covered[r] = true
	}
	if missing := term.Filter(s.problem.Candidates(f), covered.Lacks); len(missing) > 0 {
		return fmt.Errorf("the rule %s has no tree", missing[0])
	}
	return nil
}
