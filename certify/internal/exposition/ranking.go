package exposition

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/cpf"
)

// sizeRanking leaves out the combinations, which only do the linear arithmetic.
func (w *Writer) sizeRanking(v visit, s *cpf.SizeRanking) {
	w.Say("Potentials over the sizes of the arguments bound the steps of", w.cite("pair", s.Shifted)+",", "weak from here on.",
		"Below, x1, x2, ... are the sizes of the arguments of a symbol or a pair.")
	w.add(w.graph(v, s.Graph, s.Shifted, "Shaded pairs become weak."))

	var norm []document.Row
	for _, n := range s.Norm {
		left := document.Formula{punctuation(document.NormBar), symbolToken(n.Symbol)}
		left = append(append(left, arguments(n.Symbol.Arity)...), punctuation(document.NormBar))
		norm = append(norm, document.Row{Left: left, Relation: "=", Right: linearFormula(n.Size, argument)})
	}
	w.table("Sizes of normal forms, 0 for every other symbol", norm)
	w.table("Summaries: the size r of a result meets one of the cases", summaryRows(s.Summaries))
	w.table("States: each application of a pair is in one of them", w.stateRows(s))
	w.Say("In each round, the potential of a state covers the sum of those that its calls lead to. So the potential at the",
		"start, and all that is added on the way, bounds every later potential and the steps in counted states.")
	for i, round := range s.Rounds {
		w.table(fmt.Sprintf("Potentials of round %d", i+1), roundRows(round))
	}
}

func summaryRows(summaries []cpf.Summary) []document.Row {
	var rows []document.Row
	for _, summary := range summaries {
		variable := func(index int) document.Token {
			if index > summary.Symbol.Arity {
				return document.Token{Kind: document.Variable, Text: "r"}
			}
			return argument(index)
		}
		row := document.Row{Left: append(document.Formula{symbolToken(summary.Symbol)}, arguments(summary.Symbol.Arity)...), Relation: ":"}
		if len(summary.Cases) == 0 {
			row.Right = document.Formula{word("has no result")}
			rows = append(rows, row)
		}
		for _, constraints := range summary.Cases {
			row.Right = conjunction(constraints, variable)
			rows, row = append(rows, row), document.Row{Relation: "or"}
		}
	}
	return rows
}

func stateName(index int) string { return "q" + strconv.Itoa(index) }

func (w *Writer) stateRows(s *cpf.SizeRanking) []document.Row {
	rows := make([]document.Row, len(s.States))
	for i, state := range s.States {
		pair := "no pair"
		if state.Node >= 1 && state.Node <= len(s.Graph) {
			pair = "pair " + w.label(s.Graph[state.Node-1].Pair)
		}
		rows[i] = document.Row{Label: stateName(i + 1), Left: document.Formula{word(pair)}, Right: conjunction(state.Invariant, argument)}
		if len(state.Invariant) > 0 {
			rows[i].Relation = "if"
		}
		if len(state.Calls) > 0 {
			rows[i].Note = "leads to"
		}
		for _, call := range state.Calls {
			var names []string
			for _, target := range slices.Compact(slices.Sorted(slices.Values(targets(call)))) {
				names = append(names, stateName(target))
			}
			rows[i].Note += " {" + strings.Join(names, ", ") + "}"
		}
	}
	return rows
}

// targets is the numbers of the states that trees arrive at.
func targets(trees []cpf.CaseTree) []int {
	var found []int
	for _, tree := range trees {
		if tree.Kind == cpf.HoldsCase {
			found = append(found, tree.Index)
		}
		found = append(found, targets(tree.Branches)...)
	}
	return found
}

func roundRows(round cpf.Round) []document.Row {
	var rows []document.Row
	idle := 0
	for i, rank := range round.Ranks {
		row := document.Row{Label: stateName(i + 1), Right: linearFormula(rank.Potential, argument)}
		switch rank.Role {
		case cpf.CountedRole:
			row.Note = "counted: pays 1"
		case cpf.GapRole:
			row.Note = fmt.Sprintf("may add %s", round.Gap)
		case cpf.ResetRole:
			row.Note = fmt.Sprintf("may add its potential of round %d", round.SizeRound)
			if round.Gap.Sign() != 0 {
				row.Note += fmt.Sprintf(", plus %s", round.Gap)
			}
		case cpf.NeutralRole:
			if allOf(rank.Potential, func(c *big.Int) bool { return c.Sign() == 0 }) {
				idle++
				continue
			}
		}
		rows = append(rows, row)
	}
	if idle > 0 {
		rows = append(rows, document.Row{Label: "others", Right: document.Formula{number("0")}})
	}
	return rows
}

// conjunction writes each constraint with natural coefficients, and two opposite ones as an equation.
func conjunction(constraints []cpf.Linear, variable func(int) document.Token) document.Formula {
	if len(constraints) == 0 {
		return document.Formula{word("always")}
	}
	var parts []document.Formula
	for pending := slices.Clone(constraints); len(pending) > 0; {
		constraint, relation := pending[0], document.AtLeast
		pending = pending[1:]
		if i := slices.IndexFunc(pending, func(other cpf.Linear) bool { return opposite(constraint, other) }); i >= 0 {
			pending, relation = slices.Delete(pending, i, i+1), "="
		}
		left, right := summands(constraint, 1, variable), summands(constraint, -1, variable)
		if leadsWithNumber := len(left) == 0 || len(left) == 1 && len(left[0]) == 1 && left[0][0].Kind == document.Number; leadsWithNumber {
			left, right = right, left
			if relation != "=" {
				relation = document.AtMost
			}
		}
		parts = append(parts, slices.Concat(sum(left), document.Formula{operator(relation)}, sum(right)))
	}
	return joined(parts, word("and"))
}

func opposite(a, b cpf.Linear) bool {
	return slices.EqualFunc(a, b, func(x, y *big.Int) bool { return x.CmpAbs(y) == 0 && x.Sign() == -y.Sign() })
}

// summands is the terms of form whose coefficient has the given sign, without that sign; the constant is last.
func summands(form cpf.Linear, sign int, variable func(int) document.Token) []document.Formula {
	var terms []document.Formula
	for step := range form {
		i := (step + 1) % len(form)
		if form[i].Sign() != sign {
			continue
		}
		switch size := new(big.Int).Abs(form[i]).String(); {
		case i == 0:
			terms = append(terms, document.Formula{number(size)})
		case size == "1":
			terms = append(terms, document.Formula{variable(i)})
		default:
			terms = append(terms, document.Formula{number(size), punctuation(document.Times), variable(i)})
		}
	}
	return terms
}

func sum(terms []document.Formula) document.Formula {
	if len(terms) == 0 {
		return document.Formula{number("0")}
	}
	return joined(terms, operator("+"))
}

func linearFormula(form cpf.Linear, variable func(int) document.Token) document.Formula {
	return joined(append([]document.Formula{sum(summands(form, 1, variable))}, summands(form, -1, variable)...), operator(document.Minus))
}
