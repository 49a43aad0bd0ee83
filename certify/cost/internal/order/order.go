// Package order compares two cost formulas for large sizes, by their exact values at seeded points.
//
// At a point each measure is large, and some are far larger than others. So 100n is below n^2, n + 1 is below n + 2,
// and neither of n and m is below the other. Measures that depend on each other keep to that: a height is never above
// the number of nodes.
package order

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
)

// Difference says how a bound differs from an earlier one. Opposites may both hold.
type Difference struct {
	// Higher and Lower are about the calls that meet both preconditions.
	Higher, Lower bool
	// Narrower says that some call meets only the earlier precondition, and Wider only the later one.
	Narrower, Wider bool
}

// Worse reports whether anything is lost.
func (d Difference) Worse() bool { return d.Higher || d.Narrower }

const points = 300

// Compare takes bounds whose equal measures are written alike.
func Compare(earlier, later program.Bound) (d Difference) {
	if reflect.DeepEqual(earlier, later) {
		return d
	}
	s := newSpace(earlier, later)
	d.Higher, d.Lower = s.compareValues(earlier, later)
	if len(earlier.Given)+len(later.Given) > 0 {
		d.Narrower, d.Wider = s.comparePreconditions(earlier.Given, later.Given)
	}
	return d
}

// space is the measures of both bounds.
type space struct {
	variables []cpf.Formula
	// limits has, for each variable, products of variables that it is never above.
	limits [][][]int
	// sizes is what the variables are multiples of.
	sizes  []*big.Int
	random *rand.Rand
}

type point []*big.Int

func newSpace(a, b program.Bound) *space {
	s := &space{variables: cpf.MeasuresIn(append(a.Measures(), b.Measures()...)...), random: rand.New(rand.NewPCG(1, 1))}
	s.limits = limitsOf(s.variables)
	s.sizes = []*big.Int{new(big.Int).Lsh(big.NewInt(1), 500), new(big.Int).Lsh(big.NewInt(1), 4000)}
	if hasPower(a.Formula) || hasPower(b.Formula) {
		s.sizes = []*big.Int{big.NewInt(100), big.NewInt(1500)}
	}
	return s
}

func hasPower(f cpf.Formula) bool {
	return f.Kind == cpf.PowerFormula || slices.ContainsFunc(f.Operands, hasPower)
}

// draw gives each variable one of the values, times one of the factors.
func (s *space) draw(values []*big.Int, factors ...int64) (p point) {
	for _, v := range s.variables {
		value := new(big.Int).Mul(values[s.random.IntN(len(values))], big.NewInt(factors[s.random.IntN(len(factors))]))
		if v.Measure.Kind == program.IntegerMeasure && s.random.IntN(3) == 0 {
			value.Neg(value)
		}
		p = append(p, value)
	}
	for range s.variables {
		for i, limits := range s.limits {
			for _, limit := range limits {
				product := big.NewInt(1)
				for _, j := range limit {
					product.Mul(product, p[j])
				}
				if p[i].Cmp(product) > 0 {
					p[i] = product
				}
			}
		}
	}
	return p
}

// value is nil where b says nothing, or cannot be evaluated. The point is stretched by a factor.
func (s *space) value(b program.Bound, p point, factor int64) *big.Rat {
	value, _ := b.With(func(variable cpf.Formula) *big.Int {
		at := slices.IndexFunc(s.variables, func(v cpf.Formula) bool {
			return v.Index == variable.Index && reflect.DeepEqual(v.Measure, variable.Measure)
		})
		return new(big.Int).Mul(p[at], big.NewInt(factor))
	})
	return value
}

// compareValues looks at points where both bounds are constant only if there are no others. A function of n that has
// gone from n^2 + 1 to n + 2 is faster, although it now costs 2 for every n below 0.
func (s *space) compareValues(earlier, later program.Bound) (higher, lower bool) {
	growing, flat := map[int]bool{}, map[int]bool{}
	for range points {
		p := s.draw(s.sizes, 1, 1, 2, 3, 10)
		a, b := s.value(earlier, p, 1), s.value(later, p, 1)
		if a == nil || b == nil {
			continue
		}
		a2, b2 := s.value(earlier, p, 2), s.value(later, p, 2)
		if a2 != nil && b2 != nil && a.Cmp(a2) == 0 && b.Cmp(b2) == 0 {
			flat[b.Cmp(a)] = true
		} else {
			growing[b.Cmp(a)] = true
		}
	}
	if len(growing) == 0 {
		growing = flat
	}
	// No size is large enough for a logarithm to outgrow every constant.
	return growing[1] || later.Formula.Growth().Compare(earlier.Formula.Growth()) > 0, growing[-1]
}

// comparePreconditions also tries small values, and those next to the numbers in the conditions.
func (s *space) comparePreconditions(earlier, later []cpf.Formula) (narrower, wider bool) {
	values := append([]*big.Int{big.NewInt(0), big.NewInt(1), big.NewInt(2)}, s.sizes...)
	for todo := slices.Concat(earlier, later); len(todo) > 0; todo = append(todo[1:], todo[0].Operands...) {
		if todo[0].Kind == cpf.NumberFormula {
			for _, step := range []int64{-1, 0, 1} {
				near := new(big.Int).Add(todo[0].Number, big.NewInt(step))
				values = append(values, near.Abs(near))
			}
		}
	}
	holds := func(given []cpf.Formula, p point) bool {
		return s.value(program.Bound{Given: given, Formula: cpf.Formula{Kind: cpf.SumFormula}}, p, 1) != nil
	}
	for range 4 * points {
		p := s.draw(values, 1, 1, 1, 2)
		before, after := holds(earlier, p), holds(later, p)
		narrower, wider = narrower || before && !after, wider || after && !before
	}
	return narrower, wider
}
