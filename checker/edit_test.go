package checker_test

import (
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/cpf"
)

// tight builds certificates that use every step, and claim the true degree of their problems.
var tight = map[string]func() *cpf.Certificate{
	"multiplication": func() *cpf.Certificate { return newMultiplication(usedB).Certificate },
	"counting up":    func() *cpf.Certificate { return certificate(n.CountingUp, 1, n.RankCountingUp()) },
	"nested loops":   func() *cpf.Certificate { return certificate(n.NestedLoops, 2, n.RankNestedLoops()) },
	"narrowing": func() *cpf.Certificate {
		const pair, dropped, narrowed = "f#(s(x)) -> c2(f#(p(s(x))), g#(x))", "f#(s(x)) -> f#(p(s(x)))", "f#(s(x)) -> f#(x)"
		narrowing := &cpf.Narrowing{Pair: n.Rule(dropped), Position: []int{1}, Results: n.Rules(narrowed), Next: poly("", narrowed, &cpf.Empty{})}
		return certificate("pairs:"+join(pair, "p(s(x)) ->= x"), 1,
			&cpf.DropCalls{Graph: n.Graph(pair + "@ 1|-"), Replaced: n.Replacements(pair + "=>" + dropped), Next: narrowing})
	},
	"weight gap": func() *cpf.Certificate {
		const rule, pair = "d(s(x)) -> s(s(d(x)))", "d#(s(x)) -> c1(d#(x))"
		const order = "d#(x) = x; c1(x) = x + [2]; s(x) = x + [3]"
		last := &cpf.RuleShifting{Order: n.Matrices(1, order), Shifted: n.Rules(pair), Next: &cpf.Empty{}}
		gap := &cpf.WeightGap{Order: n.Polynomials("d(x) = 3*x; s(x) = x + 1; d#(x) = x; c1(x) = x + 2"),
			Shifted: n.Rules(rule), Gapped: n.Rules(pair), Next: &cpf.UsableRules{Dropped: n.Rules(rule), Next: last}}
		return certificate("rc:"+rule, 1, &cpf.WeakDependencyPairs{Compounds: n.Symbols("c1/1"), Strict: n.Replacements(rule + "=>" + pair), Next: gap})
	},
	"product": func() *cpf.Certificate {
		const swap, erase = "a(b(x)) -> b(a(x))", "c(x) -> x"
		between := &cpf.RuleShifting{Order: n.Matrices(2, "a(x) = [1 1, 0 1]*x; b(x) = x + [0, 1]"), Shifted: n.Rules(swap), Next: &cpf.Empty{}}
		outer := &cpf.Split{Part: n.Rules(erase), First: poly("", erase, &cpf.Empty{}), Second: &cpf.Empty{}}
		return certificate("dc:"+join(swap, erase)+"& F: a/1 b/1 c/1", 2, &cpf.Split{Part: n.Rules(erase), First: &cpf.SplitProduct{
			Part: n.Rules(erase), Outer: cpf.UpperBound{Degree: 1, Proof: outer}, Between: cpf.UpperBound{Proof: &cpf.Empty{}},
		}, Second: between})
	},
	"to runtime": func() *cpf.Certificate {
		const erase = "f(x) -> x"
		return certificate("dc:"+erase, 1, &cpf.ToInnermost{Next: &cpf.ToRuntime{
			Decoder: n.Symbol("dec/1"), Codes: []cpf.Code{{Symbol: n.Symbol("f/1"), Constructor: n.Symbol("F/1")}}, Next: poly("", erase, &cpf.Empty{}),
		}})
	},
	"automata": func() *cpf.Certificate {
		const never, unreachable, second = "f(f(s(x))) -> f(f(s(x)))", "f(f(x)) -> f(f(x))", "f(x) -> s(x)"
		bounds := func() cpf.Bounds {
			a := n.Automaton("s(1) -> 1; f(1) -> 2; f_1(1) -> 2; s_1(1) -> 2; s_2(1) -> 2")
			a.Final = []string{"1", "2"}
			return cpf.Bounds{Type: "match", Bound: 2, StartStates: []string{"1"}, Automaton: a}
		}
		plain, relative := bounds(), bounds()
		relative.Automaton.Transitions = append(relative.Automaton.Transitions, n.Automaton("s(1) -> 2").Transitions...)
		return certificate("rci:"+join(down, never, unreachable, second)+"& Q: f(s(x))", 1, &cpf.RemoveNonApplicable{Dropped: n.Rules(never),
			Next: &cpf.UnreachableRules{StartState: "1", Automaton: n.Automaton("s(1) -> 1; f(1) -> 2; s(1) -> 2"), Dropped: n.Rules(unreachable),
				Next: &cpf.RelativeBounds{Bounds: relative, Shifted: n.Rules(down), Next: &plain}}})
	},
}

// edits lists small changes to the value v: to each number, name, list and step in it.
func edits(v reflect.Value) (list []func()) {
	set := func(value any) { list = append(list, func() { v.Set(reflect.ValueOf(value).Convert(v.Type())) }) }
	if v.Type() == reflect.TypeFor[cpf.Field]() {
		return fieldEdits(v)
	}
	switch value := v.Interface().(type) {
	case cpf.Symbol:
		set(cpf.Symbol{Name: "other", Arity: value.Arity})
		return list
	case cpf.Term:
		for _, other := range append(n.Terms("x; y"), value.Args...) {
			set(other)
		}
		if value.IsVar() {
			return list
		}
		return append(append(list, edits(v.FieldByName("Symbol"))...), elementEdits(v.FieldByName("Args"))...)
	case cpf.Expr:
		set(cpf.Expr{Kind: cpf.SumExpr})
	case cpf.ExprKind, cpf.Domain:
		return nil
	case *big.Int:
		if value != nil {
			set(new(big.Int).Add(value, big.NewInt(1)))
			set(new(big.Int).Sub(value, big.NewInt(1)))
		}
		return list
	case *big.Rat:
		if value != nil {
			set(new(big.Rat).Add(value, big.NewRat(1, 1)))
			set(new(big.Rat).Sub(value, big.NewRat(1, 1)))
		}
		return list
	}
	switch v.Kind() {
	case reflect.Int:
		set(v.Int() + 1)
		set(v.Int() - 1)
	case reflect.Bool:
		set(!v.Bool())
	case reflect.String:
		set("1")
		set("2")
	case reflect.Interface:
		for _, premise := range append(v.Interface().(cpf.Step).Premises(), &cpf.Empty{}) {
			set(premise)
		}
		list = append(list, edits(v.Elem().Elem())...)
	case reflect.Pointer:
		if !v.IsNil() {
			list = append(list, edits(v.Elem())...)
		}
	case reflect.Struct:
		for i := range v.NumField() {
			list = append(list, edits(v.Field(i))...)
		}
	case reflect.Slice:
		for i := range v.Len() {
			set(reflect.AppendSlice(reflect.AppendSlice(reflect.Zero(v.Type()), v.Slice(0, i)), v.Slice(i+1, v.Len())).Interface())
		}
		list = append(list, elementEdits(v)...)
	default:
	}
	return list
}

// fieldEdits works on a copy, since what an interface holds cannot be changed in place.
func fieldEdits(field reflect.Value) (list []func()) {
	copied := reflect.New(field.Elem().Type()).Elem()
	copied.Set(field.Elem())
	for _, edit := range edits(copied) {
		list = append(list, func() {
			edit()
			field.Set(copied)
		})
	}
	return list
}

func elementEdits(slice reflect.Value) (list []func()) {
	for i := range slice.Len() {
		list = append(list, edits(slice.Index(i))...)
	}
	return list
}

func proofEdits(c *cpf.Certificate) []func() {
	return edits(reflect.ValueOf(c.Upper).Elem().FieldByName("Proof"))
}

func visit(node *checker.Node, f func(*checker.Node)) {
	f(node)
	for _, premise := range node.Premises {
		visit(premise, f)
	}
}

func TestTightCertificatesUseEveryStep(t *testing.T) {
	used := map[string]bool{}
	for name, build := range tight {
		report := check(t, build(), checker.Options{})
		if report.Verdict != checker.Certified || report.Proof.Degree != build().Upper.Degree {
			t.Fatalf("%s: %s %s", name, report.Verdict, report.Reason)
		}
		visit(report.Proof, func(node *checker.Node) { used[node.Step.Element()] = true })
	}
	if len(used) != 20 { // All but the two that leave a proof open.
		t.Errorf("got the %d steps %v", len(used), used)
	}
}

// An edited proof may still be right, but it cannot prove less than the true degree. So with a generous claim,
// the degree that the checker finds shows whether it was fooled.
func TestEditedProofsProveNothingFalse(t *testing.T) {
	if testing.Short() {
		t.Skip("tries thousands of edits")
	}
	random := rand.New(rand.NewPCG(1, 2))
	for name, build := range tight {
		count, rejected := len(proofEdits(build())), 0
		for i := range count + 300 { // Each single edit, then several at once.
			c := build()
			truth, list := c.Upper.Degree, proofEdits(c)
			if i < count {
				list[i]()
			} else {
				for range 2 + random.IntN(2) {
					list[random.IntN(count)]()
				}
			}
			c.Upper.Degree = 9
			switch report := checker.CheckData(c, checker.Options{}); {
			case report.Verdict == checker.Certified && report.Proof.Degree < truth:
				t.Errorf("%s, edit %d: certified with the degree %d", name, i, report.Proof.Degree)
			case strings.Contains(report.Reason, "internal error"):
				t.Errorf("%s, edit %d: %s", name, i, report.Reason)
			case report.Verdict == checker.Rejected:
				rejected++
			}
		}
		if rejected < count/2 {
			t.Errorf("%s: only %d edits were rejected", name, rejected)
		}
	}
}
