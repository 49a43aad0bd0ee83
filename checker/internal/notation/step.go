package notation

import (
	"math/big"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
)

// Polynomials reads "f(x, y) = 2*x*y + -1; a = 0" as an interpretation over the naturals.
func Polynomials(text string) cpf.Interpretation {
	return cpf.Interpretation{Entries: parts(text, ";", func(entry string) cpf.Interpret {
		head, body, _ := strings.Cut(entry, "=")
		f := Term(head)
		sum := parts(body, "+", func(summand string) cpf.Expr {
			return cpf.Expr{Kind: cpf.ProductExpr, Operands: parts(summand, "*", func(text string) cpf.Expr { return factor(text, f.Args) })}
		})
		return cpf.Interpret{Symbol: f.Symbol, Value: cpf.Expr{Kind: cpf.SumExpr, Operands: sum}}
	})}
}

// Matrices reads "f(x) = [1 1, 0 1]*x + [1, 0]" with the strict dimension 1. Commas separate rows.
func Matrices(dimension int, text string) cpf.Interpretation {
	in := Polynomials(text)
	in.Dimension, in.StrictDimension = dimension, 1
	return in
}

// Rational is in over the rationals.
func Rational(delta string, in cpf.Interpretation) cpf.Interpretation {
	in.Domain, in.Delta = cpf.Rationals, rational(delta)
	return in
}

func rational(text string) *big.Rat {
	r, isNumber := new(big.Rat).SetString(text)
	if !isNumber {
		panic("no number: " + text)
	}
	return r
}

// factor reads a variable that args lacks as the one after the last.
func factor(text string, args []cpf.Term) cpf.Expr {
	switch {
	case variable.MatchString(text):
		i := slices.IndexFunc(slices.Concat(args, []cpf.Term{{Var: text}}), func(t cpf.Term) bool { return t.Var == text })
		return cpf.Expr{Kind: cpf.VariableExpr, Variable: i + 1}
	case !strings.HasPrefix(text, "["):
		return cpf.Expr{Kind: cpf.NumberExpr, Number: rational(text)}
	}
	rows := parts(strings.Trim(text, "[]"), ",", func(row string) []*big.Rat { return parts(row, " ", rational) })
	if len(rows[0]) == 1 {
		return cpf.Expr{Kind: cpf.VectorExpr, Vector: slices.Concat(rows...)}
	}
	return cpf.Expr{Kind: cpf.MatrixExpr, Matrix: rows}
}

// Automaton reads "f_0(1, 2) -> 3; a -> 1; 1 => 2". A missing height is 0, and => is an epsilon transition.
func Automaton(text string) cpf.Automaton {
	var a cpf.Automaton
	for _, item := range parts(text, ";", strings.TrimSpace) {
		if strings.Contains(item, "=>") {
			a.Epsilons = append(a.Epsilons, StatePairs(item)...)
			continue
		}
		r := Rule(item)
		name, height, _ := strings.Cut(r.Left.Symbol.Name, "_")
		t := cpf.Transition{Symbol: r.Left.Symbol, Height: integer("0" + height), Target: r.Right.String()}
		t.Symbol.Name = name
		for _, q := range r.Left.Args {
			t.Args = append(t.Args, q.String())
		}
		a.Transitions = append(a.Transitions, t)
	}
	return a
}

// StatePairs reads "1 => 2; 2 => 2".
func StatePairs(text string) []cpf.StatePair {
	return parts(text, ";", func(item string) cpf.StatePair {
		from, to, _ := strings.Cut(item, "=>")
		return cpf.StatePair{From: strings.TrimSpace(from), To: strings.TrimSpace(to)}
	})
}

// Linear lists a constant and coefficients.
func Linear(numbers ...int64) cpf.Linear {
	var form cpf.Linear
	for _, n := range numbers {
		form = append(form, big.NewInt(n))
	}
	return form
}

// Combinations reads "1; 1 0 2": each is a scale and factors.
func Combinations(text string) []cpf.Combination {
	return parts(text, ";", func(item string) cpf.Combination {
		numbers := parts(item, " ", func(n string) *big.Int { return rational(n).Num() })
		return cpf.Combination{Scale: numbers[0], Factors: numbers[1:]}
	})
}

// Holds is a leaf that names a target.
func Holds(target int, combinations string) cpf.CaseTree {
	return cpf.CaseTree{Kind: cpf.HoldsCase, Index: target, Proofs: Combinations(combinations)}
}

// Absurd is a leaf with a contradiction.
func Absurd(combination string) cpf.CaseTree {
	return cpf.CaseTree{Kind: cpf.AbsurdCase, Proofs: Combinations(combination)}
}

// Cases splits by an evaluation.
func Cases(evaluation int, branches ...cpf.CaseTree) cpf.CaseTree {
	return cpf.CaseTree{Kind: cpf.SplitCase, Index: evaluation, Branches: branches}
}
