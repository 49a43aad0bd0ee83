package translate

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// operand is an expression that has been read apart from the others.
type operand struct {
	index           int
	start           *node
	returns, raises []exit
	calls           span
}

// works tells whether it matters if o is run.
func (o operand) works() bool {
	return o.raises != nil || o.start.cost != nil || o.start.action != unreachable
}

// readOperand gives an operand that may hang the choice to be left out. It then counts as having raised, since
// OCaml skips an operand only if it does not get past another.
func (t *Translator) readOperand(index int, e types.Expr, env *environment, c *context) operand {
	inner, o := c.catching(), operand{index: index, start: &node{}, calls: span{from: len(t.called)}}
	n := o.start
	if t.skippable[e] {
		var skipped *node
		skipped, n = t.either(n)
		inner.raise(skipped, t.otherException.value())
	}
	o.returns = t.computed(n, e, env, inner)
	o.raises, o.calls.to = *inner.raises, len(t.called)
	return o
}

// noteRivals records the operands whose order makes a difference.
func (t *Translator) noteRivals(all []operand, exprs []types.Expr, c *context) {
	working := slices.DeleteFunc(all, func(o operand) bool { return !o.works() })
	if len(working) < 2 {
		return
	}
	var rivals []rival
	for _, o := range working {
		if rivals = append(rivals, rival{exprs[o.index], c.mode, o.calls, o.raises != nil}); o.raises != nil {
			t.overpay()
		}
	}
	t.rivals = append(t.rivals, rivals)
}

// operands evaluates expressions whose order is not specified. Each is paid for even if another raises, and any of
// their exceptions may be the one that wins.
func (t *Translator) operands(n *node, exprs []types.Expr, env *environment, c *context,
	next func(*node, []*value) []exit,
) []exit {
	values := make([]*value, len(exprs))
	var safe, raising []operand
	for i, e := range exprs {
		if o := t.readOperand(i, e, env, c); o.raises != nil || o.returns == nil {
			raising = append(raising, o)
		} else {
			safe = append(safe, o)
		}
	}
	t.noteRivals(slices.Concat(safe, raising), exprs, c)
	run := func(o operand, ends []exit) bool {
		if len(ends) == 1 && ends[0].node == o.start {
			n.cost, values[o.index] = add(n.cost, o.start.cost), ends[0].value
			return true
		}
		n.action, n.next = jumping, o.start
		for _, end := range t.joined(ends) {
			n, values[o.index] = end.node, end.value
		}
		return ends != nil
	}
	for _, o := range safe {
		run(o, o.returns)
	}
	if len(raising) == 1 {
		*c.raises = append(*c.raises, raising[0].raises...)
		if !run(raising[0], raising[0].returns) {
			return nil
		}
		return next(n, values)
	}
	for _, o := range raising {
		if !run(o, t.outcomes(o.returns, o.raises)) {
			return nil
		}
	}
	return then(t.firstRaised(n, raising, values, c), func(e exit) []exit { return next(e.node, values) })
}

// firstRaised unwraps the outcomes of the raising operands in values, and goes on only if all have returned.
func (t *Translator) firstRaised(n *node, raising []operand, values []*value, c *context) []exit {
	fine := n.giving(nil)
	var failed []exit // at most one, with the exception that wins so far
	for _, o := range raising {
		outcome := values[o.index]
		var stillFine, nowFailed []exit
		for _, e := range slices.Concat(fine, failed) {
			for _, split := range t.cases(exit{e.node, outcome}, t.returned, t.raised) {
				switch inside := split.value.args[0]; {
				case e.value == nil && split.value.symbol == t.returned:
					stillFine, values[o.index] = split.giving(nil), inside
				case e.value == nil:
					nowFailed = append(nowFailed, exit{split.node, inside})
				case split.value.symbol == t.returned:
					nowFailed = append(nowFailed, exit{split.node, e.value})
				default:
					yes, no := t.either(split.node)
					nowFailed = append(nowFailed, exit{yes, inside}, exit{no, e.value})
				}
			}
		}
		fine, failed = stillFine, t.joined(nowFailed)
	}
	*c.raises = append(*c.raises, failed...)
	return fine
}
