package verified_test

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/extracted"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

// verify gives what cpfverify prints.
func verify(t *testing.T, ari, category, answer, prepared string) string {
	t.Helper()
	input := extracted.Input{ARI: ari, Category: category, Answer: answer, Prepared: prepared}
	return extracted.Verify(t.Context(), input).String() + "\n"
}

// prepared is a certificate with an upper bound alone.
func prepared(growth, proof string) string { return "(((" + growth + " " + proof + ")) ())" }

func TestAnswerLines(t *testing.T) {
	const ari = "(fun a 0)(rule a a :cost 0)"
	for _, c := range []struct{ growth, answer, want string }{
		{"(degree 0)", "WORST_CASE(?,O(1))", "CERTIFIED"},
		{"(degree 1)", "WORST_CASE(?,O(1))", "REJECTED"},
		{"(degree 1)", "WORST_CASE(?, O(n))", "CERTIFIED"},
		{"(degree 2)", "WORST_CASE(?,O(n))", "REJECTED"},
		{"(degree 12)", "WORST_CASE(?,O(n^12))", "CERTIFIED"},
		{"(degree 13)", "WORST_CASE(?,O(n^12))", "REJECTED"},
		{"(degree 13)", "WORST_CASE(?,POLY)", "CERTIFIED"},
		{"(finite)", "WORST_CASE(?,POLY)", "REJECTED"},
		{"(finite)", "WORST_CASE(?,FINITE)", "CERTIFIED"},
		{"(degree 13)", "WORST_CASE(?,FINITE)", "CERTIFIED"},
		{"(finite)", "MAYBE", "CERTIFIED"},
		{"(degree 0)", "WORST_CASE(Omega(n^1),?)", "REJECTED\nthe certificate proves no lower bound"},
		{"(degree 0)", "WORST_CASE(NON_POLY,?)", "REJECTED\nthe certificate proves no lower bound"},
		{"(degree 0)", "WORST_CASE(INF,O(1))", "REJECTED\nthe certificate proves no lower bound"},
		{"(degree 0)", "YES", "UNSUPPORTED\ncannot read"},
		{"(degree 0)", "WORST_CASE(?,O(1)) ", "UNSUPPORTED\ncannot read"},
		{"(degree 0)", "WORST_CASE(?,O(1),?)", "UNSUPPORTED\ncannot read"},
		{"(degree 0)", "WORST_CASE(O(1),?)", "UNSUPPORTED\ncannot read"},
		{"(degree 0)", "WORST_CASE(?,O(log n))", "UNSUPPORTED\ncannot read"},
		{"(degree 0)", "WORST_CASE(?,O(n^))", "UNSUPPORTED\nexpected a number"},
		{"(degree 0)", "WORST_CASE(?,O(n^1 0))", "UNSUPPORTED\nexpected a number"},
	} {
		got := verify(t, ari, "dc", c.answer, prepared(c.growth, "(rIsEmpty ())"))
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s for %s: got %q, want %q", c.growth, c.answer, got, c.want)
		}
	}
}

func TestCategories(t *testing.T) {
	// The rule never fires innermost, nor from a basic term.
	const ari = "(fun a 0)(fun f 1)(rule (f a) (f a))(rule a a :cost 0)"
	for step, want := range map[string]map[string]string{
		"removeNonApplicableRules": {"rci": "CERTIFIED", "dci": "CERTIFIED", "rc": "REJECTED", "dc": "REJECTED", "RC": "UNSUPPORTED"},
		"usableRules":              {"rci": "CERTIFIED", "rc": "CERTIFIED", "dci": "REJECTED", "dc": "REJECTED", "": "UNSUPPORTED"},
	} {
		proof := "(" + step + " ((([2 [1]]! @1))) (rIsEmpty ()))"
		for category, verdict := range want {
			if got := verify(t, ari, category, "WORST_CASE(?,O(1))", prepared("(degree 0)", proof)); !strings.HasPrefix(got, verdict) {
				t.Errorf("%s in %q: got %q, want %s", step, category, got, verdict)
			}
		}
	}
}

func TestEntry(t *testing.T) {
	for _, text := range []string{
		"(fun loop 0)(fun main 0)(fun stop 0)(rule loop loop)(rule main stop :cost 0)",
		"(RULES loop -> loop  main ->= stop)",
	} {
		p, err := verified.ReadProblem("problem", strings.NewReader(text))
		if err != nil {
			t.Fatal(err)
		}
		c := &cpf.Certificate{NoInput: true, Upper: &cpf.UpperBound{Proof: &cpf.UsableRules{Dropped: p.File.Strict, Next: &cpf.Empty{}}}}
		for _, e := range []struct {
			category cpf.Category
			entry    string
			want     verified.Verdict
		}{
			{cpf.RC, "main", verified.Certified}, {cpf.RC, "loop", verified.Rejected}, {cpf.RC, "", verified.Rejected},
			{cpf.RC, "stop", verified.Unsupported}, {cpf.RC, "other", verified.Unsupported}, {cpf.DC, "main", verified.Unsupported},
		} {
			q := verified.Question{Problem: p, Category: e.category, Answer: c.Answer()}
			if e.entry != "" {
				q.Entry = &cpf.Symbol{Name: e.entry}
			}
			if got := verifiedtest.Ask(t, q, c); got.Verdict != e.want {
				t.Errorf("%s, %s from %q: got %v, want %s", text, e.category, e.entry, got, e.want)
			}
		}
	}
}

func TestRefusalsOfPreparedCertificates(t *testing.T) {
	const ari = "(fun a 0)(rule a a)"
	for proof, want := range map[string]string{
		"(split (()) (rIsEmpty ()) (rIsEmpty ()))": "REJECTED\na strict rule is left: [1] -> [1]\nsplit (premise 2)\nrIsEmpty\n",
		"(split (()) (rIsEmpty ()))":               "REJECTED\nthe step has another number of premises\nsplit\n",
		"(restate (() ()) (rIsEmpty ()))":          "REJECTED\na strict rule is not listed as such: [1] -> [1]\nrestate\n",
		"(magic ())":                               "UNSUPPORTED\nno theorem covers magic\n",
		"(split ())":                               "UNSUPPORTED\nsplit: a field is missing\n",
		"(split (@1))":                             "UNSUPPORTED\nthis is not the syntax of a prepared certificate\n",
		"(rIsEmpty ()":                             "UNSUPPORTED\nthis is not the syntax of a prepared certificate\n",
	} {
		if got := verify(t, ari, "dc", "WORST_CASE(?,O(1))", prepared("(degree 0)", proof)); got != want {
			t.Errorf("%s: got %q, want %q", proof, got, want)
		}
	}
}

// The Go checker once certified each of these false bounds, by misreading the problem.
func TestForgedReadingsAreRefused(t *testing.T) {
	const problems, certificates = "../../cpf/problem/testdata/inputs/", "../../cmd/cpfcheck/testdata/files/"
	for _, forged := range []struct{ problem, category, certificate string }{
		{readText(t, problems+"declared-symbol.ari"), "dc", "declared-symbol.constant.xml"},
		{readText(t, problems+"swallowed-rule.ari"), "rci", "swallowed-rule.constant.xml"},
		{"(fun a 0)(fun b 0)(rule a b)", "dc", "declared-symbol.linear.xml"},
		{"(fun f 1)(fun c 1)(rule (f x) (c x))", "rci", "defined-constructor.xml"},
	} {
		p, err := verified.ReadProblem("problem.ari", strings.NewReader(forged.problem))
		if err != nil {
			t.Fatal(err)
		}
		c, err := cpf.Read(strings.NewReader(readText(t, certificates+forged.certificate)))
		if err != nil {
			t.Fatal(err)
		}
		if got := verifiedtest.Check(t, p, cpf.Category(forged.category), c); got.Verdict == verified.Certified {
			t.Errorf("%s: got %+v", forged.certificate, got)
		}
	}
}
