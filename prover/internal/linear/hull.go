package linear

import (
	"math"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/work"
)

// A bound that has had to be relaxed this often is given up, so that every analysis ends.
const maxRelaxations = 2

const unbounded = math.MaxInt64

// Hull encloses a growing set by bounds in fixed directions, with widening.
type Hull struct {
	directions  []Form
	offsets     []int64
	relaxations []int8
	constraints []Form
	current     bool
}

// NewHull returns the hull of the empty set. The directions have no constant part; simple ones come first.
func NewHull(directions []Form) *Hull { return &Hull{directions: directions} }

// Include grows h to contain the generators, and reports whether it had to.
func (h *Hull) Include(meter *work.Meter, generators []Generator) bool {
	first := h.offsets == nil
	if first {
		h.offsets, h.relaxations = make([]int64, len(h.directions)), make([]int8, len(h.directions))
	}
	grown := first
	for i, direction := range h.directions {
		if !first && h.offsets[i] == unbounded {
			continue
		}
		meter.Spend(10 + len(generators)*len(direction))
		switch needed := offsetFor(direction, generators); {
		case first:
			h.offsets[i] = needed
		case needed > h.offsets[i]:
			h.relaxations[i]++
			if h.relaxations[i] > maxRelaxations {
				needed = unbounded
			}
			h.offsets[i], grown = needed, true
		}
	}
	h.current = h.current && !grown
	return grown
}

// offsetFor returns the least integer c such that the generators imply direction + c.
func offsetFor(direction Form, generators []Generator) int64 {
	offset := int64(math.MinInt64)
	for _, g := range generators {
		value := direction.At(g)
		switch {
		case g.IsPoint() && value < 0:
			offset = max(offset, -value/g[0])
		case g.IsPoint():
			offset = max(offset, -(value+g[0]-1)/g[0])
		case value < 0:
			return unbounded
		}
	}
	return offset
}

// Constraints describes the hull without the bounds that follow from others.
func (h *Hull) Constraints(meter *work.Meter) []Form {
	if h.current || len(h.directions) == 0 {
		return h.constraints
	}
	p := Orthant(len(h.directions[0]))
	for i, direction := range h.directions {
		if h.offsets[i] == unbounded {
			continue
		}
		bound := slices.Clone(direction)
		bound[0] = h.offsets[i]
		meter.Spend(40 + len(p.Generators)*len(bound))
		if !p.Entails(bound) {
			p = p.With(meter, bound)
		}
	}
	h.constraints, h.current = p.essential(meter), true
	return h.constraints
}
