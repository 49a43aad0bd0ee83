package strategy

import (
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/largefile"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

func TestLargeGraphsWaitForLaterRounds(t *testing.T) {
	for _, c := range []struct{ calls, firstRound int }{{1, 0}, {60, 0}, {100, 1}, {400, 3}} {
		right := strings.Repeat("f(c(", c.calls) + "x" + strings.Repeat("))", c.calls)
		file, err := problem.Read("test", strings.NewReader("(VAR x) (RULES f(s(x)) -> "+right+")"))
		if err != nil {
			t.Fatal(err)
		}
		p, err := trs.Load(cpf.DCI.Problem(file.Strict, nil))
		if err != nil {
			t.Fatal(err)
		}
		for round := range 5 {
			if got := PaysForGraph(p, round); got != (round >= c.firstRound) {
				t.Errorf("%d calls in round %d: got %t", c.calls, round, got)
			}
		}
	}
}

func TestTheGraphOfManySmallFunctionsIsCheap(t *testing.T) {
	layered, _ := largefile.Named("layered")
	file, err := problem.Read("test", strings.NewReader(layered.Text(1000, 0)))
	if err != nil {
		t.Fatal(err)
	}
	if p, err := trs.Load(file.Problem(cpf.RCI)); err != nil || !PaysForGraph(p, 0) {
		t.Errorf("the first round does not pay for it: %v", err)
	}
}
