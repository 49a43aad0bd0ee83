package problemfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func written(t *testing.T, version int, p cpf.Problem) string {
	t.Helper()
	var document strings.Builder
	if err := cpf.Write(&document, &cpf.Certificate{
		Version: version, Problem: p, Upper: &cpf.UpperBound{Degree: 1, Proof: &cpf.Empty{}},
	}); err != nil {
		t.Fatal(err)
	}
	return document.String()
}

func TestCertificateAsProblem(t *testing.T) {
	const rules = "(format TRS) (fun f 1) (fun s 1) (fun pair 2) (rule (f (s x)) (f x)) (rule (f x) x :cost 0)"
	s, err := Read("-", strings.NewReader(rules))
	if err != nil {
		t.Fatal(err)
	}
	calls, err := s.Problem(cpf.RCI).CallsOf("f")
	if err != nil {
		t.Fatal(err)
	}
	narrow := s.Problem(cpf.DC)
	narrow.Start.Symbols = narrow.Start.Symbols[:1]
	const stated = "[f(s(x)) -> f(x)] [f(x) -> x] [pair] "
	dc := written(t, 3, s.Problem(cpf.DC))
	for name, test := range map[string]struct{ text, want string }{
		"problem":        {rules, stated + ` ""`},
		"CPF 3":          {dc, stated + `dc ""`},
		"output":         {"YES(?,O(n^1))\n" + written(t, 2, s.Problem(cpf.RC)), stated + `rc ""`},
		"unknown step":   {strings.ReplaceAll(dc, "rIsEmpty", "novelty"), stated + `dc ""`},
		"entry":          {written(t, 3, calls), stated + `rci "f"`},
		"no category":    {written(t, 3, narrow), "c: the problem is in no category"},
		"answer alone":   {"MAYBE\n", "c: line 1, column 1: no certificate follows"},
		"broken problem": {"(format TRS) (rule", "c: line 1"},
	} {
		s, entry, err := ReadAny("c", strings.NewReader(test.text))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprintf("%v %v %v %s %q", s.Strict, s.Weak, s.Unused, s.Category, entry)
		}
		if !strings.HasPrefix(got, test.want) {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}
