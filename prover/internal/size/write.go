package size

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// writer spells out an analysis, with a combination for each implication that the analysis has relied on.
type writer struct {
	*ranker
	// failed says that rounding has lost a combination.
	failed bool
}

func (k *ranker) write() *cpf.SizeRanking {
	w := writer{ranker: k}
	step := &cpf.SizeRanking{Graph: k.p.Graph().CPF()}
	for _, f := range k.p.All.Symbols() {
		if k.norm[f] != nil {
			step.Norm = append(step.Norm, cpf.SymbolNorm{Symbol: f.Symbol, Size: k.norm[f].CPF()})
		}
		if k.summaries[f] != nil {
			step.Summaries = append(step.Summaries, w.summary(f))
		}
	}
	for _, s := range k.states {
		step.States = append(step.States, w.state(s))
	}
	for _, r := range k.rounds {
		step.Rounds = append(step.Rounds, w.round(r))
	}
	if w.failed || k.meter.Exhausted() {
		return nil
	}
	return step
}

func (w *writer) keep(proof cpf.Combination, found bool) cpf.Combination {
	w.failed = w.failed || !found
	return proof
}

// tree writes a case tree. arrive returns the number of a leaf's target, from 0, and its constraints.
func (w *writer) tree(t *caseTree, values []linear.Form, space int, arrive func(*caseTree) (int, []linear.Form)) cpf.CaseTree {
	if t.region.Empty() {
		return cpf.CaseTree{Kind: cpf.AbsurdCase, Proofs: []cpf.Combination{w.keep(t.region.Refute(w.meter))}}
	}
	if t.split > 0 {
		out := cpf.CaseTree{Kind: cpf.SplitCase, Index: t.split}
		for _, branch := range t.branches {
			out.Branches = append(out.Branches, w.tree(branch, values, space, arrive))
		}
		return out
	}
	target, constraints := arrive(t)
	out := cpf.CaseTree{Kind: cpf.HoldsCase, Index: target + 1}
	for _, goal := range instantiate(constraints, values, space) {
		out.Proofs = append(out.Proofs, w.keep(t.region.Derive(w.meter, goal)))
	}
	return out
}

func (w *writer) summary(f *trs.Symbol) cpf.Summary {
	out, cases := cpf.Summary{Symbol: f.Symbol}, w.summaries[f].cases
	for _, c := range cases {
		out.Cases = append(out.Cases, formsCPF(c.hull.Constraints(w.meter)))
	}
	respects := func(t *caseTree, values []linear.Form) cpf.CaseTree {
		return w.tree(t, values, len(values[0]), func(leaf *caseTree) (int, []linear.Form) {
			i := w.caseWith(f, leaf.region.Image(values))
			if i < 0 {
				w.failed = true
				return 0, nil
			}
			return i, cases[i].hull.Constraints(w.meter)
		})
	}
	out.Stuck = respects(&caseTree{region: linear.Orthant(f.Arity + 1)}, w.stuckValues(f))
	for _, r := range w.p.RulesFor(f) {
		tree, _, values := w.outcomes(r)
		out.Rules = append(out.Rules, cpf.RuleCases{Rule: r.CPF(), Proof: respects(tree, values)})
	}
	return out
}

func (w *writer) state(s *state) cpf.RankingState {
	out := cpf.RankingState{Node: s.node + 1, Invariant: formsCPF(s.constraints(w.meter)), Calls: make([][]cpf.CaseTree, len(s.calls))}
	for i, trees := range s.trees {
		for _, t := range trees {
			out.Calls[i] = append(out.Calls[i], w.tree(t, s.calls[i].arguments, s.space, func(leaf *caseTree) (int, []linear.Form) {
				return leaf.target, w.states[leaf.target].constraints(w.meter)
			}))
		}
	}
	return out
}

func (w *writer) round(r *round) cpf.Round {
	out := cpf.Round{Gap: big.NewInt(r.gap), SizeRound: slices.Index(w.rounds, r.sizes) + 1}
	for _, s := range w.states {
		rank, allowance := cpf.Rank{Role: r.roles[s.index], Potential: r.potentials[s.index].CPF()}, r.allowance(s)
		for _, c := range w.obligations(s, rank.Role) {
			rank.Proofs = append(rank.Proofs, w.keep(c.region.Derive(w.meter, c.slack(s, r.potentials, allowance))))
		}
		out.Ranks = append(out.Ranks, rank)
	}
	return out
}
