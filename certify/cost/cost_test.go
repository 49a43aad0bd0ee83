package cost_test

import (
	"bytes"
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/certify/cost"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// patient keeps the clock out of the tests of functions that have a formula.
var patient = cost.Options{Timeout: 5 * time.Minute, Jobs: 2}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func rules(_ testing.TB, text string) *cost.Program {
	file := must(problem.Read("p.trs", strings.NewReader("(VAR x y z xs ys) (RULES "+text+")")))
	return cost.FromRules("p.trs", file)
}

func inOCaml(text string, metric cost.Metric) *cost.Program {
	return must(cost.FromOCaml([]cost.Source{{Name: "p.ml", Content: []byte(text)}}, metric))
}

const lists = `append(nil, ys) -> ys  append(cons(x, xs), ys) -> cons(x, append(xs, ys))
	reverse(nil) -> nil  reverse(cons(x, xs)) -> append(reverse(xs), cons(x, nil)) `

func ExampleFind() {
	file, _ := problem.Read("lists.trs", strings.NewReader("(VAR x xs ys) (RULES "+lists+")"))
	table, _ := cost.Find(context.Background(), cost.FromRules("lists.trs", file), cost.Options{})
	for _, f := range table.Functions {
		fmt.Println(f.Head, "<=", *f.Formula, f.Legend)
	}
	// Output:
	// append(xs, ys) <= n + 1 [n = length of xs]
	// reverse(xs) <= (n^2 + 3n)/2 + 1 [n = length of xs]
}

func TestFormulasOfOCamlSpeakOfItsValues(t *testing.T) {
	const count = "let rec count n = if n <= 0 then () else (Raml.tick 0.5; count (n - 1))\n"
	for source, want := range map[string]string{
		count: "max(0, n)/2 [] [n = value of n]",
		"let rec f k = if k = 0 then () else (Raml.tick 2.; f (k - 1))":                             "2k [k >= 0] [k = value of k]",
		"let rec f i j = if i >= j then () else (Raml.tick 1.; f (i + 1) j)":                        "max(0, j - i) [] [i = value of i; j = value of j]",
		count + "let f (a, size) = count size":                                                      "max(0, n)/2 [] [n = value of size]",
		count + "type t = { a : int; b : int } let f r = count r.b":                                 "max(0, n)/2 [] [n = value of r.b]",
		"type e = Num | Neg of e let rec f e = match e with Num -> () | Neg x -> Raml.tick 1.; f x": "n [] [n = number of Neg in e]",
		count + "let f cells = count (Array.length cells)":                                          "n/2 [] [n = length of cells]",
	} {
		table := must(cost.Find(t.Context(), inOCaml(source, cost.Ticks), patient))
		f := table.Functions[len(table.Functions)-1]
		if f.Formula == nil {
			t.Fatalf("%s: %s", source, f.Reason)
		}
		if got := fmt.Sprintf("%s %s [%s]", *f.Formula, f.Given, strings.Join(f.Legend, "; ")); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestAnInterruptedSearchKeepsWhatItHas(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	table := must(cost.Find(ctx, rules(t, lists), cost.Options{Progress: func(p cost.Progress) {
		if p.Done == 1 {
			cancel()
		}
	}}))
	if !table.Interrupted || table.Functions[0].Formula == nil || table.Functions[1].Reason != "not tried" {
		t.Errorf("got %+v", table)
	}
}

func TestTheJoinedCertificateHasEachContractOnce(t *testing.T) {
	contracts := func(text string) int {
		table := must(cost.Find(t.Context(), rules(t, text), patient))
		return len(must(cpf.Read(bytes.NewReader(must(table.Certificate(t.Context(), ""))))).Costs.Contracts)
	}
	one, two := contracts(lists+"f(xs) -> reverse(xs)"), contracts(lists+"f(xs) -> reverse(xs)  g(xs) -> reverse(xs)")
	if two > one+1 {
		t.Errorf("a further caller takes %d further contracts", two-one)
	}
}

func TestThePlotOfAnExactFormulaMeetsTheCountedCost(t *testing.T) {
	var page strings.Builder
	table := must(cost.Find(t.Context(), rules(t, strings.ReplaceAll(lists, "reverse", "<b>")), patient))
	if err := table.WriteHTML(t.Context(), &page); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"slowest call found: 153 at size 16", "formula at that call: 153 at size 16", "&lt;b&gt;(xs)"} {
		if !strings.Contains(page.String(), want) || strings.Contains(page.String(), "<b>") {
			t.Errorf("the page lacks %q, or has a name as markup", want)
		}
	}
}

// randomTerm is made of any constructors and a variable. With a habit it is regular, and so often of the right sort.
func randomTerm(random *rand.Rand, constructors []cpf.Symbol, habit []int, size int) cpf.Term {
	pick := habit[0]
	if random.IntN(habit[len(habit)-1]) == 0 {
		pick = random.IntN(len(constructors) + 1)
	}
	for size == 0 && pick < len(constructors) && constructors[pick].Arity > 0 {
		pick = random.IntN(len(constructors) + 1)
	}
	if pick == len(constructors) {
		return cpf.Term{Var: "junk"}
	}
	t := cpf.Term{Symbol: constructors[pick]}
	for i := range t.Symbol.Arity {
		if i < t.Symbol.Arity-1 && len(habit) > 2 && random.IntN(4) > 0 {
			t.Args = append(t.Args, randomTerm(random, constructors, habit[1:], random.IntN(size)))
		} else {
			t.Args = append(t.Args, randomTerm(random, constructors, habit, size-1))
		}
	}
	return t
}

func TestNoFormulaIsBelowTheCountedCost(t *testing.T) {
	for _, path := range must(filepath.Glob("../../examples/*.trs")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			file := must(problem.Read(path, bytes.NewReader(must(os.ReadFile(path)))))
			options := patient
			if name := filepath.Base(path); name == "ackermann.trs" || name == "endless-count.trs" || name == "factorial.trs" {
				options.Timeout = time.Second // Some of their functions have no formula, and would use all the time.
			}
			table := must(cost.Find(t.Context(), cost.FromRules(path, file), options))
			certificate, err := table.Certificate(t.Context(), "")
			if err != nil && options.Timeout == time.Second {
				return
			}
			whole := file.Problem(cpf.RCI)
			report := checker.Check(bytes.NewReader(certificate), checker.Options{Problem: &whole, Costs: true})
			if len(report.Claims) == 0 {
				t.Fatal(err, report.Reason)
			}
			for _, claim := range report.Claims {
				compareWithRuns(t, whole, claim)
			}
		})
	}
}

func compareWithRuns(t *testing.T, whole cpf.Problem, claim cpf.Claim) {
	random, system := rand.New(rand.NewPCG(19, 0)), rewrite.New(whole)
	constructors := append(must(whole.CallsOf(claim.Entry.Name)).Start.Constructors, cpf.Symbol{Name: "alien", Arity: 1})
	var dearest int64
calls:
	for range 300 {
		call := cpf.Term{Symbol: claim.Entry}
		for range call.Symbol.Arity {
			habit := []int{random.IntN(len(constructors)), random.IntN(len(constructors)), 1 + random.IntN(30)}
			call.Args = append(call.Args, randomTerm(random, constructors, habit, random.IntN(7)))
		}
		for _, given := range claim.Given {
			if must(given.At(call.Args)).Sign() < 0 {
				continue calls
			}
		}
		run := system.Run(t.Context(), system.Term(call), rewrite.Options{MaxSteps: 20_000, LastRule: random.IntN(2) == 0})
		if bound := must(claim.Bound.At(call.Args)); bound.Cmp(new(big.Rat).SetInt(run.Cost)) < 0 {
			t.Errorf("%s costs %s, above the bound %s", call, run.Cost, bound)
		}
		dearest = max(dearest, run.Cost.Int64())
	}
	if dearest == 0 && claim.Bound.Growth() != (cpf.Growth{}) {
		t.Errorf("no call of %s took a step", claim.Entry)
	}
}
