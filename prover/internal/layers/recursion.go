package layers

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// recursion is some arguments of defined symbols that hand parts of a term round.
type recursion struct {
	arguments []trs.Position
	// consumed is the positions that the left sides pass on the way to those parts, and inspected all that they have
	// in these arguments.
	consumed, inspected []trs.Position
}

// joined is the given positions with the arguments of rec and what it consumes.
func (rec recursion) joined(positions trs.ReplacementMap) trs.ReplacementMap {
	all := trs.ReplacementMap{}
	maps.Copy(all, positions)
	for _, at := range slices.Concat(rec.arguments, rec.consumed) {
		all[at] = true
	}
	return all
}

// handover is a variable that a rule takes from an argument on the left, along a path, and puts into an argument of a
// call, perhaps through further calls.
type handover struct {
	from, to trs.Position
	path     []trs.Position
}

// recursions lists those that consume something, callees first.
func recursions(p *trs.Problem) []recursion {
	arguments := slices.SortedFunc(maps.Keys(trs.FullMap(p.All.Symbols())), trs.Position.Compare)
	number := func(at trs.Position) int {
		i, _ := slices.BinarySearchFunc(arguments, at, trs.Position.Compare)
		return i
	}
	handovers, graph := map[trs.Position][]handover{}, make(digraph.Graph, len(arguments))
	for _, r := range p.All {
		for _, h := range handoversOf(p, r) {
			handovers[h.from] = append(handovers[h.from], h)
			graph[number(h.from)] = append(graph[number(h.from)], number(h.to))
		}
	}
	var all []recursion
	for _, component := range slices.Backward(graph.Components()) {
		var rec recursion
		for _, i := range component {
			rec.arguments = append(rec.arguments, arguments[i])
			for _, h := range handovers[arguments[i]] {
				if slices.Contains(component, number(h.to)) {
					rec.consumed = append(rec.consumed, h.path...)
				}
			}
			for _, r := range p.RulesFor(arguments[i].Sym) {
				visitVariables(r.Left.Args[arguments[i].Arg], nil, func(_ int, path []trs.Position) {
					rec.inspected = append(rec.inspected, path...)
				})
			}
		}
		rec.consumed, rec.inspected = distinct(rec.consumed), distinct(rec.inspected)
		if len(rec.consumed) > 0 {
			all = append(all, rec)
		}
	}
	return all
}

func distinct(positions []trs.Position) []trs.Position {
	slices.SortFunc(positions, trs.Position.Compare)
	return slices.Compact(positions)
}

func handoversOf(p *trs.Problem, r *trs.Rule) (handovers []handover) {
	visitVariables(r.Right, nil, func(variable int, above []trs.Position) {
		for _, to := range slices.Backward(above) {
			if !p.IsDefined(to.Sym) {
				break
			}
			visitVariables(r.Left, nil, func(onLeft int, path []trs.Position) {
				if onLeft == variable {
					handovers = append(handovers, handover{path[0], to, slices.Clone(path[1:])})
				}
			})
		}
	})
	return handovers
}

// visitVariables visits each occurrence of a variable in t with its path, which is valid only during the visit.
func visitVariables(t *trs.Term, path []trs.Position, visit func(variable int, path []trs.Position)) {
	if t.IsVar() {
		visit(t.Var, path)
	}
	for i, arg := range t.Args {
		visitVariables(arg, append(path, trs.Position{Sym: t.Sym, Arg: i}), visit)
	}
}
