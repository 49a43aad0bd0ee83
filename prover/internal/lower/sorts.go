package lower

import "github.com/trsbound/trsbound/prover/internal/trs"

// sorts is the finest many-sorted typing under which all rules are well-typed. Only well-typed start terms
// are sampled, since others mostly get stuck.
type sorts struct {
	// parent is a union-find forest over slots: each symbol has one for its result, then one per argument.
	parent    []int
	firstSlot map[*trs.Symbol]int
	// builders has, for each sort, the symbols that start terms may have there.
	builders map[int][]*trs.Symbol
}

func inferSorts(p *trs.Problem) *sorts {
	s := &sorts{firstSlot: map[*trs.Symbol]int{}, builders: map[int][]*trs.Symbol{}}
	for _, f := range p.All.Symbols() {
		s.firstSlot[f] = len(s.parent)
		for range f.Arity + 1 {
			s.newSlot()
		}
	}
	for _, r := range p.All {
		variables := make([]int, len(r.Names))
		for v := range variables {
			variables[v] = s.newSlot()
		}
		s.join(s.infer(r.Left, variables), s.infer(r.Right, variables))
	}
	for _, f := range p.Constructors {
		s.builders[s.result(f)] = append(s.builders[s.result(f)], f)
	}
	return s
}

func (s *sorts) newSlot() int {
	s.parent = append(s.parent, len(s.parent))
	return len(s.parent) - 1
}

func (s *sorts) infer(t *trs.Term, variables []int) int {
	if t.IsVar() {
		return variables[t.Var]
	}
	for i, arg := range t.Args {
		s.join(s.argument(t.Sym, i), s.infer(arg, variables))
	}
	return s.result(t.Sym)
}

func (s *sorts) join(a, b int) { s.parent[s.find(a)] = s.find(b) }

func (s *sorts) find(slot int) int {
	for s.parent[slot] != slot {
		s.parent[slot] = s.parent[s.parent[slot]]
		slot = s.parent[slot]
	}
	return slot
}

func (s *sorts) result(f *trs.Symbol) int { return s.find(s.firstSlot[f]) }

func (s *sorts) argument(f *trs.Symbol, i int) int { return s.find(s.firstSlot[f] + 1 + i) }
