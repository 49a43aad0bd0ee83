package cpf_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

// The files in testdata are frozen: whatever changes, they must go on meaning what these tests say.

func plainSample(version int) *cpf.Certificate {
	x := cpf.Term{Var: "x"}
	s, size := apply("s", x).Symbol, apply("größe", x).Symbol
	n := func(value int64) *big.Rat { return big.NewRat(value, 1) }
	value := cpf.Expr{Kind: cpf.SumExpr, Operands: []cpf.Expr{
		{Kind: cpf.ProductExpr, Operands: []cpf.Expr{
			{Kind: cpf.MatrixExpr, Matrix: [][]*big.Rat{{n(1), n(2)}, {n(0), n(1)}}},
			{Kind: cpf.VariableExpr, Variable: 1},
		}},
		{Kind: cpf.VectorExpr, Vector: []*big.Rat{n(-3), big.NewRat(1, 2)}},
	}}
	return &cpf.Certificate{
		Version: version, Tool: "sample", ToolVersion: "1",
		Problem: cpf.Problem{
			Strict:   []cpf.Rule{{Left: apply("größe", apply("s", x)), Right: apply("größe", x)}},
			Weak:     []cpf.Rule{{Left: apply("<"), Right: cpf.Term{Symbol: cpf.Symbol{Name: "a"}.Sharp()}}},
			Strategy: cpf.Strategy{Innermost: true},
			Start:    cpf.StartTerms{Runtime: true, Constructors: []cpf.Symbol{s}, Defined: []cpf.Symbol{size}},
		},
		Upper: &cpf.UpperBound{Degree: 2, Proof: &cpf.RuleShifting{
			Order: cpf.Interpretation{
				Domain: cpf.Rationals, Delta: n(1), Dimension: 2, StrictDimension: 1,
				Entries: []cpf.Interpret{{Symbol: s, Value: value}},
			},
			HasUsable: true, Next: &cpf.Empty{},
		}},
	}
}

func extensionSample() *cpf.Certificate {
	ruleA, ruleB := cpf.Rule{Left: apply("a"), Right: cpf.Term{Var: "x"}}, cpf.Rule{Left: apply("b"), Right: cpf.Term{Var: "x"}}
	a, b, f := []cpf.Rule{ruleA}, []cpf.Rule{ruleB}, cpf.Symbol{Name: "f", Arity: 1}
	form := func(values ...int64) (l cpf.Linear) {
		for _, v := range values {
			l = append(l, big.NewInt(v))
		}
		return l
	}
	by := func(values ...int64) []cpf.Combination {
		return []cpf.Combination{{Scale: big.NewInt(values[0]), Factors: form(values[1:]...)}}
	}
	ranking := &cpf.SizeRanking{
		Norm: []cpf.SymbolNorm{{Symbol: ruleA.Left.Symbol, Size: form(1)}},
		Summaries: []cpf.Summary{{
			Symbol: f, Cases: [][]cpf.Linear{{form(0, 1, -1)}, {}},
			Stuck: cpf.CaseTree{Kind: cpf.HoldsCase, Index: 1, Proofs: by(1)},
			Rules: []cpf.RuleCases{{Rule: ruleA, Proof: cpf.CaseTree{
				Kind: cpf.SplitCase, Index: 2, Branches: []cpf.CaseTree{{Kind: cpf.AbsurdCase, Proofs: by(0, 1, 2)}},
			}}},
		}},
		States: []cpf.RankingState{{Node: 3, Invariant: []cpf.Linear{form(-1, 1)}, Calls: [][]cpf.CaseTree{{{Kind: cpf.HoldsCase, Index: 4}}, {}}}},
		Rounds: []cpf.Round{{Gap: big.NewInt(5), SizeRound: 6, Ranks: []cpf.Rank{
			{Role: cpf.NeutralRole}, {Role: cpf.CountedRole, Potential: form(0, 1), Proofs: by(2, 3)}, {Role: cpf.GapRole}, {Role: cpf.ResetRole},
		}}},
		Shifted: b, Next: &cpf.Empty{},
	}
	upper := &cpf.WeightGap{Order: cpf.Interpretation{Degree: 1}, Shifted: a, Gapped: b, HasUsable: true, Next: &cpf.Narrowing{
		Pair: ruleA, Position: []int{2, 1}, Results: b, Next: &cpf.UnreachableRules{
			StartState: "p", Dropped: a, Next: &cpf.Empty{}, Automaton: cpf.Automaton{
				Transitions: []cpf.Transition{{Symbol: f, Args: []string{"p"}, Target: "q"}},
				Epsilons:    []cpf.StatePair{{From: "p", To: "q"}},
			},
		},
	}}
	lower := &cpf.SplitProduct{Part: a, Between: cpf.UpperBound{Degree: 4, Proof: ranking}, Outer: cpf.UpperBound{
		Degree: 3, Proof: &cpf.ToInnermost{Next: &cpf.ToRuntime{
			Decoder: f, Codes: []cpf.Code{{Symbol: ruleA.Left.Symbol, Constructor: ruleB.Left.Symbol}}, Next: &cpf.Empty{},
		}},
	}}
	proof := &cpf.PredecessorEstimation{
		Graph: cpf.Graph{{Pair: ruleA, Successors: [][]int{{1, 2}, {}}}, {Pair: ruleB}}, Weakened: a, Strengthened: b,
		Next: &cpf.RemoveWeakSuffix{Dropped: a, Next: &cpf.DropCalls{
			Replaced: []cpf.Replacement{{From: ruleA, To: ruleB}},
			Next: &cpf.GraphDecomposition{
				LowerPairs: b, Upper: cpf.UpperBound{Degree: 1, Proof: upper}, Lower: cpf.UpperBound{Degree: 2, Proof: lower},
			},
		}},
	}
	return &cpf.Certificate{
		Version: 3, NoInput: true, NoProperty: true, NoAnswer: true,
		Upper: &cpf.UpperBound{Degree: cpf.Unknown, Proof: proof},
	}
}

func TestSamplesKeepTheirMeaning(t *testing.T) {
	for name, want := range map[string]*cpf.Certificate{
		"cpf2.xml": plainSample(2), "cpf3.xml": plainSample(3), "extension1.xml": extensionSample(),
		"extension1-lower.xml": everyLowerElement(3, 3),
	} {
		if at := difference(mustRead(t, fileText(t, "testdata/"+name)), want); at != "" {
			t.Errorf("%s differs at %s", name, at)
		}
	}
}

func TestOptionalPartsOfCPF2(t *testing.T) {
	document, _, _ := strings.Cut(fileText(t, "testdata/cpf2.xml"), "<origin>")
	want := plainSample(2)
	want.Tool, want.ToolVersion = "", ""
	got := mustRead(t, edited(t, document, "<cpfVersion>2.1</cpfVersion>", "")+"</certificationProblem>")
	if at := difference(got, want); at != "" {
		t.Errorf("differs at %s", at)
	}
}

func TestElementFiles(t *testing.T) {
	p, err := cpf.ReadInput(strings.NewReader(`<input><trsInput><trs><rules><rule><funapp><name>a</name></funapp><var>x</var></rule></rules></trs>
		<strategy><innermostLhss><nfs>1</nfs><funapp><name>b</name></funapp></innermostLhss></strategy></trsInput></input>`))
	want := cpf.Problem{
		Strict:   []cpf.Rule{{Left: apply("a"), Right: cpf.Term{Var: "x"}}},
		Strategy: cpf.Strategy{NormalFor: []cpf.Term{apply("b")}},
	}
	if err != nil || difference(p, want) != "" {
		t.Errorf("ReadInput: %v, %v", p, err)
	}
	start, err := cpf.ReadProperty(strings.NewReader(`<property><complexity><runtimeComplexity/></complexity></property>`))
	if err != nil || difference(start, cpf.StartTerms{Runtime: true, Derived: true}) != "" {
		t.Errorf("ReadProperty: %v, %v", start, err)
	}
	answer, err := cpf.ReadAnswer(strings.NewReader(`<answer><upperBound><polynomial>12</polynomial></upperBound></answer>`))
	if err != nil || answer != (cpf.Answer{Lower: cpf.Unknown, Upper: 12}) {
		t.Errorf("ReadAnswer: %v, %v", answer, err)
	}
	if _, err := cpf.ReadAnswer(strings.NewReader(`<property/>`)); err == nil || err.Error() != "line 1, column 1: expected <answer>, found <property>" {
		t.Errorf("ReadAnswer of a property: %v", err)
	}
}
