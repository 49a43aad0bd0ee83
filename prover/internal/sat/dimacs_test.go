package sat

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"
)

type formula struct {
	variables int
	clauses   [][]Lit
}

func (f formula) dimacs() []byte {
	text := fmt.Appendf(nil, "p cnf %d %d\n", f.variables, len(f.clauses))
	for _, clause := range f.clauses {
		for _, l := range clause {
			text = fmt.Appendf(text, "%d ", (l.Var()+1)*(1-2*int(l&1)))
		}
		text = append(text, "0\n"...)
	}
	return text
}

func (f formula) load() *Solver {
	s := new(Solver)
	s.Grow(f.variables)
	for _, clause := range f.clauses {
		s.Add(clause...)
	}
	return s
}

func satisfies(value func(Lit) bool, clauses [][]Lit) bool {
	return !slices.ContainsFunc(clauses, func(clause []Lit) bool { return !slices.ContainsFunc(clause, value) })
}

// parseDimacs reads well-formed text with one clause on each line.
func parseDimacs(text []byte) formula {
	var f formula
	lits := make([]Lit, 0, len(text)/4)
	for line := range bytes.Lines(text) {
		if line[0] == 'c' || line[0] == 'p' {
			continue
		}
		start, n, sign := len(lits), 0, Lit(0)
		for _, c := range line {
			switch {
			case c == '-':
				sign = 1
			case c >= '0':
				n = 10*n + int(c-'0')
			case n > 0:
				lits, f.variables = append(lits, Pos(n-1)|sign), max(f.variables, n)
				n, sign = 0, 0
			}
		}
		f.clauses = append(f.clauses, lits[start:])
	}
	return f
}

func cpuTime(cmd *exec.Cmd) time.Duration {
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

// runCadical returns CaDiCaL's answer within the limit, and its CPU time.
func runCadical(t testing.TB, text []byte, limit time.Duration) (Result, time.Duration) {
	t.Helper()
	if _, err := exec.LookPath("cadical"); err != nil {
		t.Skip("cadical is not installed")
	}
	cmd := exec.CommandContext(t.Context(), "cadical", "-q", "-n", "-t", strconv.Itoa(int(limit.Seconds())))
	cmd.Stdin = bytes.NewReader(text)
	return runSolver(t, cmd)
}

func runSolver(t testing.TB, cmd *exec.Cmd) (Result, time.Duration) {
	t.Helper()
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return map[int]Result{10: Sat, 20: Unsat}[cmd.ProcessState.ExitCode()], cpuTime(cmd)
}

var (
	queryDir   = flag.String("queries", "", "folder of DIMACS files for BenchmarkAgainstCadical")
	queryLimit = flag.Duration("limit", 5*time.Second, "time for each query, in whole seconds")
	solveStdin = flag.Bool("solve", false, "act as a SAT solver on standard input")
)

// TestMain lets the test binary stand in for a solver program, so that both solvers are measured alike.
func TestMain(m *testing.M) {
	if flag.Parse(); *solveStdin {
		os.Exit(solveInput())
	}
	os.Exit(m.Run())
}

func solveInput() int {
	ctx, cancel := context.WithTimeout(context.Background(), *queryLimit)
	defer cancel()
	var text bytes.Buffer
	if _, err := text.ReadFrom(os.Stdin); err != nil {
		return 1
	}
	return map[Result]int{Sat: 10, Unsat: 20}[parseDimacs(text.Bytes()).load().Solve(ctx, unlimited)]
}

// BenchmarkAgainstCadical compares CPU time on the queries that TRSBOUND_DUMP_CNF wrote, one process for
// each, less what the process takes on the empty formula.
func BenchmarkAgainstCadical(b *testing.B) {
	files, _ := filepath.Glob(filepath.Join(*queryDir, "*.cnf"))
	if len(files) == 0 {
		b.Skip("no *.cnf files in the folder given by -queries")
	}
	solvers := map[string]func([]byte) (Result, time.Duration){
		"cadical": func(text []byte) (Result, time.Duration) { return runCadical(b, text, *queryLimit) },
		"builtin": func(text []byte) (Result, time.Duration) {
			cmd := exec.CommandContext(b.Context(), os.Args[0], "-solve", "-limit", queryLimit.String())
			cmd.Stdin = bytes.NewReader(text)
			return runSolver(b, cmd)
		},
	}
	total, unsolved := map[string]float64{}, map[string]float64{}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			b.Fatal(err)
		}
		answers := map[Result]bool{}
		for name, solve := range solvers {
			_, startup := solve(formula{}.dimacs())
			result, took := solve(text)
			total[name] += (took - startup).Seconds()
			if testing.Verbose() {
				b.Logf("%s %s: answer %d in %.4f s", filepath.Base(file), name, result, took.Seconds())
			}
			if answers[result] = true; result == Unknown {
				unsolved[name]++
			}
		}
		if answers[Sat] && answers[Unsat] {
			b.Errorf("the solvers disagree on %s", file)
		}
	}
	for name := range solvers {
		b.ReportMetric(total[name], name+"-s")
		b.ReportMetric(unsolved[name], name+"-unsolved")
	}
	b.ReportMetric(float64(len(files)), "queries")
	b.ReportMetric(total["builtin"]/total["cadical"], "ratio")
}
