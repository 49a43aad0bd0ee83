package linear

import (
	"slices"
	"testing"
	"time"

	"github.com/trsbound/trsbound/prover/internal/work"
)

func TestMinimize(t *testing.T) {
	twoXPlusYAtLeast3 := Row{Entries: []Entry{{0, 2}, {1, 1}}, Constant: -3}
	for name, c := range map[string]struct {
		unknowns    []Unknown
		rows        []Row
		numerators  []int64
		denominator int64
	}{
		"by weight": {[]Unknown{{Weight: 1}, {Weight: 1}}, []Row{twoXPlusYAtLeast3}, []int64{3, 0}, 2},
		"an earlier level outweighs any later one": {
			[]Unknown{{Weight: 0.01}, {Weight: 100, Level: 1}}, []Row{twoXPlusYAtLeast3}, []int64{0, 3}, 1},
		"below zero": {
			[]Unknown{{Least: -10, Weight: 1}}, []Row{{Entries: []Entry{{0, 1}}, Constant: 4}}, []int64{-4}, 1},
		"forced to zero": {
			[]Unknown{{Weight: 1}, {Weight: 1}}, []Row{twoXPlusYAtLeast3, {Entries: []Entry{{0, -1}}}},
			[]int64{0, 3}, 1},
		"infeasible": {
			[]Unknown{{}, {}}, []Row{twoXPlusYAtLeast3, {Entries: []Entry{{0, -1}, {1, -1}}, Constant: 1}}, nil, 0},
	} {
		numerators, denominator := Minimize(work.NewMeter(t.Context(), time.Hour, time.Nanosecond), c.unknowns, c.rows)
		if !slices.Equal(numerators, c.numerators) || denominator != c.denominator {
			t.Errorf("%s: got %v over %d", name, numerators, denominator)
		}
	}
}
