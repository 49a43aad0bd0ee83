package automata

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
)

var randomSignature = []cpf.Symbol{
	{Name: "a"}, {Name: "b"}, {Name: "g", Arity: 1}, {Name: "h", Arity: 1}, {Name: "k", Arity: 1},
	{Name: "f", Arity: 2}, {Name: "p", Arity: 3},
}

func randomTerm(random *rand.Rand, depth int, variable func() cpf.Term) cpf.Term {
	t := cpf.Term{Symbol: randomSignature[random.IntN(len(randomSignature))]}
	for range t.Symbol.Arity {
		if depth == 0 || random.IntN(2) == 0 {
			t.Args = append(t.Args, variable())
		} else {
			t.Args = append(t.Args, randomTerm(random, depth-1, variable))
		}
	}
	return t
}

// randomRule never duplicates, and sometimes collapses or repeats a variable on the left.
func randomRule(random *rand.Rand) cpf.Rule {
	var unused []cpf.Term
	left := randomTerm(random, 2, func() cpf.Term {
		v := cpf.Term{Var: strings.Repeat("x", len(unused)+1)}
		if random.IntN(12) == 0 {
			v.Var = "x"
		}
		unused = append(unused, v)
		return v
	})
	random.Shuffle(len(unused), reflect.Swapper(unused))
	take := func() cpf.Term {
		if len(unused) == 0 {
			return cpf.Term{Symbol: randomSignature[0]}
		}
		v := unused[0]
		unused = unused[1:]
		return v
	}
	if random.IntN(6) == 0 {
		return cpf.Rule{Left: left, Right: take()}
	}
	return cpf.Rule{Left: left, Right: randomTerm(random, 1, take)}
}

func randomProblem(random *rand.Rand) cpf.Problem {
	var rules []cpf.Rule
	for range 2 + random.IntN(4) {
		rules = append(rules, randomRule(random))
	}
	category, weak := []cpf.Category{cpf.RC, cpf.DC}[random.IntN(2)], random.IntN(2)
	return category.Problem(rules[weak:], rules[:weak])
}

func TestRandomResultsAreCertified(t *testing.T) {
	const budget = 2 * time.Millisecond
	random := rand.New(rand.NewPCG(1, 2))
	var plain, deterministic, partial, unreachable int
	for range 200 {
		q := load(t, randomProblem(random))
		if b := Bounds(t.Context(), q.Problem, budget); b != nil {
			q.certify(t, b)
			plain++
			deterministic += min(1, len(b.Relation))
		} else if b, shifted := RelativeBounds(t.Context(), q.Problem, budget); b != nil {
			q.certify(t, q.relativeStep(b, shifted))
			partial++
		}
		if step, dropped := Unreachable(t.Context(), q.Problem, budget); step != nil {
			step.Next = assume(q.Without(dropped))
			q.certify(t, step)
			unreachable++
		}
	}
	if min(plain, deterministic, partial, unreachable) < 10 {
		t.Errorf("too few results: %d plain, %d of them deterministic, %d relative, %d unreachable",
			plain, deterministic, partial, unreachable)
	}
}

// disguise shuffles the rules, and renames symbols so that their alphabetical order is reversed.
func disguise(random *rand.Rand, rules []cpf.Rule) []cpf.Rule {
	var rename func(cpf.Term) cpf.Term
	rename = func(t cpf.Term) cpf.Term {
		if t.IsVar() {
			return cpf.Term{Var: t.Var + "'"}
		}
		t.Symbol.Name, t.Args = string('Z'-rune(t.Symbol.Name[0]-'a')), slices.Clone(t.Args)
		for i, arg := range t.Args {
			t.Args[i] = rename(arg)
		}
		return t
	}
	var out []cpf.Rule
	for _, i := range random.Perm(len(rules)) {
		out = append(out, cpf.Rule{Left: rename(rules[i].Left), Right: rename(rules[i].Right)})
	}
	return out
}

// outcome is the results of all three searches, without the names of symbols.
func outcome(ctx context.Context, q question) (automata [3]cpf.Automaton, rules [2][]int) {
	const budget = time.Millisecond
	if b := Bounds(ctx, q.Problem, budget); b != nil {
		automata[0] = b.Automaton
	}
	b, shifted := RelativeBounds(ctx, q.Problem, budget)
	if b != nil {
		automata[1] = b.Automaton
	}
	step, dropped := Unreachable(ctx, q.Problem, budget)
	if step != nil {
		automata[2] = step.Automaton
	}
	for _, a := range automata {
		for i := range a.Transitions {
			a.Transitions[i].Symbol.Name = ""
		}
	}
	for _, r := range shifted {
		rules[0] = append(rules[0], r.ID)
	}
	for _, r := range dropped {
		rules[1] = append(rules[1], r.ID)
	}
	return automata, rules
}

func TestNamesAndOrderDoNotMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		input := randomProblem(random)
		other := input
		other.Strict, other.Weak = disguise(random, input.Strict), disguise(random, input.Weak)
		automata, rules := outcome(t.Context(), load(t, input))
		otherAutomata, otherRules := outcome(t.Context(), load(t, other))
		if !reflect.DeepEqual(automata, otherAutomata) || !reflect.DeepEqual(rules, otherRules) {
			t.Errorf("the results differ between %v and %v", input, other)
		}
	}
}
