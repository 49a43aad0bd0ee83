package linear

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/trsbound/trsbound/prover/internal/work"
)

// Generator is a point (g1/g0, ..., gn/g0) or, if g0 is 0, a direction.
type Generator []int64

// IsPoint reports whether g is a point.
func (g Generator) IsPoint() bool { return g[0] > 0 }

// facets is a set of constraints, by number.
type facets [3]uint64

const maxFacets = 64 * len(facets{})

// spare is room for the few generators that a cut mostly gains.
const spare = 3

func (s *facets) add(i int) { s[i/64] |= 1 << (i % 64) }

func (s facets) and(t facets) facets { return facets{s[0] & t[0], s[1] & t[1], s[2] & t[2]} }

func (s facets) count() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2])
}

// Polyhedron is the non-negative solutions of some constraints, kept in double description. It is never
// changed.
type Polyhedron struct {
	// Constraints lists all constraints in the order in which they were added.
	Constraints []Form
	// Generators spans the polyhedron, and is empty if that is.
	Generators []Generator

	tight  []facets
	facets int
	size   int
}

// Orthant is the polyhedron without constraints. Its forms have the given size.
func Orthant(size int) *Polyhedron {
	p := &Polyhedron{facets: size, size: size, tight: make([]facets, size)}
	for i := range size {
		p.Generators = append(p.Generators, Generator(Variable(i, size)))
		for j := range min(size, maxFacets) {
			if j != i {
				p.tight[i].add(j)
			}
		}
	}
	return p
}

// Words estimates the memory of p.
func (p *Polyhedron) Words() int { return 16 + 3*len(p.Constraints) + (p.size+6)*len(p.Generators) }

// Empty reports whether the constraints contradict each other.
func (p *Polyhedron) Empty() bool { return len(p.Generators) == 0 }

// Entails reports whether all the given constraints hold in p.
func (p *Polyhedron) Entails(constraints ...Form) bool {
	for _, c := range constraints {
		if slices.ContainsFunc(p.Generators, func(g Generator) bool { return c.At(g) < 0 }) {
			return false
		}
	}
	return true
}

// Implies reports whether all the given constraints hold at the integer points of p, by being above −1 in p.
func (p *Polyhedron) Implies(constraints ...Form) bool {
	for _, c := range constraints {
		if slices.ContainsFunc(p.Generators, func(g Generator) bool { return c.At(g) < min(0, 1-g[0]) }) {
			return false
		}
	}
	return true
}

// With adds constraints.
func (p *Polyhedron) With(meter *work.Meter, constraints ...Form) *Polyhedron {
	q := *p
	q.Constraints = slices.Concat(p.Constraints, constraints)
	var room [128]int64
	for _, c := range constraints {
		meter.Spend(50 + 2*len(q.Generators)*q.size)
		if values := c.valuesAt(q.Generators, room[:]); len(values) > 0 && slices.Min(values) < 0 {
			q.cut(meter, values)
		}
		if q.Empty() {
			break
		}
	}
	return &q
}

// cut is one step of the double description method, for a constraint with the given values at the generators. It
// replaces those that violate it by the places where edges cross it.
func (p *Polyhedron) cut(meter *work.Meter, values []int64) {
	if p.facets >= maxFacets {
		meter.Fill()
		return
	}
	remains := false
	for i, value := range values {
		remains = remains || value > 0 || value == 0 && p.Generators[i].IsPoint()
	}
	if !remains {
		p.Generators, p.tight = nil, nil
		return
	}
	generators, tight := make([]Generator, 0, len(values)+spare), make([]facets, 0, len(values)+spare)
	for i, g := range p.Generators {
		if values[i] >= 0 {
			generators, tight = append(generators, g), append(tight, p.tight[i])
			if values[i] == 0 {
				tight[len(tight)-1].add(p.facets)
			}
		}
	}
	for j, outside := range p.Generators {
		if values[j] >= 0 || meter.Exhausted() {
			continue
		}
		meter.Spend(4 * len(values))
		for i, inside := range p.Generators {
			if values[i] <= 0 || !p.adjacent(meter, i, j) {
				continue
			}
			crossing := make(Generator, p.size)
			for k := range crossing {
				crossing[k] = values[i]*outside[k] - values[j]*inside[k]
			}
			reduce(crossing)
			common := p.tight[i].and(p.tight[j])
			common.add(p.facets)
			generators, tight = append(generators, crossing), append(tight, common)
			meter.Spend(100 + 8*p.size)
		}
	}
	meter.Spend(300)
	if !slices.ContainsFunc(generators, Generator.IsPoint) {
		generators, tight = nil, nil
	}
	p.Generators, p.tight = generators, tight
	p.facets++
}

func (p *Polyhedron) adjacent(meter *work.Meter, i, j int) bool {
	common := p.tight[i].and(p.tight[j])
	if common.count() < p.size-2 {
		return false
	}
	meter.Spend(2 * len(p.tight))
	for k, other := range p.tight {
		if k != i && k != j && common.and(other) == common {
			return false
		}
	}
	return true
}

// essential lists the constraints that are equations or facets of p, and so imply the others.
func (p *Polyhedron) essential(meter *work.Meter) []Form {
	if p.Empty() {
		return p.Constraints
	}
	meter.Spend((p.size + len(p.Constraints)) * (100 + 3*p.size*len(p.Generators)))
	// The faces of the orthant come first. A face is the set of generators that are not in it.
	outside := make([]big.Int, p.size+len(p.Constraints))
	for j, g := range p.Generators {
		for i := range outside {
			if i < p.size && g[i] != 0 || i >= p.size && p.Constraints[i-p.size].At(g) != 0 {
				outside[i].SetBit(&outside[i], j, 1)
			}
		}
	}
	var kept []Form
	var rest big.Int
	for k, c := range p.Constraints {
		own, implied := &outside[p.size+k], false
		for i := 0; i < len(outside) && !implied; i++ {
			other := &outside[i]
			implied = other.Sign() != 0 && rest.AndNot(other, own).Sign() == 0 && (i < p.size+k || other.Cmp(own) != 0)
		}
		if !implied {
			kept = append(kept, c)
		}
	}
	return kept
}

// Image maps the generators of p to the space of the given forms' values.
func (p *Polyhedron) Image(forms []Form) []Generator {
	width := len(forms) + 1
	image, entries := make([]Generator, len(p.Generators)), make([]int64, width*len(p.Generators))
	for i, g := range p.Generators {
		image[i] = entries[i*width : (i+1)*width : (i+1)*width]
		image[i][0] = g[0]
	}
	var room [128]int64
	for j, f := range forms {
		for i, value := range f.valuesAt(p.Generators, room[:]) {
			image[i][j+1] = value
		}
	}
	for _, g := range image {
		reduce(g)
	}
	slices.SortFunc(image, slices.Compare)
	return slices.CompactFunc(image, slices.Equal)
}
