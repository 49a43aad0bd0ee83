package order

import "github.com/trsbound/trsbound/prover/internal/trs"

// inlinable lists, callees first, the rules f(x1..xn) -> r that are the only ones for f. Such an f needs no
// unknowns: it can mean what r means, however large the numbers in that get.
func inlinable(p *trs.Problem) []*trs.Rule {
	var order []*trs.Rule
	const (
		visiting = iota + 1
		recursive
		done
	)
	state := map[*trs.Symbol]int{}
	var visit func(f *trs.Symbol)
	visit = func(f *trs.Symbol) {
		rules := p.RulesFor(f)
		if state[f] == visiting {
			state[f] = recursive
		}
		if state[f] != 0 || len(rules) != 1 || len(rules[0].Names) != f.Arity || rules[0].Left.Size() != f.Arity+1 {
			return
		}
		state[f] = visiting
		for t := range rules[0].Right.Subterms {
			if !t.IsVar() {
				visit(t.Sym)
			}
		}
		if state[f] == visiting {
			order = append(order, rules[0])
		}
		state[f] = done
	}
	for _, r := range p.All {
		visit(r.Left.Sym)
	}
	return order
}
