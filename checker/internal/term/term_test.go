package term_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/checker/internal/limit"
	n "github.com/trsbound/trsbound/checker/internal/notation"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

func parse(text string) *term.Term { return term.New(n.Term(text)) }

func randomTerm(random *rand.Rand, depth int) string {
	switch k := random.IntN(4); {
	case depth == 0 || k == 0:
		return []string{"x", "y", "a"}[random.IntN(3)]
	case k == 1:
		return "s(" + randomTerm(random, depth-1) + ")"
	}
	return "f(" + randomTerm(random, depth-1) + "," + randomTerm(random, depth-1) + ")"
}

// Whatever small substitution unifies two terms is an instance of the unifier found.
func TestUnifiersAreMostGeneral(t *testing.T) {
	random, solved := rand.New(rand.NewPCG(1, 2)), 0
	images, both := term.NewList(n.Terms("x; y; a; s(a); s(x); f(a, a); f(y, a); f(y, y)")), parse("f(x, y)")
	for range 1000 {
		s, u := parse(randomTerm(random, 2)), parse(randomTerm(random, 2))
		unifier, unifies := term.Unify(s, u)
		if unifies && !unifier.Apply(s).Equal(unifier.Apply(u)) {
			t.Errorf("%v does not unify %s and %s", unifier, s, u)
		}
		for _, x := range images {
			for _, y := range images {
				guess := term.Substitution{{Name: "x"}: x, {Name: "y"}: y}
				if guess.Apply(s).String() != guess.Apply(u).String() {
					continue
				}
				solved++
				if _, general := term.Match(unifier.Apply(both), guess.Apply(both)); !unifies || !general {
					t.Errorf("%s and %s: %v is not covered by %v, %t", s, u, guess, unifier, unifies)
				}
			}
		}
	}
	if solved == 0 {
		t.Error("no guess unified anything")
	}
}

func TestMatchAndUnify(t *testing.T) {
	for _, c := range []struct {
		pattern, term    string
		matches, unifies bool
	}{
		{"f(x, y)", "f(y, x)", true, true},
		{"f(x, x)", "f(a, b)", false, false},
		{"f(x, x)", "f(y, z)", false, true},
		{"f(x, a)", "f(s(a), y)", false, true},
		{"x", "s(x)", true, false},
		{"f(x, y)", "f(s(y), s(x))", true, false},
		{"f(x)", "f(a, a)", false, false},
	} {
		_, matches := term.Match(parse(c.pattern), parse(c.term))
		if _, unifies := term.Unify(parse(c.pattern), parse(c.term)); matches != c.matches || unifies != c.unifies {
			t.Errorf("%+v: got %t and %t", c, matches, unifies)
		}
	}
}

func TestNamesCannotImitateStructure(t *testing.T) {
	constant := func(name, marks string) cpf.Term { return cpf.Term{Symbol: cpf.Symbol{Name: name, Marks: marks}} }
	terms := term.NewList(append(n.Terms("x; f(a, g(b)); f(a, g, b); f(a(g), b)"), constant("x", ""), constant("f#", ""), constant("f", "#"), constant("0", "")))
	for i, s := range terms {
		for j, u := range terms {
			if same := i == j; s.Equal(u) != same || (s.Key() == u.Key()) != same || (term.Variant(s) == term.Variant(u)) != same {
				t.Errorf("terms %d and %d are mixed up", i, j)
			}
		}
	}
}

func TestVariantsRenameOneToOne(t *testing.T) {
	variant := func(text string) string { return term.NewRule(n.Rule(text)).Variant() }
	if v := variant("f(x, y) -> x"); v != variant("f(y, x) -> y") || v == variant("f(x, y) -> y") || v == variant("f(x, x) -> x") {
		t.Error("variants are mixed up")
	}
}

func TestNormalForms(t *testing.T) {
	q := term.NewPatterns(term.NewList(n.Terms("f(x, x); a")))
	for text, want := range map[string]bool{"x": true, "f(x, y)": true, "s(f(b, b))": false, "s(a)": false, "a(b)": true} {
		if q.Normal(parse(text)) != want {
			t.Errorf("%s: want %t", text, want)
		}
	}
	if all := term.NewPatterns(term.NewList(n.Terms("x"))); all.Normal(parse("y")) || !all.Normal() {
		t.Error("a variable in Q leaves no term normal, but the empty list of arguments")
	}
}

func TestBadTermsAreStopped(t *testing.T) {
	doubled := n.Term("a")
	for range 40 {
		doubled = cpf.Term{Symbol: n.Symbol("f/2"), Args: []cpf.Term{doubled, doubled}}
	}
	for reason, source := range map[string]cpf.Term{
		"size of a term":          doubled,
		"arity of a symbol":       {Symbol: n.Symbol("f/10001")},
		"does not have its arity": {Symbol: n.Symbol("f/1")},
	} {
		err := limit.Guard(func() error {
			term.New(source)
			return nil
		})
		if err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want %q", err, reason)
		}
	}
}

func TestSystemKeepsEqualRulesOnce(t *testing.T) {
	p := term.NewProblem(n.Problem("dc: f(x) -> a; x ->= a; f(x) ->= a; f(y) ->= a; a -> b"))
	if len(p.Rules) != 4 || !p.Strict[p.Find(n.Rule("f(x) -> a"))] || p.Strict[p.Find(n.Rule("f(y) -> a"))] {
		t.Errorf("got %v with the strict rules %v", p.Rules, p.StrictRules())
	}
	if got := p.Candidates(parse("a")); len(got) != 2 {
		t.Errorf("got %v, want the rule for a and the one for a variable", got)
	}
}

func TestStartTerms(t *testing.T) {
	runtime, derivational := term.NewProblem(n.Problem("rc: f(s(x)) -> x")), term.NewProblem(n.Problem("dc: f(s(x)) -> x"))
	for text, want := range map[string][2]bool{
		"f(s(x))": {true, true}, "x": {false, true}, "s(x)": {false, true}, "f(f(x))": {false, true}, "f(a)": {false, false},
	} {
		if got := [2]bool{runtime.Start.Contains(parse(text)), derivational.Start.Contains(parse(text))}; got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestCandidatesAmongManyRulesIncludeAllThatUnify(t *testing.T) {
	random, listed, all := rand.New(rand.NewPCG(3, 4)), 0, 0
	draw := func() string { return "g(s(" + randomTerm(random, 3) + ")," + randomTerm(random, 3) + ")" }
	for range 20 {
		var rules []*term.Rule
		for range 200 {
			rules = append(rules, term.NewRule(cpf.Rule{Left: n.Term(draw()), Right: n.Term("a")}))
		}
		system := term.NewSystem(rules, nil)
		q := term.NewPatterns(system.LeftSides())
		for range 20 {
			call, reducible := parse(draw()), false
			candidates := term.NewSet(system.Candidates(call))
			listed, all = listed+len(candidates), all+len(system.Rules)
			for _, r := range system.Rules {
				_, matches := term.Match(r.Left, call)
				if reducible = reducible || matches; !candidates[r] && !term.Clash(r.Left, call) {
					t.Fatalf("%s is no candidate for %s", r, call)
				}
			}
			if q.Normal(call) == reducible {
				t.Fatalf("%s: normal is %v", call, reducible)
			}
		}
	}
	if 4*listed > 3*all {
		t.Errorf("%d of %d rules were candidates", listed, all)
	}
}
