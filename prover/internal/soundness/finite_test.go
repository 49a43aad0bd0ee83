package soundness

import (
	"slices"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
	"github.com/trsbound/trsbound/prover/internal/lower"
)

// finiteCounter holds each step of a proof of FINITE against rewriting.
type finiteCounter struct {
	generator
	t        *testing.T
	text     string
	verified map[string]int
}

func (c finiteCounter) verify(node *checker.Node, inStage bool) {
	p := node.Problem()
	_, terminates := node.Step.(*cpf.Termination)
	if terminates {
		p.Strict, p.Weak = slices.Concat(p.Strict, p.Weak), nil
	}
	e := rewritetest.New(p)
	for _, start := range c.startTerms(p.Start, 6) {
		if inStage && slices.ContainsFunc(start.Args, e.Reducible) {
			continue
		}
		if c.verified[node.Step.Element()]++; e.Height(start).Steps == rewritetest.Infinite {
			c.t.Errorf("%s\n%s proves FINITE, but %s repeats a step forever", c.text, node.Step.Element(), start)
		}
	}
	for _, premise := range node.Premises {
		c.verify(premise, inStage || terminates)
	}
}

func TestFiniteAgreesWithRewritingAndWithLowerBounds(t *testing.T) {
	verified := map[string]int{}
	forSystems(t, 200, func(g generator, p cpf.Problem, text string) {
		loaded := load(t, p)
		proof := newPlanner(t).ProveFinite(t.Context(), loaded, 1)
		if proof == nil {
			return
		}
		report := requireCertified(t, text, p, cpf.UpperBound{Degree: cpf.Finite, Proof: proof.CPF().Proof})
		finiteCounter{g, t, text, verified}.verify(report.Proof, false)
		if below := lower.Search(t.Context(), loaded, budget, 0, cpf.NonPoly); below != nil {
			if check(t, &cpf.Certificate{Version: 3, Problem: p, Lower: below}, checker.Options{}).Answer().Infinite {
				t.Errorf("%s\nis both FINITE and INF", text)
			}
		}
	})
	t.Log("start terms verified, by step:", verified)
	for _, step := range []cpf.Step{&cpf.Termination{}, &cpf.RuleShifting{}, &cpf.UsableRules{}, &cpf.SizeRanking{}} {
		if verified[step.Element()] == 0 {
			t.Errorf("no random system exercised %s", step.Element())
		}
	}
}

func TestWeakRulesAndFinite(t *testing.T) {
	const countDown = "f(s(x)) -> f(x) "
	for rules, want := range map[string]bool{
		// No derivation has infinitely many strict steps, but there is no most.
		countDown + "h ->= f(g)  g ->= s(g)  g ->= 0":       false,
		countDown + "h(x) ->= h(s(x))  h(x) ->= f(x)":       false,
		"tick -> done  spawn ->= pair(spawn,tick)":          false,
		"f(s(x)) -> c(f(x),f(x))  g(x) ->= g(x)":            true,
		"f(s(x)) -> c(f(x),g(f(x)))  g(x) ->= g(x)":         true,
		countDown + "h(s(x)) ->= f(h(x))  h(0) ->= s(s(0))": true,
	} {
		for _, category := range []cpf.Category{cpf.RCI, cpf.RC, cpf.DCI, cpf.DC} {
			p := readProblem(t, category, "(VAR x) (RULES "+rules+")")
			proof := newPlanner(t).ProveFinite(t.Context(), load(t, p), 1)
			if (proof != nil) != want {
				t.Errorf("%s %s: FINITE is %t, want %t", category, rules, proof != nil, want)
			} else if want {
				requireCertified(t, rules, p, cpf.UpperBound{Degree: cpf.Finite, Proof: proof.CPF().Proof})
			}
		}
	}
}
