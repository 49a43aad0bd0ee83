package ranking_test

import (
	"context"
	"testing"
	"time"

	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/size/ranking"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/trs/trstest"
	"github.com/trsbound/trsbound/prover/internal/work"
)

const (
	greater = "gt(s(x),0) -> true  gt(0,y) -> false  gt(s(x),s(y)) -> gt(x,y) "
	times   = "plus(0,y) -> y  plus(s(x),y) -> s(plus(x,y))  times(0,y) -> 0  times(s(x),y) -> plus(y,times(x,y)) "
	none    = -1
)

// rankLoop ranks a program in which only the recursive pairs of the function loop count.
func rankLoop(ctx context.Context, t *testing.T, rules string, thorough bool) *ranking.Ranker {
	t.Helper()
	p := trstest.Tuples(t, rules)
	p = p.WithStrict(p.Strict.Filter(func(r *trs.Rule) bool {
		return r.Left.Sym.Name == "loop" && r.Right.Any(func(u *trs.Term) bool { return u.Sym == r.Left.Sym })
	}))
	meter := work.NewMeter(ctx, time.Minute, time.Nanosecond)
	summaries := summary.Analyse(meter, p, norm.Of(p, norm.Length), summary.Options{Thorough: thorough})
	return ranking.NewRanker(meter, p, summaries, ranking.ByPair)
}

func TestDegreesOfLoops(t *testing.T) {
	for _, c := range []struct {
		name, rules string
		thorough    bool
		degree      int
	}{
		{"counting down", "loop(s(x)) -> loop(x)", false, 1},
		{"counting up to a limit", greater + "loop(true,x,y) -> loop(gt(x,y),x,s(y))", false, 1},
		{"counting up with no limit", greater + "loop(true,x,y) -> loop(gt(y,x),x,s(y))", false, none},
		{"refilled by an outer loop", "loop(s(x)) -> loop(x)  outer(s(x)) -> c(loop(x),outer(x))", false, 2},
		{"two calls on the rest", "loop(s(x)) -> c(loop(x),loop(x))", true, none},
		{"over a product, with linear summaries", times + "loop(s(x)) -> loop(x)  f(x) -> loop(times(x,x))", false, none},
		{"over a product", times + "loop(s(x)) -> loop(x)  f(x) -> loop(times(x,x))", true, 2},
	} {
		k := rankLoop(t.Context(), t, c.rules, c.thorough)
		degree, ok := k.BoundSome(4)
		if !ok {
			degree = none
		}
		if degree != c.degree || ok && k.Write() == nil {
			t.Errorf("%s: got the degree %d, want %d and its proof", c.name, degree, c.degree)
		}
	}
}

func TestACancelledRankerBoundsNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if degree, ok := rankLoop(ctx, t, "loop(s(x)) -> loop(x)", false).BoundSome(4); ok {
		t.Errorf("got the degree %d", degree)
	}
}
