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
	meter *work.Meter
	// first has the first unknown of each potential that is sought. A coefficient is the difference of two neighbouring
	// unknowns. Other potentials are those that their round has, or else 0.
	first    map[potential]int
	unknowns int
	rows     []linear.Row
	seen     map[string]bool
	// scratch is room for the entries of a row, since most rows turn out to be known.
	scratch []linear.Entry
}

// potential names that of a state in a round.
type potential struct {
	round *round
	state int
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
		lp.include(sizes, k.marked(k.predecessors.Reach(refilled)))
	}
	lp.include(last, k.marked(leadsToCounted))
	values, denominator := linear.Solve(k.meter, lp.unknowns, lp.rows)
	if denominator == 0 {
		return false
	}
	for _, layer := range layers {
		layer.potentials = make([]linear.Form, len(k.states))
		lp.readPotentials(layer, k.states, values)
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
		lp.include(sizes, k.marked(k.predecessors.Reach([]int{s.index})))
		for _, p := range large {
			for _, result := range p.large {
				lp.requireInputs(sizes, s, p, result)
			}
		}
		_, denominator := linear.Solve(k.meter, lp.unknowns, lp.rows)
		k.payers[s] = denominator != 0
	}
	return k.payers[s]
}

func (k *Ranker) newProgram() *program {
	return &program{meter: k.meter, first: map[potential]int{}, seen: map[string]bool{}}
}

// marked lists the states that have a mark.
func (k *Ranker) marked(marks []bool) []*state {
	return slices.DeleteFunc(slices.Clone(k.states), func(s *state) bool { return !marks[s.index] })
}

// include asks for the potentials of some states in a round.
func (lp *program) include(r *round, states []*state) {
	for _, s := range states {
		lp.first[potential{r, s.index}] = lp.unknowns
		lp.unknowns += 2 * (r.width(s.columns) + 1)
	}
	for _, s := range states {
		if !lp.meter.Exhausted() {
			lp.require(r, s)
		}
	}
}

func (lp *program) require(r *round, s *state) {
	own, refill := lp.operandOf(r, s.index), lp.operandOf(r.allowances[s.index].refill, s.index)
	role := r.roles[s.index]
	width := r.width(s.columns)
	for p := range r.parts(s) {
		widths, targets := make([]int, len(p.exits)), make([]operand, len(p.exits))
		for i, e := range p.exits {
			widths[i], targets[i] = r.width(e.call.columns), lp.operandOf(r, e.target)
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
			own.addTo(&row, 1, sample[0], rest[:width])
			if role == cpf.ResetRole {
				refill.addTo(&row, 1, sample[0], rest[:width])
			}
			rest = rest[width:]
			for i, target := range targets {
				target.addTo(&row, -1, sample[0], rest[:widths[i]])
				rest = rest[widths[i]:]
			}
			lp.add(row)
			lp.scratch = row.Entries
		}
	}
	// In a round of degree 0, no potential may grow with the start term.
	for i := 1; r.degree == 0 && len(s.constraints(lp.meter)) == 0 && i <= len(s.arguments); i++ {
		lp.add(linear.Row{Entries: []linear.Entry{{Unknown: own.first + 2*i, Coefficient: -1}}})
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
		lp.requireInputs(r.sizes[0], s, p, result)
	}
	return without(p.region, paid).Image(p.sizes(s))
}

func (lp *program) requireInputs(sizes *round, s *state, p *part, result *summary.Bound) {
	for _, input := range result.Inputs {
		for _, sample := range without(p.region, input.Uses).Image(append([]linear.Form{input.Form}, s.arguments...)) {
			if !sample.IsPoint() {
				row := linear.Row{Constant: -sample[1]}
				lp.operandOf(sizes, s.index).addTo(&row, 1, 0, sample[2:])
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

// operand is a potential as a program has it: its first unknown, or else -1 and its form, which is nil for 0.
type operand struct {
	first int
	known linear.Form
}

func (lp *program) operandOf(r *round, state int) operand {
	if first, sought := lp.first[potential{r, state}]; sought {
		return operand{first: first}
	}
	if r == nil || r.potentials == nil {
		return operand{first: -1}
	}
	return operand{first: -1, known: r.potentials[state]}
}

// addTo adds to a row the value of the potential at a sample, whose weight is 0 for a ray.
func (o operand) addTo(row *linear.Row, sign, weight int64, arguments []int64) {
	for i := 0; (o.first >= 0 || o.known != nil) && i <= len(arguments); i++ {
		value := weight
		if i > 0 {
			value = arguments[i-1]
		}
		if o.known != nil {
			row.Constant += sign * value * o.known[i]
		} else if value != 0 {
			row.Entries = append(row.Entries,
				linear.Entry{Unknown: o.first + 2*i, Coefficient: sign * value},
				linear.Entry{Unknown: o.first + 2*i + 1, Coefficient: -sign * value})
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

func (lp *program) readPotentials(r *round, states []*state, values []int64) {
	for _, s := range states {
		form := make(linear.Form, r.width(s.columns)+1)
		first, sought := lp.first[potential{r, s.index}]
		for i := 0; sought && i < len(form); i++ {
			form[i] = values[first+2*i] - values[first+2*i+1]
		}
		r.potentials[s.index] = form
	}
}
