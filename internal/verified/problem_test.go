package verified_test

import (
	"bytes"
	"compress/gzip"
	"path/filepath"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/verified"
)

func read(t testing.TB, text string) *verified.Problem {
	t.Helper()
	p, err := verified.ReadProblem("problem", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestOnlyARIIsHandedOnAsItIs(t *testing.T) {
	const ari = "; (VAR x)\n( ; why\nfun a 0)(rule a a)"
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(ari))
	w.Close()
	for _, text := range []string{ari, packed.String()} {
		if p := read(t, text); p.Converted || p.ARI() != ari {
			t.Errorf("%q is handed on as %q", text, p.ARI())
		}
	}
	if p := read(t, "; see (rule 2) in the notes\n(VAR x)(RULES f(x) -> x)"); !p.Converted {
		t.Error("a comment makes WST pass for ARI")
	}
}

func wantConversionKeeps(t *testing.T, name string, p *verified.Problem) {
	t.Helper()
	inCoq, _ := readInCoq(t, p.ARI())
	if inGo := listing(p.File); !p.Converted || inCoq != inGo {
		t.Errorf("%s: Coq reads\n%.2000s\nand Go\n%.2000s", name, inCoq, inGo)
	}
}

func TestConversionKeepsTheProblem(t *testing.T) {
	paths, _ := filepath.Glob(shared + "/tpdb/xtc/*/*/*.xml")
	paths = append(paths, "../../cpf/problem/testdata/length.trs", "../../cpf/problem/testdata/length.xml")
	for _, path := range paths {
		wantConversionKeeps(t, path, read(t, readText(t, path)))
	}
}

// No two of these may merge, and no variable may become a symbol.
func TestConversionKeepsNamesApart(t *testing.T) {
	names := []string{
		"x", "x.2", "x#", "_", "__", "|", "||", "a|b", "a_b", "a b", " a", "a\nb", "(", ";", `"`, `\`, "\xff", ":cost",
		"rule", "0", "\u00a0", "\u2028", "\ufeff", "é",
	}
	var terms []cpf.Term
	for _, name := range names {
		constant, x := cpf.Symbol{Name: name}, cpf.Term{Var: name}
		unary := cpf.Term{Symbol: cpf.Symbol{Name: name, Arity: 1}, Args: []cpf.Term{x}}
		terms = append(terms, x, unary, cpf.Term{Symbol: constant}, cpf.Term{Symbol: constant.Sharp()})
	}
	all := cpf.Term{Symbol: cpf.Symbol{Name: "x", Arity: len(terms)}, Args: terms}
	file := &problem.File{Strict: []cpf.Rule{{Left: all, Right: all}}}
	wantConversionKeeps(t, "awkward names", verified.Convert(file))
}
