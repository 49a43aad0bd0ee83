package argue

import (
	"maps"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// System is a linear program. Its unknowns are the coefficients of contracts, and the weights that prove them.
type System struct {
	table    *algebra.Table
	meter    *work.Meter
	unknowns []linear.Unknown
	rows     []linear.Row
	tooLarge bool
	values   []poly.Number
}

// NewSystem has no unknowns yet.
func NewSystem(table *algebra.Table, meter *work.Meter) *System {
	return &System{table: table, meter: meter}
}

// Unknown adds one, and returns its number.
func (s *System) Unknown(u linear.Unknown) int {
	s.unknowns = append(s.unknowns, u)
	return len(s.unknowns) - 1
}

// Form is an expression with unknown coefficients: Known plus each part times its unknown.
type Form struct {
	Known poly.Polynomial
	Parts []Part
}

// Part is a summand of a [Form].
type Part struct {
	Unknown int
	Value   poly.Polynomial
}

// Plus returns f + factor*g.
func (f Form) Plus(factor poly.Number, g Form) Form {
	sum := Form{f.Known.PlusMultiple(factor, g.Known), slices.Clone(f.Parts)}
	for _, part := range g.Parts {
		sum.Parts = append(sum.Parts, Part{part.Unknown, scaled(factor, part.Value)})
	}
	return sum
}

// At instantiates f.
func (f Form) At(in *algebra.Instance) Form {
	instance := Form{Known: in.Of(f.Known)}
	for _, part := range f.Parts {
		instance.Parts = append(instance.Parts, Part{part.Unknown, in.Of(part.Value)})
	}
	return instance
}

// Requirement is a goal, and the products of facts that may show it.
type Requirement struct {
	columns []column
	scale   poly.Number
}

// Require asks that goal follows from the facts. Only the monomials that matter must be covered; nil stands for all.
func (s *System) Require(facts []*Fact, goal Form, matters func(poly.Monomial) bool) *Requirement {
	r := &Requirement{scale: goal.Known.Denominator()}
	for _, part := range goal.Parts {
		r.scale = r.scale.Times(scaledDenominator(r.scale, part.Value))
	}
	rows := map[poly.Monomial]*linear.Row{}
	s.addToRows(rows, -1, r.scale, poly.Unit, goal.Known)
	for _, part := range goal.Parts {
		s.addToRows(rows, part.Unknown, r.scale, poly.Unit, part.Value)
	}
	var ceiling algebra.Growth
	var open []poly.Monomial
	for _, m := range slices.Sorted(maps.Keys(rows)) {
		rows[m].Entries = merged(rows[m].Entries)
		if rows[m].Constant != 0 || len(rows[m].Entries) > 0 {
			ceiling = ceiling.Join(s.table.GrowthOfMonomial(m))
		}
		if (s.mayBeNegative(*rows[m]) || !s.table.Nonnegative(m)) && (matters == nil || matters(m)) {
			open = append(open, m)
		}
	}
	r.columns = s.products(facts, open, ceiling)
	for i, c := range r.columns {
		r.columns[i].unknown = s.Unknown(linear.Unknown{})
		s.addToRows(rows, r.columns[i].unknown, minusOne, c.factor, c.value)
	}
	for _, m := range slices.Sorted(maps.Keys(rows)) {
		if matters == nil || matters(m) {
			if s.rows = append(s.rows, *rows[m]); !s.table.Nonnegative(m) {
				s.rows = append(s.rows, negated(*rows[m]))
			}
		}
	}
	s.meter.Spend(4000 + 1000*len(rows))
	return r
}

func scaledDenominator(scale poly.Number, p poly.Polynomial) poly.Number {
	for _, c := range p {
		if _, whole := c.Int64(); !whole {
			return scaled(scale, p).Denominator()
		}
	}
	return one
}

// maxCoefficient keeps floating point exact enough, and the exact test of a solution from overflowing.
const maxCoefficient = 1 << 30

// addToRows adds scale*factor*p times an unknown, or times 1 for the unknown -1.
func (s *System) addToRows(
	rows map[poly.Monomial]*linear.Row, unknown int, scale poly.Number, factor poly.Monomial, p poly.Polynomial,
) {
	s.meter.Spend(200 + 300*len(p))
	for m, c := range p {
		n, fits := c.Times(scale).Int64()
		m = m.Times(factor)
		s.tooLarge = s.tooLarge || !fits || max(n, -n) > maxCoefficient
		if rows[m] == nil {
			rows[m] = &linear.Row{}
		}
		if unknown < 0 {
			rows[m].Constant += n
		} else {
			rows[m].Entries = append(rows[m].Entries, linear.Entry{Unknown: unknown, Coefficient: n})
		}
	}
}

func merged(entries []linear.Entry) (sums []linear.Entry) {
	slices.SortFunc(entries, func(a, b linear.Entry) int { return a.Unknown - b.Unknown })
	for _, e := range entries {
		if last := len(sums) - 1; last >= 0 && sums[last].Unknown == e.Unknown {
			sums[last].Coefficient += e.Coefficient
		} else {
			sums = append(sums, e)
		}
	}
	return slices.DeleteFunc(sums, func(e linear.Entry) bool { return e.Coefficient == 0 })
}

func negated(row linear.Row) linear.Row {
	opposite := linear.Row{Constant: -row.Constant}
	for _, e := range row.Entries {
		opposite.Entries = append(opposite.Entries, linear.Entry{Unknown: e.Unknown, Coefficient: -e.Coefficient})
	}
	return opposite
}

func (s *System) mayBeNegative(row linear.Row) bool {
	return row.Constant < 0 || slices.ContainsFunc(row.Entries, func(e linear.Entry) bool {
		return e.Coefficient < 0 || s.unknowns[e.Unknown].Least < 0
	})
}

// Solve reports whether the requirements can be met, and keeps the best way.
func (s *System) Solve() bool {
	if s.tooLarge || s.meter.Exhausted() {
		return false
	}
	s.meter.Spend(1000 + 100*len(s.unknowns) + 200*len(s.rows))
	numerators, denominator := linear.Minimize(s.meter, s.unknowns, s.rows)
	s.values = make([]poly.Number, len(numerators))
	for i, n := range numerators {
		s.values[i] = poly.Fraction(n, denominator)
	}
	return denominator > 0
}

// Value is that of an unknown in the solution.
func (s *System) Value(unknown int) poly.Number { return s.values[unknown] }

// Solved is f with the values of the solution.
func (s *System) Solved(f Form) poly.Polynomial {
	sum := f.Known.Plus(nil)
	for _, part := range f.Parts {
		sum.AddMultiple(s.values[part.Unknown], part.Value)
	}
	return sum
}

// Combination shows the goal of r, with the values of the solution.
func (s *System) Combination(r *Requirement) (shows Combination) {
	for _, c := range r.columns {
		if weight := s.values[c.unknown]; weight.Sign() != 0 {
			unscaled := poly.FromRat(new(big.Rat).Inv(r.scale.Rat()))
			shows = append(shows, Summand{poly.Polynomial{c.factor: weight.Times(c.scale).Times(unscaled)}, c.facts})
		}
	}
	return shows
}

// Values lists the known part of f, and what its unknowns multiply.
func (f Form) Values() []poly.Polynomial {
	values := []poly.Polynomial{f.Known}
	for _, part := range f.Parts {
		values = append(values, part.Value)
	}
	return values
}
