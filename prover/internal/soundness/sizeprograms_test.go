package soundness

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/size"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/size/ranking"
)

// sizePrograms each need some part of size ranking, which the analysis named here provides.
var sizePrograms = []struct {
	name     string
	degree   int
	analysis size.Setup
}{
	{"binary-search", 2, thorough(norm.LengthFromBothSides, ranking.ByEdge)},
	{"counted-squares", 3, thorough(norm.Weight, ranking.ByPair)},
	{"filter-quicksort", 2, thorough(norm.Weight, ranking.ByPair)},
	{"fixed-doublings", 1, thorough(norm.LengthUpToLimit, ranking.ByPair)},
	{"gathered-total", 3, thorough(norm.WeightAndRest, ranking.ByPair)},
	{"gcd", 1, thorough(norm.Length, ranking.ByEdge)},
	{"halving-merge-sort", 2, thorough(norm.LengthAndWeight, ranking.ByPair)},
	{"heap-sort", 2, thorough(norm.Weight, ranking.ByPair)},
	{"matrix-vector", 2, thorough(norm.LengthAndWeight, ranking.ByPair)},
	{"min-sort", 2, thorough(norm.WeightAndGreatest, ranking.ByPair)},
	{"next-power", 2, thorough(norm.LengthAndFactors, ranking.ByPair)},
	{"prefix-sums", 2, thorough(norm.LengthAndWeight, ranking.ByPair)},
	{"product-difference", 3, thorough(norm.Length, ranking.ByPair)},
	{"rounding-down", 3, size.Setup{Measure: norm.Length, Precision: ranking.ByEdge, Products: true, Degree: 4}},
	{"selected-sum", 1, thorough(norm.WeightAndFirst, ranking.ByPair)},
	{"selecting-partition", 2, thorough(norm.Weight, ranking.ByPair)},
	{"sieve", 3, thorough(norm.LengthAndLargest, ranking.ByPair)},
	{"slow-division", 2, thorough(norm.Length, ranking.ByEdge)},
	{"splitting-merge-sort", 2, thorough(norm.LengthAndField, ranking.ByPair)},
	{"subtracting-gcd", 1, thorough(norm.Length, ranking.ByPair)},
	{"times-table", 4, thorough(norm.LengthAndLargest, ranking.ByPair)},
	{"zipped-streams", 3, thorough(norm.ForksAndLargest, ranking.ByPair)},
}

func thorough(measure norm.Measure, precision ranking.Precision) size.Setup {
	return size.Setup{Measure: measure, Precision: precision, Thorough: true, Degree: 4}
}

func sizeProgram(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", "sizes", name+".trs"))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestSizeProgramsGetTheirDegrees(t *testing.T) {
	for _, program := range sizePrograms {
		t.Run(program.name, func(t *testing.T) {
			p := readProblem(t, cpf.RCI, sizeProgram(t, program.name))
			proof := newPlanner(t).Prove(t.Context(), framework.Judgement{Problem: load(t, p), Degree: program.degree}, 2)
			if proof == nil {
				t.Fatalf("no bound of degree %d", program.degree)
			}
			requireCertified(t, program.name, p, proof.CPF())
		})
	}
}

var (
	numberVariable = regexp.MustCompile(`\b[xy]\b`)
	listVariable   = regexp.MustCompile(`\b[xy]s\b`)
)

// mutate changes one variable in a right side of a program. That often ends its termination.
func (g generator) mutate(text string) string {
	lines := strings.Split(text, "\n")
	for {
		i, kind, larger := g.IntN(len(lines)), numberVariable, "s(?)"
		if g.IntN(2) == 0 {
			kind, larger = listVariable, "cons(0,?)"
		}
		left, right, _ := strings.Cut(lines[i], "->")
		if places := kind.FindAllStringIndex(right, -1); places != nil {
			at := places[g.IntN(len(places))]
			changed := expand(g.pick("?", larger), func() string { return g.pick(kind.FindAllString(left, -1)...) })
			lines[i] = left + "->" + right[:at[0]] + changed + right[at[1]:]
			return strings.Join(lines, "\n")
		}
	}
}

func constructor(name string, args ...cpf.Term) cpf.Term {
	return cpf.Term{Symbol: cpf.Symbol{Name: name, Arity: len(args)}, Args: args}
}

// data draws a number or, if the variable is named like one, a list. Some end in a variable, on which calls get stuck.
func (g generator) data(variable string) cpf.Term {
	isList := slices.Contains([]string{"xs", "ys", "m"}, variable) ||
		(variable == "l" || variable == "r") && g.IntN(2) == 0
	switch choice := g.IntN(24); {
	case choice == 0:
		return cpf.Term{Var: "v"}
	case choice < 9 && isList:
		return constructor("nil")
	case choice < 9:
		return constructor("0")
	case isList:
		return constructor("cons", g.data("x"), g.data("xs"))
	}
	return constructor("s", g.data("x"))
}

// callOf draws a call of f from a left side, of which now and then a part is replaced.
func (g generator) callOf(f cpf.Symbol, rules []cpf.Rule) cpf.Term {
	rules = slices.DeleteFunc(slices.Clone(rules), func(r cpf.Rule) bool { return r.Left.Symbol != f })
	var fill func(t cpf.Term, depth int) cpf.Term
	fill = func(t cpf.Term, depth int) cpf.Term {
		if t.IsVar() || depth > 0 && g.IntN(12) == 0 {
			return g.data(t.Var)
		}
		filled := cpf.Term{Symbol: t.Symbol}
		for _, arg := range t.Args {
			filled.Args = append(filled.Args, fill(arg, depth+1))
		}
		return filled
	}
	return fill(rules[g.IntN(len(rules))].Left, 0)
}
