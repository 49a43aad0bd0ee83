package drawing

import "math"

// LabelHeight is the height of every label on an edge.
const LabelHeight = 12

// labelGap is the distance at which two labels are no longer read as one.
const labelGap = 2.0

// labelStops is where a label may stand on the first curve of its edge, the best place first. Further on, edges may
// run together.
var labelStops = []float64{0.5, 0.25, 0.75, 0.38, 0.62, 0.16, 0.84}

// PlaceLabels finds the centre of a label of the given width for each edge, clear of the other labels if there is
// room. An edge without a label has the width 0.
func (p Picture) PlaceLabels(widths []float64) []Point {
	centres := make([]Point, len(widths))
	// overlap is the area that a label would share with those before it.
	overlap := func(label int, at Point) (area float64) {
		for other, centre := range centres[:label] {
			if widths[other] > 0 {
				across := (widths[label]+widths[other])/2 + labelGap - math.Abs(at.X-centre.X)
				area += max(across, 0) * max(LabelHeight+labelGap-math.Abs(at.Y-centre.Y), 0)
			}
		}
		return area
	}
	for label, curve := range p.Curves {
		least := math.Inf(1)
		for _, at := range curve.labelPlaces() {
			if area := overlap(label, at); area < least {
				least, centres[label] = area, at
			}
		}
	}
	return centres
}

func (c Curve) labelPlaces() (places []Point) {
	if c.isLoop {
		return []Point{{c.Path[0].X + boxGap/2, c.Path[0].Y - LabelHeight}}
	}
	for _, t := range labelStops {
		at, rest := Point{}, 1-t
		for i, weight := range [4]float64{rest * rest * rest, 3 * rest * rest * t, 3 * rest * t * t, t * t * t} {
			at = Point{at.X + weight*c.Path[i].X, at.Y + weight*c.Path[i].Y}
		}
		places = append(places, at)
	}
	return places
}
