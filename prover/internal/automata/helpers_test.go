package automata

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/cetatest"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// ample is a nominal budget that suffices for every small system of these tests.
const ample = 30 * time.Millisecond

// question is a problem, as a certificate states it and as the prover holds it.
type question struct {
	input cpf.Problem
	*trs.Problem
}

func load(t *testing.T, input cpf.Problem) question {
	t.Helper()
	p, err := trs.Load(input)
	if err != nil {
		t.Fatal(err)
	}
	return question{input, p}
}

// parse reads rules in the WST format, with the variables u to z.
func parse(t *testing.T, category cpf.Category, rules string) question {
	t.Helper()
	file, err := problem.Read("test", strings.NewReader("(VAR u v w x y z) (RULES "+rules+")"))
	if err != nil {
		t.Fatal(err)
	}
	return load(t, category.Problem(file.Strict, file.Weak))
}

// words spells string rules such as "ab>ba b>=c" in the WST format.
func words(rules string) string {
	term := func(word string) string {
		if word == "" {
			return "x"
		}
		return strings.Join(strings.Split(word, ""), "(") + "(x" + strings.Repeat(")", len(word))
	}
	var out []string
	for rule := range strings.FieldsSeq(rules) {
		left, right, _ := strings.Cut(rule, ">")
		arrow := " -> "
		if rest, weak := strings.CutPrefix(right, "="); weak {
			arrow, right = " ->= ", rest
		}
		out = append(out, term(left)+arrow+term(right))
	}
	return strings.Join(out, " ")
}

// assume leaves a sub-problem open.
func assume(p *trs.Problem) cpf.Step {
	if len(p.Strict) == 0 {
		return &cpf.Empty{}
	}
	open := cpf.Problem{Strict: p.Strict.CPF(), Weak: p.Weak.CPF(), Start: cpf.StartTerms{Runtime: p.Runtime}}
	constructors := &open.Start.Symbols
	if p.Runtime {
		constructors = &open.Start.Constructors
	}
	for _, f := range p.Constructors {
		*constructors = append(*constructors, f.Symbol)
	}
	for _, f := range p.Defined {
		open.Start.Defined = append(open.Start.Defined, f.Symbol)
	}
	return &cpf.Assumption{Problem: open, Degree: 1}
}

func (q question) relativeStep(b *cpf.Bounds, shifted trs.Rules) cpf.Step {
	return &cpf.RelativeBounds{Bounds: *b, Shifted: shifted.CPF(), Next: assume(q.WithStrict(q.Strict.Minus(shifted)))}
}

// certify has the checker judge a linear bound, and CeTA too if it is there and knows the step.
func (q question) certify(t *testing.T, proof cpf.Step) {
	t.Helper()
	var document bytes.Buffer
	certificate := &cpf.Certificate{Version: 2, Problem: q.input, Upper: &cpf.UpperBound{Degree: 1, Proof: proof}}
	if err := cpf.Write(&document, certificate); err != nil {
		t.Fatal(err)
	}
	report := checker.Check(bytes.NewReader(document.Bytes()), checker.Options{AllowAssumptions: true})
	if report.Verdict != checker.Certified && report.Verdict != checker.Open {
		t.Errorf("%s of %v / %v: %s: %s", proof.Element(), q.Strict, q.Weak, report.Verdict, report.Reason)
	}
	if _, extension := proof.(*cpf.UnreachableRules); !extension && cetatest.Available() {
		cetatest.Certify(t, document.Bytes(), "--allow-assumptions")
	}
}

// spell lists rules in an order that does not depend on the prover's.
func spell(rules trs.Rules) string {
	var lines []string
	for _, r := range rules {
		lines = append(lines, strings.ReplaceAll(r.String(), ", ", ","))
	}
	slices.Sort(lines)
	return strings.Join(lines, " ")
}
