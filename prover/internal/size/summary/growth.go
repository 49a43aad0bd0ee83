package summary

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
)

// A result that no linear form bounds may have a polynomial bound. Its coefficients solve a linear program: in each
// leaf of each outcome, the bound on the arguments covers, monomial by monomial, what the bounder finds for the result.

const (
	maxGrowthDegree    = 4
	maxGrowthMonomials = 130
)

// growth bounds one size of a result by a polynomial in the columns of the arguments, with natural coefficients.
// If the summary has a distance, one more variable stands for it plus 1, or for 0 where it is negative.
type growth struct {
	slot  int
	bound poly.Polynomial
}

func (a *Analysis) findGrowth(group []*summary) {
	for slot := range a.Norms.Count {
		open := slices.DeleteFunc(slices.Clone(group), func(s *summary) bool { return !a.needsGrowth(s, slot) })
		for degree := 1; len(open) > 0 && degree <= maxGrowthDegree && !a.meter.Exhausted(); degree++ {
			if found, hopeless := a.solveGrowth(open, slot, degree); found || hopeless {
				break
			}
		}
	}
}

// growthArguments lists the sizes that the growth of s is a polynomial in, and whether the distance is negative. They
// are nil if the region does not decide that.
func (s *summary) growthArguments(region *linear.Polyhedron, arguments []linear.Form) (sizes []linear.Form, past bool) {
	sizes = arguments[:s.arguments:s.arguments]
	if s.distance == nil {
		return sizes, false
	}
	switch distance := s.distanceOn(sizes); {
	case region.Entails(distance):
		distance[0]++
		return append(sizes, distance), false
	case region.Entails(linear.Negation(distance)):
		return append(sizes, make(linear.Form, len(distance))), true
	}
	return nil, false
}

func (s *summary) distanceOn(arguments []linear.Form) linear.Form {
	return s.distance.Apply(arguments[:s.arguments], len(arguments[0]))
}

// needsGrowth reports whether a size of the result is an amount that can grow while the arguments do not.
func (a *Analysis) needsGrowth(s *summary, slot int) bool {
	result := s.arguments + slot
	if result >= len(s.columns) || s.columns[result].IsFlag() || s.columns[result].Quantity() > norm.Largest {
		return false
	}
	return slices.ContainsFunc(s.cases, func(c *summaryCase) bool {
		return slices.ContainsFunc(a.regionOf(s, c).Generators, func(g linear.Generator) bool {
			return g[1+result] > 0 && linear.IsZero(linear.Form(g[:1+s.arguments]))
		})
	})
}

// monomialsUpTo lists the products of at most degree columns of the arguments.
func (s *summary) monomialsUpTo(degree int) []poly.Monomial {
	all := []poly.Monomial{poly.Unit}
	for i := range s.arguments + min(len(s.distance), 1) {
		for k := 0; k < len(all) && len(all) <= maxGrowthMonomials && (i == s.arguments || !s.columns[i].IsFlag()); k++ {
			if letters := all[k].Variables(); len(letters) < degree {
				all = append(all, poly.Product(append(letters, Variables.Letter(i+1))...))
			}
		}
	}
	return all
}

// solveGrowth gives the summaries bounds of the given degree, or reports whether a higher one cannot help either.
func (a *Analysis) solveGrowth(open []*summary, slot, degree int) (found, hopeless bool) {
	count := 0
	for _, s := range open {
		template := poly.Polynomial{}
		for _, m := range s.monomialsUpTo(degree) {
			// Scaling makes low degrees cheaper.
			template.AddTerm(poly.Product(append(m.Variables(), unknowns.Letter(count))...), poly.Int(1<<(degree-m.Degree())))
			count++
		}
		hopeless = hopeless || len(template) > maxGrowthMonomials
		s.growth = append(s.growth, growth{slot, template})
	}
	var rows []linear.Row
	for _, s := range open {
		for _, o := range s.outcomes {
			for _, leaf := range a.treeOf(s, o).Leaves() {
				if !hopeless {
					rest, _ := a.growthLeft(s, s.growth[len(s.growth)-1], o, leaf.Region, nil)
					more, linearInUnknowns := coefficientRows(rest)
					rows, hopeless = append(rows, more...), rest == nil || !linearInUnknowns || a.meter.Exhausted()
				}
			}
		}
	}
	var values []int64
	if !hopeless {
		values, _ = linear.Solve(a.meter, count, rows)
	}
	for _, s := range open {
		last := len(s.growth) - 1
		if values == nil {
			s.growth = s.growth[:last]
			continue
		}
		// The numerators are a solution too, since any greater multiple is.
		s.growth[last].bound = s.growth[last].bound.Substitute(a.meter, func(l int) poly.Polynomial {
			if u, ok := unknowns.Number(l); ok {
				return poly.Constant(values[u])
			}
			return poly.Variable(l)
		})
	}
	return values != nil, hopeless
}

// growthLeft is what a bound leaves over the result in one leaf, as a polynomial in the variables of the arguments,
// each less its least value. It is nil if the result has no bound. For a proof it also returns the bound less the
// result.
func (a *Analysis) growthLeft(
	s *summary,
	g growth,
	o *outcome,
	region *linear.Polyhedron,
	proof *PolynomialProof,
) (rest, excess poly.Polynomial) {
	var known []*Bound
	shifted := make([]poly.Polynomial, o.space-1)
	for v := 1; v < o.space; v++ {
		if slices.ContainsFunc(o.values[:s.arguments], func(f linear.Form) bool { return f[v] != 0 }) {
			form := linear.Variable(v, o.space)
			form[0] = -leastValue(region, form)
			known = append(known, Coordinate(len(known), form, 1))
			known[len(known)-1].lastResort = s.distance != nil && s.distanceOn(o.values)[v] < 0
			shifted[v-1] = known[len(known)-1].Value.Plus(poly.Constant(-form[0]))
		}
	}
	sizes, _ := s.growthArguments(region, o.values)
	if sizes == nil && s.distance != nil {
		return nil, nil
	}
	arguments := make([]poly.Polynomial, len(sizes))
	for i := range s.arguments {
		arguments[i] = Apply(a.meter, PolynomialOf(sizes[i]), shifted)
	}
	if s.distance != nil {
		form := slices.Clone(sizes[s.arguments])
		least := leastValue(region, form)
		form[0] -= least
		known = append(known, Coordinate(len(known), form, 1))
		known[len(known)-1].lastResort = true
		arguments[s.arguments] = known[len(known)-1].Value.Plus(poly.Constant(least))
	}
	b := a.NewBounder(region, known, proof)
	b.hasDistance = s.distance != nil
	a.BoundResults(b, o.Evaluations)
	result := b.Upper(o.values[s.arguments+g.slot])
	if result == nil {
		return nil, nil
	}
	rest = Apply(a.meter, g.bound, arguments).Minus(result.Value)
	if proof == nil {
		return rest, nil
	}
	derived := map[int]poly.Polynomial{}
	for i, c := range known {
		var ok bool
		if derived[Coordinates.Letter(i)], ok = b.derive(c.Form); !ok {
			return nil, nil
		}
	}
	return rest, rest.Substitute(a.meter, func(l int) poly.Polynomial { return derived[l] }).Plus(result.Excess)
}

func leastValue(region *linear.Polyhedron, form linear.Form) int64 {
	var values []int64
	for _, g := range region.Generators {
		if g.IsPoint() {
			values = append(values, form.At(g)/g[0])
		}
	}
	return slices.Min(values)
}

// coefficientRows asks that no coefficient of p is negative, if they are linear in the unknowns.
func coefficientRows(p poly.Polynomial) ([]linear.Row, bool) {
	scale := p.Denominator()
	rows := map[poly.Monomial]linear.Row{}
	for _, m := range p.Monomials() {
		c, fits := p[m].Times(scale).Int64()
		// Unknowns are the last letters of a monomial.
		letters := m.Variables()
		known := slices.IndexFunc(letters, func(l int) bool { return l >= unknowns.Letter(0) })
		if !fits || known >= 0 && known < len(letters)-1 {
			return nil, false
		}
		if known < 0 {
			row := rows[m]
			row.Constant = c
			rows[m] = row
			continue
		}
		u, _ := unknowns.Number(letters[known])
		m = poly.Product(letters[:known]...)
		row := rows[m]
		row.Entries = append(row.Entries, linear.Entry{Unknown: u, Coefficient: c})
		rows[m] = row
	}
	var list []linear.Row
	for _, m := range slices.Sorted(maps.Keys(rows)) {
		list = append(list, rows[m])
	}
	return list, true
}
