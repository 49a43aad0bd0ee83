package ranking

import (
	"encoding/binary"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// program is the linear program for the potentials of a round that counts, and of its rounds for sizes.
type program struct {
	meter  *work.Meter
	states []*state
	// first has, for each round, the first unknown of each state, or -1 if its potential is 0. A coefficient
	// is the difference of two neighbouring unknowns.
	first    map[*round][]int
	unknowns int
	rows     []linear.Row
	seen     map[string]bool
	// scratch is room for the entries of a row, since most rows turn out to be known.
	scratch []linear.Entry
}

// solve fills in the potentials and allowances of rounds whose roles are set. The last one counts.
func (k *Ranker) solve(layers []*round) bool {
	var counted, refilled []int
	last := layers[len(layers)-1]
	for i, role := range last.roles {
		if role == cpf.CountedRole {
			counted = append(counted, i)
		}
	}
	leadsToCounted := k.predecessors.Reach(counted)
	for i, a := range last.allowances {
		if leadsToCounted[i] && a.refill != nil {
			refilled = append(refilled, i)
		}
	}
	lp := k.newProgram()
	for _, sizes := range layers[:len(layers)-1] {
		lp.include(sizes, k.predecessors.Reach(refilled))
	}
	lp.include(last, leadsToCounted)
	values, denominator := linear.Solve(k.meter, lp.unknowns, lp.rows)
	if denominator == 0 {
		return false
	}
	for _, layer := range layers {
		lp.readPotentials(layer, values)
		if !k.settleAllowances(layer) {
			return false
		}
	}
	return true
}

// canPay reports whether a state has large results, and their inputs have linear sizes.
func (k *Ranker) canPay(s *state) bool {
	if can, known := k.payers[s]; known {
		return can
	}
	sizes := k.newRound(1, nil, sizePlan{})
	sizes.alongPaths = true
	var large []*part
	for p := range sizes.parts(s) {
		if len(p.large) > 0 {
			large = append(large, p)
		}
	}
	k.payers[s] = false
	if len(large) > 0 {
		lp := k.newProgram()
		lp.include(sizes, k.predecessors.Reach([]int{s.index}))
		for _, p := range large {
			for _, result := range p.large {
				lp.requireInputs(lp.first[sizes][s.index], s, p, result)
			}
		}
		_, denominator := linear.Solve(k.meter, lp.unknowns, lp.rows)
		k.payers[s] = denominator != 0
	}
	return k.payers[s]
}

func (k *Ranker) newProgram() *program {
	return &program{meter: k.meter, states: k.states, first: map[*round][]int{}, seen: map[string]bool{}}
}

// include asks for a round in which only the relevant states have a potential.
func (lp *program) include(r *round, relevant []bool) {
	lp.allocate(r, relevant)
	for _, s := range lp.states {
		if relevant[s.index] && !lp.meter.Exhausted() {
			lp.require(r, s)
		}
	}
}

func (lp *program) allocate(r *round, relevant []bool) {
	lp.first[r] = slices.Repeat([]int{-1}, len(lp.states))
	for _, s := range lp.states {
		if relevant[s.index] {
			lp.first[r][s.index] = lp.unknowns
			lp.unknowns += 2 * (r.width(s.columns) + 1)
		}
	}
}

func (lp *program) require(r *round, s *state) {
	role, own, allowed := r.roles[s.index], lp.first[r][s.index], r.allowances[s.index]
	width := r.width(s.columns)
	for p := range r.parts(s) {
		widths := make([]int, len(p.exits))
		for i, e := range p.exits {
			widths[i] = r.width(e.call.columns)
		}
		for _, sample := range lp.unpaid(r, s, p) {
			if sample.IsPoint() && role == cpf.ResetRole {
				continue // A large enough gap takes care of the points.
			}
			row := linear.Row{Entries: lp.scratch[:0]}
			if role == cpf.CountedRole {
				row.Constant = -sample[0]
			}
			rest := sample[1:]
			addPotential(&row, own, 1, sample[0], rest[:width])
			if role == cpf.ResetRole && allowed.refill != nil {
				addPotential(&row, lp.first[allowed.refill][s.index], 1, sample[0], rest[:width])
			}
			rest = rest[width:]
			for i, e := range p.exits {
				addPotential(&row, lp.first[r][e.target], -1, sample[0], rest[:widths[i]])
				rest = rest[widths[i]:]
			}
			lp.add(row)
			lp.scratch = row.Entries
		}
	}
	// In a round of degree 0, no potential may grow with the start term.
	for i := 1; r.degree == 0 && len(s.constraints(lp.meter)) == 0 && i <= len(s.arguments); i++ {
		lp.add(linear.Row{Entries: []linear.Entry{{Unknown: own + 2*i, Coefficient: -1}}})
	}
}

// unpaid lists the samples of a part in which no result grows that the allowance pays for. In return, the inputs of
// those results must have linear sizes.
func (lp *program) unpaid(r *round, s *state, p *part) []linear.Generator {
	paid := slices.DeleteFunc(
		slices.Clone(p.large),
		func(result *summary.Bound) bool { return result.Degree > r.allowances[s.index].pays },
	)
	if len(paid) == 0 || r.allowances[s.index].pays == 0 {
		return r.samplesOf(lp.meter, s, p)
	}
	for _, result := range paid {
		lp.requireInputs(lp.first[r.sizes[0]][s.index], s, p, result)
	}
	return without(p.region, paid).Image(p.sizes(s))
}

func (lp *program) requireInputs(sizes int, s *state, p *part, result *summary.Bound) {
	for _, input := range result.Inputs {
		for _, sample := range without(p.region, input.Uses).Image(append([]linear.Form{input.Form}, s.arguments...)) {
			if !sample.IsPoint() {
				row := linear.Row{Constant: -sample[1]}
				addPotential(&row, sizes, 1, 0, sample[2:])
				lp.add(row)
			}
		}
		for _, inner := range input.Uses {
			lp.requireInputs(sizes, s, p, inner)
		}
	}
}

// without spans the part of a region in which the results are 0.
func without(region *linear.Polyhedron, results []*summary.Bound) *linear.Polyhedron {
	return &linear.Polyhedron{
		Generators: slices.DeleteFunc(slices.Clone(region.Generators), func(g linear.Generator) bool {
			return slices.ContainsFunc(results, func(result *summary.Bound) bool { return result.Form.At(g) > 0 })
		}),
	}
}

func addPotential(row *linear.Row, first int, sign, weight int64, arguments []int64) {
	for i := 0; first >= 0 && i <= len(arguments); i++ {
		value := weight
		if i > 0 {
			value = arguments[i-1]
		}
		if value != 0 {
			row.Entries = append(row.Entries,
				linear.Entry{Unknown: first + 2*i, Coefficient: sign * value},
				linear.Entry{Unknown: first + 2*i + 1, Coefficient: -sign * value})
		}
	}
}

func (lp *program) add(row linear.Row) {
	lp.meter.Spend(200 + 30*len(row.Entries))
	key := binary.AppendVarint(make([]byte, 0, 256), row.Constant)
	for _, e := range row.Entries {
		key = binary.AppendVarint(binary.AppendUvarint(key, uint64(e.Unknown)), e.Coefficient)
	}
	if !lp.seen[string(key)] {
		lp.seen[string(key)] = true
		lp.rows = append(lp.rows, linear.Row{Constant: row.Constant, Entries: slices.Clone(row.Entries)})
	}
}

func (lp *program) readPotentials(r *round, values []int64) {
	r.potentials = make([]linear.Form, len(lp.states))
	for _, s := range lp.states {
		potential := make(linear.Form, r.width(s.columns)+1)
		for i, first := 0, lp.first[r][s.index]; first >= 0 && i < len(potential); i++ {
			potential[i] = values[first+2*i] - values[first+2*i+1]
		}
		r.potentials[s.index] = potential
	}
}
