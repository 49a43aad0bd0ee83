package translate

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// value is what the first pass knows of a value: it is a variable of the rules, a constructor with args, or a closure
// with args for what it has captured and then for what it has been applied to.
type value struct {
	variable *variable
	symbol   *symbol
	closure  *closure
	args     []*value
	// number is set for a small integer that is known, and float for a float literal.
	number *int64
	float  *big.Rat
	// holdsClosure says that it is a closure, or has one among its args.
	holdsClosure bool
	// size is about how many constructors it has when it is written out.
	size int
}

func (s *symbol) value(args ...*value) *value {
	v := &value{symbol: s, args: args, size: 1}
	for _, arg := range args {
		v.holdsClosure, v.size = v.holdsClosure || arg.holdsClosure, min(v.size+arg.size, math.MaxInt32/2)
	}
	return v
}

func (t *Translator) fresh(name string) *value { return &value{variable: t.newVariable(name)} }

// closure is the code of a function value. One of lambda, primitive, unknown and unreadable is set.
type closure struct {
	lambda *types.Lambda
	// group is the let rec that lambda belongs to, if it is local. Its members capture the same variables.
	group *types.LetRec
	// typing is that at the definition of lambda.
	typing    *typing
	primitive *types.Var
	// unknown names a function that comes from outside the entry.
	unknown string
	// unreadable is where it was read from a reference or an array.
	unreadable syntax.Pos
	// sort is that of the function before any application.
	sort *sort
	// captured is how many of the value's args were there from the start.
	captured int
	// foreign marks a functional argument of a call that is run, whose cost is left out.
	foreign bool
}

func (c closure) value(args ...*value) *value {
	return &value{closure: &c, args: args, holdsClosure: true}
}

func (v *value) withArgs(args []*value) *value {
	if v.closure != nil {
		return v.closure.value(args...)
	}
	return v.symbol.value(args...)
}

// at gives a polymorphic closure the sort at which it is used.
func (v *value) at(s *sort) *value {
	if v.closure == nil || !v.closure.sort.vague || len(v.args) > v.closure.captured || !s.isArrow() {
		return v
	}
	c := *v.closure
	c.sort = s
	return c.value(v.args...)
}

// remaining is the sort of a closure after the applications so far.
func (t *Translator) remaining(v *value) *sort {
	s := v.closure.sort
	for range len(v.args) - v.closure.captured {
		if !s.isArrow() {
			return t.wild
		}
		s = s.args[1]
	}
	return s
}

// shape writes what copies of a function are told apart by: the closures in the values, and where they are.
func (t *Translator) shape(values ...*value) string {
	var parts []string
	for _, v := range values {
		t.spend()
		switch c := v.closure; {
		case !v.holdsClosure:
			parts = append(parts, "_")
		case c == nil:
			parts = append(parts, fmt.Sprintf("%p(%s)", v.symbol, t.shape(v.args...)))
		default:
			parts = append(parts, fmt.Sprintf("%p/%p/%s/%d/%d/%d/%s/%t(%s)", c.lambda, c.primitive, c.unknown,
				c.unreadable.Line, c.captured, c.sort.id, c.typing, c.foreign, t.shape(v.args...)))
		}
	}
	return strings.Join(parts, ",")
}

// mapLeaves replaces the largest parts of values that hold no closure.
func mapLeaves(values []*value, replace func(*value) *value) []*value {
	var mapped []*value
	for _, v := range values {
		if v.holdsClosure {
			mapped = append(mapped, v.withArgs(mapLeaves(v.args, replace)))
		} else {
			mapped = append(mapped, replace(v))
		}
	}
	return mapped
}

// leaves is what must be passed at run time, when the shape of values is known.
func (t *Translator) leaves(values ...*value) (terms []*term) {
	mapLeaves(values, func(leaf *value) *value {
		terms = append(terms, t.term(leaf))
		return leaf
	})
	return terms
}

// generalised has the shape of values, and new variables for the leaves.
func (t *Translator) generalised(values ...*value) (general []*value, vars []*variable) {
	general = mapLeaves(values, func(leaf *value) *value {
		v := t.fresh("x")
		if leaf.variable != nil {
			v.variable.name = leaf.variable.name
		}
		vars = append(vars, v.variable)
		return v
	})
	return general, vars
}

// term is v as data.
func (t *Translator) term(v *value) *term {
	t.spend()
	if v = t.asData(v); v.variable != nil {
		return v.variable.term()
	}
	result := v.symbol.of()
	for _, arg := range v.args {
		result.args = append(result.args, t.term(arg))
	}
	return result
}
