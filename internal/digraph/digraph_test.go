package digraph

import (
	"slices"
	"testing"
)

func TestComponentsComeBeforeTheirSuccessors(t *testing.T) {
	g := Graph{{0}, {2}, {1, 0}, {1}}
	components := g.Components()
	if want := [][]int{{3}, {1, 2}, {0}}; !slices.EqualFunc(components, want, slices.Equal) {
		t.Fatalf("got %v, want %v", components, want)
	}
	for i, want := range []bool{false, true, true} {
		if g.Cyclic(components[i]) != want {
			t.Errorf("Cyclic(%v) is not %t", components[i], want)
		}
	}
	if got, want := g.Reach([]int{2}), []bool{true, true, true, false}; !slices.Equal(got, want) {
		t.Errorf("Reach gives %v, want %v", got, want)
	}
}
