package verified_test

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover"
)

// linearTerm takes its variables from the list, each at most once, and puts those that it took into used.
func linearTerm(random *rand.Rand, depth int, variables, used *[]string) string {
	if len(*variables) > 0 && (depth == 0 || random.IntN(3) == 0) {
		i := random.IntN(len(*variables))
		x := (*variables)[i]
		*variables, *used = slices.Delete(*variables, i, i+1), append(*used, x)
		return x
	}
	return linearApplication(random, depth, variables, used)
}

func linearApplication(random *rand.Rand, depth int, variables, used *[]string) string {
	if depth == 0 || random.IntN(8) == 0 {
		return []string{"a", "b"}[random.IntN(2)]
	}
	first := linearTerm(random, depth-1, variables, used)
	if random.IntN(3) == 0 {
		return fmt.Sprintf("h(%s, %s)", first, linearTerm(random, depth-1, variables, used))
	}
	return fmt.Sprintf("%c(%s)", "fgs"[random.IntN(3)], first)
}

// nonDuplicatingRules are often not left-linear.
func nonDuplicatingRules(random *rand.Rand) string {
	var rules []string
	for range 1 + random.IntN(3) {
		var onLeft []string
		left := linearApplication(random, 2, &[]string{"x", "x", "y"}, &onLeft)
		rules = append(rules, left+" -> "+linearTerm(random, 2+random.IntN(2), &onLeft, new([]string)))
	}
	return strings.Join(rules, ";")
}

// firstAutomatonStep is the first step of a proof by automata alone, without the rest of that proof.
func firstAutomatonStep(t *testing.T, problem cpf.Problem) (step cpf.Step) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	without := slices.DeleteFunc(prover.Techniques(), func(name string) bool { return name == "match-bounds" || name == "reachability" })
	err := prover.Search(ctx, problem, prover.Options{Solver: "builtin", Without: without}, func(found prover.Finding) bool {
		switch s := found.Upper.Proof.(type) {
		case *cpf.Bounds:
			step = s
		case *cpf.RelativeBounds:
			step = &cpf.RelativeBounds{Bounds: s.Bounds, Shifted: s.Shifted, Next: &cpf.Empty{}}
		case *cpf.UnreachableRules:
			step = &cpf.UnreachableRules{StartState: s.StartState, Automaton: s.Automaton, Dropped: s.Dropped, Next: &cpf.Empty{}}
		}
		cancel()
		return true
	})
	if err != nil {
		t.Fatal(err)
	}
	return step
}

func editedAutomaton(random *rand.Rand, a cpf.Automaton) cpf.Automaton {
	a.Transitions, a.Epsilons = slices.Clone(a.Transitions), slices.Clone(a.Epsilons)
	state := func() string { return a.Transitions[random.IntN(len(a.Transitions))].Target }
	i := random.IntN(len(a.Transitions))
	if random.IntN(2) == 0 { // Edit a copy.
		a.Transitions = append(a.Transitions, a.Transitions[i])
	}
	switch t := &a.Transitions[i]; random.IntN(5) {
	case 0:
		t.Height = random.IntN(t.Height + 2)
	case 1:
		t.Target = state()
	case 2:
		if t.Args = slices.Clone(t.Args); len(t.Args) > 0 {
			t.Args[random.IntN(len(t.Args))] = state()
		}
	case 3:
		a.Epsilons = append(a.Epsilons, cpf.StatePair{From: state(), To: state()})
	default:
		a.Transitions = slices.Delete(a.Transitions, i, i+1)
	}
	return a
}

func editedBounds(random *rand.Rand, b cpf.Bounds) cpf.Bounds {
	if len(b.Relation) > 0 && random.IntN(3) == 0 {
		b.Relation = slices.Clone(b.Relation)
		b.Relation[random.IntN(len(b.Relation))].To = b.Relation[random.IntN(len(b.Relation))].From
	} else {
		b.Automaton = editedAutomaton(random, b.Automaton)
	}
	return b
}

// editedAutomatonStep changes the automaton, or shifts or drops other rules.
func editedAutomatonStep(random *rand.Rand, step cpf.Step, rules []cpf.Rule) cpf.Step {
	some := rules[random.IntN(len(rules)):]
	switch s := step.(type) {
	case *cpf.Bounds:
		if random.IntN(3) == 0 {
			return &cpf.RelativeBounds{Bounds: *s, Shifted: some, Next: &cpf.Empty{}}
		}
		return new(editedBounds(random, *s))
	case *cpf.RelativeBounds:
		if random.IntN(3) == 0 {
			return &cpf.RelativeBounds{Bounds: s.Bounds, Shifted: some, Next: s.Next}
		}
		return &cpf.RelativeBounds{Bounds: editedBounds(random, s.Bounds), Shifted: s.Shifted, Next: s.Next}
	case *cpf.UnreachableRules:
		return &cpf.UnreachableRules{StartState: s.StartState, Automaton: editedAutomaton(random, s.Automaton), Dropped: s.Dropped, Next: s.Next}
	}
	return step
}

func goAcceptsRoot(t *testing.T, c *cpf.Certificate) bool {
	t.Helper()
	var text bytes.Buffer
	if err := cpf.Write(&text, c); err != nil {
		t.Fatal(err)
	}
	report := checker.Check(&text, checker.Options{})
	return report.Verdict == checker.Certified || len(report.Path) > 0 && strings.HasPrefix(report.Path[len(report.Path)-1], "rIsEmpty")
}

// The verified check asks for less than the Go one, so each step that only Go accepts is a fault in one of them.
func TestAutomataThatGoAcceptsAreVerified(t *testing.T) {
	systems, err := strconv.Atoi(os.Getenv("TRSBOUND_RANDOM_SYSTEMS"))
	if err != nil {
		systems = 30
	}
	random, accepted := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	for i := range systems {
		rules, category := nonDuplicatingRules(random), []cpf.Category{"rc", "dc"}[i%2]
		p := problemWithRules(t, rules)
		problem := p.File.Problem(category)
		found, edits := firstAutomatonStep(t, problem), rand.New(rand.NewPCG(3, random.Uint64()))
		for step, tries := found, 0; step != nil && tries < 12; step, tries = editedAutomatonStep(edits, found, problem.Strict), tries+1 {
			c := &cpf.Certificate{Version: 3, Problem: problem, Upper: &cpf.UpperBound{Degree: 1, Proof: step}}
			if !goAcceptsRoot(t, c) {
				continue
			}
			found = step
			accepted[step.Element()]++
			if refusal := refusalOfRoot(t, p, category, c); refusal != "" {
				t.Fatalf("%s %s: only Go accepts %+v: %s", category, rules, step, refusal)
			}
		}
	}
	if t.Log(accepted); len(accepted) == 0 {
		t.Error("no step was accepted")
	}
}
