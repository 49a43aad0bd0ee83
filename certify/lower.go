package certify

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
)

// describeLower explains a lower bound to people, one line each. The bound need not have been checked.
func describeLower(problem cpf.Problem, bound *cpf.LowerBound) []string {
	if bound == nil {
		return nil
	}
	lines := []string{describeFamily(bound)}
	lines = append(lines, describeLowerMoves(problem, bound.Moves, 0)...)
	for i, lemma := range bound.Lemmas {
		right := "some term"
		if lemma.Right != nil {
			right = patternText(*lemma.Right)
		}
		lines = append(lines, fmt.Sprintf("Lemma %d: %s rewrites to %s, by induction on %s.",
			i+1, patternText(lemma.Left), right, lemma.Counter))
		if len(lemma.Base) > 0 {
			lines = append(lines, "For 0:")
			lines = append(lines, describeLowerMoves(problem, lemma.Base, i+1)...)
		}
		lines = append(lines, "For "+lemma.Counter+"+1:")
		lines = append(lines, describeLowerMoves(problem, lemma.Step, i+1)...)
	}
	if hasPower(bound.Start) || slices.ContainsFunc(bound.Lemmas, func(l cpf.Lemma) bool { return hasPower(l.Left) }) {
		lines = append(lines, "[C]^n(t) is n copies of C around t, each with the next in place of _.")
	}
	return lines
}

func describeFamily(bound *cpf.LowerBound) string {
	start := patternText(bound.Start)
	switch {
	case !hasPower(bound.Start):
		return "The start term " + start + " has derivations with any number of strict steps:"
	case bound.Degree == cpf.NonPoly:
		return "The start terms " + start + " grow linearly and take exponentially many strict steps:"
	}
	return fmt.Sprintf("The start terms %s grow linearly and take Omega(n^%d) strict steps:", start, bound.Degree)
}

// describeLowerMoves lists the moves of the lemma numbered within, or of the main derivation if that is 0.
func describeLowerMoves(problem cpf.Problem, moves []cpf.Move, within int) []string {
	var lines []string
	for _, move := range moves {
		action := "rewrite to a normal form"
		switch {
		case move.Kind == cpf.RuleMove:
			action = "apply " + move.Rule.String()
			if !slices.ContainsFunc(problem.Strict, func(r cpf.Rule) bool { return r.String() == move.Rule.String() }) {
				action += " (weak)"
			}
		case move.Kind == cpf.LemmaMove && move.Lemma == within:
			action = "apply the induction hypothesis"
		case move.Kind == cpf.LemmaMove:
			action = "apply lemma " + strconv.Itoa(move.Lemma)
		}
		if bindings := bindingsText(move); bindings != "" {
			action += " with " + bindings
		}
		if move.Result != "" {
			action += "; call the result " + move.Result
		}
		lines = append(lines, "  at "+movePositionText(move.Position)+", "+action)
	}
	return lines
}

func bindingsText(move cpf.Move) string {
	var parts []string
	for _, b := range move.Terms {
		if b.Value.Var != b.Var {
			parts = append(parts, b.Var+" = "+patternText(b.Value))
		}
	}
	for _, c := range move.Counts {
		summands := slices.Clone(c.Plus)
		if c.Constant != 0 || len(summands) == 0 {
			summands = append(summands, strconv.Itoa(c.Constant))
		}
		parts = append(parts, c.Counter+" = "+strings.Join(summands, "+"))
	}
	return strings.Join(parts, ", ")
}

func movePositionText(position []int) string {
	if len(position) == 0 {
		return "the root"
	}
	parts := make([]string, len(position))
	for i, index := range position {
		parts[i] = strconv.Itoa(index)
	}
	return "position " + strings.Join(parts, ".")
}

func hasPower(t cpf.Term) bool {
	_, isPower := t.Counter()
	return isPower || slices.ContainsFunc(t.Args, hasPower)
}

func patternText(t cpf.Term) string {
	var b strings.Builder
	writePattern(&b, t)
	return b.String()
}

func writePattern(b *strings.Builder, t cpf.Term) {
	args := t.Args
	if counter, isPower := t.Counter(); isPower && len(args) == 2 {
		b.WriteByte('[')
		writePattern(b, args[0])
		b.WriteString("]^" + counter)
		args = args[1:]
	} else {
		b.WriteString(cpf.Term{Var: t.Var, Symbol: t.Symbol}.String())
	}
	separator := "("
	for _, arg := range args {
		b.WriteString(separator)
		writePattern(b, arg)
		separator = ", "
	}
	if len(args) > 0 {
		b.WriteByte(')')
	}
}
