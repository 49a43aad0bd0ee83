package lower

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// slot is an argument position of a symbol or, with the index resultSlot, the value of a call.
type slot struct {
	symbol *trs.Symbol
	index  int
}

const resultSlot = -1

// demands knows which symbols some left side may come to look for in a slot. Families are sampled from
// those, since other symbols only get stuck. Unlike types, this also tells lists from numbers in a system
// that puts both into one place.
type demands struct {
	*search
	flows            map[slot][]slot
	matched, derived map[slot][]*trs.Symbol
}

func newDemands(s *search) *demands {
	d := &demands{search: s, flows: map[slot][]slot{}}
	d.matched, d.derived = map[slot][]*trs.Symbol{}, map[slot][]*trs.Symbol{}
	for _, r := range s.problem.All {
		if !s.spend(moveWork * (r.Left.Size() + r.Right.Size())) {
			break
		}
		sources := make([][]slot, len(r.Names))
		inSlots(r.Left, slot{}, func(t *trs.Term, at slot) {
			if t.IsVar() {
				sources[t.Var] = append(sources[t.Var], at)
			} else if s.problem.IsConstructor(t.Sym) {
				d.matched[at] = appendNew(d.matched[at], t.Sym)
			}
		})
		inSlots(r.Right, slot{r.Left.Sym, resultSlot}, func(t *trs.Term, at slot) {
			from := []slot{{t.Sym, resultSlot}}
			if t.IsVar() {
				from = sources[t.Var]
			}
			for _, source := range from {
				d.flows[source] = appendNew(d.flows[source], at)
			}
		})
	}
	return d
}

func inSlots(t *trs.Term, at slot, visit func(*trs.Term, slot)) {
	visit(t, at)
	for i, arg := range t.Args {
		inSlots(arg, slot{t.Sym, i}, visit)
	}
}

func appendNew[T comparable](items []T, item T) []T {
	if slices.Contains(items, item) {
		return items
	}
	return append(items, item)
}

func (d *demands) of(start slot) []*trs.Symbol {
	symbols, known := d.derived[start]
	if known {
		return symbols
	}
	seen := map[slot]bool{start: true}
	for queue := []slot{start}; len(queue) > 0 && d.spend(moveWork+len(d.flows[queue[0]])); queue = queue[1:] {
		for _, f := range d.matched[queue[0]] {
			symbols = appendNew(symbols, f)
		}
		for _, next := range d.flows[queue[0]] {
			if !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
	d.derived[start] = symbols
	return symbols
}

// recursive lists the arguments of f in which it makes sense to have f again.
func (d *demands) recursive(f *trs.Symbol) []int {
	var positions []int
	for i := range f.Arity {
		d.charge(2)
		if d.problem.IsDefined(f) || slices.Contains(d.of(slot{f, i}), f) {
			positions = append(positions, i)
		}
	}
	return positions
}
