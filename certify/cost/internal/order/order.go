// Package order compares two cost formulas for large sizes.
//
// A later bound counts as higher unless it is proved to be at most the earlier one on each sequence of calls whose
// measures all grow, from some call on. They may grow at any rates. So 100n is below n^2, n + 1 is below n + 2, and
// neither of n and m is below the other. Measures that depend on each other keep to that: a height is never above the
// number of nodes.
//
// The proof divides the sequences into cases, in each of which both bounds are polynomials (cases.go), and then finds
// for each negative term of their difference a positive one that outgrows it (sign.go). It is sound and not complete:
// a failure makes a bound look higher, and never lower than it is.
package order

import (
	"reflect"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/algebra"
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

// Compare takes bounds whose equal measures are written alike.
func Compare(earlier, later program.Bound) (d Difference) {
	if reflect.DeepEqual(earlier, later) {
		return d
	}
	measures := cpf.MeasuresIn(append(earlier.Measures(), later.Measures()...)...)
	d.Higher, d.Lower = compareValues(measures, earlier, later, nil)
	if d.Higher && d.Lower { // That n^2 + m^2 is at least 2nm shows only once it is known which of n and m is larger.
		d.Higher, d.Lower = compareValues(measures, earlier, later, largerOfEachTwo(measures))
	}
	d.Narrower, d.Wider = !implies(earlier.Given, later.Given), !implies(later.Given, earlier.Given)
	return d
}

// compareValues takes further formulas, whose cases are told apart too.
//
// Cases in which neither bound grows count only if the others show no difference. A function of n that has gone from
// n^2 + 1 to n + 2 is faster, although it now costs 2 for every n below 0.
func compareValues(measures []cpf.Formula, earlier, later program.Bound, further []cpf.Formula) (higher, lower bool) {
	var growing, flat Difference
	formulas := append([]cpf.Formula{earlier.Formula, later.Formula}, further...)
	p := newProver(measures)
	complete := p.inEachCase(large, slices.Concat(earlier.Given, later.Given), formulas,
		func(facts, values []algebra.Polynomial) bool {
			d, a, b := &growing, values[0], values[1]
			if p.isBounded(a) && p.isBounded(b) {
				d = &flat
			}
			facts = append(facts, p.monotony(a.Minus(b))...)
			d.Higher = d.Higher || !p.follows(a.Minus(b), facts)
			d.Lower = d.Lower || !p.follows(b.Minus(a), facts)
			return !growing.Higher || !growing.Lower
		})
	switch {
	case !complete:
		return true, true
	case growing == Difference{}:
		return flat.Higher, flat.Lower
	}
	return growing.Higher, growing.Lower
}

func largerOfEachTwo(measures []cpf.Formula) (maxima []cpf.Formula) {
	for i, a := range measures {
		for _, b := range measures[:i] {
			maxima = append(maxima, cpf.Formula{Kind: cpf.MaxFormula, Operands: []cpf.Formula{a, b}})
		}
	}
	return maxima
}

// implies is about all calls, and not just large ones. A proof that lets no measure grow holds for each single call.
func implies(given, wanted []cpf.Formula) bool {
	wanted = slices.DeleteFunc(slices.Clone(wanted), func(w cpf.Formula) bool {
		return slices.ContainsFunc(given, func(g cpf.Formula) bool { return reflect.DeepEqual(g, w) })
	})
	if len(wanted) == 0 {
		return true
	}
	p := newProver(cpf.MeasuresIn(slices.Concat(given, wanted)...))
	return p.inEachCase(bounded, given, wanted, func(facts, values []algebra.Polynomial) bool {
		unproved := func(value algebra.Polynomial) bool { return !p.follows(value, facts) }
		return !slices.ContainsFunc(values, unproved) || p.follows(number(-1), facts)
	})
}
