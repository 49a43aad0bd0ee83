package notation

import (
	"math/big"

	"github.com/trsbound/trsbound/cpf"
)

// CountingUp is a linear problem whose progress shows only in the result of a comparison.
const CountingUp = `pairs: f#(true, x, y) -> f#(gt(x, y), x, s(y)) @ 1;
	gt(s(x), 0) ->= true; gt(0, y) ->= false; gt(s(x), s(y)) ->= gt(x, y)`

// RankCountingUp proves [CountingUp] by the potential x − y + 1, in a state with x ≥ y.
func RankCountingUp() *cpf.SizeRanking {
	return &cpf.SizeRanking{
		Graph: Graph(CountingUp),
		Norm:  []cpf.SymbolNorm{{Symbol: Symbol("s/1"), Size: Linear(1, 1)}, {Symbol: Symbol("true"), Size: Linear(1)}},
		Summaries: []cpf.Summary{{
			Symbol: Symbol("gt/2"),
			Cases:  [][]cpf.Linear{{Linear(0, 0, 0, -1)}, {Linear(-1, 1, -1, 0)}},
			Stuck:  Holds(1, "1"),
			Rules: []cpf.RuleCases{
				{Rule: Rule("gt(s(x), 0) -> true"), Proof: Holds(2, "1")},
				{Rule: Rule("gt(0, y) -> false"), Proof: Holds(1, "1")},
				{Rule: Rule("gt(s(x), s(y)) -> gt(x, y)"), Proof: Cases(1, Holds(1, "1 1"), Holds(2, "1 1"))},
			},
		}},
		States: []cpf.RankingState{
			{Node: 1, Calls: [][]cpf.CaseTree{{Cases(1, Absurd("0 1 0 0 0 0 0 1"), Holds(2, "1 0 0 0 0 0 0 1"))}}},
			{Node: 1, Invariant: []cpf.Linear{Linear(0, 0, 1, -1)},
				Calls: [][]cpf.CaseTree{{Cases(1, Absurd("0 0 1 0 0 0 0 0 1"), Holds(2, "1 0 0 0 0 0 0 0 1"))}}},
		},
		Rounds: []cpf.Round{{Gap: new(big.Int), Ranks: []cpf.Rank{
			{Role: cpf.CountedRole, Potential: Linear(1, 0, 1, 0), Proofs: Combinations("1; 1")},
			{Role: cpf.CountedRole, Potential: Linear(1, 0, 1, -1), Proofs: Combinations("1 1; 1")},
		}}},
		Shifted: Problem(CountingUp).Strict,
		Next:    &cpf.Empty{},
	}
}

// NestedLoops is a quadratic problem.
const NestedLoops = "pairs: f#(s(x), y) -> c2(f#(x, y), g#(x)) @ 1|2; g#(s(x)) -> g#(x) @ 2"

// RankNestedLoops proves [NestedLoops] in two rounds, of which the second resets.
func RankNestedLoops() *cpf.SizeRanking {
	return &cpf.SizeRanking{
		Graph: Graph(NestedLoops),
		Norm:  []cpf.SymbolNorm{{Symbol: Symbol("s/1"), Size: Linear(1, 1)}},
		States: []cpf.RankingState{
			{Node: 1, Calls: [][]cpf.CaseTree{{Holds(1, "")}, {Holds(2, "")}}},
			{Node: 2, Calls: [][]cpf.CaseTree{{Holds(2, "")}}},
		},
		Rounds: []cpf.Round{
			{Gap: new(big.Int), Ranks: []cpf.Rank{
				// Each choice has as many factors as hypotheses, which pins down the order of the choices.
				{Role: cpf.CountedRole, Potential: Linear(0, 1, 0), Proofs: Combinations("1; 1 0 0; 1 0 0 0 0; 1 0 0 0 0 0 0")},
				{Role: cpf.NeutralRole, Potential: Linear(0, 0), Proofs: Combinations("1")},
			}},
			{Gap: new(big.Int), SizeRound: 1, Ranks: []cpf.Rank{
				{Role: cpf.ResetRole, Potential: Linear(0, 0, 0), Proofs: Combinations("1; 1; 1")},
				{Role: cpf.CountedRole, Potential: Linear(0, 1), Proofs: Combinations("1; 1")},
			}},
		},
		Shifted: Problem(NestedLoops).Strict,
		Next:    &cpf.Empty{},
	}
}
