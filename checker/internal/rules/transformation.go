package rules

// What dtTransformation and wdpTransformation share. Each lists original rules R' with their pairs. Def is
// the left roots of R', and Σ the symbols of R', C and D.
//
//  1. The problem is RC. S is among the strict originals and W among the weak, up to variable names.
//  2. R' is well-formed, and the pair of l → r has the left side l#.
//  3. The terms that Q gains are no variables, and have roots outside Σ.
//
// The sub-problem has the start terms RC(C, D#).

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

type transformation struct {
	// The strict ones come first, and pairs[i] goes with originals[i].
	originals, pairs []*term.Rule
	strict           int
	defined, sigma   *term.Signature
	q                *term.Patterns
	start            term.Start
}

func (g Goal) transformation(strict, weak []cpf.Replacement, normalFor []cpf.Term) (*transformation, error) {
	t := &transformation{strict: len(strict), defined: term.NewSignature(), sigma: term.NewSignature(g.Start.Roots.List, g.Start.Below.List)}
	for _, listed := range slices.Concat(strict, weak) {
		t.originals, t.pairs = append(t.originals, term.NewRule(listed.From)), append(t.pairs, term.NewRule(listed.To))
	}
	if err := cmp.Or(g.runtime(), wellFormed(t.originals),
		listed("strict", g.StrictRules(), t.originals[:t.strict]), listed("weak", g.WeakRules(), t.originals[t.strict:])); err != nil {
		return nil, err
	}
	for i, r := range t.originals {
		if !t.pairs[i].Left.Equal(r.Left.Sharp()) {
			return nil, fmt.Errorf("the left side of %s is not the marked left side of %s", t.pairs[i], r)
		}
		t.defined.Add(r.Left.Symbol)
		t.sigma.AddAll(r.Left, r.Right)
	}
	gained := term.NewList(normalFor)
	for _, q := range gained {
		if q.IsVar() || t.sigma.HasRoot(q) {
			return nil, fmt.Errorf("the term %s under innermostLhss does not have a fresh root", q)
		}
	}
	t.q = term.NewPatterns(g.Q.Terms, gained)
	t.start = term.Start{Runtime: true, Roots: sharp(g.Start.Roots), Below: g.Start.Below}
	return t, nil
}

// listed checks that each of the rules is in the list, up to variable names.
func listed(kind string, rules, list []*term.Rule) error {
	variants := term.Variants(list)
	for _, r := range rules {
		if !variants[r.Variant()] {
			return fmt.Errorf("the %s rule %s is not listed as such", kind, r)
		}
	}
	return nil
}

func sharp(s *term.Signature) *term.Signature {
	return term.NewSignature(term.Map(s.List, term.Symbol.Sharp))
}
