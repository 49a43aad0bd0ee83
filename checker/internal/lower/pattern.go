package lower

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// A pattern is a term that may contain powers, holes and the blank. The arguments of a power are its
// context and its base.

var (
	hole  = term.New(cpf.Hole())
	blank = term.New(cpf.Blank())
)

func isReserved(f term.Symbol) bool {
	_, isPower := cpf.Term{Symbol: f.CPF()}.Counter()
	return isPower || f == hole.Symbol || f == blank.Symbol
}

func isPower(t *term.Term) bool {
	return !t.IsVar() && t.Symbol != hole.Symbol && t.Symbol != blank.Symbol && isReserved(t.Symbol)
}

func counterOf(power *term.Term) string { return power.Symbol.CPF().Name }

// holes counts the holes of t that belong to none of its contexts.
func holes(t *term.Term) int {
	switch {
	case t.Symbol == hole.Symbol:
		return 1
	case isPower(t):
		return holes(t.Args[1])
	}
	count := 0
	for _, arg := range t.Args {
		count += holes(arg)
	}
	return count
}

// pattern checks that source is well-formed, and returns its canonical form.
func (c *checker) pattern(source cpf.Term) (*term.Term, error) {
	t := term.New(source)
	if holes(t) > 0 {
		return nil, fmt.Errorf("%s has a hole outside a context", t)
	}
	for u := range t.Subterms() {
		if !u.IsVar() && !isReserved(u.Symbol) && !c.symbols.Has(u.Symbol) {
			return nil, fmt.Errorf("%s with %d arguments is not a symbol of the problem", u.Symbol, len(u.Args))
		}
		if !isPower(u) {
			continue
		}
		c.budget.Spend(u.Size())
		if context := u.Args[0]; context.Symbol == hole.Symbol || holes(context) != 1 || holes(u.Args[1]) > 0 {
			return nil, fmt.Errorf("the power %s needs one hole, below a function symbol of its context", u)
		}
	}
	return c.instantiate(t, instance{}), nil
}

// instance replaces variables and counters, all at once. Its patterns are canonical.
type instance struct {
	terms  term.Substitution
	counts map[string]cpf.Count
}

func counterAt(counter string, constant int, plus ...string) instance {
	return instance{counts: map[string]cpf.Count{counter: {Constant: constant, Plus: plus}}}
}

// instantiate returns the canonical form of the instance of t.
func (c *checker) instantiate(t *term.Term, in instance) *term.Term {
	c.budget.Spend(1)
	if t.IsVar() {
		return in.terms.Apply(t)
	}
	args := term.Map(t.Args, func(arg *term.Term) *term.Term { return c.instantiate(arg, in) })
	if !isPower(t) {
		return term.Apply(t.Symbol, args...)
	}
	count, replaced := in.counts[counterOf(t)]
	if !replaced {
		count.Plus = []string{counterOf(t)}
	}
	limit.Check("the constant of a sum", count.Constant, limit.TermSize)
	context, result := args[0], args[1]
	for _, counter := range count.Plus {
		result = c.power(counter, context, result)
	}
	for range count.Constant {
		result = c.fill(context, result)
	}
	return result
}

// towardsHole is the position of the argument of a context that has the hole.
func (c *checker) towardsHole(context *term.Term) []int {
	c.budget.Spend(context.Size())
	return []int{1 + slices.IndexFunc(context.Args, func(arg *term.Term) bool { return holes(arg) > 0 })}
}

func (c *checker) fill(context, t *term.Term) *term.Term {
	if context.Symbol == hole.Symbol {
		return t
	}
	down := c.towardsHole(context)
	return context.Replace(down, c.fill(context.At(down), t))
}

// power is the canonical form of [context]^counter(base), given canonical parts.
func (c *checker) power(counter string, context, base *term.Term) *term.Term {
	down := c.towardsHole(context)
	top := context.Replace(down, hole)
	if base.Symbol == top.Symbol && base.Replace(down, hole).Equal(top) {
		return top.Replace(down, c.power(counter, c.fill(context.At(down), top), base.At(down)))
	}
	if isPower(base) && counterOf(base) < counter && base.Args[0].Equal(context) {
		return term.Apply(base.Symbol, context, c.power(counter, context, base.Args[1]))
	}
	return term.Apply(term.NewSymbol(cpf.Power(counter, cpf.Hole(), cpf.Hole()).Symbol), context, base)
}

// at is the subpattern at a position, or nil if there is none outside the powers of t.
func at(t *term.Term, position []int) *term.Term {
	for _, i := range position {
		if isPower(t) {
			return nil
		}
		if t = t.At([]int{i}); t == nil {
			return nil
		}
	}
	return t
}
