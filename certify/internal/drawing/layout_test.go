package drawing

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
)

func randomGraph(seed uint64) (lower []bool, edges []Edge) {
	random := rand.New(rand.NewPCG(seed, 0))
	lower = make([]bool, 1+random.IntN(30))
	density := random.Float64() * random.Float64()
	for from := range lower {
		lower[from] = seed%2 == 0 && random.IntN(2) == 0
		for to := range lower {
			if random.Float64() < density {
				edges = append(edges, Edge{from, to})
			}
		}
	}
	return lower, edges
}

func TestNodesStandApartAndInTheirLayers(t *testing.T) {
	for seed := range uint64(40) {
		lower, edges := randomGraph(seed)
		p := Lay(lower, edges)
		inside := func(at Point, border float64) bool { // False for NaN too.
			return at.X >= border && at.Y >= border && at.X <= p.Width-border && at.Y <= p.Height-border
		}
		for i, at := range p.Centres {
			if !inside(at, Radius) || (at.Y > p.Boundary) != lower[i] {
				t.Fatalf("seed %d: node %d is at %v, with the boundary at %v", seed, i, at, p.Boundary)
			}
			for j, other := range p.Centres[:i] {
				if r2.Norm(r2.Sub(r2.Vec(at), r2.Vec(other))) < 3*Radius {
					t.Fatalf("seed %d: nodes %d and %d are too close", seed, i, j)
				}
			}
		}
		for i, curve := range p.Curves {
			gap := r2.Norm(r2.Sub(r2.Vec(curve.Head[0]), r2.Vec(p.Centres[edges[i].To])))
			if !inside(curve.Label, 0) || !inside(curve.Head[0], 0) || gap > Radius+2 {
				t.Fatalf("seed %d: edge %v is drawn as %v", seed, edges[i], curve)
			}
		}
		if !reflect.DeepEqual(p, Lay(lower, edges)) {
			t.Fatalf("seed %d: a second layout differs", seed)
		}
	}
}

func TestEdgesBetweenComponentsPointDownAndAroundNodes(t *testing.T) {
	p := Lay(make([]bool, 3), []Edge{{2, 0}, {0, 1}, {2, 1}})
	if p.Centres[2].Y >= p.Centres[0].Y || p.Centres[0].Y >= p.Centres[1].Y {
		t.Errorf("the nodes are at %v", p.Centres)
	}
	var path [4]r2.Vec
	for i, point := range p.Curves[2].Path {
		path[i] = r2.Vec(point)
	}
	if r2.Norm(r2.Sub(along(path, 0.5), r2.Vec(p.Centres[0]))) <= Radius {
		t.Error("the long edge runs through the middle node")
	}
}
