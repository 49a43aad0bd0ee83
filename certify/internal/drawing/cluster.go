package drawing

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/iterator"
	"gonum.org/v1/gonum/graph/layout"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/spatial/r2"
)

const (
	forceUpdates = 150
	// edgeLength is what the mean edge inside a cluster is scaled to.
	edgeLength = 1.1 * spacing
)

// arrange sets the offsets and the size of c.
func (c *cluster) arrange(whole graph.Graph) {
	if len(c.nodes) <= 2 {
		c.offsets = []r2.Vec{{}, {X: edgeLength}}[:len(c.nodes)]
	} else {
		c.offsets = separated(byForces(c.skeleton(whole)))
	}
	corner := c.offsets[0]
	for _, at := range c.offsets {
		corner = r2.Vec{X: min(corner.X, at.X), Y: min(corner.Y, at.Y)}
	}
	for i := range c.offsets {
		c.offsets[i] = r2.Sub(c.offsets[i], corner)
		c.size = r2.Vec{X: max(c.size.X, c.offsets[i].X), Y: max(c.size.Y, c.offsets[i].Y)}
	}
}

// orderedGraph lists nodes in a fixed order, where gonum's own graphs follow the order of a map.
type orderedGraph struct {
	graph.Undirected
	nodes      []graph.Node
	neighbours [][]graph.Node
}

func (g orderedGraph) Nodes() graph.Nodes        { return iterator.NewOrderedNodes(g.nodes) }
func (g orderedGraph) From(id int64) graph.Nodes { return iterator.NewOrderedNodes(g.neighbours[id]) }

// skeleton is the cluster without directions, its nodes numbered from 0.
func (c *cluster) skeleton(whole graph.Graph) orderedGraph {
	plain := simple.NewUndirectedGraph()
	g := orderedGraph{Undirected: plain, neighbours: make([][]graph.Node, len(c.nodes))}
	for i, from := range c.nodes {
		g.nodes = append(g.nodes, simple.Node(i))
		for j, to := range c.nodes {
			if whole.HasEdgeBetween(int64(from), int64(to)) {
				plain.SetEdge(plain.NewEdge(simple.Node(i), simple.Node(j)))
				g.neighbours[i] = append(g.neighbours[i], simple.Node(j))
			}
		}
	}
	return g
}

func byForces(g orderedGraph) []r2.Vec {
	degree := 0
	for _, neighbours := range g.neighbours {
		degree = max(degree, len(neighbours))
	}
	// The pull on a node grows with its degree, and too long a step makes the layout explode.
	forces := layout.EadesR2{Updates: forceUpdates, Repulsion: 1, Theta: 0.5, Rate: 0.1 / float64(degree), Src: rand.NewPCG(1, 1)}
	optimizer := layout.NewOptimizerR2(g, forces.Update)
	for moving := true; moving; {
		moving = optimizer.Update()
	}
	var length, count float64
	for i, neighbours := range g.neighbours {
		for _, neighbour := range neighbours {
			length += r2.Norm(r2.Sub(optimizer.Coord2(int64(i)), optimizer.Coord2(neighbour.ID())))
			count++
		}
	}
	positions := make([]r2.Vec, len(g.nodes))
	if scale := edgeLength * count / length; scale > 0 && !math.IsInf(scale, 0) {
		for i := range positions {
			positions[i] = r2.Scale(scale, optimizer.Coord2(int64(i)))
		}
	}
	return positions
}

// separated moves each position along a spiral until it keeps its distance from those before it.
func separated(positions []r2.Vec) []r2.Vec {
	for i, wanted := range positions {
		for turn := 1.0; clearance(positions[i], positions[:i]) < spacing; turn++ {
			sin, cos := math.Sincos(turn)
			positions[i] = r2.Add(wanted, r2.Scale(turn, r2.Vec{X: cos, Y: sin}))
		}
	}
	return positions
}

// clearance is the distance from at to the nearest of others.
func clearance(at r2.Vec, others []r2.Vec) float64 {
	least := math.Inf(1)
	for _, other := range others {
		least = min(least, r2.Norm2(r2.Sub(at, other)))
	}
	return math.Sqrt(least)
}
