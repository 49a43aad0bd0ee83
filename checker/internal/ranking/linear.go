// Package ranking checks the arithmetic of the sizeRanking rule: norms, summaries, states and rounds, as
// docs/calculus.md defines them.
package ranking

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/exact"
	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/cpf"
)

// form is a linear form over variables that range over the naturals. As a constraint it says "≥ 0". It maps
// each variable, a positive number, to its coefficient.
type form map[int]exact.Number

// constant is the key of a form's constant.
const constant = 0

var one, minusOne = exact.Int(1), exact.Int(-1)

// algebra makes variables and forms, within a budget that is renewed for each tree and each rank.
type algebra struct {
	variables int
	budget    *limit.Budget
}

func (a *algebra) renew() { a.budget = limit.NewBudget("the work on linear forms", limit.Ranking) }

func (a *algebra) fresh() form {
	a.variables++
	return form{a.variables: one}
}

// add adds factor · g to f, and returns f.
func (a *algebra) add(f form, factor exact.Number, g form) form {
	a.budget.Spend(1)
	if factor.Sign() != 0 {
		for x, c := range g {
			a.budget.Spend(factor.Cost() + c.Cost())
			f[x] = f[x].Add(factor.Mul(c))
		}
	}
	return f
}

// apply is a certificate's form on the given arguments. Its length has been checked by [sized].
func (a *algebra) apply(linear cpf.Linear, args []form) form {
	f := form{constant: exact.BigInt(linear[0])}
	for i, arg := range args {
		a.add(f, exact.BigInt(linear[i+1]), arg)
	}
	return f
}

// assume is the hypotheses followed by the constraints on the given arguments.
func (a *algebra) assume(hypotheses []form, constraints []cpf.Linear, args []form) []form {
	a.budget.Spend(len(hypotheses) + len(constraints))
	hypotheses = slices.Clone(hypotheses)
	for _, constraint := range constraints {
		hypotheses = append(hypotheses, a.apply(constraint, args))
	}
	return hypotheses
}

// sized checks that each form has a constant and one coefficient for each argument.
func sized(arguments int, forms ...cpf.Linear) error {
	for _, linear := range forms {
		if len(linear) != arguments+1 {
			return fmt.Errorf("the form %v does not have %d coefficients", linear, arguments+1)
		}
	}
	return nil
}

// proves checks that k·goal − Σ mi·hi has no negative coefficient and, if k is 0, a positive constant.
func (a *algebra) proves(proof cpf.Combination, hypotheses []form, goal form) error {
	if len(proof.Factors) > len(hypotheses) {
		return fmt.Errorf("a combination has %d factors for %d hypotheses", len(proof.Factors), len(hypotheses))
	}
	if proof.Scale.Sign() < 0 {
		return errors.New("a combination has a negative scale")
	}
	rest := a.add(form{}, exact.BigInt(proof.Scale), goal)
	for i, factor := range proof.Factors {
		if factor.Sign() < 0 {
			return errors.New("a combination has a negative factor")
		}
		a.add(rest, exact.BigInt(factor).Neg(), hypotheses[i])
	}
	for _, c := range rest {
		if c.Sign() < 0 {
			return fmt.Errorf("a combination for %s >= 0 leaves %s, which has a negative coefficient", goal, rest)
		}
	}
	if proof.Scale.Sign() == 0 && rest[constant].Sign() == 0 {
		return fmt.Errorf("a combination with the scale 0 leaves %s, which is no contradiction", rest)
	}
	return nil
}

func (f form) String() string {
	text := f[constant].String()
	for _, x := range slices.Sorted(maps.Keys(f)) {
		if x != constant && f[x].Sign() != 0 {
			text += fmt.Sprintf(" + %s*v%d", f[x], x)
		}
	}
	return text
}
