// Package drawing lays out directed graphs. Gonum finds the strongly connected components and arranges each by
// forces; the components then stand in rows, so that every edge between two of them points down.
package drawing

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/spatial/r2"
)

// Radius is the radius of a node.
const Radius = 15

const (
	// spacing is the least distance between the centres of two nodes.
	spacing = 76.0
	margin  = 40.0
	// rowWidth is where a row of components is continued below.
	rowWidth = 770.0
)

// Edge joins two nodes, given by their indexes.
type Edge struct{ From, To int }

// Point is a position; y grows downwards.
type Point r2.Vec

// String spells p for an SVG path.
func (p Point) String() string { return fmt.Sprintf("%.1f,%.1f", p.X, p.Y) }

// Picture is a graph that has been laid out.
type Picture struct {
	Width, Height float64
	// Boundary is the y between the upper and the lower nodes.
	Boundary float64
	Centres  []Point
	Curves   []Curve
}

// cluster is a strongly connected component. Its offsets count from its upper left corner.
type cluster struct {
	nodes   []int
	offsets []r2.Vec
	size    r2.Vec
	// above is the nodes of other clusters with an edge into this one.
	above []int
	lower bool
	depth int
}

// Lay lays out a graph with one node for each entry of lower. The nodes for which that is true stand below all
// others. The same graph always gives the same picture.
func Lay(lower []bool, edges []Edge) Picture {
	clusters := findClusters(lower, edges)
	slices.SortFunc(clusters, func(a, b *cluster) int {
		return cmp.Or(cmp.Compare(a.depth, b.depth), cmp.Compare(a.nodes[0], b.nodes[0]))
	})
	s := sheet{centres: make([]r2.Vec, len(lower))}
	s.addLayer(slices.DeleteFunc(slices.Clone(clusters), func(c *cluster) bool { return c.lower }))
	boundary := s.top + margin - spacing/2
	s.addLayer(slices.DeleteFunc(clusters, func(c *cluster) bool { return !c.lower }))

	var left, right float64
	for _, centre := range s.centres {
		left, right = min(left, centre.X), max(right, centre.X)
	}
	p := Picture{Width: right - left + 4*margin, Height: s.top - spacing + 2*margin, Boundary: boundary}
	for i := range s.centres {
		s.centres[i] = r2.Add(s.centres[i], r2.Vec{X: 2*margin - left, Y: margin})
		p.Centres = append(p.Centres, Point(s.centres[i]))
	}
	p.Curves = route(s.centres, edges, r2.Vec{X: p.Width, Y: p.Height})
	return p
}

// findClusters ignores the edges between the layers, so that a wrong decomposition is drawn as it is claimed.
func findClusters(lower []bool, edges []Edge) []*cluster {
	g := simple.NewDirectedGraph()
	for i := range lower {
		g.AddNode(simple.Node(i))
	}
	predecessors := make([][]int, len(lower))
	for _, e := range edges {
		predecessors[e.To] = append(predecessors[e.To], e.From)
		if e.From != e.To && lower[e.From] == lower[e.To] {
			g.SetEdge(g.NewEdge(simple.Node(e.From), simple.Node(e.To)))
		}
	}
	var clusters []*cluster
	home := make([]*cluster, len(lower))
	for _, component := range slices.Backward(topo.TarjanSCC(g)) {
		c := &cluster{lower: lower[component[0].ID()]}
		for _, node := range component {
			c.nodes, home[node.ID()] = append(c.nodes, int(node.ID())), c
		}
		slices.Sort(c.nodes)
		for _, node := range c.nodes {
			for _, from := range predecessors[node] {
				if home[from] != c {
					c.above = append(c.above, from)
				}
				if home[from] != c && lower[from] == c.lower {
					c.depth = max(c.depth, home[from].depth+1)
				}
			}
		}
		c.arrange(g)
		clusters = append(clusters, c)
	}
	return clusters
}

// sheet is filled from the top, with rows centred on x = 0.
type sheet struct {
	centres []r2.Vec
	top     float64
}

// addLayer places clusters, which are sorted by depth.
func (s *sheet) addLayer(clusters []*cluster) {
	for len(clusters) > 0 {
		end := 1
		for end < len(clusters) && clusters[end].depth == clusters[0].depth {
			end++
		}
		level := clusters[:end]
		slices.SortStableFunc(level, func(a, b *cluster) int { return cmp.Compare(s.meanX(a.above), s.meanX(b.above)) })
		for len(level) > 0 {
			level = s.addRow(level)
		}
		clusters = clusters[end:]
	}
}

func (s *sheet) meanX(nodes []int) float64 {
	sum := 0.0
	for _, node := range nodes {
		sum += s.centres[node].X / float64(len(nodes))
	}
	return sum
}

// addRow places as many clusters as fit, and returns the others.
func (s *sheet) addRow(clusters []*cluster) []*cluster {
	count, width := 1, clusters[0].size.X
	for count < len(clusters) && width+spacing+clusters[count].size.X <= rowWidth {
		width += spacing + clusters[count].size.X
		count++
	}
	corner, height := r2.Vec{X: -width / 2, Y: s.top}, 0.0
	for _, c := range clusters[:count] {
		for i, node := range c.nodes {
			s.centres[node] = r2.Add(corner, c.offsets[i])
		}
		corner.X += c.size.X + spacing
		height = max(height, c.size.Y)
	}
	s.top += height + spacing
	return clusters[count:]
}
