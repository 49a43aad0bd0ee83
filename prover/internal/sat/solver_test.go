package sat

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

const unlimited = math.MaxInt64

func randomClause(random *rand.Rand, variables, size int) []Lit {
	clause := make([]Lit, size)
	for i := range clause {
		clause[i] = Lit(random.IntN(2 * variables))
	}
	return clause
}

func withUnits(clauses [][]Lit, units []Lit) [][]Lit {
	return slices.AppendSeq(slices.Clone(clauses), slices.Chunk(units, 1))
}

func bruteForce(f formula) Result {
	for bits := range 1 << f.variables {
		if satisfies(func(l Lit) bool { return bits>>l.Var()&1 == 1 != l.Negated() }, f.clauses) {
			return Sat
		}
	}
	return Unsat
}

// checkIncrementally grows a random formula in rounds, and solves it under assumptions after each.
func checkIncrementally(t *testing.T, seed uint64, variables int, oracle func(formula) Result) (last Result) {
	t.Helper()
	const rounds = 4
	random := rand.New(rand.NewPCG(seed, 0))
	var s Solver
	var clauses [][]Lit
	for round := range rounds {
		n := variables - (rounds - 1) + round
		s.Grow(n)
		for range n + n/16 {
			size := 3
			if random.IntN(n) < 2 {
				size = 1 + random.IntN(6)
			}
			clauses = append(clauses, randomClause(random, n, size))
			s.Add(clauses[len(clauses)-1]...)
		}
		assume := randomClause(random, n, random.IntN(4))
		for last = Unknown; last == Unknown; {
			last = s.Solve(t.Context(), 1+random.Int64N(int64(n*n*n)), assume...)
		}
		f := formula{n, withUnits(clauses, assume)}
		if last == Sat && !satisfies(s.Value, f.clauses) || last == Unsat && oracle(f) != Unsat {
			t.Fatalf("seed %d, round %d: wrong answer %d on\n%s", seed, round, last, f.dimacs())
		}
	}
	return last
}

func checkSample(t *testing.T, seeds uint64, variables int, oracle func(formula) Result) {
	t.Helper()
	counts := map[Result]int{}
	for seed := range seeds {
		counts[checkIncrementally(t, seed, variables, oracle)]++
	}
	if counts[Sat] == 0 || counts[Unsat] == 0 {
		t.Errorf("one-sided sample: %v", counts)
	}
}

func TestAgainstBruteForce(t *testing.T) { checkSample(t, 2000, 11, bruteForce) }

func TestAgainstCadical(t *testing.T) {
	checkSample(t, 30, 200, func(f formula) Result {
		result, _ := runCadical(t, f.dimacs(), time.Minute)
		return result
	})
}

func pigeonhole(holes int) formula {
	f := formula{variables: holes * (holes + 1)}
	for pigeon := range holes + 1 {
		var somewhere []Lit
		for hole := range holes {
			here := Pos(pigeon*holes + hole)
			somewhere = append(somewhere, here)
			for other := range pigeon {
				f.clauses = append(f.clauses, []Lit{here.Not(), Pos(other*holes + hole).Not()})
			}
		}
		f.clauses = append(f.clauses, somewhere)
	}
	return f
}

func TestRefutationAcrossBudgetsAndReductions(t *testing.T) {
	s := parseDimacs(pigeonhole(8).dimacs()).load()
	result, calls := Unknown, 0
	for ; result == Unknown; calls++ {
		result = s.Solve(t.Context(), 100_000)
	}
	if result != Unsat || calls < 2 || s.schedule.reductions == 0 {
		t.Errorf("answer %d after %d calls and %d reductions", result, calls, s.schedule.reductions)
	}
}

func TestBudgetIsKeptAndRepeatable(t *testing.T) {
	const budget = 5_000_000
	first, second := pigeonhole(14).load(), pigeonhole(14).load()
	for _, s := range []*Solver{first, second} {
		if result := s.Solve(t.Context(), budget); result != Unknown || s.Work() < budget || s.Work() > budget*1.1 {
			t.Errorf("answer %d after %d units of work", result, s.Work())
		}
	}
	if !slices.Equal(first.arena, second.arena) {
		t.Error("equal calls learnt different clauses")
	}
}

func TestCancelEndsAHopelessSearch(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if result := pigeonhole(20).load().Solve(ctx, unlimited); result != Unknown {
		t.Errorf("answer %d", result)
	}
}

func TestEmptyFormulaAndEmptyClause(t *testing.T) {
	var s Solver
	if s.Solve(t.Context(), unlimited) != Sat {
		t.Error("the empty formula has no model")
	}
	if s.Add(); s.Solve(t.Context(), unlimited) != Unsat {
		t.Error("the empty clause has a model")
	}
}
