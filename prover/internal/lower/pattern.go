package lower

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Patterns are terms over a few symbols that no store knows. They are always kept in canonical form.

// counter numbers a counter. Every lemma is proved by induction on counter 0.
type counter int

const inductionCounter counter = 0

const (
	maxCounters = 8

	holeID       = -1
	blankID      = -2
	opaqueID     = -3
	firstPowerID = -4
)

var (
	counterNames = [maxCounters]string{"n", "m", "k", "j", "i", "p", "q", "r"}

	hole  = trs.App(&trs.Symbol{Symbol: cpf.Hole().Symbol, ID: holeID})
	blank = trs.App(&trs.Symbol{Symbol: cpf.Blank().Symbol, ID: blankID})
	// opaque stands, during narrowing, for a result about which nothing is known.
	opaque = trs.App(&trs.Symbol{ID: opaqueID})

	powerSymbols = func() (symbols [maxCounters]*trs.Symbol) {
		for i, name := range counterNames {
			symbols[i] = &trs.Symbol{Symbol: cpf.Power(name, cpf.Hole(), cpf.Hole()).Symbol, ID: firstPowerID - i}
		}
		return symbols
	}()
)

func isPower(t *trs.Term) bool { return t.Sym != nil && t.Sym.ID <= firstPowerID }

func counterOf(power *trs.Term) counter { return counter(firstPowerID - power.Sym.ID) }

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

func power(c counter, context, base *trs.Term) *trs.Term {
	if i, ok := sameTop(context, base); ok {
		return withArg(base, i, power(c, rotate(context), base.Args[i]))
	}
	if isPower(base) && counterOf(base) < c && base.Args[0].Equal(context) {
		return trs.App(base.Sym, context, power(c, context, base.Args[1]))
	}
	return trs.App(powerSymbols[c], context, base)
}

// primitivePower is power with a periodic context split up, so that s(s(_))^n and s(_)^n can be compared.
func primitivePower(c counter, context, base *trs.Term) *trs.Term {
	period := hole
	for rest := context; ; {
		i := holeIndex(rest)
		period, rest = plug(period, withArg(rest, i, hole)), rest.Args[i]
		copies := &sum{}
		if stripAll(context, period, copies) == hole {
			for range copies.constant {
				base = power(c, period, base)
			}
			return base
		}
	}
}

// unwrap takes one copy of the context off the top of t.
func unwrap(t, context *trs.Term) (*trs.Term, bool) {
	for context != hole {
		i, ok := sameTop(context, t)
		if !ok {
			return nil, false
		}
		context, t = context.Args[i], t.Args[i]
	}
	return t, true
}

// peel takes c copies of the context off the top of t.
func peel(t, context *trs.Term, c counter) (*trs.Term, bool) {
	if isPower(t) && t.Args[0].Equal(context) {
		if counterOf(t) == c {
			return t.Args[1], true
		}
		if rest, ok := peel(t.Args[1], context, c); ok {
			return power(counterOf(t), context, rest), true
		}
	} else if i, ok := sameTop(context, t); ok {
		if rest, ok := peel(t.Args[i], rotate(context), c); ok {
			return withArg(t, i, rest), true
		}
	}
	return nil, false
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
