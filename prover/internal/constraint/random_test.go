package constraint

import (
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"
	"time"
)

// A point gives the variables, and the flags as 0 or 1. The test's own expressions are functions of it.
type point []int

type term struct {
	num   Num
	value func(point) int
}

// formula's sure says whether it has the wanted truth value by comparisons whose smaller side is within
// the limit. The encoding must find a point of which that is so.
type formula struct {
	cond Bool
	sure func(p point, want bool, limit int) bool
}

const noLimit = huge

type randomSystem struct {
	*rand.Rand
	b        *Builder
	highs    []int
	readers  []func(Model) int
	terms    []term
	formulas []formula
}

func newRandomSystem(seed uint64, limit int) *randomSystem {
	s := &randomSystem{Rand: rand.New(rand.NewPCG(seed, 1)), b: New(limit)}
	for i, high := range []int{1 + s.IntN(3), 1 + s.IntN(3), []int{1, 2, 7, 8, 31, 32, 45}[s.IntN(7)]} {
		x := s.b.Var(high)
		s.highs, s.readers = append(s.highs, high), append(s.readers, func(m Model) int { return m.Value(x) })
		s.terms = append(s.terms, term{x, func(p point) int { return p[i] }})
	}
	flag := s.b.Flag()
	s.highs, s.readers = append(s.highs, 1), append(s.readers, func(m Model) int {
		return map[bool]int{true: 1}[m.Holds(flag)]
	})
	s.formulas = []formula{{flag, func(p point, want bool, _ int) bool { return (p[3] == 1) == want }}}
	for _, n := range []int{0, 1, s.IntN(5), s.IntN(70)} {
		s.terms = append(s.terms, term{s.b.Const(n), func(point) int { return n }})
	}
	return s
}

func pick[T any](r *rand.Rand, xs []T) T { return xs[max(r.IntN(len(xs)), r.IntN(len(xs)))] }

func (s *randomSystem) addTerm() {
	x, y, z := pick(s.Rand, s.terms), s.terms[s.IntN(len(s.terms))], s.terms[s.IntN(3)]
	t := term{s.b.Mul(x.num, y.num), func(p point) int { return x.value(p) * y.value(p) }}
	switch s.IntN(4) {
	case 0:
		t = term{s.b.Add(x.num, y.num), func(p point) int { return x.value(p) + y.value(p) }}
	case 1:
		t = term{s.b.Add(x.num, y.num, z.num), func(p point) int { return x.value(p) + y.value(p) + z.value(p) }}
	}
	if t.value(s.highs) < 1<<15 {
		s.terms = append(s.terms, t)
	}
}

func (s *randomSystem) addFormula() formula {
	x, y := pick(s.Rand, s.terms), pick(s.Rand, s.terms)
	f := formula{s.b.Geq(x.num, y.num), func(p point, want bool, limit int) bool {
		return (x.value(p) >= y.value(p)) == want && min(x.value(p), y.value(p)) <= limit
	}}
	if s.IntN(3) == 0 {
		g, h := f, pick(s.Rand, s.formulas)
		f = formula{s.b.Implies(h.cond, g.cond), func(p point, want bool, limit int) bool {
			if want {
				return h.sure(p, false, limit) || g.sure(p, true, limit)
			}
			return h.sure(p, true, limit) && g.sure(p, false, limit)
		}}
	}
	if g := f; s.IntN(2) == 0 {
		f = formula{g.cond.Not(), func(p point, want bool, limit int) bool { return g.sure(p, !want, limit) }}
	}
	s.formulas = append(s.formulas, f)
	return f
}

func (s *randomSystem) exists(p point, holds func(point) bool) bool {
	if len(p) == len(s.highs) {
		return holds(p)
	}
	for value := range s.highs[len(p)] + 1 {
		if s.exists(append(p, value), holds) {
			return true
		}
	}
	return false
}

func (s *randomSystem) checkModel(t *testing.T, m Model, required []formula) {
	t.Helper()
	var p point
	for i, read := range s.readers {
		if p = append(p, read(m)); p[i] > s.highs[i] {
			t.Fatalf("variable %d is out of range at %v", i, p)
		}
	}
	if !allSure(required, p, noLimit) {
		t.Fatalf("%v is no solution", p)
	}
	s.addTerm()
	for _, x := range s.terms {
		if m.Value(x.num) != x.value(p) {
			t.Fatalf("Value = %d, want %d", m.Value(x.num), x.value(p))
		}
	}
	for _, f := range s.formulas {
		if m.Holds(f.cond) != f.sure(p, true, noLimit) {
			t.Fatalf("Holds is wrong at %v", p)
		}
	}
}

func allSure(fs []formula, p point, limit int) bool {
	return !slices.ContainsFunc(fs, func(f formula) bool { return !f.sure(p, true, limit) })
}

func solverOrSkip(t testing.TB, name string) *Solver {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && (name == "cadical" || name == "z3") {
		t.Skip(name, "is not installed")
	}
	solver, err := NewSolver(name)
	if err != nil {
		t.Fatal(err)
	}
	return solver
}

func TestAgainstBruteForce(t *testing.T) {
	for name, seeds := range map[string]uint64{"builtin": 4000, "cadical": 60, "z3": 10} {
		t.Run(name, func(t *testing.T) {
			solver := solverOrSkip(t, name)
			counts := map[Result]int{}
			for seed := range seeds {
				checkRandomSystem(t, solver, seed, counts)
			}
			if counts[Sat] == 0 || counts[Unsat] == 0 {
				t.Errorf("one-sided sample: %v", counts)
			}
		})
	}
}

func checkRandomSystem(t *testing.T, solver *Solver, seed uint64, counts map[Result]int) {
	t.Helper()
	limit := []int{1, 3, 7, 15, 31, 40, 255, 1 << 15}[seed%8]
	s := newRandomSystem(seed, limit)
	session := solver.Open(s.b)
	var asserted []formula
	for round := range 4 {
		for range 3 {
			s.addTerm()
		}
		asserted = append(asserted, s.addFormula())
		s.b.Assert(asserted[round].cond)
		assumed := s.addFormula()
		required, assume := asserted, []Bool{}
		if s.IntN(3) > 0 {
			required, assume = append(slices.Clone(asserted), assumed), []Bool{assumed.cond}
		}
		m, result := session.Solve(t.Context(), time.Minute, assume...)
		counts[result]++
		switch result {
		case Sat:
			s.checkModel(t, m, required)
		case Unsat:
			if s.exists(nil, func(p point) bool { return allSure(required, p, limit) }) {
				t.Fatalf("seed %d, round %d: a solution within the limit was lost", seed, round)
			}
		default:
			t.Fatalf("seed %d, round %d: %v", seed, round, result)
		}
	}
}
