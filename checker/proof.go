package checker

import (
	"context"
	"fmt"
	"strings"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/rules"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// Node is a step together with the problem that the checker computed for it.
type Node struct {
	Step cpf.Step
	// Degree is the bound that this step and its premises prove, or cpf.Unknown if one of them failed.
	Degree int
	// OwnDegree is the bound that this step alone proves for the rules that it makes weak.
	OwnDegree int
	// Failed marks the step that Reason speaks of.
	Failed   bool
	Premises []*Node

	problem *term.Problem
}

// Problem is the problem that the step is applied to, with its signatures spelled out.
func (n *Node) Problem() (p cpf.Problem) {
	_ = limit.Guard(func() error { // It fails only for a Node that Check did not make.
		p = n.problem.CPF()
		return nil
	})
	return p
}

// Inequality compares the values of the two sides of a rule.
type Inequality struct {
	Rule        cpf.Rule
	Left, Right string
	// Strict says that Left > Right is asked for, and not Left >= Right. For the gapped rules of a weight gap
	// step, Holds leaves out the constant parts.
	Strict, Holds bool
}

// Inequalities lists what the step's interpretation must orient. It is nil if the step has no interpretation,
// or one that cannot be evaluated.
func (n *Node) Inequalities() (list []Inequality) {
	_ = limit.Guard(func() error { // Check has reported the cause already.
		list = term.Map(rules.Inequalities(n.problem, n.Step), func(i rules.Inequality) Inequality { return Inequality(i) })
		return nil
	})
	return list
}

// enter moves Path and Place to the step of n, which is about p.
func (r *Report) enter(n *Node, p *term.Problem) {
	n.problem, n.Degree, r.Path = p, cpf.Unknown, append(r.Path, n.Step.Element())
	if steps := r.places.Steps; len(steps) > 0 {
		r.Place, r.places.Steps = steps[0], steps[1:]
	}
}

// prove checks that the step of n and its sub-proofs prove goal. If not, it leaves Path and Place at the
// failing step.
func (r *Report) prove(ctx context.Context, n *Node, goal rules.Goal, o Options) error {
	element, proofs, depth := n.Step.Element(), n.Step.Premises(), len(r.Path)
	r.enter(n, goal.Problem)
	if err := inTime(ctx); err != nil {
		return err
	}
	var inference rules.Inference
	err := limit.Guard(func() (err error) {
		inference, err = apply(ctx, goal, n.Step)
		if err == nil && inference.Assumed != "" && !o.AllowAssumptions {
			return fmt.Errorf("the proof is open: it assumes %s", inference.Assumed)
		}
		return err
	})
	if err != nil {
		n.Failed = true
		return fmt.Errorf("%s: %w", element, err)
	}
	if inference.Assumed != "" {
		r.Assumptions = append(r.Assumptions, strings.Join(r.Path, " > ")+": "+inference.Assumed)
	}
	degree := inference.Degree
	n.OwnDegree = degree
	for i, premise := range inference.Premises {
		if len(proofs) > 1 {
			r.Path[depth] = fmt.Sprintf("%s (premise %d)", element, i+1)
		}
		n.Premises = append(n.Premises, &Node{Step: proofs[i]})
		if err := r.prove(ctx, n.Premises[i], premise, o); err != nil {
			return err
		}
		if inference.Product {
			degree += n.Premises[i].Degree
		} else if inference.Assumed == "" && !inference.Constant {
			degree = max(degree, n.Premises[i].Degree)
		}
	}
	n.Degree, r.Path = degree, r.Path[:depth]
	return nil
}
