package size

import (
	"encoding/binary"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
)

// round is one ranking function, with the role and the potential of each state.
type round struct {
	roles      []cpf.Role
	potentials []linear.Form
	gap        int64
	// sizes is the round whose potentials the states with the reset role may add.
	sizes *round
}

// allowance is what a state may add to the potential, as a form over its arguments.
func (r *round) allowance(s *state) linear.Form {
	form := make(linear.Form, len(s.arguments)+1)
	switch r.roles[s.index] {
	case cpf.CountedRole:
		form[0] = -1
	case cpf.ResetRole:
		copy(form, r.sizes.potentials[s.index])
		form[0] += r.gap
	case cpf.GapRole:
		form[0] = r.gap
	case cpf.NeutralRole:
	}
	return form
}

// obligations returns the choices that a state with the given role must be proved for.
func (k *ranker) obligations(s *state, role cpf.Role) []choice {
	if role == cpf.CountedRole {
		return k.choices[s.index]
	}
	return k.choices[s.index][1:]
}

// holds reports whether a state meets the conditions of its role.
func (k *ranker) holds(r *round, s *state) bool {
	allowance := r.allowance(s)
	return !slices.ContainsFunc(k.obligations(s, r.roles[s.index]), func(c choice) bool {
		k.meter.Spend(500)
		return !c.region.Entails(c.slack(s, r.potentials, allowance))
	})
}

// program is the linear program for the potentials of a round and, if it has one, of its size round.
type program struct {
	*ranker
	// first has, for each round, the first unknown of each state, or -1 if its potential is 0. A coefficient
	// is the difference of two neighbouring unknowns.
	first    map[*round][]int
	unknowns int
	rows     []linear.Row
	seen     map[string]bool
}

// solve fills in the potentials and the gap of a round whose roles are set. With constant, no potential may
// grow with the start term.
func (k *ranker) solve(r *round, constant bool) bool {
	var counted []int
	for i, role := range r.roles {
		if role == cpf.CountedRole {
			counted = append(counted, i)
		}
	}
	relevant := k.predecessors.Reach(counted)
	lp := program{ranker: k, first: map[*round][]int{}, seen: map[string]bool{}}
	layers := slices.DeleteFunc([]*round{r.sizes, r}, func(layer *round) bool { return layer == nil })
	for _, layer := range layers {
		lp.allocate(layer, relevant)
		for _, s := range k.states {
			if relevant[s.index] && !k.meter.Exhausted() {
				lp.require(layer, s, constant)
			}
		}
	}
	values, denominator := linear.Solve(k.meter, lp.unknowns, lp.rows)
	if denominator == 0 {
		return false
	}
	for _, layer := range layers {
		lp.readPotentials(layer, values)
		k.widenGap(layer)
	}
	return true
}

func (lp *program) allocate(r *round, relevant []bool) {
	lp.first[r] = slices.Repeat([]int{-1}, len(lp.states))
	for _, s := range lp.states {
		if relevant[s.index] {
			lp.first[r][s.index] = lp.unknowns
			lp.unknowns += 2 * (len(s.arguments) + 1)
		}
	}
}

func (lp *program) require(r *round, s *state, constant bool) {
	role, own := r.roles[s.index], lp.first[r][s.index]
	for _, c := range lp.obligations(s, role) {
		for _, sample := range c.samples {
			if sample.IsPoint() && (role == cpf.GapRole || role == cpf.ResetRole) {
				continue // A large enough gap takes care of the points.
			}
			var row linear.Row
			if role == cpf.CountedRole {
				row.Constant = -sample[0]
			}
			rest := sample[1:]
			addPotential(&row, own, 1, sample[0], rest[:len(s.arguments)])
			if role == cpf.ResetRole {
				addPotential(&row, lp.first[r.sizes][s.index], 1, sample[0], rest[:len(s.arguments)])
			}
			rest = rest[len(s.arguments):]
			for i, target := range c.targets {
				addPotential(&row, lp.first[r][target], -1, sample[0], rest[:len(c.arguments[i])])
				rest = rest[len(c.arguments[i]):]
			}
			lp.add(row)
		}
	}
	for i := 1; constant && len(s.constraints(lp.meter)) == 0 && i <= len(s.arguments); i++ {
		lp.add(linear.Row{Entries: []linear.Entry{{Unknown: own + 2*i, Coefficient: -1}}})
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
	key := binary.AppendVarint(make([]byte, 0, 64), row.Constant)
	for _, e := range row.Entries {
		key = binary.AppendVarint(binary.AppendUvarint(key, uint64(e.Unknown)), e.Coefficient)
	}
	if !lp.seen[string(key)] {
		lp.seen[string(key)] = true
		lp.rows = append(lp.rows, row)
	}
}

func (lp *program) readPotentials(r *round, values []int64) {
	r.potentials = make([]linear.Form, len(lp.states))
	for _, s := range lp.states {
		potential := make(linear.Form, len(s.arguments)+1)
		for i, first := 0, lp.first[r][s.index]; first >= 0 && i < len(potential); i++ {
			potential[i] = values[first+2*i] - values[first+2*i+1]
		}
		r.potentials[s.index] = potential
	}
}

// widenGap makes the gap large enough for all points, and takes it from the states that can do without.
func (k *ranker) widenGap(r *round) {
	for _, s := range k.states {
		role := r.roles[s.index]
		if role != cpf.GapRole && role != cpf.ResetRole {
			continue
		}
		if r.roles[s.index] = cpf.NeutralRole; k.holds(r, s) {
			continue
		}
		r.roles[s.index] = role
		for _, c := range k.obligations(s, role) {
			for _, g := range c.region.Generators {
				if value := c.slack(s, r.potentials, r.allowance(s)).At(g); value < 0 && g.IsPoint() {
					r.gap += (g[0] - 1 - value) / g[0]
				}
			}
		}
	}
}
