package verified_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/verified"
	"github.com/trsbound/trsbound/internal/verified/verifiedtest"
)

// automatonStep is one step on a small problem, which cpfverify judges without the Go check before it.
type automatonStep struct {
	// rules is in WST, over the variables x and y.
	category, rules string
	// transitions is like "f_1(1, 2) -> 3; a -> 1; 1 => 2". The start state is 1.
	transitions string
	// relation is like "2 => 3", where 3 may stand in for 2.
	relation string
	bound    int
	// refusal is a part of the reason, or empty if the step holds.
	refusal string
}

var transitionSyntax = regexp.MustCompile(`^([a-z]+)(?:_(\d+))?(?:\((.*)\))? -> (\d+)$`)

func automatonFrom(text string) (a cpf.Automaton) {
	for entry := range strings.SplitSeq(text, ";") {
		entry = strings.TrimSpace(entry)
		if from, to, isEpsilon := strings.Cut(entry, " => "); isEpsilon {
			a.Epsilons = append(a.Epsilons, cpf.StatePair{From: from, To: to})
		} else if entry != "" {
			parts := transitionSyntax.FindStringSubmatch(entry)
			height, _ := strconv.Atoi(parts[2])
			args := strings.Fields(strings.ReplaceAll(parts[3], ",", " "))
			a.Transitions = append(a.Transitions,
				cpf.Transition{Symbol: cpf.Symbol{Name: parts[1], Arity: len(args)}, Height: height, Args: args, Target: parts[4]})
		}
	}
	return a
}

func (s automatonStep) bounds() *cpf.Bounds {
	b := &cpf.Bounds{Type: "match", Bound: s.bound, StartStates: []string{"1"}, Automaton: automatonFrom(s.transitions)}
	if s.relation != "" {
		b.Criterion, b.Relation = "stateCompatibility", automatonFrom(s.relation).Epsilons
	}
	return b
}

func problemWithRules(t testing.TB, rules string) *verified.Problem {
	t.Helper()
	p, err := verified.ReadProblem("test.trs", strings.NewReader("(VAR x y) (RULES "+strings.ReplaceAll(rules, ";", "\n")+")"))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// refusalOfRoot is why cpfverify refuses the root of the certificate's proof, or empty if it accepts that step.
func refusalOfRoot(t testing.TB, p *verified.Problem, category cpf.Category, c *cpf.Certificate) string {
	t.Helper()
	outcome := verifiedtest.Check(t, p, category, c)
	if len(outcome.Path) > 0 && strings.HasPrefix(outcome.Path[len(outcome.Path)-1], "rIsEmpty") {
		return ""
	}
	return outcome.Reason
}

// expect builds the step from the problem's first strict rule, which is the one to shift or to drop.
func (s automatonStep) expect(t testing.TB, degree int, build func(first []cpf.Rule) cpf.Step) {
	t.Helper()
	p, category := problemWithRules(t, s.rules), cpf.Category(s.category)
	c := &cpf.Certificate{Problem: p.File.Problem(category), Upper: &cpf.UpperBound{Degree: degree, Proof: build(p.File.Strict[:1])}}
	if got := refusalOfRoot(t, p, category, c); !strings.Contains(got, s.refusal) || (got == "") != (s.refusal == "") {
		t.Errorf("%+v: got the refusal %q", s, got)
	}
}

func TestVerifiedBounds(t *testing.T) {
	const (
		down, start = "f(s(x)) -> f(x)", "s(1) -> 1; f(1) -> 2;"
		closed      = start + "f_1(1) -> 2;"
		swap, wide  = "g(s(x), s(y)) -> g(y, x)", "s(1) -> 1; g(1, 1) -> 2; g_1(1, 1) -> 2; s(3) -> 4; g(1, 4) -> 2;"
	)
	for _, s := range []automatonStep{
		{"rc", down, closed, "", 1, ""},
		{"rc", down, "s(1) -> 3; 3 => 1; f(1) -> 4; f_1(1) -> 5; 5 => 6; 6 => 4; 4 => 6", "", 1, ""},
		{"rc", down, "s(1) -> 3; f(1) -> 2; f_1(1) -> 2", "", 1, "to a start state"},
		{"rc", down, "s(1) -> 1", "", 1, "a root lacks"},
		{"dc", down, closed, "", 1, "to a start state"},
		{"rc", down + "; g(x) ->= c(x, x)", closed + "c(1, 1) -> 1; g(1) -> 2; c_1(1, 1) -> 2", "", 1, "duplicates"},
		{"rc", down, start, "", 1, "not closed"},
		{"rc", down, start + "f_1(1) -> 3", "", 1, "not closed"},
		{"rc", down, closed + "s_1(1) -> 1", "", 1, "not closed"},
		{"rc", down, closed + "s(3) -> 4; 4 => 5; 5 => 1", "", 1, "not closed"},
		{"rc", "f(s(x)) -> x", start + "1 => 2", "", 0, ""},
		{"rc", "f(s(x)) -> x", start, "", 0, "not closed"},
		{"rc", swap, wide + "g_1(3, 1) -> 2", "", 1, ""},
		{"rc", swap, wide + "g_1(1, 3) -> 2; g_1(3, 3) -> 2", "", 1, "not closed"},
		{"dc", strings.Repeat("f(", 60) + "x" + strings.Repeat(")", 60) + " -> x", "f(1) -> 1; f_1(1) -> 1", "", 1, ""},
	} {
		s.expect(t, 1, func([]cpf.Rule) cpf.Step { return s.bounds() })
	}
	constant := automatonStep{"rc", down, closed, "", 1, "above the claimed 0"}
	constant.expect(t, 0, func([]cpf.Rule) cpf.Step { return constant.bounds() })
}

func TestVerifiedRaising(t *testing.T) {
	const (
		same, start = "f(x, x) -> b", "b -> 1; f(1, 1) -> 2; b_1 -> 2;"
		raises      = "1 => 2; 1 => 1; 2 => 2"
		above       = "f(1, 2) -> 2; f(2, 1) -> 2; f(2, 2) -> 2;"
		// f(a, a) loops, but the two a's come to differ in their states.
		loop, apart = "f(x, x) -> f(a, g(b)); g(b) -> a", "a -> 1; b -> 1; f(1, 1) -> 2; g(1) -> 3; a_1 -> 3;" +
			"a_1 -> 4; b_1 -> 5; g_1(5) -> 6; f_1(4, 6) -> 2; a_2 -> 6;"
	)
	for _, s := range []automatonStep{
		{"rc", same, start + above, raises, 1, ""},
		{"rc", same, start + above + "f(2, 3) -> 4; f(1, 3) -> 4", raises, 1, ""},
		{"rc", same, start + above + "f(3, 3) -> 4", raises, 1, "not closed"},
		{"rc", same, start + above + "f(1, 3) -> 4", raises, 1, "not deterministic and coherent"},
		{"rc", same, start + above + "f(2, 3) -> 4; f_1(1, 3) -> 4", raises, 1, "not deterministic and coherent"},
		{"rc", same, start + above + "f(2, 3) -> 5; f(1, 3) -> 4", raises, 1, "not deterministic and coherent"},
		{"rc", loop, apart, "", 2, "not closed"},
		{"rc", loop, apart, "1 => 6; 3 => 6; 4 => 6; 1 => 5", 2, "not deterministic and coherent"},
	} {
		s.expect(t, 1, func([]cpf.Rule) cpf.Step { return s.bounds() })
	}
}

func TestVerifiedRelativeBounds(t *testing.T) {
	const (
		p, start = "a -> b; f(g(x)) -> ", "a -> 2; b -> 1; b_1 -> 2; g(1) -> 1; f(1) -> 2;"
		full     = start + "g_1(1) -> 1; f_1(1) -> 2"
	)
	for _, s := range []automatonStep{
		{"rc", p + "f(g(x))", start, "", 1, ""},
		{"rc", p + "f(g(g(x)))", start, "", 1, "not closed"},
		{"rc", p + "f(g(x))", start + "g_1(1) -> 1", "", 1, "not closed"},
		{"rc", p + "f(g(g(x)))", full, "", 1, ""},
		{"rc", "f(g(x)) -> f(g(g(x))); a -> b", full, "", 1, "not closed"},
		{"rc", p + "f(g(x))", start, "", 0, "not closed"},
		{"rc", "h(x) -> x; a ->= h(a)", "h(1) -> 2; a -> 2; h(2) -> 2; 1 => 2", "", 0, "not closed"},
	} {
		s.expect(t, 1, func(first []cpf.Rule) cpf.Step {
			return &cpf.RelativeBounds{Bounds: *s.bounds(), Shifted: first, Next: &cpf.Empty{}}
		})
	}
}

func TestVerifiedUnreachableRules(t *testing.T) {
	const (
		p, start = "g(b) -> g(b); f(x) -> g(x); b -> b", "f(1) -> 2; g(1) -> 2; b -> 3;"
		twice    = start + "h(1, 1) -> 1; h(4, 3) -> 2;"
	)
	for _, s := range []automatonStep{
		{"rc", p, start, "", 0, ""},
		{"rc", p, "f_3(1) -> 2; g_1(1) -> 4; 4 => 2; b -> 3", "", 0, ""},
		{"rc", p + "; f(s(x)) -> x", start + "s(1) -> 2", "", 0, "a constructor lacks"},
		{"rc", p, "f(1) -> 2; g(1) -> 2", "", 0, "a defined symbol lacks"},
		{"rc", p, start + "3 => 5; 5 => 1", "", 0, "may be reachable"},
		{"rc", p, start + "f(3) -> 2", "", 0, "not closed"},
		{"rc", "g(h(x, x)) -> b;" + p, start + "h(1, 1) -> 1", "", 0, "may be reachable"},
		{"rc", p + "; h(x, x) -> x", twice + "4 => 2", "", 0, ""},
		{"rc", p + "; h(x, x) -> x", twice + "3 => 2", "", 0, "not closed"},
	} {
		s.expect(t, 0, func(first []cpf.Rule) cpf.Step {
			return &cpf.UnreachableRules{StartState: "1", Automaton: automatonFrom(s.transitions), Dropped: first, Next: &cpf.Empty{}}
		})
	}
}

// Ten string rules of length 10 to 20 on 100,000 transitions, where each of a rule's 25,000 runs lives up to its root.
func BenchmarkVerifiedLargeAutomaton(b *testing.B) {
	const states, letters = 25_000, "klmn"
	random := rand.New(rand.NewPCG(1, 2))
	transitions, rules := []string{"k(1) -> 1; l(1) -> 1; m(1) -> 1; n(1) -> 1; e(1) -> 0; 1 => 0"}, []string{}
	for q := range states {
		for _, letter := range letters {
			transitions = append(transitions, fmt.Sprintf("%c_%d(%d) -> %d", letter, random.IntN(5), 2+q, 2+random.IntN(states)))
		}
	}
	for range 10 {
		left := "x"
		for range 9 + random.IntN(11) {
			left = fmt.Sprintf("%c(%s)", letters[random.IntN(len(letters))], left)
		}
		rules = append(rules, "e("+left+") -> x")
	}
	s := automatonStep{"rc", strings.Join(rules, ";"), strings.Join(transitions, ";"), "", 4, ""}
	bounds := s.bounds()
	for b.Loop() {
		s.expect(b, 1, func([]cpf.Rule) cpf.Step { return bounds })
	}
}
