package translate

import (
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// storedClosure is a closure that has a constructor, whose arguments are the leaves of template.
type storedClosure struct {
	symbol   *symbol
	template *value
}

// asData replaces the closures in v by constructors.
func (t *Translator) asData(v *value) *value {
	if !v.holdsClosure {
		return v
	}
	t.spend()
	args := slices.Clone(v.args)
	for i, arg := range args {
		// A closure stays known inside another if it holds none itself, so that there are finitely many shapes.
		simple := v.closure != nil && arg.closure != nil && !t.data[arg.closure.lambda] &&
			!slices.ContainsFunc(arg.args, func(inner *value) bool { return inner.holdsClosure })
		if !simple {
			args[i] = t.asData(arg)
		}
	}
	if v = v.withArgs(args); v.closure == nil {
		return v
	}
	var leaves []*value
	mapLeaves([]*value{v}, func(leaf *value) *value {
		leaves = append(leaves, leaf)
		return leaf
	})
	return t.store(v, len(leaves)).value(leaves...)
}

func (t *Translator) store(v *value, arity int) *symbol {
	key := t.shape(v)
	if t.closures[key] == nil {
		name := t.closureName(v.closure)
		t.closures[key] = member(new([]*symbol), name+"_closure", arity, Constructor{Kind: Closure, Name: name})
	}
	s := t.closures[key]
	if !slices.ContainsFunc(t.stored, func(other *storedClosure) bool { return other.symbol == s }) {
		t.stored, t.stale = append(t.stored, &storedClosure{s, v}), t.stale || t.dispatched
	}
	return s
}

// anonymousAt and its line are the name of a fun that has none.
const anonymousAt = "fun_line"

func (t *Translator) closureName(c *closure) string {
	switch {
	case c.primitive != nil:
		return c.primitive.Name
	case c.unknown != "":
		return c.unknown
	case c.lambda == nil:
		return "stored"
	case c.lambda.Name == "":
		return fmt.Sprint(anonymousAt, c.lambda.Line)
	}
	return c.lambda.Name
}

// passable keeps known the closures that a function can be copied for: those outside recursive data.
func (t *Translator) passable(values []*value) []*value {
	values = slices.Clone(values)
	for i, v := range values {
		switch {
		case !v.holdsClosure:
		case v.closure != nil && t.data[v.closure.lambda], v.closure == nil && v.symbol.recursive:
			values[i] = t.asData(v)
		default:
			t.spend()
			values[i] = v.withArgs(t.passable(v.args))
		}
	}
	return values
}

// selfNested finds a lambda whose closure holds another of its closures, as a continuation that grows does.
func selfNested(values []*value, around []*types.Lambda) *types.Lambda {
	for _, v := range values {
		inner := around
		if v.closure != nil && v.closure.lambda != nil {
			if slices.Contains(around, v.closure.lambda) {
				return v.closure.lambda
			}
			inner = append(slices.Clip(around), v.closure.lambda)
		}
		if v.holdsClosure {
			if lambda := selfNested(v.args, inner); lambda != nil {
				return lambda
			}
		}
	}
	return nil
}
