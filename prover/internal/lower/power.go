package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// power gives the canonical form, if context and base have it. Powers sink below plain copies of their context, so
// s^n(s(x)) becomes s(s^n(x)), and (a b)^n(a(x)) becomes a((b a)^n(x)).
func power(m monomial, context, base *trs.Term) *trs.Term {
	if i, ok := sameTop(context, base); ok {
		return withArg(base, i, power(m, rotate(context), base.Args[i]))
	}
	if isPower(base) && base.Args[0].Equal(context) {
		if compareMonomials(exponentOf(base), m) < 0 {
			return trs.App(base.Sym, context, power(m, context, base.Args[1]))
		}
		if m == excess && exponentOf(base) == excess {
			return base
		}
	}
	return trs.App(powerSymbol(m), context, base)
}

// repeat wraps base in count copies of the context. It is opaque if count is nil.
func repeat(count *sum, context, base *trs.Term) *trs.Term {
	if count == nil {
		return opaque
	}
	for _, m := range slices.Backward(count.terms) {
		base = power(m, context, base)
	}
	for range count.constant {
		base = plug(context, base)
	}
	return base
}

// primitive splits a periodic context up, so that s(s(_))^n and s(_)^n can be compared.
func primitive(context *trs.Term) (period *trs.Term, copies *sum) {
	period = hole
	for rest := context; ; {
		i := holeIndex(rest)
		period, rest = plug(period, withArg(rest, i, hole)), rest.Args[i]
		if copies, below := stripAll(context, period); below == hole {
			return period, copies
		}
	}
}

func primitivePower(c counter, context, base *trs.Term) *trs.Term {
	period, copies := primitive(context)
	return repeat(copies.times(c.sum()), period, base)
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

// anyMonomial lets peel take the first power that it meets.
const anyMonomial monomial = ""

// peel takes a power of the context off the top of t. The rest is nil if there is none.
func peel(t, context *trs.Term, wanted monomial) (taken monomial, rest *trs.Term) {
	if isPower(t) && t.Args[0].Equal(context) {
		if wanted == anyMonomial || exponentOf(t) == wanted {
			return exponentOf(t), t.Args[1]
		}
		taken, rest = peel(t.Args[1], context, wanted)
		if rest != nil {
			return taken, power(exponentOf(t), context, rest)
		}
	} else if i, ok := sameTop(context, t); ok {
		taken, rest = peel(t.Args[i], rotate(context), wanted)
		if rest != nil {
			return taken, withArg(t, i, rest)
		}
	}
	return anyMonomial, nil
}

// withNamedExcess has the counter in place of the ? of an open power. It is nil if t is no such power.
func withNamedExcess(t *trs.Term, c counter) *trs.Term {
	if !isPower(t) {
		return nil
	}
	if _, rest := peel(t, t.Args[0], excess); rest != nil {
		return power(c.monomial(), t.Args[0], rest)
	}
	return nil
}

// strip takes count copies of the context off the top of t, or returns nil.
func strip(t, context *trs.Term, count *sum) *trs.Term {
	for i := 0; i < count.constant && t != nil; i++ {
		t, _ = unwrap(t, context)
	}
	for i := 0; i < len(count.terms) && t != nil; i++ {
		_, t = peel(t, context, count.terms[i])
	}
	return t
}

// stripAll takes all copies of the context off the top of t.
func stripAll(t, context *trs.Term) (*sum, *trs.Term) {
	count := number(0)
	for rest, ok := unwrap(t, context); ok; rest, ok = unwrap(t, context) {
		t = rest
		count.constant++
	}
	for m, rest := peel(t, context, anyMonomial); rest != nil; m, rest = peel(t, context, anyMonomial) {
		t, count.terms = rest, append(count.terms, m)
	}
	return count, t
}

// chainContext is the context of the power that t is, or that t becomes once the copies on top of it are taken
// into the exponent. It is nil if there is none.
func chainContext(t *trs.Term) *trs.Term {
	if isPower(t) {
		return t.Args[0]
	}
	for i, arg := range t.Args {
		if arg.Sym != t.Sym && !isPower(arg) {
			continue
		}
		if context := chainContext(arg); context != nil {
			if down, same := sameTop(context, t); same && down == i && context.Args[i] == hole {
				return context
			}
		}
	}
	return nil
}
