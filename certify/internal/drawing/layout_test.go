package drawing

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

func randomGraph(seed uint64) (boxes []Box, edges []Edge) {
	random := rand.New(rand.NewPCG(seed, 0))
	boxes = make([]Box, 1+random.IntN(24))
	density := random.Float64() * random.Float64() / 3
	for from := range boxes {
		boxes[from] = Box{Width: 30 + 200*random.Float64(), Lower: seed%2 == 0 && random.IntN(2) == 0}
		for to := range boxes {
			if random.Float64() < density {
				edges = append(edges, Edge{from, to})
			}
		}
	}
	return boxes, edges
}

// depth is how far at lies inside a box: 0 on its rim, and negative outside.
func depth(at, centre Point, box Box) float64 {
	return min(box.Width/2-math.Abs(at.X-centre.X), BoxHeight/2-math.Abs(at.Y-centre.Y))
}

func TestBoxesStandApartAndEdgesAvoidThem(t *testing.T) {
	const slack = 1e-6
	for seed := range uint64(40) {
		boxes, edges := randomGraph(seed)
		p := Lay(boxes, edges)
		for i, at := range p.Centres {
			inside := at.X >= boxes[i].Width/2 && at.X+boxes[i].Width/2 <= p.Width && at.Y > 0 && at.Y < p.Height
			if !inside || (at.Y > p.Boundary) != boxes[i].Lower {
				t.Fatalf("seed %d: box %d is at %v, with the boundary at %v", seed, i, at, p.Boundary)
			}
			for j, other := range p.Centres[:i] {
				if depth(at, other, Box{Width: boxes[i].Width + boxes[j].Width}) > 0 {
					t.Fatalf("seed %d: boxes %d and %d overlap", seed, i, j)
				}
			}
		}
		for i, curve := range p.Curves {
			from, to := edges[i].From, edges[i].To
			start, tip := depth(curve.Path[0], p.Centres[from], boxes[from]), depth(curve.Head[0], p.Centres[to], boxes[to])
			if math.Abs(start) > slack || math.Abs(tip) > slack {
				t.Fatalf("seed %d: edge %v is drawn as %v", seed, edges[i], curve)
			}
			for _, at := range curve.Path {
				for j, centre := range p.Centres {
					if depth(at, centre, boxes[j]) > slack {
						t.Fatalf("seed %d: edge %v runs through box %d", seed, edges[i], j)
					}
				}
			}
		}
		if !reflect.DeepEqual(p, Lay(boxes, edges)) {
			t.Fatalf("seed %d: a second layout differs", seed)
		}
	}
}

func TestCallersStandAboveAndEdgesDoNotCrossNeedlessly(t *testing.T) {
	box := Box{Width: 40}
	at := Lay([]Box{box, box, box, box}, []Edge{{2, 1}, {3, 0}, {0, 0}}).Centres
	if at[2].Y >= at[1].Y || at[3].Y >= at[0].Y || (at[2].X < at[3].X) != (at[1].X < at[0].X) {
		t.Errorf("the boxes are at %v", at)
	}
}

func TestLongRowsAreContinuedBelow(t *testing.T) {
	boxes := make([]Box, 40)
	for i := range boxes {
		boxes[i].Width = 100
	}
	if p := Lay(boxes, nil); p.Width > rowWidth+2*(margin+boxGap) {
		t.Errorf("the picture is %v wide", p.Width)
	}
}

// Two boxes that call each other and three more have several edges side by side between two rows.
func TestLabelsOfNeighbouringEdgesStandApart(t *testing.T) {
	const width = 12
	box := Box{Width: 60}
	edges := []Edge{{0, 0}, {0, 1}, {1, 0}, {0, 2}, {2, 0}, {0, 3}, {1, 2}, {2, 1}, {1, 3}, {0, 4}, {1, 4}}
	centres := Lay(slices.Repeat([]Box{box}, 5), edges).PlaceLabels(slices.Repeat([]float64{width}, len(edges)))
	for i, at := range centres {
		for j, other := range centres[:i] {
			if math.Abs(at.X-other.X) < width && math.Abs(at.Y-other.Y) < LabelHeight {
				t.Errorf("the labels of %v and %v are at %v and %v", edges[i], edges[j], at, other)
			}
		}
	}
}
