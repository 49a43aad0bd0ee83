package types

import "github.com/trsbound/trsbound/internal/ocaml/syntax"

// loop is let rec name index = step again in name first.
func (c *checker) loop(name string, index *Var, first Expr, step func(again Expr) Expr) Expr {
	at := first.Info().Pos
	f := &Var{Pos: at, Name: name, Type: arrow("", index.Type, c.Unit.of())}
	lambda := &Lambda{Node: Node{at, f.Type}, Name: name, Params: []*Var{index}, Body: step(use(at, f)),
		Recursive: true, Ends: name == "for"}
	return &LetRec{Node{at, c.Unit.of()}, []*Var{f}, []*Lambda{lambda}, c.applyTyped(use(at, f), first)}
}

func (c *checker) while(s *scope, tree *syntax.While) Expr {
	condition, body, unit := c.expr(s, tree.Condition, c.Bool.of()), c.infer(s, tree.Body), c.unit(tree.Pos)
	return c.loop("while", temporary("unit", unit), unit, func(again Expr) Expr {
		return c.branch(condition, sequence(body, c.applyTyped(again, unit)), unit)
	})
}

func (c *checker) forLoop(s *scope, tree *syntax.For) Expr {
	at := tree.Pos
	bounds := []Expr{c.expr(s, tree.From, c.Int.of()), c.expr(s, tree.To, c.Int.of())}
	first, last, index := temporary("first", bounds[0]), temporary("last", bounds[1]), temporary("i", bounds[0])
	pattern, vars := c.pattern(s, tree.Index, index.Type)
	body := let(pattern, use(at, index), c.infer(s.withVars(vars...), tree.Body))
	within, next := "less_equal", "successor"
	if tree.Down {
		within, next = "greater_equal", "predecessor"
	}
	loop := c.loop("for", index, use(at, first), func(again Expr) Expr {
		rest := c.applyTyped(again, c.callHelper(at, next, use(at, index)))
		return c.branch(c.callHelper(at, within, use(at, index), use(at, last)), sequence(body, rest), c.unit(at))
	})
	return c.letAll([]*Pattern{named(first), named(last)}, bounds, loop)
}
