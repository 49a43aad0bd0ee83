package cpf

import "math/big"

// Costs is the part of a certificate that claims cost formulas and proves them, for innermost evaluation.
// docs/contracts.md has the calculus.
type Costs struct {
	// Prices has what a step costs for each strict rule of the certificate's problem, at least 1. It may be nil if
	// all are 1. Weak rules cost 0.
	Prices []*big.Int
	// Free lists functions whose calls cost nothing.
	Free      []Symbol
	Contracts []Contract
	Claims    []Claim
}

// Claim says that a call of Entry costs at most Bound, if each formula of Given is at least 0. The formulas speak of
// the arguments. Proof is that of a [Contract] for Entry(x0, ..., xn-1) = r, but it need not begin with unfold.
type Claim struct {
	Entry Symbol
	Given []Formula
	Bound Formula
	Proof Inference
}

// Contract says that whenever Calls have their results and each formula of Given is at least 0, so is Ensures.
// The formulas number the variables from 0 by first occurrence: call 0, its result, call 1, and so on. In Ensures,
// the [SpentFormula] of index 0 is the cost of all the calls together.
//
// These are the steps of Proof. All indices count from 0, and rules through Strict and then Weak. Unless marked, a
// field is a [Formula]. A combination (c, c1, ...) is a Group of Group{weight, Group{Integer fact, ...}}.
//
//	name         fields                                           premises
//	unfold       Integer call                                     its branches, in any order
//	givesUp                                                       1; only as a branch
//	byRule       Integer rule                                     1; only as a branch
//	conclude     c                                                0
//	absurd       c                                                0
//	cases        e                                                2
//	use          Integer contract, Group{Integer call, ...},      1, as all below
//	             Group{c, ...}
//	free         Integer call
//	show         e, slack (a constant), c
//	consecutive  e
//	above        a, b
//	least        a, b, bound, c1, c2
//	logProduct   a, b, c, c1, c2, c3
//	logHalf      a, n, c1, c2
//	logBelow     a, c
//	powerStep    Integer base, a, e, Integer k, c
//	powerAbove   Integer base, e, c
//	coarser      Measure m, Measure w, Integer variable
type Contract struct {
	Calls   []Call
	Given   []Formula
	Ensures Formula
	Proof   Inference
}

// Call is a function applied to patterns, and a pattern for what it returns.
type Call struct {
	Term, Result Term
}
