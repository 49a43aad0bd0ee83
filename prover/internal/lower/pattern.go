package lower

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Patterns are terms over a few symbols that no store knows. They are always kept in canonical form.

// counter numbers a counter. Every lemma is proved by induction on counter 0.
type counter int

const (
	inductionCounter counter = 0
	maxCounters              = 8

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

func holeIndex(context *trs.Term) int { return slices.IndexFunc(context.Args, hasHole) }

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
		result := base
		for left, ok := unwrap(context, period); ok; left, ok = unwrap(left, period) {
			if result = power(c, period, result); left == hole {
				return result
			}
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

// sum is a constant plus counters.
type sum struct {
	constant int
	counters []counter
}

// instance replaces variables and counters. What it does not bind stays.
type instance struct {
	terms  trs.Subst
	counts [maxCounters]*sum
}

func atCount(constant int, counters ...counter) *instance {
	in := &instance{}
	in.counts[inductionCounter] = &sum{constant, counters}
	return in
}

func (in *instance) bind(variable int, t *trs.Term) bool { return in.terms.Match(trs.Var(variable), t) }

func (in *instance) apply(t *trs.Term) *trs.Term {
	if t.IsVar() {
		if image := in.terms.Get(t.Var); image != nil {
			return image
		}
	}
	if len(t.Args) == 0 {
		return t
	}
	args := make([]*trs.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = in.apply(arg)
	}
	if !isPower(t) {
		return trs.App(t.Sym, args...)
	}
	context, result := args[0], args[1]
	count := in.counts[counterOf(t)]
	if count == nil {
		return power(counterOf(t), context, result)
	}
	for _, c := range count.counters {
		result = power(c, context, result)
	}
	for range count.constant {
		result = plug(context, result)
	}
	return result
}

// match extends the instance so that it may map the pattern to t; the caller compares the two in the end. A
// free counter takes as many copies of its context as there are, and a free variable in a context stays.
func (in *instance) match(pattern, t *trs.Term) bool {
	switch {
	case pattern.IsVar():
		return in.bind(pattern.Var, t)
	case isPower(pattern):
		rest, ok := in.strip(t, in.apply(pattern.Args[0]), counterOf(pattern))
		return ok && in.match(pattern.Args[1], rest)
	case pattern.Sym != t.Sym:
		return false
	}
	for i, arg := range pattern.Args {
		if !in.match(arg, t.Args[i]) {
			return false
		}
	}
	return true
}

func (in *instance) strip(t, context *trs.Term, c counter) (*trs.Term, bool) {
	if in.counts[c] == nil {
		in.counts[c] = &sum{}
		return stripAll(t, context, in.counts[c]), true
	}
	ok := true
	for _, summand := range in.counts[c].counters {
		if t, ok = peel(t, context, summand); !ok {
			return nil, false
		}
	}
	for range in.counts[c].constant {
		if t, ok = unwrap(t, context); !ok {
			return nil, false
		}
	}
	return t, true
}

func stripAll(t, context *trs.Term, count *sum) *trs.Term {
	for rest, ok := unwrap(t, context); ok; rest, ok = unwrap(t, context) {
		t = rest
		count.constant++
	}
	for c := range counter(maxCounters) {
		for rest, ok := peel(t, context, c); ok; rest, ok = peel(t, context, c) {
			t = rest
			count.counters = append(count.counters, c)
		}
	}
	return t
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
