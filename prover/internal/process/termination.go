package process

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Chains is the problem that the stages of a termination proof divide: each call on a right side gives a strict
// pair, the rules are weak, and every call is a start term. It is nil if the rule does not apply to p.
func Chains(p *trs.Problem) *trs.Problem {
	if p.Marked || !p.WellFormed() || callsExceed(p, maxCalls) {
		return nil
	}
	setting := trs.Setting{Runtime: true, Marked: true, Constructors: p.All.Symbols()}
	for _, f := range setting.Constructors {
		if p.IsDefined(f) {
			setting.Defined = append(setting.Defined, p.Store.Symbol(f.Sharp()))
		}
	}
	var pairs []*trs.Rule
	var normalFor []*trs.Term
	for _, r := range p.All {
		left := p.Store.Sharp(r.Left)
		if p.Innermost() {
			normalFor = append(normalFor, left)
		}
		for t := range r.Right.Subterms {
			if p.IsDefined(t.Sym) {
				pairs = append(pairs, p.Store.Rule(left, p.Store.Sharp(t), r.Name))
			}
		}
	}
	return p.Derive(setting, normalFor).Problem(trs.SetOf(pairs...), p.All)
}

// Stage is some pairs of [Chains], with a proof that they are finite beside those of the later stages.
type Stage struct {
	Pairs trs.Rules
	Proof *framework.Proof
}

// Terminate concludes FINITE from stages that have all pairs between them.
func Terminate(stages []Stage) *framework.Proof {
	proofs := make([]*framework.Proof, len(stages))
	for i, stage := range stages {
		proofs[i] = stage.Proof
	}
	inference := framework.Inference{Cost: cpf.Finite, Write: func(premises []cpf.UpperBound) cpf.Step {
		step := &cpf.Termination{}
		for i, stage := range stages {
			step.Stages = append(step.Stages, cpf.Stage{Pairs: stage.Pairs.CPF(), Proof: premises[i].Proof})
		}
		return step
	}}
	return inference.Conclude(proofs...)
}

// Closed is the stage of the pairs that an inference on p has made weak. All pairs of p must be strict.
func Closed(p *trs.Problem, inference *framework.Inference) Stage {
	rest := inference.Subproblems[0]
	return Stage{p.Strict.Minus(rest.Strict), inference.Conclude(Empty(rest.WithStrict(nil)).Conclude())}
}

// JoinStages makes one stage of p out of stages for parts of its graph that nothing else leads to. The proof of
// each is about p without the pairs outside its part.
func JoinStages(p *trs.Problem, parts []Stage) Stage {
	pairsOf := func(parts []Stage) (pairs trs.Rules) {
		for _, part := range parts {
			pairs = pairs.Union(part.Pairs)
		}
		return pairs
	}
	p = p.WithStrict(pairsOf(parts))
	trim := RemoveWeakSuffix(p)
	if trim != nil {
		p = trim.Subproblems[0]
	}
	proof := parts[0].Proof
	if half := len(parts) / 2; half > 0 {
		first, second := JoinStages(p, parts[:half]), JoinStages(p, parts[half:])
		proof = Decompose(p, first.Pairs).Conclude(first.Proof, second.Proof)
	}
	if trim != nil {
		proof = trim.Conclude(proof)
	}
	return Stage{p.Strict, proof}
}

// Sources divides off the parts of the graph that nothing else leads to: the pairs that follow no cycle, and
// each such component with a cycle.
func Sources(g *trs.Graph) (acyclic trs.Rules, cycles []trs.Rules) {
	for _, component := range g.Components {
		entered := slices.ContainsFunc(component, func(node int) bool {
			return slices.ContainsFunc(g.Predecessors[node], func(from int) bool { return !slices.Contains(component, from) })
		})
		if !entered && g.Successors.Cyclic(component) {
			cycles = append(cycles, g.Rules(component))
		}
	}
	return g.Rules(followersOf(g, nil)), cycles
}
