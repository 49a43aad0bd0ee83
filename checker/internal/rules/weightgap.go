package rules

// weightGap: as ruleShifting of Δ, but the rules of a list Γ may gain a constant. The sub-problem has the
// strict rules (S \ Δ) ∪ Γ.
//
//  1. Γ ⊆ R, and Γ and Δ are disjoint.
//  2. The interpretation is over the naturals and has no negative coefficient.
//  3. The conditions of ruleShifting hold, except that for Γ the constant parts are not compared.
//  4. The interpretation amplifies at no position of the usable map for Γ.

import "github.com/trsbound/trsbound/cpf"

func (g Goal) weightGap(s *cpf.WeightGap) (Inference, error) {
	shift, err := g.newShift(s)
	if err != nil {
		return Inference{}, err
	}
	for _, r := range shift.gapped {
		if shift.inDelta[r] {
			return refuse("%s is both shifted and gapped", r)
		}
	}
	if s.Order.Domain == cpf.Rationals || shift.order.HasNegative() {
		return refuse("the interpretation has coefficients other than natural numbers")
	}
	if f, i, found := g.usablePosition(shift.gapped, shift.order.Amplifies); found {
		return refuse("the interpretation of %s amplifies a gap in argument %d", f, i+1)
	}
	return shift.check()
}
