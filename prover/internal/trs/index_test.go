package trs

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/trsbound/trsbound/cpf"
)

func TestOfManyRulesForOneRootFewAreCompared(t *testing.T) {
	var text strings.Builder
	for i := range 900 {
		fmt.Fprintf(&text, "f(s(a%d),b%d) -> f(s(a%d),x)\n", i/30, i%30, i%30)
	}
	p := load(t, cpf.RCI, text.String()+"f(x,b0) -> f(y,x)  f(s(x),b1) -> f(c,b7)")
	compared := 0
	for _, r := range p.All {
		for _, call := range []*Term{r.Left, r.Right} {
			fits := func(other *Rule) bool { return !Clash(other.Left, call) }
			near := p.RulesNear(call)
			if compared += len(near); !slices.Equal(near.Filter(fits), p.All.Filter(fits)) {
				t.Fatalf("a rule for a side of %s is missed", r)
			}
			if matched := !p.All.All(func(r *Rule) bool { return !Matches(r.Left, call) }); p.Normal(call) == matched {
				t.Fatalf("a side of %s: normal is %v", r, matched)
			}
		}
	}
	if compared > 50*len(p.All) {
		t.Errorf("%d rules were compared", compared)
	}
}
