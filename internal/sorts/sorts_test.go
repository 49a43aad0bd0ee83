package sorts_test

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/sorts"
)

func TestAListOfListsIsNoTree(t *testing.T) {
	const rules = "(VAR x xs rest) (RULES f(cons(cons(x,xs),rest)) -> s(f(cons(xs,rest)))  f(cons(nil,rest)) -> f(rest))"
	file, err := problem.Read("test", strings.NewReader(rules))
	if err != nil {
		t.Fatal(err)
	}
	f := file.Strict[0].Left.Symbol
	signatures := map[cpf.Symbol]sorts.Signature{f: sorts.NewSignature(f)}
	for _, r := range file.Strict {
		sorts.Unify(sorts.Sides(r, func(g cpf.Symbol) sorts.Signature { return signatures[g] }))
	}
	outer, result := signatures[f][0].Root(), signatures[f][1].Root()
	inner := outer.Cases[0].Arguments[0].Root()
	if outer.Cases[0].Arguments[1].Root() != outer || inner == outer || len(inner.Cases) != 2 {
		t.Errorf("the argument has the sort %+v, and its elements %+v", outer, inner)
	}
	if !outer.Cases[0].Matched || result.Cases[0].Matched {
		t.Error("cons is matched, and s is only built")
	}
}
