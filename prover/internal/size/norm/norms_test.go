package norm_test

import (
	"slices"
	"testing"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
	"github.com/trsbound/trsbound/prover/internal/trs/trstest"
)

const lists = `sum(nil) -> 0  sum(cons(0,y)) -> sum(y)  sum(cons(s(x),y)) -> s(sum(cons(x,y)))
	empty(nil) -> true  empty(cons(x,y)) -> false
	example -> cons(s(s(0)), cons(s(s(s(s(0)))), cons(s(s(s(0))), nil)))`

// sizesOf measures a ground term.
func sizesOf(n *norm.Norms, t *trs.Term) (sizes []int64) {
	arguments := linear.Generator{1}
	for _, arg := range t.Args {
		arguments = append(arguments, sizesOf(n, arg)...)
	}
	for _, f := range n.Functions[t.Sym] {
		piece := slices.IndexFunc(f.Guards, func(guard linear.Form) bool { return guard.At(arguments) >= 0 })
		if piece < 0 {
			piece = len(f.Guards)
		}
		sizes = append(sizes, f.Values[piece].At(arguments))
	}
	return sizes
}

func TestSizesOfAListOfNumbers(t *testing.T) {
	p := trstest.Tuples(t, lists)
	list := p.RulesFor(trstest.Symbol(t, p, "example"))[0].Right // 2, 4, 3
	for measure, want := range map[norm.Measure][]int64{
		norm.Length:            {3},
		norm.Weight:            {12},
		norm.LengthAndWeight:   {3, 12},
		norm.LengthAndLargest:  {3, 4},
		norm.WeightAndFirst:    {12, 2},
		norm.WeightAndGreatest: {12, 4},
		norm.WeightAndLeast:    {12, 2},
		norm.WeightAndLast:     {12, 3},
	} {
		if got := sizesOf(norm.Of(p, measure), list); !slices.Equal(got, want) {
			t.Errorf("measure %d gives %v, want %v", measure, got, want)
		}
	}
}

func TestTruthValuesDifferFromEachOtherAndFromStuckCalls(t *testing.T) {
	p := trstest.Tuples(t, lists)
	n := norm.Of(p, norm.Length)
	size := func(name string) int64 { return sizesOf(n, trs.App(trstest.Symbol(t, p, name)))[0] }
	if size("true") == size("false") || min(size("true"), size("false")) < 1 || size("nil") != 0 {
		t.Errorf("true, false and nil have the sizes %d, %d and %d", size("true"), size("false"), size("nil"))
	}
}

func TestAMeasureIsNotTriedWhereItSeesNothingNew(t *testing.T) {
	numbers, withLists := trstest.Tuples(t, "double(0) -> 0  double(s(x)) -> s(s(double(x)))"), trstest.Tuples(t, lists)
	for _, measure := range []norm.Measure{norm.Weight, norm.LengthAndLargest} {
		if norm.Of(numbers, measure).Worthwhile(numbers) || !norm.Of(withLists, measure).Worthwhile(withLists) {
			t.Errorf("measure %d should be for lists, and not for numbers", measure)
		}
	}
}
