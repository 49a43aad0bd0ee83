package translate

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// mode says whether steps are paid for.
type mode int

const (
	charged mode = iota
	// constant is the value of a definition, which was computed before any call.
	constant
	// foreign is an argument of a call that is run. The closures that it makes are free too.
	foreign
)

// context is what the first pass knows at a place of the program, besides the variables.
type context struct {
	typing *typing
	mode   mode
	// watched says that a try is around this place, in this function or in a caller.
	watched bool
	// raises collects the exits that raise, for the nearest try or for the function.
	raises *[]exit
	// inlined is the lambdas that are being read in place, outermost first.
	inlined []*types.Lambda
}

func (c *context) raise(n *node, exception *value) { *c.raises = append(*c.raises, exit{n, exception}) }

// catching is c with a collection of raises of its own.
func (c *context) catching() *context {
	inner := *c
	inner.raises = new([]exit)
	return &inner
}

type environment struct {
	variable *types.Var
	value    *value
	outer    *environment
}

func (env *environment) with(v *types.Var, x *value) *environment { return &environment{v, x, env} }

func (env *environment) lookup(v *types.Var) *value {
	for env.variable != v {
		env = env.outer
	}
	return env.value
}

// evaluate fills n with the steps of e, and returns the ways in which it ends without raising.
func (t *Translator) evaluate(n *node, e types.Expr, env *environment, c *context) []exit {
	t.spend()
	t.site = t.place(e.Info().Pos)
	switch e := e.(type) {
	case *types.Use:
		return t.variable(n, e, env, c)
	case *types.Literal:
		return t.literal(n, e)
	case *types.Lambda:
		return n.giving(t.capture(e, nil, env, c))
	case *types.LetRec:
		for i, lambda := range e.Functions {
			env = env.with(e.Vars[i], t.capture(lambda, e, env, c))
		}
		return t.evaluate(n, e.Body, env, c)
	case *types.Build:
		return t.operands(n, e.Args, env, c, func(n *node, args []*value) []exit {
			for i := range args {
				if e.Constructor.Mutable(i) {
					args[i] = t.opaque.value()
				}
			}
			return n.giving(t.build(e.Constructor, args))
		})
	case *types.Apply:
		return t.application(n, e, env, c)
	}
	return t.match(n, e.(*types.Match), env, c)
}

// computed evaluates an expression whose value is passed on. If a call gives an integer, that is matched at once: a
// proof knows that the call has ended, and so how small its result can be, only when it has seen the constructor.
func (t *Translator) computed(n *node, e types.Expr, env *environment, c *context) []exit {
	exits := t.evaluate(n, e, env, c)
	if use, is := e.(*types.Use); is && use.Var.Local() {
		return exits
	}
	return then(exits, func(result exit) []exit {
		if result.value.variable == nil || t.sortOf(e.Info().Type, c.typing).decl != t.program.Int {
			return []exit{result}
		}
		matched := t.when(result.node, result.value, t.integer)
		matched.value.number = result.value.number
		return []exit{matched}
	})
}

func (t *Translator) application(n *node, e *types.Apply, env *environment, c *context) []exit {
	if f, named := e.Function.(*types.Use); named && f.Var.Primitive == "array" {
		return t.operands(n, e.Args, env, c, func(n *node, items []*value) []exit {
			return then(t.integerLiteral(n, int64(len(items))), t.arrayOfLength)
		})
	}
	site := t.site
	return t.operands(n, append([]types.Expr{e.Function}, e.Args...), env, c, func(n *node, values []*value) []exit {
		t.site = site
		return t.apply(n, values[0], t.sortOf(e.Function.Info().Type, c.typing), values[1:], c)
	})
}

func (t *Translator) variable(n *node, e *types.Use, env *environment, c *context) []exit {
	if e.Var.Local() {
		v := env.lookup(e.Var)
		if v.closure != nil && v.closure.sort.vague {
			v = v.at(t.sortOf(e.Type, c.typing))
		}
		return n.giving(v)
	}
	switch s := t.sortOf(e.Type, c.typing); {
	case e.Var.Primitive != "":
		return n.giving(closure{primitive: e.Var, sort: s, foreign: c.mode == foreign}.value())
	case e.Var.Unknown:
		return t.anyValue(n, s, origin{unknown: e.Var.Name})
	default:
		return t.global(n, e.Var, s, c)
	}
}

// maxInlinedConstant is the size of the largest data that is written out wherever its name is used.
const maxInlinedConstant = 20

// global computes a definition again, for nothing. That is sound since no state is followed.
func (t *Translator) global(n *node, v *types.Var, s *sort, c *context) []exit {
	compute := func(n *node, c *context) []exit {
		inner, site := *c, t.site
		inner.typing, inner.mode, inner.watched = t.extend(nil, v.Type, s), max(c.mode, constant), false
		if _, isLambda := v.Definition.Value.(*types.Lambda); isLambda {
			inner.typing = nil // the closure's sort says it all
		}
		exits := t.evaluate(n, v.Definition.Value, nil, &inner)
		if v.Definition.Pattern.Var != v {
			matched := t.decide(exits, []types.Case{{Pattern: v.Definition.Pattern}}, nil, &inner, nil)[0]
			exits = then(matched, func(e exit) []exit {
				return e.giving(e.value.args[slices.Index(v.Definition.Pattern.Variables(), v)])
			})
		}
		t.site = site
		return then(exits, func(e exit) []exit { return e.giving(e.value.at(s)) })
	}
	if t.holdsFunction(s) || t.isSmallData(v.Definition.Value) {
		return compute(n, c)
	}
	return t.invoke(n, request{key: t.key(c, fmt.Sprintf("%p", v), s), name: v.Name}, c,
		func(n *node, _ []*value, c *context) []exit {
			return compute(n, c)
		})
}

func (t *Translator) isSmallData(e types.Expr) bool {
	size := 0
	types.Walk(e, func(inner types.Expr) {
		switch inner.(type) {
		case *types.Literal, *types.Build:
			size++
		default:
			size += maxInlinedConstant
		}
	})
	return size <= maxInlinedConstant
}

func (t *Translator) literal(n *node, e *types.Literal) []exit {
	if e.Kind == syntax.Int {
		return t.integerLiteral(n, e.Value)
	}
	if t.measures(e.Type.Expand().Decl) {
		return t.textLiteral(n, e)
	}
	v := t.opaque.value()
	if e.Kind == syntax.Float {
		// The shortest decimal that reads back as the same float: 1.2 is 6/5.
		if f, err := strconv.ParseFloat(strings.ReplaceAll(e.Text, "_", ""), 64); err == nil {
			v.float, _ = new(big.Rat).SetString(strconv.FormatFloat(f, 'g', -1, 64))
		}
	}
	return n.giving(v)
}
