package lower_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/prover/internal/lower"
)

func TestBoundsSmallPrograms(t *testing.T) {
	const programBudget = 256 * time.Millisecond
	for name, want := range map[string]int{
		"concat-tails": 2, "insertion-loop": 2, "selection-sort": 2, "transpose": 2, "segments": 3,
		"reverse-tails": 4, "times-table": 4,
		"fibonacci-counting-up": cpf.NonPoly, "fibonacci-loop": cpf.NonPoly, "fibonacci-pairs": cpf.NonPoly,
		"horner": cpf.NonPoly, "permutations": cpf.NonPoly, "power": cpf.NonPoly, "power-loop": cpf.NonPoly,
		"power-of-two": cpf.NonPoly, "words": cpf.NonPoly,
		"flattened-orders": cpf.NonPoly, "flattened-subsets": cpf.NonPoly, "flattened-words": cpf.NonPoly,
		"orders-by-accumulator": cpf.NonPoly, "partitions": cpf.NonPoly,
		"stacks-doubling-ahead": cpf.NonPoly, "stacks-doubling-behind": cpf.NonPoly,
	} {
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join("testdata", name+".trs"))
			if err != nil {
				t.Fatal(err)
			}
			file, err := problem.Read(name, bytes.NewReader(text))
			if err != nil {
				t.Fatal(err)
			}
			input := cpf.RCI.Problem(file.Strict, file.Weak)
			bound := lower.Search(t.Context(), load(t, input), programBudget, 0, want)
			if bound == nil || bound.Degree != want || bound.Infinite {
				t.Fatalf("got %+v, want degree %d", bound, want)
			}
			if report := check(input, bound); report.Verdict != checker.Certified {
				t.Fatal(report.Reason)
			}
			if _, err := runFamily(input, bound); err != nil {
				t.Error(err)
			}
		})
	}
}
