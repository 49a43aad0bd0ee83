package ranking

import (
	"iter"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
)

// round is one ranking function, with the role and the potential of each state.
type round struct {
	degree     int
	alongPaths bool
	// quadratic says that the potentials have products of sizes. The allowances are then only gaps.
	quadratic  bool
	roles      []cpf.Role
	potentials []linear.Form
	// allowances matter for the states with the reset role.
	allowances []allowance
	// sizes is the rounds that allowances may use, of the degrees 1, 2 and so on, and named those that they do use.
	sizes, named []*round
}

// allowance is what a state may add: a gap and perhaps its potential in a round for sizes, or else a polynomial.
type allowance struct {
	gap    int64
	refill *round
	// pays is the highest degree of the large results that it may pay for, or 0.
	pays int
	// polynomial has a coordinate for each round in sizes.
	polynomial poly.Polynomial
}

// newRound lets each state that has been counted add as much as the degree leaves room for.
func (k *Ranker) newRound(degree int, sizes []*round, plan sizePlan) *round {
	r := &round{
		degree:     degree,
		sizes:      slices.Clip(sizes),
		roles:      make([]cpf.Role, len(k.states)),
		allowances: make([]allowance, len(k.states)),
	}
	for i, known := range k.degrees {
		if known > degree {
			continue
		}
		r.roles[i] = cpf.ResetRole
		if room := degree - known; room > 0 && len(sizes) > 0 {
			r.allowances[i].refill = sizes[min(room, len(sizes))-1]
			if plan.polynomial && k.canPay(k.states[i]) {
				r.allowances[i].pays = room
			}
		}
	}
	return r
}

// form is the gap and the refill, over the arguments of a state.
func (a allowance) form(s *state) linear.Form {
	form := make(linear.Form, len(s.arguments)+1)
	if a.refill != nil {
		copy(form, a.refill.potentials[s.index])
	}
	form[0] += a.gap
	return form
}

// counting is the allowance of a counted state, which must lower the potential.
var counting = allowance{gap: -1}

// linearAllowance is what the role of a state lets it add to the potential.
func (r *round) linearAllowance(s *state) linear.Form {
	switch r.roles[s.index] {
	case cpf.CountedRole:
		return counting.form(s)
	case cpf.ResetRole:
		return r.allowances[s.index].form(s)
	default:
		return allowance{}.form(s)
	}
}

// obligations returns the choices that a state must be proved for.
func (r *round) obligations(s *state) []*choice {
	switch {
	case r.alongPaths:
		return s.choices.single
	case r.roles[s.index] == cpf.CountedRole:
		return s.choices.all
	default:
		return s.choices.all[1:]
	}
}

// parts yields those of the obligations of a state.
func (r *round) parts(s *state) iter.Seq[*part] {
	return func(yield func(*part) bool) {
		for _, c := range r.obligations(s) {
			for _, p := range c.parts {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// slacks yields each sample of a state with what the potentials and a linear allowance leave over at it.
func (k *Ranker) slacks(r *round, s *state, allowed linear.Form) iter.Seq2[linear.Generator, int64] {
	return func(yield func(linear.Generator, int64) bool) {
		own := slices.Clone(r.potentials[s.index])
		for i, c := range allowed {
			own[i] += c
		}
		for p := range r.parts(s) {
			slack := slices.Clone(own)
			for _, e := range p.exits {
				slack[0] -= r.potentials[e.target][0]
				for _, c := range r.potentials[e.target][1:] {
					slack = append(slack, -c)
				}
			}
			k.meter.Spend(300)
			for _, sample := range r.samplesOf(k.meter, s, p) {
				if !yield(sample, slack.At(sample)) {
					return
				}
			}
		}
	}
}

// holds reports whether a state meets its obligations with a linear allowance.
func (k *Ranker) holds(r *round, s *state, allowed linear.Form) bool {
	for _, slack := range k.slacks(r, s, allowed) {
		if slack < 0 {
			return false
		}
	}
	return true
}

// settleAllowances is for a round whose potentials are known. It reports whether all its reset states can be paid for.
func (k *Ranker) settleAllowances(r *round) bool {
	return !slices.ContainsFunc(k.states, func(s *state) bool {
		return r.roles[s.index] == cpf.ResetRole && !k.settleAllowance(r, s)
	})
}

// settleAllowance cuts what a state was offered down to the cheapest kind of allowance that it can do with: none, a
// gap, a gap and a refill, or a polynomial. The cheaper it is, the lower the degree of the round.
func (k *Ranker) settleAllowance(r *round, s *state) bool {
	if k.holds(r, s, allowance{}.form(s)) {
		r.roles[s.index] = cpf.NeutralRole
		return true
	}
	offered := r.allowances[s.index]
	if gap, enough := k.leastGap(r, s, nil); enough {
		r.allowances[s.index] = allowance{gap: gap}
		return true
	}
	if offered.refill == nil {
		return false
	}
	if gap, enough := k.leastGap(r, s, offered.refill); enough {
		r.allowances[s.index] = allowance{gap: gap, refill: offered.refill}
		r.name(offered.refill)
		return true
	}
	return offered.pays > 0 && k.findPolynomial(r, s)
}

func (r *round) name(sizes *round) {
	if !slices.Contains(r.named, sizes) {
		r.named = append(r.named, sizes)
	}
}

// leastGap is the least constant that a state needs beside a refill, which may be nil. No constant is enough if the
// potentials fall short along a ray, since what they lack then grows without bound.
func (k *Ranker) leastGap(r *round, s *state, refill *round) (gap int64, enough bool) {
	for sample, slack := range k.slacks(r, s, allowance{refill: refill}.form(s)) {
		switch {
		case slack >= 0:
		case sample.IsPoint():
			// The slack of a point is scaled by its denominator.
			denominator := sample[0]
			gap = max(gap, (denominator-1-slack)/denominator)
		default:
			return 0, false
		}
	}
	return gap, true
}

// findPolynomial makes a state's allowance cover, monomial by monomial, what each of its choices lacks.
func (k *Ranker) findPolynomial(r *round, s *state) bool {
	a := &r.allowances[s.index]
	a.polynomial = poly.Polynomial{}
	r.name(r.sizes[0])
	r.name(a.refill)
	for p := range r.parts(s) {
		lack := k.lack(r, s, p, nil)
		if lack == nil || lack.Degree > a.pays {
			return false
		}
		for m, c := range lack.Value {
			if a.polynomial[m].Cmp(c) < 0 {
				a.polynomial[m] = c.Ceil()
			}
		}
	}
	return true
}

// lack bounds what the potential of a state lacks in one part, by its potentials in the rounds for sizes.
func (k *Ranker) lack(r *round, s *state, p *part, proof *summary.PolynomialProof) *summary.Bound {
	var known []*summary.Bound
	for _, sizes := range slices.Compact([]*round{r.sizes[0], r.allowances[s.index].refill}) {
		potential := sizes.potentials[s.index].Apply(s.arguments, s.space)
		c := summary.Coordinate(slices.Index(r.sizes, sizes), potential, sizes.degree)
		c.Excess = poly.Variable(summary.Hypotheses.Letter(slices.Index(r.named, sizes) + 1))
		known = append(known, c)
	}
	b := k.analysis.NewBounder(p.region, known, proof)
	k.analysis.BoundResults(b, p.evaluations())
	return b.Upper(make(linear.Form, s.space).Plus(-1, p.slack(s, r.potentials, make(linear.Form, len(s.arguments)+1))))
}
