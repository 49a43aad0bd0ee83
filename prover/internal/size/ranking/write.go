package ranking

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// writer spells out the states and the rounds of a ranker.
type writer struct {
	ranker *Ranker
	meter  *work.Meter
	proofs *summary.Writer
	// failed says that rounding has lost the proof of an allowance.
	failed bool
}

// Write returns the step without the pairs that it shifts and without its sub-proof, or nil if a proof is lost.
func (k *Ranker) Write() *cpf.SizeRanking {
	w, g := writer{ranker: k, meter: k.meter, proofs: k.analysis.NewWriter()}, &cpf.GeneralRanking{}
	for _, s := range k.states {
		g.States = append(g.States, w.state(s))
	}
	for _, r := range k.rounds {
		g.Rounds = append(g.Rounds, w.round(r))
	}
	if w.failed || !w.proofs.Finish(g) {
		return nil
	}
	return &cpf.SizeRanking{Graph: k.p.Graph().CPF(), General: g}
}

func (w *writer) state(s *state) cpf.SizeState {
	out := cpf.SizeState{
		Node:      s.node + 1,
		Invariant: w.proofs.Forms(s.constraints(w.meter), s.columns),
		Calls:     make([][]cpf.SizeTree, len(s.calls)),
	}
	for i, call := range s.calls {
		// The leaves come in the order of the exits.
		exits := s.exits[i]
		arrive := func(leaf *summary.CaseTree) cpf.SizeTree {
			target := w.ranker.states[exits[0].target]
			exits = exits[1:]
			invariant := linear.Instantiate(target.constraints(w.meter), call.arguments, s.space)
			return w.proofs.Arrival(leaf.Region, target.index, invariant, 0)
		}
		for _, t := range s.trees[i] {
			out.Calls[i] = append(out.Calls[i], w.proofs.Tree(t, call.columns, 0, arrive))
		}
	}
	return out
}

func (w *writer) round(r *round) cpf.SizeRound {
	out := cpf.SizeRound{AlongPaths: r.alongPaths}
	for _, sizes := range r.named {
		out.Bounds = append(out.Bounds, slices.Index(w.ranker.rounds, sizes)+1)
	}
	for _, s := range w.ranker.states {
		rank := cpf.SizeRank{Role: r.roles[s.index], Potential: w.potential(r, s)}
		if rank.Role == cpf.ResetRole {
			rank.Allowance = r.spellAllowance(r.allowances[s.index])
		}
		for _, c := range r.obligations(s) {
			rank.Proofs = append(rank.Proofs, w.choice(r, s, c))
		}
		out.Ranks = append(out.Ranks, rank)
	}
	return out
}

func (w *writer) potential(r *round, s *state) cpf.SizePolynomial {
	if !r.quadratic {
		return w.proofs.Form(r.potentials[s.index], s.columns)
	}
	return w.proofs.OverColumns(w.potentialOn(r, s, summary.FirstVariables(len(s.columns))), s.columns)
}

func (r *round) spellAllowance(a allowance) cpf.SizePolynomial {
	sum := a.polynomial
	if sum == nil {
		sum = poly.Constant(a.gap)
		if a.refill != nil {
			sum.AddTerm(poly.Product(summary.Coordinates.Letter(slices.Index(r.sizes, a.refill))), poly.Int(1))
		}
	}
	return summary.Spell(sum, func(l int) int {
		i, _ := summary.Coordinates.Number(l)
		return slices.Index(r.named, r.sizes[i]) + 1
	})
}

func (w *writer) choice(r *round, s *state, c *choice) cpf.SizeTree {
	if r.quadratic {
		return w.quadraticChoice(r, s, c)
	}
	before, a, reset := len(r.named), r.allowances[s.index], r.roles[s.index] == cpf.ResetRole
	slack := c.slack(s, r.potentials, r.linearAllowance(s))
	if slices.Min(slack) >= 0 && (!reset || a.refill == nil) {
		return w.proofs.Arrival(c.region, 0, []linear.Form{slack}, before)
	}
	parts := c.parts
	return w.proofs.Tree(c.tree, s.columns, before, func(*summary.CaseTree) cpf.SizeTree {
		p := parts[0]
		parts = parts[1:]
		if reset && a.polynomial != nil {
			return w.paid(r, s, p)
		}
		leaf := w.proofs.Arrival(p.region, 0, []linear.Form{slack}, before)
		if proof := &leaf.Proofs[0]; reset && a.refill != nil {
			bounded := cpf.SizeSummand{
				SizeMonomial: cpf.SizeMonomial{Coefficient: proof.Scale},
				Hypotheses:   []int{slices.Index(r.named, a.refill) + 1},
			}
			proof.Summands = append(proof.Summands, bounded)
		}
		return leaf
	})
}

// paid proves a part in which a polynomial allowance makes up for what the potential lacks.
func (w *writer) paid(r *round, s *state, p *part) cpf.SizeTree {
	proof := &summary.PolynomialProof{Before: len(r.named)}
	lack := w.ranker.lack(r, s, p, proof)
	if lack == nil {
		w.failed = true
		return cpf.SizeTree{}
	}
	leaf := cpf.SizeTree{
		Kind:   cpf.HoldsCase,
		Index:  1,
		Proofs: []cpf.SizeCombination{w.proofs.PolynomialCombination(lack.Excess, p.numbers(s))},
	}
	return w.proofs.AssumingGrowth(proof, p.region, p.evaluations(), leaf)
}
