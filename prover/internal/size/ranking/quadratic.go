package ranking

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// An inner loop whose length is itself paid for by progress, such as a subtraction within a division, needs potentials
// with products of sizes. A quadratic form is not negative on a polyhedron if its bilinear form is not negative on any
// two generators. So such potentials solve the same linear program as the others, on pairs of samples.

// maxQuadraticTerms caps the coefficients of all potentials of a round.
const maxQuadraticTerms = 500

// products lists the pairs of columns that a quadratic potential multiplies. Its form has them after the columns.
func products(columns []norm.Column) [][2]int {
	var pairs [][2]int
	for j, d := range columns {
		for i, c := range columns[:j+1] {
			if !c.IsFlag() && !d.IsFlag() {
				pairs = append(pairs, [2]int{i, j})
			}
		}
	}
	return pairs
}

// width is the number of variables of a potential over the columns.
func (r *round) width(columns []norm.Column) int {
	if r.quadratic {
		return len(columns) + len(products(columns))
	}
	return len(columns)
}

// samplesOf returns the samples of a part for the potentials of a round.
func (r *round) samplesOf(meter *work.Meter, s *state, p *part) []linear.Generator {
	if !r.quadratic {
		return p.samples
	}
	terms := [][]norm.Column{s.columns}
	for _, e := range p.exits {
		terms = append(terms, e.call.columns)
	}
	pairs := make([][][2]int, len(terms))
	for i, columns := range terms {
		pairs[i] = products(columns)
	}
	var samples []linear.Generator
	for n, g := range p.samples {
		for _, h := range p.samples[:n+1] {
			sample, first := linear.Generator{2 * g[0] * h[0]}, 1
			for t, columns := range terms {
				for i := range columns {
					sample = append(sample, g[0]*h[first+i]+h[0]*g[first+i])
				}
				for _, pair := range pairs[t] {
					i, j := first+pair[0], first+pair[1]
					sample = append(sample, g[i]*h[j]+h[i]*g[j])
				}
				first += len(columns)
			}
			meter.Spend(100 + 10*len(sample))
			samples = append(samples, sample)
		}
	}
	return samples
}

// countQuadratically counts in one round of degree 2 the states of strict pairs that are left, if all loops before
// them have been counted.
func (k *Ranker) countQuadratically() {
	var counted []int
	for i, s := range k.states {
		if k.degrees[i] == unranked && k.wanted.Has(k.p.Graph().Pairs[s.node]) {
			counted = append(counted, i)
		}
	}
	r, terms := k.newRound(2, nil, sizePlan{}), 0
	r.quadratic = true
	before, after := k.predecessors.Reach(counted), k.successors.Reach(counted)
	for i, s := range k.states {
		if before[i] {
			terms += 1 + r.width(s.columns)
		}
		if before[i] && !after[i] && k.degrees[i] == unranked || terms > maxQuadraticTerms {
			return
		}
	}
	if len(counted) > 0 {
		k.countBy(counted, []*round{r})
	}
}

// potentialOn is the potential of a state on the given sizes of its arguments.
func (w *writer) potentialOn(r *round, s *state, sizes []poly.Polynomial) poly.Polynomial {
	if r.quadratic {
		for _, pair := range products(s.columns) {
			sizes = append(sizes, sizes[pair[0]].Times(w.meter, sizes[pair[1]]))
		}
	}
	return summary.Apply(w.meter, summary.PolynomialOf(r.potentials[s.index]), sizes)
}

func polynomialsOf(forms []linear.Form) []poly.Polynomial {
	list := make([]poly.Polynomial, len(forms))
	for i, f := range forms {
		list[i] = summary.PolynomialOf(f)
	}
	return list
}

// quadraticChoice proves a choice of a quadratic round.
func (w *writer) quadraticChoice(r *round, s *state, c *choice) cpf.SizeTree {
	goal := w.potentialOn(r, s, polynomialsOf(s.arguments)).Plus(poly.Constant(r.linearAllowance(s)[0]))
	for _, e := range c.exits {
		goal = goal.Minus(w.potentialOn(r, w.ranker.states[e.target], polynomialsOf(e.call.arguments)))
	}
	numbers := c.numbers(s)
	return w.proofs.Tree(c.tree, s.columns, 0, func(leaf *summary.CaseTree) cpf.SizeTree {
		proof := w.proofs.PolynomialCombination(w.deriveQuadratic(leaf.Region, goal, numbers), numbers)
		return cpf.SizeTree{Kind: cpf.HoldsCase, Index: 1, Proofs: []cpf.SizeCombination{proof}}
	})
}

// factor is a constraint, a variable or 1, with its letters in a combination.
type factor struct {
	form    linear.Form
	letters []int
}

// deriveQuadratic finds products of a constraint and another factor that leave no negative coefficient in the goal.
// It returns their sum, or nil.
func (w *writer) deriveQuadratic(region *linear.Polyhedron, goal poly.Polynomial, numbers []int) poly.Polynomial {
	space := len(numbers)
	factors := []factor{{form: linear.Variable(0, space)}}
	for v, number := range numbers {
		if number > 0 {
			factors = append(factors, factor{linear.Variable(v, space), []int{summary.Variables.Letter(v)}})
		}
	}
	// There is a row for each product of two variables, of which 0 is the constant.
	rows := make([]linear.Row, space*space)
	for m, c := range goal {
		var pair [2]int
		for i, l := range m.Variables() {
			pair[i], _ = summary.Variables.Number(l)
		}
		rows[min(pair[0], pair[1])*space+max(pair[0], pair[1])].Constant, _ = c.Int64()
	}
	var summands [][]int
	for h, constraint := range region.Constraints {
		if slices.Min(constraint) >= 0 ||
			slices.ContainsFunc(factors, func(f factor) bool { return slices.Equal(f.form, constraint) }) {
			continue
		}
		factors = append(factors, factor{constraint, []int{summary.Hypotheses.Letter(h + 1)}})
		for _, other := range factors {
			subtractProduct(rows, len(summands), constraint, other.form)
			summands = append(summands, append([]int{summary.Hypotheses.Letter(h + 1)}, other.letters...))
		}
	}
	values, denominator := linear.Solve(w.meter, len(summands), rows)
	if denominator == 0 {
		return nil
	}
	sum := poly.Polynomial{}
	for u, letters := range summands {
		sum.AddTerm(poly.Product(letters...), poly.Fraction(values[u], denominator))
	}
	return sum
}

func subtractProduct(rows []linear.Row, unknown int, f, g linear.Form) {
	for i, a := range f {
		for j := 0; a != 0 && j < len(g); j++ {
			if row := &rows[min(i, j)*len(f)+max(i, j)]; g[j] != 0 {
				row.Entries = append(row.Entries, linear.Entry{Unknown: unknown, Coefficient: -a * g[j]})
			}
		}
	}
}
