// Package digraph is the former place of internal/digraph.
package digraph

import "github.com/trsbound/trsbound/internal/digraph"

// Graph lists the successors of each node.
type Graph = digraph.Graph
