package problem_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

func TestRulesHaveCostsAndLines(t *testing.T) {
	byHand := &problem.File{Strict: make([]cpf.Rule, 2), Weak: make([]cpf.Rule, 1), Costs: []*big.Int{new(big.Int)}}
	for file, want := range map[*problem.File]string{
		read(t, "(fun a 0)\n(rule a a :cost 00)\n(rule\na a :cost 3)(rule a a)"): "3@3 1@4 0@2",
		read(t, "(fun a 0)(rule a a :cost 18446744073709551616)"):                "18446744073709551616@1",
		read(t, "(VAR)(RULES\r\na ->= b\r\n\r\nb ->\r\nc)"):                      "1@4 0@2",
		read(t, "(RULES a b -> b,\r b -> a)"):                                    "1@1 1@2",
		byHand:                                                                   "1@0 1@0 0@0",
	} {
		var got []string
		for i := range len(file.Strict) + len(file.Weak) {
			got = append(got, fmt.Sprintf("%d@%d", file.Cost(i), file.Line(i)))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %s, want %s", rulesOf(file), got, want)
		}
	}
	for _, cost := range []string{"-1", "+0", "0.5", "1_0", "0x0", "|0|", ""} {
		wantRefusal(t, "(fun a 0)(rule a a :cost "+cost+")", "column 26: expected a natural number after :cost")
	}
}

func TestARIIsWrittenWithTheUsersNames(t *testing.T) {
	file := read(t, "(VAR x xs')(SIG (pair 2))(RULES ||(0, x) ->= x  größe(x, xs') -> __  a|b -> rule)")
	file.Costs = []*big.Int{big.NewInt(7)}
	const want = `(format TRS)
(fun |größe| 2)
(fun a_b 0)
(fun __.2 2)
(fun __ 0)
(fun |rule| 0)
(fun |0| 0)
(fun pair 2)
(rule (|größe| x |xs'|) __ :cost 7)
(rule a_b |rule|)
(rule (__.2 |0| x) x :cost 0)
`
	text, renamed := file.ARI()
	if string(text) != want || fmt.Sprint(renamed) != "{map[a|b:a_b ||:__.2] map[]}" {
		t.Errorf("got %s with %v", text, renamed)
	}
}

var awkwardNames = []string{
	"x", "x.2", "x#", "_", "__", "_.2", "|", "||", "a|b", "a| b", "a b", " a", "a\nb", "a_b", "(", ";", `"`,
	`\`, "\xff", ":cost", ":index", ":guard", "rule", "fun", "=", "0", "\u00a0", "\ufeff", "長さ", strings.Repeat("é", 3000),
}

func awkwardTerm(random *rand.Rand, depth int) cpf.Term {
	name := awkwardNames[random.IntN(len(awkwardNames))]
	if depth > 2 || depth > 0 && random.IntN(3) == 0 {
		return cpf.Term{Var: name}
	}
	var args []cpf.Term
	for range random.IntN(3) {
		args = append(args, awkwardTerm(random, depth+1))
	}
	t := apply(name, args...)
	if random.IntN(10) == 0 {
		t.Symbol = t.Symbol.Sharp()
	}
	return t
}

// renamer applies a renaming, and notices if it gives one name to two things.
type renamer struct {
	*testing.T
	problem.Renaming
	meanings map[string]string
}

func (r renamer) term(t cpf.Term) cpf.Term {
	renamed := cpf.Term{Var: r.Variable(t.Var)}
	if !t.IsVar() {
		renamed.Symbol = cpf.Symbol{Name: r.Symbol(t.Symbol), Arity: t.Symbol.Arity}
	}
	name, meaning := renamed.Var+renamed.Symbol.Name, fmt.Sprintf("%q %#v", t.Var, t.Symbol)
	if other, seen := r.meanings[name]; seen && other != meaning {
		r.Errorf("%q stands for %s and for %s", name, other, meaning)
	}
	r.meanings[name] = meaning
	for _, arg := range t.Args {
		renamed.Args = append(renamed.Args, r.term(arg))
	}
	return renamed
}

func (r renamer) rules(rules []cpf.Rule) (renamed []cpf.Rule) {
	for _, rule := range rules {
		renamed = append(renamed, cpf.Rule{Left: r.term(rule.Left), Right: r.term(rule.Right)})
	}
	return renamed
}

func TestWrittenARIComesBack(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		file := &problem.File{Unused: []cpf.Symbol{{Name: awkwardNames[random.IntN(len(awkwardNames))], Arity: 5}}}
		for range 1 + random.IntN(3) {
			file.Strict = append(file.Strict, cpf.Rule{Left: awkwardTerm(random, 0), Right: awkwardTerm(random, 1)})
			file.Weak = append(file.Weak, cpf.Rule{Left: awkwardTerm(random, 0), Right: awkwardTerm(random, 1)})
			file.Costs = append(file.Costs, big.NewInt(2+random.Int64N(9)))
		}
		text, renamed := file.ARI()
		got, names := read(t, string(text)), renamer{t, renamed, map[string]string{}}
		unused := []cpf.Symbol{names.term(cpf.Term{Symbol: file.Unused[0]}).Symbol}
		if !reflect.DeepEqual(got.Strict, names.rules(file.Strict)) ||
			!reflect.DeepEqual(got.Weak, names.rules(file.Weak)) ||
			!slices.Equal(got.Unused, unused) || fmt.Sprint(got.Costs) != fmt.Sprint(file.Costs) {
			t.Fatalf("%s\ncomes back as %v", text, got)
		}
		again, renamed := got.ARI()
		if string(again) != string(text) || len(renamed.Symbols)+len(renamed.Variables) > 0 {
			t.Fatalf("%s\nis written again as\n%s", text, again)
		}
	}
}
