// Package argue shows that an expression is at least 0 in a leaf, by linear programs whose solutions are the
// combinations of docs/contracts.md, and writes the proofs.
package argue

import (
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Lemma is a contract. Its expressions measure the places of its head.
type Lemma struct {
	Head      *paths.Head
	Given     []poly.Polynomial
	Ensures   poly.Polynomial
	Tree      *paths.Tree
	Arguments map[*paths.Leaf]*Argument
}

// Argument is the proof of a leaf: two cases, or a combination that shows the goal.
type Argument struct {
	// Assumed is the facts that are new here and need no step: the givens, or the case.
	Assumed []*Fact
	Cases   []*Argument
	Absurd  bool
	Shows   Combination
}

// Fact is an expression that is at least 0 in a leaf.
type Fact struct {
	Value poly.Polynomial
	// Alone keeps it out of products.
	Alone bool
	// summary keeps it in the products of pairs, where there are too many facts for all.
	summary bool
	// step is nil for a fact that is assumed.
	step *step
	// base is its form for linear programs, once one has asked for it.
	base *base
}

// step is an inference with its fields, which end in its combinations.
type step struct {
	name        string
	measures    []cpf.Measure
	numbers     []int
	expressions []poly.Polynomial
	needs       []Combination
	yields      []*Fact
	// A use names a lemma and calls, free a function, and powerStep has a number after its expressions.
	lemma    *Lemma
	function cpf.Symbol
	distance int
}

func (s *step) yield(value poly.Polynomial) *Fact {
	f := &Fact{Value: value, step: s}
	s.yields = append(s.yields, f)
	return f
}

// Combination is a sum of facts and products of facts, with weights that are evidently at least 0.
type Combination []Summand

// Summand is a part of a [Combination].
type Summand struct {
	Weight poly.Polynomial
	Facts  []*Fact
}

// Times is the combination of one fact.
func (f *Fact) Times(weight poly.Number) Combination {
	if weight.Sign() == 0 {
		return nil
	}
	return Combination{{poly.Term(weight), []*Fact{f}}}
}

var one, minusOne = poly.Int(1), poly.Int(-1)

func plus(p poly.Polynomial, n int64) poly.Polynomial { return p.Plus(poly.Constant(n)) }

func scaled(factor poly.Number, p poly.Polynomial) poly.Polynomial {
	return poly.Polynomial{}.PlusMultiple(factor, p)
}

// Lemma is the one that f is an instance of, or nil.
func (f *Fact) Lemma() *Lemma {
	if f.step == nil {
		return nil
	}
	return f.step.lemma
}
