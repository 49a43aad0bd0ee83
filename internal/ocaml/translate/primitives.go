package translate

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// primitive carries out an external of the prelude.
func (t *Translator) primitive(n *node, code *closure, args []*value, c *context) []exit {
	params := code.sort.parameters()
	anyResult := func(n *node) []exit {
		return t.anyValue(n, after(code.sort, len(args), t.wild), origin{read: t.site})
	}
	switch name := code.primitive.Primitive; name {
	case "any":
		return anyResult(n)
	case "print":
		if slices.ContainsFunc(params[1:], t.holdsFunction) || params[0].args[0].vague {
			t.stop(t.site, "a format that is not known is not modelled")
		}
		return then(t.joined(t.helper(n, "writing", c, t.unit())), func(e exit) []exit { return anyResult(e.node) })
	case "watched":
		return n.giving(t.truth(c.watched))
	case "overpay":
		t.overpay()
		return n.giving(t.unit())
	case "pay":
		for range *args[0].number {
			t.countCall(n, c)
		}
		return n.giving(t.unit())
	case "caught":
		return n.giving(t.truth(slices.ContainsFunc(t.program.Caught, func(k *types.Constructor) bool {
			return t.constructor(k) == args[0].symbol
		})))
	case "raise":
		c.raise(n, args[0])
		return nil
	case "tick":
		if !code.foreign {
			t.tick(n, args[0], c)
		}
		return n.giving(t.unit())
	case "array_length":
		return t.arrayLength(exit{n, args[0]})
	case "array_of_length":
		return t.arrayOfLength(exit{n, args[0]})
	case "measuring":
		return n.giving(t.truth(t.measuring))
	case "text_length":
		return t.textLength(n, args[0])
	case "text_of_length":
		return t.textOfLength(exit{n, args[0]})
	case "equal", "same", "less", "less_equal", "compare":
		return t.comparison(n, name, params[0], args[0], args[1], c)
	default:
		return t.arithmetic(n, name, args[0], args[1], c)
	}
}

func (t *Translator) charge(n *node, amount price) {
	n.cost, t.called = add(n.cost, amount), append(t.called, payment)
}

func (t *Translator) countCall(n *node, c *context) {
	if !t.ticks && c.mode == charged {
		t.charge(n, big.NewRat(1, 1))
	}
}

func (t *Translator) tick(n *node, amount *value, c *context) {
	switch {
	case !t.ticks || c.mode != charged:
	case amount.float == nil:
		t.stop(t.site, "Raml.tick of an amount that is not a constant is not modelled")
	case amount.float.Sign() < 0: // to give nothing back errs towards more
		t.overpay()
	case amount.float.Sign() > 0:
		t.charge(n, amount.float)
	}
}

// comparison is exact on integers and booleans, and for equality with a constant constructor. All else is free.
func (t *Translator) comparison(n *node, name string, s *sort, a, b *value, c *context) []exit {
	equality := name == "equal" || name == "same"
	if equality && t.isConstant(a) {
		a, b = b, a
	}
	switch {
	case s.decl == t.program.Int && name == "less":
		return t.atMost(n, a, b, 1)
	case s.decl == t.program.Int && name == "less_equal":
		return t.atMost(n, a, b, 0)
	case s.decl == t.program.Int:
		return then(t.compareIntegers(n, a, b), func(e exit) []exit {
			if equality {
				return e.giving(t.truth(e.value.symbol == t.equal))
			}
			return e.giving(t.number(map[*symbol]int64{t.less: -1, t.greater: 1}[e.value.symbol]))
		})
	case equality && t.isConstant(b):
		return t.hasConstructor(n, a, b.symbol)
	case equality && s.decl == t.program.Bool:
		return then(t.cases(exit{n, b}, *t.truth(true).symbol.family...), func(e exit) []exit {
			return t.hasConstructor(e.node, a, e.value.symbol)
		})
	}
	exits := n.giving(nil)
	if name != "same" && t.mayHoldFunction(s) {
		exits = t.joined(t.helper(n, "comparison_may_fail", c, t.unit()))
	}
	return then(exits, func(e exit) []exit {
		if name != "compare" {
			return t.anyValue(e.node, t.intern(t.program.Bool), origin{})
		}
		return []exit{t.call(e.node, t.anySign())}
	})
}

// isConstant leaves out exceptions, two of which can have one symbol.
func (t *Translator) isConstant(v *value) bool {
	return v.symbol != nil && v.symbol.arity == 0 && v.symbol != t.opaque &&
		v.symbol.family != t.otherException.family &&
		v.symbol.constructor.Kind != Closure
}

func (t *Translator) hasConstructor(n *node, v *value, s *symbol) []exit {
	if v.variable == nil {
		return n.giving(t.truth(v.symbol == s))
	}
	exits := t.when(n, v, s).giving(t.truth(true))
	if len(*s.family) > 1 {
		n.next = &node{}
		exits = append(exits, exit{n.next, t.truth(false)})
	}
	return exits
}

// mayHoldFunction is also true of the types of which nothing is known.
func (t *Translator) mayHoldFunction(s *sort) bool {
	hidden := func(d *types.Decl) bool { return d != nil && d.Opaque() && !t.program.Basic(d) }
	found := t.holdsFunction(s) || hidden(s.decl) || slices.ContainsFunc(s.args, t.mayHoldFunction)
	t.eachType(s.decl, map[*types.Decl]bool{}, func(typ *types.Type) { found = found || hidden(typ.Decl) })
	return found
}
