package cpf_test

import (
	"bytes"
	"math/big"
	"strings"
	"testing"
	"unicode"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/xsdtest"
)

func TestRoundTrip(t *testing.T) {
	for seed := range uint64(200) {
		c := randomCertificate(seed, 2+int(seed%2))
		document := mustWrite(t, c)
		if at := difference(mustRead(t, document), c); at != "" {
			t.Fatalf("seed %d differs at %s", seed, at)
		}
		if strings.ContainsFunc(document, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Fatalf("seed %d is not ASCII", seed)
		}
	}
}

func TestRoundTripOfWhatCPF3LeavesOut(t *testing.T) {
	derived := extensionSample()
	derived.NoProperty, derived.Problem.Start = false, cpf.StartTerms{Runtime: true, Derived: true}
	for _, c := range []*cpf.Certificate{extensionSample(), derived} {
		if at := difference(mustRead(t, mustWrite(t, c)), c); at != "" {
			t.Errorf("differs at %s", at)
		}
	}
}

func TestWrittenCertificatesMatchTheSchema(t *testing.T) {
	// One proof holds many, so that xmllint starts only once for each version.
	for _, version := range []int{2, 3} {
		c := plainSample(version)
		c.Upper.Proof = extensionSample().Upper.Proof
		for seed := range uint64(100) {
			c.Upper.Proof = &cpf.Split{First: randomCertificate(seed, version).Upper.Proof, Second: c.Upper.Proof}
		}
		document := mustWrite(t, c)
		xsdtest.Validate(t, []byte(document))
		for _, edit := range [][]string{{"<x:position>", "<x:position>-"}, {"<x:toInnermost>", "<x:toInnermost><x:graph/>"}, {"<funapp>", "<funapp><funapp/>"}} {
			if xsdtest.Faults(t, []byte(edited(t, document, edit...))) == "" {
				t.Errorf("the schema of CPF %d admits %s", version, edit[1])
			}
		}
	}
}

func TestDerivedStartTermsAreSpelledOut(t *testing.T) {
	x := cpf.Term{Var: "x"}
	strict := []cpf.Rule{{Left: apply("f", apply("s", x)), Right: apply("g", apply("nil"))}}
	weak := []cpf.Rule{{Left: apply("g", x), Right: x}}
	f, g, s, empty := cpf.Symbol{Name: "f", Arity: 1}, cpf.Symbol{Name: "g", Arity: 1}, cpf.Symbol{Name: "s", Arity: 1}, cpf.Symbol{Name: "nil"}
	for category, want := range map[cpf.Category]cpf.StartTerms{
		cpf.RCI: {Runtime: true, Defined: []cpf.Symbol{f, g}, Constructors: []cpf.Symbol{s, empty}},
		cpf.DC:  {Symbols: []cpf.Symbol{f, g, s, empty}},
	} {
		for _, version := range []int{2, 3} {
			c := &cpf.Certificate{Version: version, Problem: category.Problem(strict, weak), Upper: &cpf.UpperBound{Proof: &cpf.Empty{}}}
			if got := mustRead(t, mustWrite(t, c)).Problem.Start; difference(got, want) != "" {
				t.Errorf("%s in CPF %d has the start terms %v", category, version, got)
			}
		}
	}
}

func TestPlainCPFDoesNotMentionTheExtension(t *testing.T) {
	for _, version := range []int{2, 3} {
		if document := mustWrite(t, plainSample(version)); strings.Contains(document, "xmlns") {
			t.Errorf("CPF %d declares a namespace:\n%s", version, document)
		}
	}
}

func TestCPF3SpellsEachRuleOnce(t *testing.T) {
	c := plainSample(3)
	c.Upper.Proof = &cpf.UsableRules{Dropped: c.Problem.Strict, Next: &cpf.UsableRules{Dropped: c.Problem.Strict, Next: &cpf.Empty{}}}
	if document := mustWrite(t, c); strings.Count(document, "<rule>") != 2 || strings.Count(document, "<ruleIndex>") != 4 {
		t.Errorf("two rules with four uses are written as\n%s", document)
	}
}

func TestEmptySumsAndProductsBecomeConstants(t *testing.T) {
	zero, one := new(big.Rat), big.NewRat(1, 1)
	for _, test := range []struct {
		dimension int
		kind      cpf.ExprKind
		want      cpf.Expr
	}{
		{0, cpf.SumExpr, cpf.Expr{Number: zero}},
		{0, cpf.ProductExpr, cpf.Expr{Number: one}},
		{2, cpf.SumExpr, cpf.Expr{Kind: cpf.MatrixExpr, Matrix: [][]*big.Rat{{zero, zero}, {zero, zero}}}},
		{2, cpf.ProductExpr, cpf.Expr{Kind: cpf.MatrixExpr, Matrix: [][]*big.Rat{{one, zero}, {zero, one}}}},
	} {
		c := plainSample(3)
		order := &c.Upper.Proof.(*cpf.RuleShifting).Order
		order.Dimension, order.Entries[0].Value = test.dimension, cpf.Expr{Kind: test.kind}
		got := mustRead(t, mustWrite(t, c)).Upper.Proof.(*cpf.RuleShifting).Order.Entries[0].Value
		if difference(got, test.want) != "" {
			t.Errorf("got %v, want %v", got, test.want)
		}
	}
}

func TestWriteRefusesWhatWouldNotComeBack(t *testing.T) {
	for cause, spoil := range map[string]func(c *cpf.Certificate){
		"claims no bound":       func(c *cpf.Certificate) { c.Upper = nil },
		"not 2 or 3":            func(c *cpf.Certificate) { c.Version = 0 },
		"cannot leave out":      func(c *cpf.Certificate) { c.NoInput = true },
		"sub-proof is missing":  func(c *cpf.Certificate) { c.Upper.Proof = &cpf.ToInnermost{} },
		"negative number":       func(c *cpf.Certificate) { c.Upper.Degree = cpf.Unknown },
		"ends with a blank":     func(c *cpf.Certificate) { c.Problem.Weak[0].Left.Symbol.Name = "a " },
		"U+0001":                func(c *cpf.Certificate) { c.Tool = "\x01" },
		"neither sharps nor":    func(c *cpf.Certificate) { c.Problem.Weak[0].Left.Symbol.Marks = "#[1" },
		"of arity 1 has 0":      func(c *cpf.Certificate) { c.Problem.Weak[0].Left.Symbol.Arity = 1 },
		"both be innermost and": func(c *cpf.Certificate) { c.Problem.Strategy.NormalFor = []cpf.Term{apply("a")} },
		"enrichment":            func(c *cpf.Certificate) { c.Upper.Proof = &cpf.Bounds{} },
		"is missing":            func(c *cpf.Certificate) { c.Upper.Proof.(*cpf.RuleShifting).Order.Delta = nil },
	} {
		c := plainSample(2)
		spoil(c)
		var out bytes.Buffer
		if err := cpf.Write(&out, c); err == nil || !strings.Contains(err.Error(), cause) || out.Len() > 0 {
			t.Errorf("got %v and %d bytes, want only an error that says %q", err, out.Len(), cause)
		}
	}
}
