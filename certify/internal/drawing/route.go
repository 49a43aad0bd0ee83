package drawing

import (
	"cmp"
	"slices"
)

// Curve is an edge as it is drawn.
type Curve struct {
	// Path is a point and then three more for each of some cubic Bézier curves. Head is the corners of the arrowhead.
	Path   []Point
	Head   [3]Point
	isLoop bool
}

const (
	headLength = 7.0
	headWidth  = 3.0
	// portGap is the distance between the edges at one side of a box, if it is wide enough.
	portGap = 14.0
)

// route draws the edge that starts at a slot and consists of the given links. It passes each row vertically, and so
// meets no box.
func route(from *slot, chain []*link) Curve {
	if len(chain) == 0 {
		return loop(from)
	}
	var corners []Point
	for _, l := range chain {
		corners = append(corners,
			Point{l.top.port(l, l.top.below), l.top.y() + BoxHeight/2},
			Point{l.bottom.port(l, l.bottom.above), l.bottom.y() - BoxHeight/2})
	}
	down := 1.0
	if chain[0].top != from {
		slices.Reverse(corners)
		down = -1
	}
	tip := corners[len(corners)-1]
	base := tip.Y - down*headLength
	corners[len(corners)-1].Y = base
	c := Curve{
		Path: []Point{corners[0]},
		Head: [3]Point{tip, {tip.X - headWidth, base}, {tip.X + headWidth, base}},
	}
	for i, end := range corners[1:] {
		middle := (corners[i].Y + end.Y) / 2
		c.Path = append(c.Path, Point{corners[i].X, middle}, Point{end.X, middle}, end)
	}
	return c
}

// port is the x at which l, one of the links on a side of s, meets that side.
func (s *slot) port(l *link, side []*link) float64 {
	side = slices.SortedStableFunc(slices.Values(side), func(a, b *link) int {
		return cmp.Or(cmp.Compare(a.top.x, b.top.x), cmp.Compare(a.bottom.x, b.bottom.x))
	})
	gap := min(portGap, 0.8*s.width/float64(len(side)))
	return s.x + gap*(float64(slices.Index(side, l))-float64(len(side)-1)/2)
}

// loop stands to the right of its box.
func loop(s *slot) Curve {
	const rise = 6
	x, y := s.x+s.width/2, s.y()
	far := x + boxGap - 2
	return Curve{
		Path:   []Point{{x, y - rise}, {far, y - 2*rise}, {far, y + rise}, {x + headLength, y + rise}},
		Head:   [3]Point{{x, y + rise}, {x + headLength, y + rise - headWidth}, {x + headLength, y + rise + headWidth}},
		isLoop: true,
	}
}
