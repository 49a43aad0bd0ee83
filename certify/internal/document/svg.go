package document

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/certify/internal/drawing"
)

// A larger graph is only listed: its picture would be slow to make and show nothing.
const (
	maxDrawnNodes = 300
	maxDrawnEdges = 2000
)

// graph draws g if it is small enough, and lists its edges in any case.
func (h *htmlWriter) graph(g Graph) {
	edges, calls := g.edges()
	drawn := len(g.Nodes) > 0 && len(g.Nodes) <= maxDrawnNodes && len(edges) <= maxDrawnEdges
	if drawn {
		lower := make([]bool, len(g.Nodes))
		for i, node := range g.Nodes {
			lower[i] = g.Layered && node.Marked
		}
		h.put(`<figure><div class="wide">`)
		h.picture(g, drawing.Lay(lower, edges), calls)
		h.put("</div>", element("figcaption", strings.TrimSpace("Dashed pairs are weak. "+g.Legend+
			" A number on an edge says which call of the pair it leaves from.")), "</figure>")
	}
	h.put(`<details class="table"><summary>`, escape(successorCaption), when(!drawn && len(g.Nodes) > 0, ", too large to draw"), "</summary>")
	h.list(g.successorLines())
	h.put("</details>")
}

// edges merges the edges between the same two nodes, and labels each with its calls if there is a choice.
func (g Graph) edges() (edges []drawing.Edge, labels []string) {
	for from, node := range g.Nodes {
		calls := map[int][]string{}
		for call, successors := range node.Successors {
			for _, to := range successors {
				calls[to] = append(calls[to], strconv.Itoa(call+1))
			}
		}
		for _, to := range slices.Sorted(maps.Keys(calls)) {
			edges = append(edges, drawing.Edge{From: from, To: to})
			labels = append(labels, when(len(node.Successors) > 1, strings.Join(calls[to], ",")))
		}
	}
	return edges, labels
}

// maxLabelledEdges is where the numbers of calls begin to hide the picture.
const maxLabelledEdges = 60

func (h *htmlWriter) picture(g Graph, p drawing.Picture, labels []string) {
	h.put(fmt.Sprintf(`<svg role="img" aria-label="Dependency graph" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f">`, p.Width, p.Height))
	if g.Layered {
		h.layer("upper", 0, p.Boundary)
		h.layer("lower", p.Boundary, p.Height)
	}
	for i, c := range p.Curves {
		h.put(fmt.Sprintf(`<path class="edge" d="M%sC%s %s %s"/><path class="head" d="M%sL%sL%sZ"/>`,
			c.Path[0], c.Path[1], c.Path[2], c.Path[3], c.Head[0], c.Head[1], c.Head[2]))
		if labels[i] != "" && len(labels) <= maxLabelledEdges {
			h.put(fmt.Sprintf(`<text class="call" x="%.0f" y="%.0f">`, c.Label.X, c.Label.Y), escape(labels[i]), "</text>")
		}
	}
	for i, node := range g.Nodes {
		at := p.Centres[i]
		h.put(`<g class="node`, when(node.Weak, " weak"), when(node.Marked, " marked"), `">`, element("title", node.Rule.String()),
			fmt.Sprintf(`<circle cx="%.0f" cy="%.0f" r="%d"/><text x="%.0[1]f" y="%.0[2]f">`, at.X, at.Y, drawing.Radius),
			escape(node.Label), "</text></g>\n")
	}
	h.put("</svg>")
}

func (h *htmlWriter) layer(name string, top, bottom float64) {
	if bottom > top {
		h.put(fmt.Sprintf(`<rect class="%s" y="%.0f" width="100%%" height="%.0f"/><text class="layer" x="6" y="%.0f">%[1]s</text>`,
			name, top, bottom-top, top+12))
	}
}
