package size

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// bound says that a form is at most a polynomial in the coordinates.
type bound struct {
	form   linear.Form
	value  polynomial
	degree int
	// lastResort marks a coordinate that changes in a loop, so that a bound by it would not be kept up.
	lastResort bool
	// excess is the value less the form, as a polynomial in variables and hypotheses with no negative coefficient.
	// It is only computed for a proof.
	excess polynomial
	// uses is the bounds on results that the value adds up. A bound on a result has the bounds on its inputs instead.
	uses, inputs []*bound
}

// bounder bounds forms on a region by polynomials. Linear steps come from the region, and the others from the growth
// of evaluations, which is monotone in their arguments.
type bounder struct {
	meter  *work.Meter
	region *linear.Polyhedron
	// known is the coordinates, and then the results that have been bounded.
	known       []*bound
	coordinates int
	// hasDistance says that the last coordinate is a distance.
	hasDistance bool
	// proof is set if excesses are wanted.
	proof *polynomialProof
}

// polynomialProof numbers the hypotheses of a leaf: some before those of the region, and those of splits after them.
type polynomialProof struct {
	before, added int
	splits        []growthSplit
}

// growthSplit assumes the growth of an evaluation. With a distance that has two cases, of which one cannot occur.
type growthSplit struct {
	evaluation int
	past       bool
	// hypothesis is the number of the first that the split adds.
	hypothesis int
}

func (a *analysis) newBounder(region *linear.Polyhedron, coordinates []*bound, proof *polynomialProof) *bounder {
	return &bounder{meter: a.meter, region: region, known: coordinates, coordinates: len(coordinates), proof: proof}
}

// coordinate is the bound of a form that is itself the coordinate with the given number.
func coordinate(number int, form linear.Form, degree int) *bound {
	return &bound{form: form, value: term(whole(1), nth(coordinates, number)), degree: degree}
}

// boundResults bounds, from the inside out, the results of evaluations that grow polynomially.
func (a *analysis) boundResults(b *bounder, evaluations []evaluation) {
	for i, e := range evaluations {
		s := a.summaries[e.call.Sym]
		arguments, past := s.growthArguments(b.region, e.arguments)
		if len(s.growth) == 0 || len(arguments) < s.arguments {
			continue
		}
		// The side of the distance comes before the bounds.
		first, sides := 0, len(arguments)-s.arguments
		if b.proof != nil {
			first = b.proof.before + len(b.region.Constraints) + b.proof.added + 1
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

func (b *bounder) result(e evaluation, arguments []linear.Form, g growth, hypothesis int) *bound {
	out := &bound{form: e.result[g.slot]}
	inputs := make([]*bound, len(arguments))
	values, forms := make([]polynomial, len(inputs)), make([]polynomial, len(inputs))
	raised := make([]polynomial, len(inputs))
	for i, argument := range arguments {
		if !g.bound.mentions(nth(variables, i+1)) {
			continue
		}
		if i == len(e.arguments) && b.hasDistance {
			inputs[i] = b.combine(argument, []int{b.coordinates - 1})
		}
		if inputs[i] == nil {
			inputs[i] = b.upper(argument)
		}
		if inputs[i] == nil {
			return nil
		}
		out.inputs, values[i], forms[i] = append(out.inputs, inputs[i]), inputs[i].value, polynomialOf(argument)
		if b.proof != nil && slices.Min(argument) < 0 {
			var ok bool
			if forms[i], ok = b.derive(argument); !ok {
				return nil
			}
		}
		raised[i] = forms[i].plus(whole(1), inputs[i].excess)
	}
	out.value = g.bound.on(b.meter, values)
	out.degree = g.bound.degree(func(l letter) int {
		if v, ok := numberOf(variables, l); ok {
			return inputs[v-1].degree
		}
		return templateDegree
	})
	if b.proof != nil {
		rise := g.bound.on(b.meter, raised).plus(whole(-1), g.bound.on(b.meter, forms))
		out.excess = term(whole(1), nth(hypotheses, hypothesis)).plus(whole(1), rise)
	}
	return out
}

// upper finds a bound of the least degree for a form, or nil.
func (b *bounder) upper(form linear.Form) *bound {
	// Coordinates come before results of the same degree.
	rank := func(i int) int {
		if i >= b.coordinates || b.known[i].lastResort {
			return 2*b.known[i].degree + 1
		}
		return 2 * b.known[i].degree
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
func (b *bounder) combine(form linear.Form, allowed []int) *bound {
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
			rows[r].Entries = append(rows[r].Entries, linear.Entry{Unknown: u, Coefficient: scale(i) * b.known[i].form.At(g)})
		}
	}
	b.meter.Spend(2000 + 10*len(rows)*len(form)*(1+len(allowed)))
	factors, denominator := linear.Solve(b.meter, len(allowed)+1, rows)
	if denominator == 0 {
		return nil
	}
	constant := constantScale * factors[len(allowed)]
	out := &bound{form: form, value: term(big.NewRat(constant, denominator))}
	slack := linear.Variable(0, len(form))
	slack[0] = constant
	for u, i := range allowed {
		if factors[u] == 0 {
			continue
		}
		factors[u] *= scale(i)
		factor, known := big.NewRat(factors[u], denominator), b.known[i]
		out.value, out.excess = out.value.plus(factor, known.value), out.excess.plus(factor, known.excess)
		out.degree, slack = max(out.degree, known.degree), slack.Plus(factors[u], known.form)
		if i >= b.coordinates {
			out.uses = append(out.uses, known)
		}
	}
	if b.proof != nil {
		derived, ok := b.derive(slack.Plus(-denominator, form))
		if !ok {
			return nil
		}
		out.excess = out.excess.plus(big.NewRat(1, denominator), derived)
	}
	return out
}

// derive writes a form that the region entails as a polynomial in variables and hypotheses with no negative
// coefficient.
func (b *bounder) derive(form linear.Form) (polynomial, bool) {
	proof, ok := b.region.Derive(b.meter, form)
	if !ok || proof.Scale == 0 {
		return nil, false
	}
	rest, sum := make(linear.Form, len(form)).Plus(proof.Scale, form), polynomial{}
	for i, factor := range proof.Factors {
		rest = rest.Plus(-factor, b.region.Constraints[i])
		sum.addTerm(product(nth(hypotheses, b.proof.before+i+1)), big.NewRat(factor, proof.Scale))
	}
	return sum.plus(big.NewRat(1, proof.Scale), polynomialOf(rest)), slices.Min(rest) >= 0
}
