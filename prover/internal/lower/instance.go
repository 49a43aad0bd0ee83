package lower

import "github.com/trsbound/trsbound/prover/internal/trs"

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
	var ok bool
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
