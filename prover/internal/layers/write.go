package layers

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// orientation writes the cost and the sizes that it needs, from the top down.
func (s *search) orientation(cost layer) *Orientation {
	all := append(slices.Clip(s.sizes), cost)
	kept := neededLayers(all)
	// A layer sums up what the symbols of a start term add to it.
	degrees := make([]int, len(all))
	for _, number := range slices.Backward(kept) {
		degrees[number] = 1 + addedDegree(all[number], s.p.Constructors, degrees)
	}
	top := len(all) - 1
	found := &Orientation{Shifted: s.p.Strict, Degree: max(degrees[top], addedDegree(cost, s.p.Defined, degrees))}
	for _, number := range kept {
		found.Order.Degrees = append(found.Order.Degrees, degrees[number])
	}
	for _, f := range s.symbols {
		entry := cpf.LayeredMeaning{Symbol: f.Symbol}
		for _, number := range kept {
			entry.Layers = append(entry.Layers, spell(all[number], number, f, kept))
		}
		found.Order.Entries = append(found.Order.Entries, entry)
	}
	return found
}

// neededLayers lists the last layer and all that it reads, directly or not, in descending order.
func neededLayers(all []layer) (kept []int) {
	needed := map[int]bool{len(all) - 1: true}
	for number, l := range slices.Backward(all) {
		if !needed[number] {
			continue
		}
		kept = append(kept, number)
		for _, added := range l.added {
			for m := range added {
				for _, factor := range m.Variables() {
					needed[layerOf(factor)] = true
				}
			}
		}
	}
	return kept
}

// addedDegree is the highest degree of what the symbols add to l, given the degrees of the lower layers.
func addedDegree(l layer, symbols []*trs.Symbol, degrees []int) (highest int) {
	for _, f := range symbols {
		highest = max(highest, l.added[f].Degree(func(factor int) int { return degrees[layerOf(factor)] }))
	}
	return highest
}

func spell(l layer, number int, f *trs.Symbol, kept []int) (spelled cpf.SizePolynomial) {
	add := func(m poly.Monomial, coefficient poly.Number) {
		summand := cpf.SizeMonomial{Coefficient: coefficient.Rat().Num()}
		for _, factor := range m.Variables() {
			variable := indexOf(factor)*len(kept) + slices.Index(kept, layerOf(factor))
			summand.Variables = append(summand.Variables, variable+1)
		}
		spelled = append(spelled, summand)
	}
	for i := range f.Arity {
		if l.summed[trs.Position{Sym: f, Arg: i}] {
			add(slot(i, number), poly.Int(1))
		}
	}
	for _, m := range slices.Backward(l.added[f].Monomials()) {
		add(m, l.added[f][m])
	}
	return spelled
}
