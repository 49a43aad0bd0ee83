package document

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Plot shows numbers of steps against sizes. Only a page has it.
type Plot struct {
	Caption Prose
	// Series has one or two entries.
	Series []Series
	// Logarithmic asks for a scale of steps on which exponential growth is a straight line.
	Logarithmic bool
	// Across and Up name the axes, if they are not the size of the start term and strict steps.
	Across, Up string
}

// Series is samples in the order of their sizes.
type Series struct {
	Name    string
	Samples []Sample
}

// Sample is the steps from a term of some size.
type Sample struct{ Size, Steps int }

// The picture, and the corners of the area between its axes.
const (
	plotWidth, plotHeight = 440, 270
	plotLeft, plotRight   = 62, 424
	plotTop, plotBottom   = 26, 226
	// mostIntervals is how many intervals an axis has at most.
	mostIntervals = 5
)

// axis maps values to coordinates.
type axis struct {
	ticks       []int
	from, to    float64
	logarithmic bool
}

// newAxis has round ticks up to at least highest.
func newAxis(highest int, logarithmic bool, from, to float64) axis {
	a := axis{from: from, to: to, logarithmic: logarithmic}
	if logarithmic {
		for tick := 1; tick/10 < max(highest, 2); tick *= 10 {
			a.ticks = append(a.ticks, tick)
		}
		return a
	}
	step := 1
	for i := 0; step*mostIntervals < highest; i++ {
		step = step * [...]int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, 20, ...
	}
	for tick := 0; tick-step < max(highest, 1); tick += step {
		a.ticks = append(a.ticks, tick)
	}
	return a
}

func (a axis) at(value int) float64 {
	last := float64(a.ticks[len(a.ticks)-1])
	share := float64(value) / last
	if a.logarithmic {
		share = math.Log(float64(value)) / math.Log(last)
	}
	return a.from + share*(a.to-a.from)
}

func (h *htmlWriter) plot(p Plot) {
	var largest Sample
	for _, series := range p.Series {
		for _, s := range series.Samples {
			largest = Sample{max(largest.Size, s.Size), max(largest.Steps, s.Steps)}
		}
	}
	x, y := newAxis(largest.Size, false, plotLeft, plotRight), newAxis(largest.Steps, p.Logarithmic, plotBottom, plotTop)
	h.put(fmt.Sprintf(`<figure><svg class="plot" role="img" aria-label="Cost against size" `+
		`width="%d" viewBox="0 0 %[1]d %d">`,
		plotWidth, plotHeight))
	for _, tick := range y.ticks {
		h.put(fmt.Sprintf(`<path class="grid" d="M%d,%.1fH%d"/>`, plotLeft, y.at(tick), plotRight))
		h.label("end", plotLeft-8, y.at(tick), strconv.Itoa(tick))
	}
	for _, tick := range x.ticks {
		h.put(fmt.Sprintf(`<path class="grid" d="M%.1f,%dv5"/>`, x.at(tick), plotBottom))
		h.label("middle", x.at(tick), plotBottom+15, strconv.Itoa(tick))
	}
	h.label("middle", (plotLeft+plotRight)/2, plotHeight-10, cmp.Or(p.Across, "size of the start term"))
	h.label("start", 4, 9, cmp.Or(p.Up, "strict steps")+when(p.Logarithmic, ", on a logarithmic scale"))
	for i, series := range p.Series {
		h.put(fmt.Sprintf(`<g class="series%d">`, i+1))
		h.series(series, x, y)
		key := float64(plotTop + 14 + 18*i)
		h.put(fmt.Sprintf(`<path d="M%d,%.0fh22"/>`, plotLeft+10, key), "</g>")
		h.label("start", plotLeft+38, key, series.Name)
	}
	h.put("</svg><figcaption>", p.Caption.html(), "</figcaption></figure>")
}

func (h *htmlWriter) series(series Series, x, y axis) {
	var points []string
	for _, s := range series.Samples {
		if y.logarithmic && s.Steps == 0 {
			continue
		}
		points = append(points, fmt.Sprintf("%.1f,%.1f", x.at(s.Size), y.at(s.Steps)))
		h.put(fmt.Sprintf(`<circle cx="%.1f" cy="%.1f" r="3">`, x.at(s.Size), y.at(s.Steps)),
			element("title", fmt.Sprintf("%s: %d at size %d", series.Name, s.Steps, s.Size)), "</circle>")
	}
	h.put(when(len(points) > 0, `<path d="M`+strings.Join(points, " ")+`"/>`))
}

func (h *htmlWriter) label(anchor string, x, y float64, text string) {
	h.put(fmt.Sprintf(`<text text-anchor="%s" x="%.0f" y="%.0f">`, anchor, x, y), escape(text), "</text>")
}
