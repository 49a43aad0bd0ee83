package document

import (
	"fmt"
	"strings"

	"golang.org/x/text/width"

	"github.com/trsbound/trsbound/certify/internal/drawing"
)

const (
	// A larger diagram is left out: it would be slow to make and show nothing.
	maxDrawnBoxes = 120
	maxDrawnEdges = 300
	// maxLabelledEdges is where the numbers of calls begin to hide the picture.
	maxLabelledEdges = 40
	// maxNameLength is where a name in a box is cut short.
	maxNameLength = 24
	// letterWidth is that of the monospaced font in the boxes.
	letterWidth = 7.3
	boxPadding  = 16
	// digitWidth is that of the font on the edges.
	digitWidth   = 5.0
	labelPadding = 7
	// leastScale is how far a picture shrinks on a narrow screen before it scrolls.
	leastScale = 0.7
)

// diagram is what a picture shows of a graph.
type diagram struct {
	boxes  []box
	edges  []drawing.Edge
	labels []string
	// layered says that the marked boxes are the lower layer.
	layered bool
}

// box stands for one or more pairs.
type box struct {
	name, detail, hint string
	// anchor is where a click leads, if anywhere.
	anchor string
	// partly says that some of the pairs are marked, and outside that they belong to another part of the graph.
	weak, marked, partly, outside bool
}

func (d *diagram) connect(from, to int, label string) {
	d.edges, d.labels = append(d.edges, drawing.Edge{From: from, To: to}), append(d.labels, label)
}

func (b box) shortName() string {
	letters := []rune(Printable(b.name))
	if len(letters) > maxNameLength {
		letters = append(letters[:maxNameLength-1], '…')
	}
	return string(letters)
}

func (b box) width() float64 {
	columns := 0
	for _, letter := range strings.TrimSpace(b.shortName() + " " + b.detail) {
		columns++
		if kind := width.LookupRune(letter).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns++
		}
	}
	return float64(columns)*letterWidth + boxPadding
}

func (h *htmlWriter) figure(d diagram, caption string) {
	if len(d.boxes) == 0 {
		return
	}
	if len(d.boxes) > maxDrawnBoxes || len(d.edges) > maxDrawnEdges {
		h.put(`<p class="note">The graph is too large to draw.</p>`)
		return
	}
	sizes := make([]drawing.Box, len(d.boxes))
	for i, b := range d.boxes {
		sizes[i] = drawing.Box{Width: b.width(), Lower: d.layered && b.marked}
	}
	p := drawing.Lay(sizes, d.edges)
	h.put(fmt.Sprintf(`<figure><div class="wide"><svg class="graph" aria-label="Dependency graph" width="%.0f" `+
		`viewBox="0 0 %.0[1]f %.0f" style="min-width:%.0fpx">`, p.Width, p.Height, leastScale*p.Width))
	if d.layered {
		h.layer("upper", 0, p.Boundary)
		h.layer("lower", p.Boundary, p.Height)
	}
	h.curves(p.Curves)
	if len(d.labels) <= maxLabelledEdges {
		h.labels(d.labels, p)
	}
	for i, b := range d.boxes {
		h.box(b, p.Centres[i])
	}
	h.put("</svg></div>", when(caption != "", element("figcaption", strings.TrimSpace(caption))), "</figure>")
}

func (h *htmlWriter) curves(curves []drawing.Curve) {
	h.put(`<path class="edge" d="`)
	for _, c := range curves {
		h.put("M", c.Path[0].String(), "C")
		for _, point := range c.Path[1:] {
			h.put(point.String(), " ")
		}
	}
	h.put(`"/><path class="head" d="`)
	for _, c := range curves {
		h.put(fmt.Sprintf("M%sL%sL%sZ", c.Head[0], c.Head[1], c.Head[2]))
	}
	h.put(`"/>`)
}

// labels gives each a rim, so that neighbours are not read as one number.
func (h *htmlWriter) labels(texts []string, p drawing.Picture) {
	widths := make([]float64, len(texts))
	for i, text := range texts {
		if text != "" {
			widths[i] = float64(len(text))*digitWidth + labelPadding
		}
	}
	for i, at := range p.PlaceLabels(widths) {
		if texts[i] != "" {
			h.put(fmt.Sprintf(`<g class="call"><rect x="%.0f" y="%.0f" width="%.0f" height="%d" rx="6"/>`,
				at.X-widths[i]/2, at.Y-drawing.LabelHeight/2, widths[i], drawing.LabelHeight),
				fmt.Sprintf(`<text x="%.0f" y="%.0f">`, at.X, at.Y), escape(texts[i]), "</text></g>")
		}
	}
}

func (h *htmlWriter) box(b box, at drawing.Point) {
	h.put(when(b.anchor != "", `<a href="#`+b.anchor+`">`),
		`<g class="node`, when(b.weak, " weak"), when(b.marked, " marked"), when(b.partly && !b.marked, " partly"),
		when(b.outside, " outside"), `">`, element("title", b.hint),
		fmt.Sprintf(`<rect x="%.0f" y="%.0f" width="%.0f" height="%d" rx="7"/><text x="%.0f" y="%.0f">`,
			at.X-b.width()/2, at.Y-drawing.BoxHeight/2, b.width(), drawing.BoxHeight, at.X, at.Y),
		escape(b.shortName()), when(b.detail != "", " "+element("tspan", b.detail)), "</text></g>",
		when(b.anchor != "", "</a>"), "\n")
}

func (h *htmlWriter) layer(name string, top, bottom float64) {
	if bottom > top {
		h.put(fmt.Sprintf(`<rect class="%s" y="%.0f" width="100%%" height="%.0f"/>`+
			`<text class="layer" x="4" y="%.0f">%[1]s</text>`,
			name, top, bottom-top, top+9))
	}
}
