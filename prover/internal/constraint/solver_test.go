package constraint

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// matrixProblem asks for a 2x2 matrix interpretation of three letters that orients random string rules,
// and returns the condition of a strict decrease for each.
func matrixProblem(seed uint64, limit int) (*Builder, []Bool) {
	type affine [2][3]Num // a matrix and, in the last column, a vector
	b, random := New(limit), rand.New(rand.NewPCG(seed, 2))
	letters := make([]affine, 3)
	for i := range letters {
		for cell := range 6 {
			letters[i][cell/3][cell%3] = b.Var(3)
		}
		b.Assert(b.Gt(letters[i][0][0], zero))
	}
	randomWord := func() affine {
		value := pick(random, letters)
		for range 1 + random.IntN(3) {
			f, g := pick(random, letters), value
			for cell := range 6 {
				i, j := cell/3, cell%3
				value[i][j] = b.Add(b.Mul(f[i][0], g[0][j]), b.Mul(f[i][1], g[1][j]), b.Mul(f[i][2], b.Const(j/2)))
			}
		}
		return value
	}
	var strict []Bool
	for range 3 {
		left, right := randomWord(), randomWord()
		for cell := range 6 {
			b.Assert(b.Geq(left[cell/3][cell%3], right[cell/3][cell%3]))
		}
		strict = append(strict, b.Gt(left[0][2], right[0][2]))
	}
	b.Assert(b.Or(strict...))
	return b, strict
}

func TestBuiltinAgreesWithCadicalOnInterpretations(t *testing.T) {
	counts := map[Result]int{}
	for seed := range uint64(24) {
		b, strict := matrixProblem(seed, []int{3, 7, 15, 63}[seed%4])
		ours, theirs := solverOrSkip(t, "builtin").Open(b), solverOrSkip(t, "cadical").Open(b)
		for n := range strict {
			_, got := ours.Solve(t.Context(), time.Minute, strict[:n]...)
			_, want := theirs.Solve(t.Context(), time.Minute, strict[:n]...)
			if counts[got]++; got != want || got == Unknown {
				t.Fatalf("seed %d, %d strict: builtin says %v, cadical %v", seed, n, got, want)
			}
		}
	}
	if counts[Sat] == 0 || counts[Unsat] == 0 {
		t.Errorf("one-sided sample: %v", counts)
	}
}

func TestSmallBudgetsAddUpRepeatably(t *testing.T) {
	callsNeeded := func() int {
		b, strict := matrixProblem(5, 31)
		session := solverOrSkip(t, "builtin").Open(b)
		for calls := 1; calls < 1e6; calls++ {
			if _, result := session.Solve(t.Context(), 100*time.Microsecond, strict...); result != Unknown {
				return calls
			}
		}
		return 0
	}
	if first, second := callsNeeded(), callsNeeded(); first < 2 || first != second {
		t.Errorf("the same query took %d calls, then %d", first, second)
	}
}

func TestEndedContextGivesUnknown(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range []string{"auto", "builtin", "cadical", "z3"} {
		t.Run(name, func(t *testing.T) {
			if _, result := solverOrSkip(t, name).Open(New(3)).Solve(ctx, time.Minute); result != Unknown {
				t.Errorf("got %v", result)
			}
			if _, result := solverOrSkip(t, name).Open(New(3)).Solve(t.Context(), time.Minute); result != Sat {
				t.Errorf("the empty query gave %v", result)
			}
		})
	}
}

func TestZ3IsNotBoundByTheLimit(t *testing.T) {
	b := New(3)
	x, y := b.Var(1000), b.Var(1000)
	b.Assert(b.Geq(x, b.Mul(b.Const(500), y)))
	b.Assert(b.Gt(y, one))
	if m, result := solverOrSkip(t, "z3").Open(b).Solve(t.Context(), time.Minute); result != Sat || m.Value(x) != 1000 {
		t.Errorf("got %v", result)
	}
}

func TestUnavailableSolvers(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for name, want := range map[string]string{
		"cadical": "apt install cadical", "z3": "apt install z3", "minisat": "auto, builtin, cadical or z3",
	} {
		if _, err := NewSolver(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want a mention of %q", name, err, want)
		}
	}
	if _, err := NewSolver("auto"); err != nil {
		t.Error(err)
	}
}

func TestDump(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	t.Setenv("TRSBOUND_DUMP_CNF", dir)
	b := New(3)
	solverOrSkip(t, "builtin").Open(b).Solve(t.Context(), time.Second, b.Flag())
	files, _ := filepath.Glob(filepath.Join(dir, "*.cnf"))
	if len(files) != 1 {
		t.Fatalf("dumped %v", files)
	}
	const want = "c budget 1s\np cnf 2 2\n1 0\n2 0\n"
	if text, err := os.ReadFile(files[0]); err != nil || string(text) != want {
		t.Errorf("got %q, %v; want %q", text, err, want)
	}
}

func TestLongBinaryChainKeepsToBudgetAndSize(t *testing.T) {
	b := New(255)
	x := b.Var(255)
	for range 10_000 {
		x = b.Add(b.Mul(x, b.Var(255)), one)
	}
	b.Assert(b.Geq(b.Var(255), x))
	session := solverOrSkip(t, "builtin").Open(b)
	for _, step := range []struct {
		budget time.Duration
		most   int
	}{{time.Millisecond, 10_000}, {time.Hour, maxVariables + 10_000}} {
		_, result := session.Solve(t.Context(), step.budget)
		if variables := session.builtin.encoder.variables; result != Unknown || variables > step.most {
			t.Fatalf("budget %v: got %v with %d variables", step.budget, result, variables)
		}
	}
}

func TestSessionsShareASolverAcrossGoroutines(t *testing.T) {
	solver := solverOrSkip(t, "builtin")
	var results [4][20]Result
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			for seed := range results[i] {
				b, strict := matrixProblem(uint64(seed), 3)
				b.Assert(b.And(strict...))
				_, results[i][seed] = solver.Open(b).Solve(t.Context(), time.Minute)
			}
		})
	}
	group.Wait()
	for _, got := range results {
		if got != results[0] || slices.Contains(got[:], Unknown) {
			t.Errorf("got %v beside %v", got, results[0])
		}
	}
}
