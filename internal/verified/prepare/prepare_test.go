package prepare

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

func read(t *testing.T, text string) *problem.File {
	t.Helper()
	file, err := problem.Read("problem", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func proving(proof cpf.Step) *cpf.Certificate {
	return &cpf.Certificate{NoInput: true, Upper: &cpf.UpperBound{Degree: 1, Proof: proof}}
}

// The name || is not kept in ARI, and __ stands elsewhere in the order.
func TestSymbolsAreInTheOrderOfTheirNamesInARI(t *testing.T) {
	file := read(t, "(VAR x)(SIG (unused 2))(RULES ||(b, x) -> a(B, ab))")
	if got, want := fmt.Sprint(Signature(file)), "[B || a ab b unused]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// The two rules differ only in the names of their variables. s(?1) is remembered first, and the rule third.
func TestEqualTermsAndRulesAreWrittenOnce(t *testing.T) {
	file := read(t, "(VAR x y)(RULES p(s(x)) -> s(x)  p(s(y)) ->= s(y))")
	got, err := Certificate(file, proving(&cpf.Empty{}))
	want := "((((degree 1) (restate ((([1 [2 ?1]!]! @1)!) (@3)) (rIsEmpty ())))) ())\n"
	if string(got) != want || err != nil {
		t.Errorf("got %s %v, want %s", got, err, want)
	}
}

func TestARejectionIsPutIntoTheUsersNames(t *testing.T) {
	file := read(t, "(VAR n)(RULES pred(s(n)) -> n)")
	s, pred := cpf.Symbol{Name: "s", Arity: 1}, cpf.Symbol{Name: "pred", Arity: 1}
	k := cpf.Term{Var: "k"}
	pair := cpf.Rule{Left: cpf.Term{Symbol: pred.Sharp(), Args: []cpf.Term{{Symbol: s, Args: []cpf.Term{k}}}}, Right: k}
	c := proving(&cpf.UsableRules{Dropped: []cpf.Rule{pair}, Next: &cpf.Empty{}})
	for culprit, want := range map[string]string{
		"":                     "",
		"[1 [2 ?1]] -> ?1":     file.Strict[0].String(),
		"[3 [2 ?1]] -> ?1":     pair.String(),
		"[2 [2 ?1]] -> [9 ?2]": "s(s(x1)) -> symbol9(x2)",
		"argument 1 of [3]":    "argument 1 of pred#",
		"[2 ?1]":               "s(x1)",
	} {
		if got := InUsersNames(file, c, "it fails: "+culprit); got != "it fails: "+want {
			t.Errorf("%s: got %q, want %q", culprit, got, want)
		}
	}
}

// A level counts the cycles of radius 1 on a path, and so is the degree of that component. Level 0 decays.
func TestLevelsOfAMatrix(t *testing.T) {
	for rows, want := range map[string]string{
		"1 1 0; 0 1 1; 0 0 1": "[3 2 1]",
		"1 0; 0 1":            "[1 1]",
		"0 1; 1 0":            "[1 1]",
		"1 1; 0 1/2":          "[1 0]",
		"1 1; 1 0":            "exponential",
		"2":                   "exponential",
	} {
		entries := strings.Split(rows, ";")
		m := newMatrix(len(entries), func(i, j int) *big.Rat {
			entry, _ := new(big.Rat).SetString(strings.Fields(entries[i])[j])
			return entry
		})
		got := "exponential"
		if l, polynomial := findLevels(m); polynomial {
			got = fmt.Sprint(l.level)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", rows, got, want)
		}
	}
}
