package layers

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// maxCandidates is the most unknowns of a program, before those that must be 0 are left out.
const maxCandidates = 6000

// maxCoefficient keeps products of two numbers of a program within an int64.
const maxCoefficient = 1 << 30

// unknown is the coefficient of a monomial in what a symbol adds.
type unknown struct {
	symbol   *trs.Symbol
	monomial poly.Monomial
}

// program says that no rule increases in a new layer.
type program struct {
	summed   trs.ReplacementMap
	unknowns []unknown
	rows     []linear.Row
	// constants has the difference of the constant parts of each rule's sides.
	constants map[*trs.Rule][]linear.Entry
	// first is the first unknown of each symbol, its constant.
	first map[*trs.Symbol]int
	// vanishing marks the unknowns that are 0 in each solution.
	vanishing []bool
}

// newProgram lets each symbol add monomials with up to so many factors. It returns nil if they are too many.
func (s *search) newProgram(summed trs.ReplacementMap, factors int) *program {
	p := &program{summed: summed, constants: map[*trs.Rule][]linear.Entry{}, first: map[*trs.Symbol]int{}}
	for _, f := range s.symbols {
		p.first[f] = len(p.unknowns)
		for _, m := range s.candidates(f, factors) {
			p.unknowns = append(p.unknowns, unknown{f, m})
		}
		if len(p.unknowns) > maxCandidates {
			return nil
		}
	}
	for _, r := range s.rules {
		p.compare(s.meter, r)
		if s.meter.Exhausted() {
			return nil
		}
	}
	p.findVanishing(s.meter)
	return p
}

// candidates lists the monomials that f may add, the constant first. To keep them few, only one factor may be derived.
func (s *search) candidates(f *trs.Symbol, factors int) []poly.Monomial {
	// Loops over data are paid for by the calls alone, and there a derived size stands for a product.
	inLoops := s.p.Marked
	if inLoops && !s.p.IsStartRoot(f) {
		return nil
	}
	var all []poly.Monomial
	var extend func(m poly.Monomial, from, room int, hasDerived bool)
	extend = func(m poly.Monomial, from, room int, hasDerived bool) {
		all = append(all, m)
		for i := from; i < f.Arity*len(s.sizes) && len(all) <= maxCandidates; i++ {
			derived, needed := s.sizes[i%len(s.sizes)].derived, 1
			if derived && inLoops {
				needed = 2
			}
			if needed <= room && (!derived || !hasDerived) {
				extend(m.Times(slot(i/len(s.sizes), i%len(s.sizes))), i, room-needed, hasDerived || derived)
			}
		}
	}
	extend(poly.Unit, 0, factors, false)
	return all
}

// compare adds a row for each monomial over the variables of r.
func (p *program) compare(meter *work.Meter, r rule) {
	differences := map[poly.Monomial][]linear.Entry{}
	for i, side := range []*node{r.left, r.right} {
		sign := int64(1 - 2*i)
		side.visitSummed(p.summed, func(n *node) {
			for u := p.first[n.Sym]; u < len(p.unknowns) && p.unknowns[u].symbol == n.Sym && !meter.Full(); u++ {
				instance := n.instance(meter, p.unknowns[u].monomial)
				meter.Spend(summandCost * len(instance))
				meter.Keep(2 * len(instance))
				for m, c := range instance {
					coefficient, fits := c.Int64()
					if !fits || coefficient > maxCoefficient {
						meter.Fill()
					}
					differences[m] = append(differences[m], linear.Entry{Unknown: u, Coefficient: sign * coefficient})
				}
			}
		})
	}
	p.constants[r.Rule] = differences[poly.Unit]
	for _, m := range slices.Sorted(maps.Keys(differences)) {
		if entries := merged(differences[m]); slices.ContainsFunc(entries, isNegative) {
			p.rows = append(p.rows, linear.Row{Entries: entries})
		}
	}
}

func isNegative(e linear.Entry) bool { return e.Coefficient < 0 }

// merged has one entry for each unknown, and none that is 0.
func merged(entries []linear.Entry) (sums []linear.Entry) {
	byUnknown := func(a, b linear.Entry) int { return a.Unknown - b.Unknown }
	for _, e := range slices.SortedFunc(slices.Values(entries), byUnknown) {
		if last := len(sums) - 1; last >= 0 && sums[last].Unknown == e.Unknown {
			sums[last].Coefficient += e.Coefficient
		} else {
			sums = append(sums, e)
		}
	}
	return slices.DeleteFunc(sums, func(e linear.Entry) bool { return e.Coefficient == 0 })
}

// findVanishing marks the unknowns that a row subtracts from nothing.
func (p *program) findVanishing(meter *work.Meter) {
	p.vanishing = make([]bool, len(p.unknowns))
	pays := func(e linear.Entry) bool { return e.Coefficient > 0 && !p.vanishing[e.Unknown] }
	for changed := true; changed; {
		changed = false
		meter.Spend(20 * len(p.rows))
		for _, row := range p.rows {
			if slices.ContainsFunc(row.Entries, pays) {
				continue
			}
			for _, e := range row.Entries {
				changed = changed || !p.vanishing[e.Unknown]
				p.vanishing[e.Unknown] = true
			}
		}
	}
}

// weighs demands that f adds at least 1.
func (p *program) weighs(f *trs.Symbol) linear.Row {
	return linear.Row{Entries: []linear.Entry{{Unknown: p.first[f], Coefficient: 1}}, Constant: -1}
}

// lowers demands that r decreases strictly.
func (p *program) lowers(r *trs.Rule) linear.Row {
	return linear.Row{Entries: merged(p.constants[r]), Constant: -1}
}

// solve returns natural numbers, or nil. The rows have no constants, so a multiple of a solution is one too.
func (p *program) solve(meter *work.Meter, demands ...linear.Row) []int64 {
	var open []int
	numbers := make([]int, len(p.unknowns))
	for u, vanishes := range p.vanishing {
		numbers[u] = len(open)
		if !vanishes {
			open = append(open, u)
		}
	}
	var rows []linear.Row
	for _, row := range slices.Concat(demands, p.rows) {
		reduced := linear.Row{Constant: row.Constant}
		for _, e := range row.Entries {
			if !p.vanishing[e.Unknown] {
				e.Unknown = numbers[e.Unknown]
				reduced.Entries = append(reduced.Entries, e)
			}
		}
		if reduced.Constant < 0 || slices.ContainsFunc(reduced.Entries, isNegative) {
			rows = append(rows, reduced)
		}
	}
	values, denominator := linear.Solve(meter, len(open), rows)
	if denominator == 0 || slices.ContainsFunc(values, func(value int64) bool { return value > maxCoefficient }) {
		return nil
	}
	solution := make([]int64, len(p.unknowns))
	for i, u := range open {
		solution[u] = values[i]
	}
	return solution
}

func (p *program) layer(solution []int64) layer {
	l := layer{summed: p.summed, added: map[*trs.Symbol]poly.Polynomial{}}
	for u, value := range solution {
		if value == 0 {
			continue
		}
		f, m := p.unknowns[u].symbol, p.unknowns[u].monomial
		if l.added[f] == nil {
			l.added[f] = poly.Polynomial{}
		}
		l.added[f][m], l.derived = poly.Int(value), l.derived || m != poly.Unit
	}
	return l
}
