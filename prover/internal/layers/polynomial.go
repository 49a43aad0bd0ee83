package layers

import (
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// A slot is one layer of a variable or of an argument. Slots are the variables of the polynomials here.
const slotLayers, slotIndices = 64, 512

func slot(index, layer int) poly.Monomial { return poly.Product(index*slotLayers + layer) }

func indexOf(slot int) int { return slot / slotLayers }
func layerOf(slot int) int { return slot % slotLayers }

// maxRuleSize caps a right side, since the ways in which it hands on its variables are quadratic in it.
const maxRuleSize = 2000

// isManageable reports whether r is small enough, and its variables and the arguments of its symbols fit the slots.
func isManageable(r *trs.Rule) bool {
	tooWide := func(t *trs.Term) bool { return len(t.Args) > slotIndices }
	return r.Right.Size() <= maxRuleSize && len(r.Names) <= slotIndices && !r.Left.Any(tooWide) && !r.Right.Any(tooWide)
}

// summandCost is the work of adding a summand, in nanoseconds, and summandWords its memory.
const summandCost, summandWords = 120, 4

// addProduct adds q·r to p, which is kept for the rest of the search.
func addProduct(meter *work.Meter, p, q, r poly.Polynomial) {
	meter.Spend(summandCost * len(q) * len(r))
	if meter.Exhausted() {
		return
	}
	before := len(p)
	p.AddProduct(q, r)
	meter.Keep(summandWords * (len(p) - before))
}

// node is a subterm of a rule, with its value in each size that has been found.
type node struct {
	*trs.Term
	args   []*node
	values []poly.Polynomial
	// instances remembers monomials over the arguments, written over the variables of the rule.
	instances map[poly.Monomial]poly.Polynomial
}

type rule struct {
	*trs.Rule
	left, right *node
}

func newNode(t *trs.Term) *node {
	n := &node{Term: t, instances: map[poly.Monomial]poly.Polynomial{poly.Unit: poly.Constant(1)}}
	for _, arg := range t.Args {
		n.args = append(n.args, newNode(arg))
	}
	return n
}

func (n *node) instance(meter *work.Meter, m poly.Monomial) poly.Polynomial {
	if n.instances[m] == nil {
		first, rest := m.Cut()
		value := n.args[indexOf(first)].values[layerOf(first)]
		n.instances[m] = poly.Polynomial{}
		addProduct(meter, n.instances[m], value, n.instance(meter, rest))
	}
	return n.instances[m]
}

// evaluate appends the value in the next layer, here and below.
func (n *node) evaluate(meter *work.Meter, l layer, number int) {
	value := poly.Polynomial{}
	if n.IsVar() {
		value[slot(n.Var, number)] = poly.Int(1)
	}
	for i, arg := range n.args {
		arg.evaluate(meter, l, number)
		if l.summed[trs.Position{Sym: n.Sym, Arg: i}] {
			addProduct(meter, value, arg.values[number], poly.Constant(1))
		}
	}
	for m, coefficient := range l.added[n.Sym] {
		addProduct(meter, value, n.instance(meter, m), poly.Term(coefficient))
	}
	n.values = append(n.values, value)
}

// visitSummed visits n and the nodes below it whose path has only summed positions.
func (n *node) visitSummed(summed trs.ReplacementMap, visit func(*node)) {
	visit(n)
	for i, arg := range n.args {
		if summed[trs.Position{Sym: n.Sym, Arg: i}] {
			arg.visitSummed(summed, visit)
		}
	}
}
