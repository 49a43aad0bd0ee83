package ranking

// A round gives each state a potential φ and a role. For each choice of exits, at most one of each call,
//
//	φ(arguments) + allowance − Σ φ_target(arguments of the exit) ≥ 0
//
// with the allowance −1 for a counted state, 0 for a neutral one, gap for a gap state, and gap + ψ(arguments)
// for a reset state, where ψ is the potential in an earlier round. So the counted steps, and each potential,
// are at most the potential at the start plus all allowances.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/exact"
	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/cpf"
)

// Uncounted is the degree of a state that no round counts. Higher degrees stop at it, above every claim.
const Uncounted = limit.Degree + 1

func (a *algebra) rounds(rounds []cpf.Round, states []*State) error {
	degrees := make([]int, 0, len(rounds))
	for k := range rounds {
		degree, err := a.round(rounds[:k], degrees, rounds[k], states)
		if err != nil {
			return fmt.Errorf("round %d: %w", k+1, err)
		}
		degrees = append(degrees, degree)
		for i, rank := range rounds[k].Ranks {
			if rank.Role == cpf.CountedRole {
				states[i].Degree = min(states[i].Degree, degree)
			}
		}
	}
	return nil
}

// round checks one round and returns its degree.
func (a *algebra) round(earlier []cpf.Round, degrees []int, round cpf.Round, states []*State) (int, error) {
	if err := wellShaped(round, len(earlier), states); err != nil {
		return 0, err
	}
	degree := 0
	for i, rank := range round.Ranks {
		a.renew()
		state := states[i]
		if state.Entry && slices.ContainsFunc(rank.Potential[1:], func(c *big.Int) bool { return c.Sign() > 0 }) {
			degree = max(degree, 1)
		}
		goal := a.apply(rank.Potential, state.args)
		switch rank.Role {
		case cpf.CountedRole:
			goal[constant] = goal[constant].Add(minusOne)
		case cpf.GapRole:
			goal[constant] = goal[constant].Add(exact.BigInt(round.Gap))
			degree = max(degree, state.Degree)
		case cpf.ResetRole:
			goal[constant] = goal[constant].Add(exact.BigInt(round.Gap))
			a.add(goal, one, a.apply(earlier[round.SizeRound-1].Ranks[i].Potential, state.args))
			degree = max(degree, state.Degree+degrees[round.SizeRound-1])
		case cpf.NeutralRole:
		}
		if err := a.choices(state, rank, goal, round.Ranks); err != nil {
			return 0, fmt.Errorf("state %d of %s: %w", i+1, state.Pair, err)
		}
	}
	return min(degree, Uncounted), nil
}

func wellShaped(round cpf.Round, earlier int, states []*State) error {
	if len(round.Ranks) != len(states) {
		return fmt.Errorf("there are %d ranks for %d states", len(round.Ranks), len(states))
	}
	if round.Gap.Sign() < 0 {
		return errors.New("the gap is negative")
	}
	if round.SizeRound < 0 || round.SizeRound > earlier {
		return fmt.Errorf("round %d is not an earlier one", round.SizeRound)
	}
	for i, rank := range round.Ranks {
		if err := sized(len(states[i].args), rank.Potential); err != nil {
			return fmt.Errorf("state %d: %w", i+1, err)
		}
		if rank.Role == cpf.ResetRole && round.SizeRound == 0 {
			return fmt.Errorf("state %d resets, but no earlier round is named", i+1)
		}
		if (rank.Role == cpf.GapRole || rank.Role == cpf.ResetRole) && states[i].Degree == Uncounted {
			return fmt.Errorf("state %d has an allowance, but no earlier round counts it", i+1)
		}
	}
	return nil
}

// choices checks the combination for each choice of exits. There is no more work than there are combinations.
func (a *algebra) choices(state *State, rank cpf.Rank, allowed form, ranks []cpf.Rank) error {
	skipped := 1 // The first choice, of no exit at all, matters for counted states only.
	if rank.Role == cpf.CountedRole {
		skipped = 0
	}
	count := int64(1)
	for _, exits := range state.exits {
		count = min(count*int64(1+len(exits)), int64(len(rank.Proofs))+2)
	}
	if count != int64(skipped+len(rank.Proofs)) {
		return fmt.Errorf("the %d combinations are not one for each choice of exits", len(rank.Proofs))
	}
	for k, proof := range rank.Proofs {
		goal, chosen, digits := a.add(form{}, one, allowed), make([][]form, len(state.exits)), skipped+k
		for i, exits := range slices.Backward(state.exits) { // A choice is a number with one digit for each call.
			if digit := digits % (1 + len(exits)); digit > 0 {
				e := exits[digit-1]
				a.add(goal, minusOne, a.apply(ranks[e.target].Potential, e.args))
				chosen[i] = e.hypotheses
			}
			digits /= 1 + len(exits)
		}
		hypotheses := slices.Concat(state.base, slices.Concat(chosen...))
		a.budget.Spend(len(chosen) + len(hypotheses)/8)
		if err := a.proves(proof, hypotheses, goal); err != nil {
			return fmt.Errorf("choice %d: %w", k+1, err)
		}
	}
	return nil
}
