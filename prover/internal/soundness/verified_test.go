package soundness

import (
	"slices"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

func primed(t cpf.Term) cpf.Term {
	if t.IsVar() {
		return cpf.Term{Var: t.Var + "'"}
	}
	out := cpf.Term{Symbol: t.Symbol}
	for _, arg := range t.Args {
		out.Args = append(out.Args, primed(arg))
	}
	return out
}

// withVariants adds copies of some rules with other names for the variables, as strict or as weak rules.
func (g generator) withVariants(p cpf.Problem) cpf.Problem {
	for _, r := range slices.Concat(p.Strict, p.Weak) {
		variant := cpf.Rule{Left: primed(r.Left), Right: primed(r.Right)}
		switch g.IntN(5) {
		case 0:
			p.Strict = append(p.Strict, variant)
		case 1:
			p.Weak = append(p.Weak, variant)
		}
	}
	return p
}

// The Go checker tells variants apart and cpfverify does not, and the prover must suit both.
func TestFindingsAreVerifiedAlsoWithVariants(t *testing.T) {
	count := 0
	forSystems(t, 100, func(g generator, p cpf.Problem, text string) {
		p = g.withVariants(p)
		for _, finding := range findingsOfTwoRounds(t, p) {
			c := &cpf.Certificate{Version: 3, Problem: p, Upper: finding.Upper, Lower: finding.Lower}
			if outcome := verifiedtest.CheckOwnProblem(t, c); outcome.Verdict != verified.Certified {
				t.Errorf("%s\nas %v / %v: %+v", text, p.Strict, p.Weak, outcome)
			}
			count++
		}
	})
	if t.Log(count, "findings"); count == 0 {
		t.Error("nothing was found")
	}
}
