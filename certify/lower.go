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
	strict := map[string]bool{}
	for _, rule := range problem.Strict {
		strict[rule.String()] = true
	}
	lines := []string{describeFamily(bound)}
	lines = append(lines, describeLowerMoves(strict, bound.Moves, 0)...)
	for i, lemma := range bound.Lemmas {
		right := "some term"
		if lemma.Right != nil {
			right = patternText(*lemma.Right)
		}
		lines = append(lines, fmt.Sprintf("Lemma %d: %s rewrites to %s, by induction on %s.",
			i+1, patternText(lemma.Left), right, lemma.Counter))
		if len(lemma.Base) > 0 {
			lines = append(lines, "For 0:")
			lines = append(lines, describeLowerMoves(strict, lemma.Base, i+1)...)
		}
		lines = append(lines, "For "+lemma.Counter+"+1:")
		lines = append(lines, describeLowerMoves(strict, lemma.Step, i+1)...)
	}
	shown := cpf.Term{Args: []cpf.Term{bound.Start}}
	for _, lemma := range bound.Lemmas {
		shown.Args = append(shown.Args, lemma.Left)
	}
	if hasPower(shown) {
		lines = append(lines, "[C]^n(t) is n copies of C around t, each with the next in place of _.")
	}
	if containsPattern(shown, func(t cpf.Term) bool { return t.Symbol == cpf.Blank().Symbol }) {
		lines = append(lines, "* is a fixed variable.")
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
func describeLowerMoves(strict map[string]bool, moves []cpf.Move, within int) []string {
	var lines []string
	for _, move := range moves {
		action := "rewrite to a normal form"
		switch {
		case move.Kind == cpf.RuleMove:
			action = "apply " + move.Rule.String()
			if !strict[move.Rule.String()] {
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
	return containsPattern(t, func(sub cpf.Term) bool {
		_, isPower := sub.Counter()
		return isPower
	})
}

func containsPattern(t cpf.Term, test func(cpf.Term) bool) bool {
	return test(t) || slices.ContainsFunc(t.Args, func(arg cpf.Term) bool { return containsPattern(arg, test) })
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
