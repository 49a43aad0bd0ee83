package algebra

import (
	"cmp"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// Growth is Base^n * n^Degree * (log n)^Logs, when all measures are n. A Base of 0 stands for no power.
type Growth struct {
	Base         int64
	Degree, Logs int
}

// Compare orders growths for large n.
func (g Growth) Compare(h Growth) int {
	return cmp.Or(cmp.Compare(g.Base, h.Base), cmp.Compare(g.Degree, h.Degree), cmp.Compare(g.Logs, h.Logs))
}

// Times is the growth of a product.
func (g Growth) Times(h Growth) Growth {
	product := Growth{max(g.Base, h.Base), g.Degree + h.Degree, g.Logs + h.Logs}
	if g.Base > 0 && h.Base > 0 {
		product.Base = g.Base * h.Base
	}
	return product
}

// Within reports whether no part of g is above that of h.
func (g Growth) Within(h Growth) bool {
	return g.Base <= h.Base && g.Degree <= h.Degree && g.Logs <= h.Logs
}

// Join is the least growth that both are within.
func (g Growth) Join(h Growth) Growth {
	return Growth{max(g.Base, h.Base), max(g.Degree, h.Degree), max(g.Logs, h.Logs)}
}

// GrowthOfMonomial counts a cost as constant.
func (t *Table) GrowthOfMonomial(m poly.Monomial) (g Growth) {
	for m != poly.Unit {
		var v int
		v, m = m.Cut()
		g = g.Times(t.growths[v])
	}
	return g
}

// Growth is that of the steepest summand.
func (t *Table) Growth(p poly.Polynomial) (steepest Growth) {
	for m := range p {
		if g := t.GrowthOfMonomial(m); g.Compare(steepest) > 0 {
			steepest = g
		}
	}
	return steepest
}

func (t *Table) growthOfAtom(a Atom) Growth {
	switch a.Kind {
	case cpf.MeasureFormula:
		return Growth{Degree: a.Measure.Degree()}
	case cpf.Log2Formula:
		return Growth{Logs: 1}
	case cpf.PowerFormula:
		return Growth{Base: a.Base}
	case cpf.MaxFormula:
		return t.Growth(a.Operands[0]).Join(t.Growth(a.Operands[1]))
	}
	return Growth{}
}
