package lower

import (
	"strings"
	"testing"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// Each argument of the next call has grown by a counter, so each asks for a new one.
func TestGeneralizeStopsWhenCountersRunOut(t *testing.T) {
	const arity = 2 * maxCounters
	call := func(arg string) string { return "f(" + strings.Repeat(arg+",", arity-1) + arg + ")" }
	p := loadGroundRules(t, cpf.RCI, call("s(0)")+" -> 0")
	left := p.Strict[0].Left
	one := left.Args[0]
	next := left
	for i := range arity {
		next = next.Replace([]int{i}, repeat(inductionCounter.sum(), trs.App(one.Sym, hole), one))
	}
	s := &search{problem: p, meter: work.NewMeter(t.Context(), time.Second, workTime)}
	if general := s.generalize(left, next); general != nil && counterBound(general) > maxLemmaCounters {
		t.Errorf("the left side has %d counters", counterBound(general))
	}
}
