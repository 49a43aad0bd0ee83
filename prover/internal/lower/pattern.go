package lower

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Patterns are terms over a few symbols that no store knows. They are always kept in canonical form. A power is a term
// with two arguments, its context and its base, and its symbol has one monomial for an exponent. So a sum is a chain
// of powers with the same context, sorted by monomial: s^(n+m+1)(0) is s(power_n(s(hole), power_m(s(hole), 0))).

// The symbols of a store have IDs from 0 on.
const (
	holeID = -1 - iota
	blankID
	wildcardID
	opaqueID
	powerID
)

var (
	hole     = trs.App(&trs.Symbol{Symbol: cpf.Hole().Symbol, ID: holeID})
	blank    = trs.App(&trs.Symbol{Symbol: cpf.Blank().Symbol, ID: blankID})
	wildcard = trs.App(&trs.Symbol{Symbol: cpf.Wildcard().Symbol, ID: wildcardID})
	// opaque stands for a term about which nothing is known. No derivation may contain it.
	opaque = trs.App(&trs.Symbol{ID: opaqueID})
)

func isPower(t *trs.Term) bool { return t.Sym != nil && t.Sym.ID == powerID }

// isConstant leaves out the constants that only patterns have.
func isConstant(t *trs.Term) bool { return !t.IsVar() && t.Sym.ID >= 0 && len(t.Args) == 0 }

func isOpaque(t *trs.Term) bool { return t == opaque }

func exponentOf(power *trs.Term) monomial { return monomial(power.Sym.Exponent) }

func isDefinite(t *trs.Term) bool {
	return !t.Any(func(sub *trs.Term) bool { return sub == wildcard || isOpen(sub) })
}

func isExponential(t *trs.Term) bool {
	return isPower(t) && slices.ContainsFunc(exponentOf(t).factors(), atom.isExponential)
}

func isOpen(t *trs.Term) bool { return isPower(t) && exponentOf(t) == excess }

func mentions(t *trs.Term, test func(counter) bool) bool {
	return t.Any(func(sub *trs.Term) bool { return isPower(sub) && exponentOf(sub).mentions(test) })
}

func isInductionCounter(c counter) bool { return c == inductionCounter }

// counterBound is above the induction counter and all counters in t.
func counterBound(t *trs.Term) counter {
	bound := inductionCounter + 1
	mentions(t, func(c counter) bool {
		bound = max(bound, c+1)
		return false
	})
	return bound
}

func hasHole(t *trs.Term) bool {
	return t == hole || !isPower(t) && slices.ContainsFunc(t.Args, hasHole)
}

// holeIndex need not search the last argument, which keeps it cheap on numbers, lists and strings.
func holeIndex(context *trs.Term) int {
	last := len(context.Args) - 1
	if i := slices.IndexFunc(context.Args[:last], hasHole); i >= 0 {
		return i
	}
	return last
}

func withArg(t *trs.Term, i int, arg *trs.Term) *trs.Term { return t.Replace([]int{i}, arg) }

func plug(context, filler *trs.Term) *trs.Term {
	if context == hole {
		return filler
	}
	i := holeIndex(context)
	return withArg(context, i, plug(context.Args[i], filler))
}

// rotate moves the top symbol of a context to its bottom.
func rotate(context *trs.Term) *trs.Term {
	i := holeIndex(context)
	return plug(context.Args[i], withArg(context, i, hole))
}

// sameTop reports whether t begins like the context, and which argument leads on.
func sameTop(context, t *trs.Term) (int, bool) {
	if context.Sym != t.Sym {
		return 0, false
	}
	down := holeIndex(context)
	for i, arg := range context.Args {
		if i != down && !arg.Equal(t.Args[i]) {
			return 0, false
		}
	}
	return down, true
}

// variableBound is one more than the largest variable number in t.
func variableBound(t *trs.Term) int {
	if t.IsVar() {
		return t.Var + 1
	}
	bound := 0
	for _, arg := range t.Args {
		bound = max(bound, variableBound(arg))
	}
	return bound
}

func occurrences(variable int, t *trs.Term) int {
	if t.IsVar() && t.Var == variable {
		return 1
	}
	count := 0
	for _, arg := range t.Args {
		count += occurrences(variable, arg)
	}
	return count
}

// sizeUpTo is the size of t, or more than the limit. Terms that share subterms can be too large to measure.
func sizeUpTo(t *trs.Term, limit int) int {
	size := 1
	for _, arg := range t.Args {
		if size > limit {
			break
		}
		size += sizeUpTo(arg, limit-size)
	}
	return size
}

// walk visits, in pre-order, the subpatterns outside of powers until visit returns false. It reuses the
// position's memory.
func walk(t *trs.Term, position []int, visit func(sub *trs.Term, position []int) bool) bool {
	if !visit(t, position) {
		return false
	}
	if isPower(t) {
		return true
	}
	for i, arg := range t.Args {
		if !walk(arg, append(position, i), visit) {
			return false
		}
	}
	return true
}

// subpattern returns nil if the position leaves t or enters a power.
func subpattern(t *trs.Term, position []int) *trs.Term {
	for _, i := range position {
		if isPower(t) || i >= len(t.Args) {
			return nil
		}
		t = t.Args[i]
	}
	return t
}
