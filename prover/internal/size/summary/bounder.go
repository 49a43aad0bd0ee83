package summary

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// Bound says that a form is at most a polynomial in the coordinates.
type Bound struct {
	Form   linear.Form
	Value  poly.Polynomial
	Degree int
	// lastResort marks a coordinate that changes in a loop, so that a bound by it would not be kept up.
	lastResort bool
	// Excess is the value less the form, as a polynomial in variables and hypotheses with no negative coefficient.
	// It is only computed for a proof.
	Excess poly.Polynomial
	// Uses is the bounds on results that the value adds up. A bound on a result has the bounds on its inputs instead.
	Uses, Inputs []*Bound
}

// Bounder bounds forms on a region by polynomials. Linear steps come from the region, and the others from the growth
// of evaluations, which is monotone in their arguments.
type Bounder struct {
	meter  *work.Meter
	region *linear.Polyhedron
	// known is the coordinates, and then the results that have been bounded.
	known       []*Bound
	coordinates int
	// hasDistance says that the last coordinate is a distance.
	hasDistance bool
	// proof is set if excesses are wanted.
	proof *PolynomialProof
}

// PolynomialProof numbers the hypotheses of a leaf: some before those of the region, and those of splits after them.
type PolynomialProof struct {
	Before, added int
	splits        []growthSplit
}

// growthSplit assumes the growth of an evaluation. With a distance that has two cases, of which one cannot occur.
type growthSplit struct {
	evaluation int
	past       bool
	// hypothesis is the number of the first that the split adds.
	hypothesis int
}

// NewBounder bounds by the given coordinates. With a proof it also computes excesses.
func (a *Analysis) NewBounder(region *linear.Polyhedron, coordinates []*Bound, proof *PolynomialProof) *Bounder {
	return &Bounder{meter: a.meter, region: region, known: coordinates, coordinates: len(coordinates), proof: proof}
}

// Coordinate is the bound of a form that is itself the coordinate with the given number.
func Coordinate(number int, form linear.Form, degree int) *Bound {
	return &Bound{Form: form, Value: poly.Variable(Coordinates.Letter(number)), Degree: degree}
}

// BoundResults bounds, from the inside out, the results of evaluations that grow polynomially.
func (a *Analysis) BoundResults(b *Bounder, evaluations []Evaluation) {
	for i, e := range evaluations {
		s := a.summaries[e.call.Sym]
		arguments, past := s.growthArguments(b.region, e.arguments)
		if len(s.growth) == 0 || len(arguments) < s.arguments {
			continue
		}
		// The side of the distance comes before the bounds.
		first, sides := 0, len(arguments)-s.arguments
		if b.proof != nil {
			first = b.proof.Before + len(b.region.Constraints) + b.proof.added + 1
			b.proof.added += sides + len(s.growth)
			b.proof.splits = append(b.proof.splits, growthSplit{i, past, first})
		}
		for k, g := range s.growth {
			if result := b.result(e, arguments, g, first+sides+k); result != nil {
				b.known = append(b.known, result)
			}
		}
	}
}

// templateDegree puts a bound that is still a template after all others.
const templateDegree = 1000

func (b *Bounder) result(e Evaluation, arguments []linear.Form, g growth, hypothesis int) *Bound {
	out := &Bound{Form: e.Result[g.slot]}
	inputs := make([]*Bound, len(arguments))
	values, forms := make([]poly.Polynomial, len(inputs)), make([]poly.Polynomial, len(inputs))
	raised := make([]poly.Polynomial, len(inputs))
	for i, argument := range arguments {
		if !g.bound.Mentions(Variables.Letter(i + 1)) {
			continue
		}
		if i == len(e.arguments) && b.hasDistance {
			inputs[i] = b.combine(argument, []int{b.coordinates - 1})
		}
		if inputs[i] == nil {
			inputs[i] = b.Upper(argument)
		}
		if inputs[i] == nil {
			return nil
		}
		out.Inputs, values[i], forms[i] = append(out.Inputs, inputs[i]), inputs[i].Value, PolynomialOf(argument)
		if b.proof != nil && slices.Min(argument) < 0 {
			var ok bool
			if forms[i], ok = b.derive(argument); !ok {
				return nil
			}
		}
		raised[i] = forms[i].Plus(inputs[i].Excess)
	}
	out.Value = Apply(b.meter, g.bound, values)
	out.Degree = g.bound.Degree(func(l int) int {
		if v, ok := Variables.Number(l); ok {
			return inputs[v-1].Degree
		}
		return templateDegree
	})
	if b.proof != nil {
		rise := Apply(b.meter, g.bound, raised).Minus(Apply(b.meter, g.bound, forms))
		out.Excess = poly.Variable(Hypotheses.Letter(hypothesis)).Plus(rise)
	}
	return out
}

// Upper finds a bound of the least degree for a form, or nil.
func (b *Bounder) Upper(form linear.Form) *Bound {
	// Coordinates come before results of the same degree.
	rank := func(i int) int {
		if i >= b.coordinates || b.known[i].lastResort {
			return 2*b.known[i].Degree + 1
		}
		return 2 * b.known[i].Degree
	}
	ranks := []int{2}
	for i := range b.known {
		ranks = append(ranks, max(2, rank(i)))
	}
	slices.Sort(ranks)
	for _, most := range slices.Compact(ranks) {
		var allowed []int
		for i := range b.known {
			if rank(i) <= most {
				allowed = append(allowed, i)
			}
		}
		if found := b.combine(form, allowed); found != nil {
			return found
		}
	}
	return nil
}

// combine bounds a form by a constant plus multiples of some known bounds.
func (b *Bounder) combine(form linear.Form, allowed []int) *Bound {
	// Scaling makes the constant cheaper than coordinates, and those cheaper than results: twice a recursive result
	// would be no polynomial bound.
	const constantScale, coordinateScale = 64, 8
	scale := func(i int) int64 {
		if i < b.coordinates {
			return coordinateScale
		}
		return 1
	}
	rows := make([]linear.Row, len(b.region.Generators))
	for r, g := range b.region.Generators {
		rows[r] = linear.Row{
			Constant: -form.At(g),
			Entries:  []linear.Entry{{Unknown: len(allowed), Coefficient: constantScale * g[0]}},
		}
		for u, i := range allowed {
			rows[r].Entries = append(rows[r].Entries, linear.Entry{Unknown: u, Coefficient: scale(i) * b.known[i].Form.At(g)})
		}
	}
	b.meter.Spend(2000 + 10*len(rows)*len(form)*(1+len(allowed)))
	factors, denominator := linear.Solve(b.meter, len(allowed)+1, rows)
	if denominator == 0 {
		return nil
	}
	constant := constantScale * factors[len(allowed)]
	out := &Bound{Form: form, Value: poly.Term(poly.Fraction(constant, denominator))}
	slack := linear.Variable(0, len(form))
	slack[0] = constant
	for u, i := range allowed {
		if factors[u] == 0 {
			continue
		}
		factors[u] *= scale(i)
		factor, known := poly.Fraction(factors[u], denominator), b.known[i]
		out.Value, out.Excess = out.Value.PlusMultiple(factor, known.Value), out.Excess.PlusMultiple(factor, known.Excess)
		out.Degree, slack = max(out.Degree, known.Degree), slack.Plus(factors[u], known.Form)
		if i >= b.coordinates {
			out.Uses = append(out.Uses, known)
		}
	}
	if b.proof != nil {
		derived, ok := b.derive(slack.Plus(-denominator, form))
		if !ok {
			return nil
		}
		out.Excess = out.Excess.PlusMultiple(poly.Fraction(1, denominator), derived)
	}
	return out
}

// derive writes a form that the region entails as a polynomial in variables and hypotheses with no negative
// coefficient.
func (b *Bounder) derive(form linear.Form) (poly.Polynomial, bool) {
	proof, ok := b.region.Derive(b.meter, form)
	if !ok || proof.Scale == 0 {
		return nil, false
	}
	rest, sum := make(linear.Form, len(form)).Plus(proof.Scale, form), poly.Polynomial{}
	for i, factor := range proof.Factors {
		rest = rest.Plus(-factor, b.region.Constraints[i])
		sum.AddTerm(poly.Product(Hypotheses.Letter(b.proof.Before+i+1)), poly.Fraction(factor, proof.Scale))
	}
	return sum.PlusMultiple(poly.Fraction(1, proof.Scale), PolynomialOf(rest)), slices.Min(rest) >= 0
}
