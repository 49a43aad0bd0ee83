package ocaml

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// derivations is how many are tried, at most, to find one that does what OCaml did.
const derivations = 30_000

// tally counts the calls that were compared, and those on which the rules made no choice and cost exactly as much.
type tally struct{ calls, exact int }

// compare checks that the rules of each call, and those of its function, never get stuck, and have a derivation that
// reaches OCaml's result at no less than OCaml's cost.
func compare(t *testing.T, subjects []subject) (total tally) {
	t.Helper()
	for i, observations := range observe(t, subjects) {
		for _, metric := range []Metric{Calls, Ticks} {
			s := subjects[i]
			if metric == Ticks && !strings.Contains(string(s.Content), "tick") {
				continue
			}
			p, err := Read([]Source{s.Source}, metric)
			if err != nil {
				t.Fatal(err)
			}
			checkRules(t, &p.Rules)
			general := newMachine(&p.Rules)
			for j, text := range s.calls {
				if err := compareCall(p, general, text, observations[j], &total); err != nil {
					t.Errorf("%s, %s, %s: %v; OCaml gives %s at cost %g", s.Name, metric, text, err,
						observations[j].text, observations[j].cost[metric])
				}
			}
		}
	}
	t.Logf("%d calls, %d of them counted exactly", total.calls, total.exact)
	return total
}

func compareCall(p *Program, general *machine, text string, seen observation, total *tally) error {
	call, err := p.Call(text)
	if err != nil {
		return err
	}
	outcome, cost := seen.result.(*syntax.Construct), seen.cost[p.Metric]-1e-6
	own := newMachine(&call.Rules)
	if err := own.reach(call.Run, outcome, cost); err != nil {
		return err
	}
	if total.calls++; !own.chose && own.cost < cost+1e-3 {
		total.exact++
	}
	start, err := call.Start(func(t cpf.Term) (cpf.Term, error) { return own.run(t).term(), nil })
	if err != nil {
		return err
	}
	// Outside a try, the function's rules go on where a bounds check or an unknown function would raise.
	if outcome.Path.Last() == "Error" && (call.Function.Unknowns != nil ||
		strings.Contains(seen.text, "Invalid_argument")) {
		outcome = nil
	}
	// Closures in data are unknown to the function's rules, and are written differently there.
	if call.Function.Unknowns != nil {
		start = general.withUnknownClosures(start, call.Function.Unknowns[0].Name)
	}
	if err := general.reach(start, outcome, cost); err != nil {
		return errors.Join(errors.New("by the function's rules"), err)
	}
	return nil
}

func (m *machine) withUnknownClosures(t cpf.Term, name string) cpf.Term {
	if strings.Contains(t.Symbol.Name, "_closure") {
		for s, c := range m.Constructors {
			if c.Name == name && s.Arity == 0 {
				return cpf.Term{Symbol: s}
			}
		}
	}
	replaced := cpf.Term{Symbol: t.Symbol}
	for _, arg := range t.Args {
		replaced.Args = append(replaced.Args, m.withUnknownClosures(arg, name))
	}
	return replaced
}

// reach looks for a derivation with at least the given cost, and with the outcome unless that is nil.
func (m *machine) reach(start cpf.Term, outcome *syntax.Construct, cost float64) error {
	best := "runs out of steps"
	for tried, steps := 0, 0; tried < derivations && steps < 50*maxMachineSteps; tried++ {
		m.eager = tried == 1
		result := m.run(start)
		if stuck := m.stuck; stuck != "" {
			m.stuck = ""
			return errors.New("stuck at " + stuck)
		}
		if result != nil && m.cost >= cost && (outcome == nil || m.ends(result, outcome)) {
			return nil
		}
		if steps += m.steps; result != nil && tried == 0 {
			best = fmt.Sprintf("gives %s at cost %g", m.Show(result.term()), m.cost)
		}
		if !m.chose {
			break
		}
	}
	return errors.New("the first derivation " + best)
}

// A program lists its calls in comments: (*> length [1; 2] *).
var listedCall = regexp.MustCompile(`(?m)^\(\*> (.*) \*\)$`)

func TestProgramsAgainstOCaml(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.ml")
	sources, err := Load(names...)
	if err != nil {
		t.Fatal(err)
	}
	var subjects []subject
	for _, source := range sources {
		s := subject{Source: source}
		for _, call := range listedCall.FindAllSubmatch(source.Content, -1) {
			s.calls = append(s.calls, string(call[1]))
		}
		subjects = append(subjects, s)
	}
	if total := compare(t, subjects); total.exact < 100 {
		t.Errorf("only %d calls were counted exactly", total.exact)
	}
}
