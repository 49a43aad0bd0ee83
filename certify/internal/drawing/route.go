package drawing

import (
	"gonum.org/v1/gonum/spatial/r2"
)

// Curve is an edge as it is drawn.
type Curve struct {
	// Path is a cubic Bézier curve, and Head the corners of its arrowhead.
	Path  [4]Point
	Head  [3]Point
	Label Point
}

const (
	headLength = 8.0
	// oppositeBend keeps the two edges between the same nodes apart.
	oppositeBend = 12.0
)

// bends is the sideways pulls that are tried on an edge, in this order.
var bends = [...]float64{0, 20, -20, 40, -40, 60, -60, 85, -85, 110, -110}

func route(centres []r2.Vec, edges []Edge, size r2.Vec) []Curve {
	present := make(map[Edge]bool, len(edges))
	for _, e := range edges {
		present[e] = true
	}
	curves := make([]Curve, len(edges))
	for i, e := range edges {
		from, to := centres[e.From], centres[e.To]
		if e.From == e.To {
			curves[i] = trimmed([4]r2.Vec{from, r2.Add(from, r2.Vec{X: -42, Y: -24}), r2.Add(from, r2.Vec{X: -42, Y: 24}), from})
			continue
		}
		var best [4]r2.Vec
		fewest := -1
		for _, bend := range bends {
			if present[Edge{From: e.To, To: e.From}] {
				bend += oppositeBend
			}
			path := bent(from, to, bend)
			if hits := collisions(path, centres, size); fewest < 0 || hits < fewest {
				best, fewest = path, hits
			}
			if fewest == 0 {
				break
			}
		}
		curves[i] = trimmed(best)
	}
	return curves
}

func normal(v r2.Vec) r2.Vec { return r2.Unit(r2.Vec{X: -v.Y, Y: v.X}) }

func bent(from, to r2.Vec, bend float64) [4]r2.Vec {
	third := r2.Scale(1.0/3, r2.Sub(to, from))
	pull := r2.Scale(bend, normal(third))
	return [4]r2.Vec{from, r2.Add(r2.Add(from, third), pull), r2.Add(r2.Sub(to, third), pull), to}
}

// along is the point of path at parameter t, by de Casteljau's construction.
func along(path [4]r2.Vec, t float64) r2.Vec {
	for last := 3; last > 0; last-- {
		for i := range last {
			path[i] = r2.Add(path[i], r2.Scale(t, r2.Sub(path[i+1], path[i])))
		}
	}
	return path[0]
}

// collisions counts the nodes that path runs through. Leaving the picture is worse than all of them.
func collisions(path [4]r2.Vec, centres []r2.Vec, size r2.Vec) int {
	if middle := along(path, 0.5); min(middle.X, middle.Y, size.X-middle.X, size.Y-middle.Y) < 0 {
		return len(centres)
	}
	chord := r2.Sub(path[3], path[0])
	hits := 0
	for _, centre := range centres {
		// A bent path advances evenly along its chord, so this is where it passes the node.
		t := r2.Dot(r2.Sub(centre, path[0]), chord) / r2.Norm2(chord)
		if t > 0 && t < 1 && centre != path[3] && r2.Norm2(r2.Sub(along(path, t), centre)) < (Radius+6)*(Radius+6) {
			hits++
		}
	}
	return hits
}

// trimmed cuts a path between two centres down to one between the rims.
func trimmed(path [4]r2.Vec) Curve {
	leaving, arriving := r2.Unit(r2.Sub(path[1], path[0])), r2.Unit(r2.Sub(path[2], path[3]))
	tip := r2.Add(path[3], r2.Scale(Radius+1, arriving))
	base, wing := r2.Add(tip, r2.Scale(headLength, arriving)), r2.Scale(headLength/2.4, normal(arriving))
	path[0], path[3] = r2.Add(path[0], r2.Scale(Radius, leaving)), r2.Add(tip, r2.Scale(headLength/2, arriving))
	return Curve{
		Path:  [4]Point{Point(path[0]), Point(path[1]), Point(path[2]), Point(path[3])},
		Head:  [3]Point{Point(tip), Point(r2.Add(base, wing)), Point(r2.Sub(base, wing))},
		Label: Point(along(path, 0.4)),
	}
}
