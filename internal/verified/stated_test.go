package verified_test

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

func TestOnlyAProblemOfACategoryCanBeStated(t *testing.T) {
	file := read(t, "(VAR x y)(RULES f(s(x), y) -> g(x)  g(x) -> x)").File
	type symbols = []cpf.Symbol
	f, g := cpf.Symbol{Name: "f", Arity: 2}, cpf.Symbol{Name: "g", Arity: 1}
	s, u := cpf.Symbol{Name: "s", Arity: 1}, cpf.Symbol{Name: "u", Arity: 2}
	leftSides := func(text string) (terms []cpf.Term) {
		for _, r := range read(t, "(VAR a b)(RULES "+text+")").File.Strict {
			terms = append(terms, r.Left)
		}
		return terms
	}
	basic := func(roots, below symbols) cpf.StartTerms {
		return cpf.StartTerms{Runtime: true, Defined: roots, Constructors: below}
	}
	all := cpf.StartTerms{Derived: true}
	for i, c := range []struct {
		start    cpf.StartTerms
		strategy cpf.Strategy
		want     string
	}{
		{all, cpf.Strategy{}, "dc"},
		{all, cpf.Strategy{NormalFor: leftSides("g(b) -> b  f(s(b), a) -> a")}, "dci"},
		{all, cpf.Strategy{Innermost: true, NormalFor: leftSides("g(b) -> b")}, "dci"},
		{all, cpf.Strategy{NormalFor: leftSides("g(b) -> b")}, ""},
		{all, cpf.Strategy{NormalFor: leftSides("g(b) -> b  f(s(a), a) -> a")}, ""},
		{all, cpf.Strategy{Innermost: true, NormalFor: leftSides("s(b) -> b")}, ""},
		{cpf.StartTerms{Symbols: symbols{f, g, s, u}}, cpf.Strategy{}, "dc with u"},
		{cpf.StartTerms{Symbols: symbols{f, g}}, cpf.Strategy{}, ""},
		{basic(symbols{f, g}, symbols{s, u}), cpf.Strategy{Innermost: true}, "rci with u"},
		{basic(symbols{f, g, u}, symbols{s}), cpf.Strategy{}, "rc"},
		{basic(symbols{f}, symbols{s}), cpf.Strategy{}, ""},
		{basic(symbols{f, g}, nil), cpf.Strategy{}, ""},
		{basic(symbols{f, g}, symbols{s, g}), cpf.Strategy{}, ""},
		{cpf.StartTerms{Runtime: true, Entry: true, Defined: symbols{g}, Constructors: symbols{s}}, cpf.Strategy{}, "rc from g"},
		{cpf.StartTerms{Runtime: true, Entry: true, Defined: symbols{f, g}, Constructors: symbols{s}}, cpf.Strategy{}, ""},
	} {
		q, err := verified.Stated(cpf.Problem{Strict: file.Strict, Start: c.start, Strategy: c.strategy}, cpf.Answer{})
		got := string(q.Category)
		if err == nil && strings.Contains(q.Problem.ARI(), "(fun u 2)") {
			got += " with u"
		}
		if q.Entry != nil {
			got += " from " + q.Entry.Name
		}
		if got != c.want || (err != nil) != (c.want == "") {
			t.Errorf("case %d: got %q %v, want %q", i, got, err, c.want)
		}
	}
}

// This is also where the oracle gets the certificates that tests read from files.
func TestEachCertifiedFileInTheSourceIsVerified(t *testing.T) {
	count := 0
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".xml" || !strings.Contains(path, "testdata") {
			return err
		}
		document, err := os.ReadFile(path)
		report := checker.Check(bytes.NewReader(document), checker.Options{})
		c := report.Certificate
		if err != nil || c == nil || c.Costs != nil {
			return err
		}
		if q, err := verified.Stated(c.Problem, c.Answer()); err == nil {
			got := verifiedtest.Ask(t, q, c)
			if report.Verdict == checker.Certified && got.Verdict != verified.Certified {
				t.Errorf("%s: %s", path, got)
			}
			count++
		}
		return nil
	})
	if err != nil || count == 0 {
		t.Errorf("%d certificates: %v", count, err)
	}
}
