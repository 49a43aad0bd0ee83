package prepare

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// cpfverify multiplies powers of 2 and binomial coefficients out, so it gets no larger numbers than these.
const (
	largestCount  = 100_000
	largestChoose = 1000
)

// lowerEncoder writes the syntax of formal/theories/Input/Lower.v. A name has one number in the whole bound.
type lowerEncoder struct {
	*encoder
	variables, counters numbering[string]
	// declared is how many symbols the file has. They have the first numbers.
	declared int
}

func (e *encoder) lower(c *cpf.Certificate) data {
	bound := c.Lower
	if bound == nil {
		return none()
	}
	if len(bound.Cost) == 0 {
		var err error
		if bound, err = withCosts(bound, e.isStrict); err != nil {
			return e.failf("lowerBound: %v", err)
		}
	}
	l := lowerEncoder{e, numbering[string]{}, numbering[string]{}, len(e.signature)}
	proof := []data{list(bound.Lemmas, l.lemma), l.pattern(bound.Start), l.cost(bound.Cost), list(bound.Moves, l.move)}
	return some(group(append(proof, rateOf(bound.Cost)...)...))
}

// isStrict reports whether r is a strict rule of the file, whatever its variables are called.
func (e *encoder) isStrict(r cpf.Rule) bool {
	wanted := e.rule(r).shared
	return slices.ContainsFunc(e.file.Strict, func(strict cpf.Rule) bool {
		return strict.Left.Symbol == r.Left.Symbol && e.rule(strict).shared == wanted
	})
}

// rateOf gives the hints for the growth of a cost: its rate, an offset and a factor. From the offset on,
// binomial(m + offset, k) has no negative coefficient, and m^k / k! is among its summands.
func rateOf(cost cpf.Amount) []data {
	highest, offset, factor := 0, 0, big.NewInt(1)
	for _, summand := range cost {
		degree, denominator := 0, big.NewInt(1)
		for _, f := range summand.Factors {
			choose := min(max(f.Choose, 0), largestChoose)
			offset = max(offset, choose)
			denominator.Mul(denominator, new(big.Int).MulRange(1, int64(choose)))
			if f.Exponential || degree == cpf.NonPoly {
				degree = cpf.NonPoly
			} else {
				degree += choose
			}
		}
		if summand.Coefficient > 0 && degree > highest {
			highest, factor = degree, denominator
		}
	}
	rate := variant("polynomial", integer(highest))
	if highest == cpf.NonPoly {
		rate = variant("exponential")
	}
	return []data{rate, integer(offset), bigInteger(factor)}
}

func (l lowerEncoder) variable(name string) data { return integer(l.variables.of(name)) }

func (l lowerEncoder) counter(name string) data { return integer(l.counters.of(name)) }

func (l lowerEncoder) function(f cpf.Symbol) data {
	if l.symbolNumbers.of(f) > l.declared {
		return l.failf("lowerBound: %s with %d arguments is not a symbol of the problem", f.Name, f.Arity)
	}
	return l.name(f)
}

func (l lowerEncoder) lemma(lemma cpf.Lemma) data {
	right := none()
	if lemma.Right != nil {
		right = some(l.pattern(*lemma.Right))
	}
	statement := group(l.pattern(lemma.Left), right, l.cost(lemma.Cost))
	return group(statement, l.counter(lemma.Counter), list(lemma.Base, l.move), list(lemma.Step, l.move))
}

func (l lowerEncoder) move(m cpf.Move) data {
	return group(list(m.Position, l.fromZero), l.action(m))
}

func (l lowerEncoder) fromZero(number int) data {
	if number < 1 {
		return l.failf("lowerBound: positions and lemmas count from 1, so there is no number %d", number)
	}
	return integer(number - 1)
}

func (l lowerEncoder) action(m cpf.Move) data {
	switch m.Kind {
	case cpf.RuleMove:
		rule := group(l.termIn(l.variables, m.Rule.Left), l.termIn(l.variables, m.Rule.Right))
		return variant("rewrite", rule, l.instance(m))
	case cpf.LemmaMove:
		return variant("useLemma", l.fromZero(m.Lemma), l.instance(m), l.variable(m.Result))
	case cpf.NormalizeMove:
		return variant("normalize", l.variable(m.Result))
	case cpf.NameMove:
		return variant("nameExcess", l.counter(m.Result))
	case cpf.WidenMove:
		return variant("widen", l.pattern(m.Narrow), l.pattern(m.Wide))
	}
	return l.failf("lowerBound: the kind of a move is unknown")
}

func (l lowerEncoder) instance(m cpf.Move) data {
	return group(
		list(m.Terms, func(b cpf.Binding) data { return group(l.variable(b.Var), l.pattern(b.Value)) }),
		list(m.Counts, func(c cpf.Count) data { return group(l.counter(c.Counter), l.count(c.Total())) }))
}

func (l lowerEncoder) atom(f cpf.Factor) data {
	return group(l.counter(f.Counter), boolean(f.Exponential))
}

func (l lowerEncoder) count(count cpf.Amount) data {
	return list(count, func(summand cpf.Summand) data {
		if summand.Coefficient < 0 || summand.Coefficient > largestCount {
			return l.failf("lowerBound: a count has a coefficient that is not from 0 to %d", largestCount)
		}
		if slices.ContainsFunc(summand.Factors, func(f cpf.Factor) bool { return f.Choose != 1 }) {
			return l.failf("lowerBound: only a cost may have a binomial coefficient")
		}
		return group(integer(summand.Coefficient), list(summand.Factors, l.atom))
	})
}

func (l lowerEncoder) cost(cost cpf.Amount) data {
	return list(cost, func(summand cpf.Summand) data {
		if summand.Coefficient < 0 {
			return l.failf("lowerBound: a cost has a negative coefficient")
		}
		return group(integer(summand.Coefficient), list(summand.Factors, func(f cpf.Factor) data {
			if f.Choose < 1 || f.Choose > largestChoose {
				return l.failf("lowerBound: a binomial chooses %d, not from 1 to %d", f.Choose, largestChoose)
			}
			return group(l.atom(f), integer(f.Choose))
		}))
	})
}

func (l lowerEncoder) pattern(t cpf.Term) data {
	exponent, isPower := t.Exponent()
	switch {
	case t.IsVar():
		return l.termIn(l.variables, t)
	case isPower:
		context, base := l.frames(t.Args[0]), l.pattern(t.Args[1])
		return variant("power", boolean(exponent.Open), l.count(exponent.Amount), context, base)
	case t.Symbol == cpf.Blank().Symbol:
		return word("blank")
	case t.Symbol == cpf.Wildcard().Symbol:
		return word("wildcard")
	case isHole(t):
		return l.failf("lowerBound: a hole is outside a context, or is the second one in it")
	}
	return group(append([]data{l.function(t.Symbol)}, list(t.Args, l.pattern).items...)...)
}

// frames lists the symbols on the way to the hole, each with its other arguments.
func (l lowerEncoder) frames(context cpf.Term) data {
	if isHole(context) || !leadsToHole(context) {
		return l.failf("lowerBound: a power needs a hole below a function symbol of its context")
	}
	var frames []data
	for !isHole(context) {
		down := slices.IndexFunc(context.Args, leadsToHole)
		others := list(slices.Concat(context.Args[:down], context.Args[down+1:]), l.pattern)
		frames = append(frames, group(append([]data{l.function(context.Symbol), integer(down)}, others.items...)...))
		context = context.Args[down]
	}
	return group(frames...)
}

func isHole(t cpf.Term) bool { return !t.IsVar() && t.Symbol == cpf.Hole().Symbol }

// leadsToHole reports whether t has a hole outside its powers.
func leadsToHole(t cpf.Term) bool {
	_, isPower := t.Exponent()
	return isHole(t) || !isPower && slices.ContainsFunc(t.Args, leadsToHole)
}
