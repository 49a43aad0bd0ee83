package compare

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
)

// The plot is a few lines and labels, written directly: plotting libraries load fonts when the program
// starts, which every proof would pay for.
const (
	panelWidth, panelHeight = 440, 300
	panelsPerRow            = 2
	marginLeft, marginRight = 64, 20
	marginTop, marginBottom = 36, 48
	legendLine              = 18
	// Times are drawn between these powers of ten.
	lowestDecade, highestDecade = -3, 6
)

// Okabe and Ito's colours, which stay apart under colour blindness.
var colours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"}

// Cactus draws, for each category, how many problems have an upper bound within a given time each.
func (c *Comparison) Cactus() []byte {
	var timings []Timing
	for _, side := range c.sides {
		timings = append(timings, side.Timings...)
	}
	top := 12 + legendLine*len(timings)
	width := panelWidth * min(len(c.groups), panelsPerRow)
	height := top + panelHeight*((len(c.groups)+panelsPerRow-1)/panelsPerRow)

	out := new(bytes.Buffer)
	fmt.Fprintf(out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="12">`+"\n", width, height)
	out.WriteString("<title>Problems with an upper bound, by time</title>\n" + `<rect width="100%" height="100%" fill="white"/>` + "\n")
	for i, timing := range timings {
		y := float64(16 + legendLine*i)
		fmt.Fprintf(out, `<path d="M%d %gh28" %s/>`+"\n", marginLeft, y, stroke(i))
		label(out, marginLeft+36, y+4, `text-anchor="start"`, timing.Name)
	}
	for i, g := range c.groups {
		fmt.Fprintf(out, `<g transform="translate(%d %d)">`+"\n", panelWidth*(i%panelsPerRow), top+panelHeight*(i/panelsPerRow))
		newPanel(g, timings).draw(out)
		out.WriteString("</g>\n")
	}
	out.WriteString("</svg>\n")
	return out.Bytes()
}

func stroke(series int) string {
	width := 1.5
	if series == 0 {
		width = 2.5
	}
	return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%g" stroke-linecap="round" stroke-linejoin="round"`, colours[series%len(colours)], width)
}

func label(out *bytes.Buffer, x, y float64, attributes, text string) {
	fmt.Fprintf(out, `<text x="%.1f" y="%.1f" %s>`, x, y, attributes)
	_ = xml.EscapeText(out, []byte(text)) // a buffer does not fail
	out.WriteString("</text>\n")
}

// panel is the plot of one category.
type panel struct {
	title string
	// curves holds, for each series, the sorted logarithms of its times.
	curves              [][]float64
	countStep, maxCount int
	maxDecade           int
}

func newPanel(g group, timings []Timing) panel {
	p := panel{title: fmt.Sprintf("%s, %d problems", g.name, len(g.keys)), maxCount: 1, countStep: 1}
	for _, timing := range timings {
		var curve []float64
		for _, key := range g.keys {
			if seconds, bounded := timing.Seconds[key]; bounded {
				decade := min(max(math.Log10(max(seconds, 0)), lowestDecade), highestDecade)
				curve = append(curve, decade)
				p.maxDecade = max(p.maxDecade, int(math.Ceil(decade)))
			}
		}
		slices.Sort(curve)
		p.curves = append(p.curves, curve)
		p.maxCount = max(p.maxCount, len(curve))
	}
	for i := 0; p.countStep*8 < p.maxCount; i++ {
		p.countStep = []int{1, 2, 5}[i%3] * int(math.Pow10(i/3))
	}
	p.maxCount = (p.maxCount + p.countStep - 1) / p.countStep * p.countStep
	return p
}

func (p panel) x(count int) float64 {
	return marginLeft + (panelWidth-marginLeft-marginRight)*float64(count)/float64(p.maxCount)
}

func (p panel) y(decade float64) float64 {
	return panelHeight - marginBottom - (panelHeight-marginTop-marginBottom)*(decade-lowestDecade)/float64(p.maxDecade-lowestDecade)
}

func (p panel) draw(out *bytes.Buffer) {
	const centred = `text-anchor="middle"`
	left, right, top, bottom := p.x(0), p.x(p.maxCount), p.y(float64(p.maxDecade)), p.y(lowestDecade)
	label(out, (left+right)/2, top-10, centred+` font-weight="bold"`, p.title)
	label(out, (left+right)/2, bottom+34, centred, "problems with an upper bound")
	label(out, -(top+bottom)/2, 16, centred+` transform="rotate(-90)"`, "seconds per problem")
	for count := 0; count <= p.maxCount; count += p.countStep {
		fmt.Fprintf(out, `<path d="M%.1f %.1fV%.1f" stroke="#ddd"/>`+"\n", p.x(count), top, bottom)
		label(out, p.x(count), bottom+16, centred, strconv.Itoa(count))
	}
	for decade := lowestDecade; decade <= p.maxDecade; decade++ {
		y := p.y(float64(decade))
		fmt.Fprintf(out, `<path d="M%.1f %.1fH%.1f" stroke="#ddd"/>`+"\n", left, y, right)
		label(out, left-6, y+4, `text-anchor="end"`, strconv.FormatFloat(math.Pow10(decade), 'f', -1, 64))
	}
	for series, curve := range slices.Backward(p.curves) {
		if len(curve) == 0 {
			continue
		}
		fmt.Fprintf(out, `<polyline %s points="%.1f,%.1f`, stroke(series), left, p.y(curve[0]))
		for i, decade := range curve {
			fmt.Fprintf(out, " %.1f,%.1f", p.x(i+1), p.y(decade))
		}
		out.WriteString("\"/>\n")
		// The dot shows where a curve ends that runs along another, as at a time limit.
		fmt.Fprintf(out, `<circle cx="%.1f" cy="%.1f" r="3" %s/>`+"\n", p.x(len(curve)), p.y(curve[len(curve)-1]), stroke(series))
	}
}
