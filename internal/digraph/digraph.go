// Package digraph has the few graph algorithms that the search and the proof pages need, on nodes numbered from 0.
package digraph

import "slices"

// Graph lists the successors of each node.
type Graph [][]int

// Reverse turns every edge around.
func (g Graph) Reverse() Graph {
	reversed := make(Graph, len(g))
	for from, successors := range g {
		for _, to := range successors {
			reversed[to] = append(reversed[to], from)
		}
	}
	return reversed
}

// Reach marks the given nodes and all that can be reached from them.
func (g Graph) Reach(from []int) []bool {
	reached := make([]bool, len(g))
	for stack := slices.Clone(from); len(stack) > 0; {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !reached[node] {
			reached[node] = true
			stack = append(stack, g[node]...)
		}
	}
	return reached
}

// Components returns the strongly connected components, each before those that it leads to.
func (g Graph) Components() [][]int {
	var finished []int
	seen := make([]bool, len(g))
	for node := range g {
		finished = g.postOrder(node, seen, finished)
	}
	var components [][]int
	reversed := g.Reverse()
	clear(seen)
	for _, node := range slices.Backward(finished) {
		if component := reversed.postOrder(node, seen, nil); len(component) > 0 {
			slices.Sort(component)
			components = append(components, component)
		}
	}
	return components
}

func (g Graph) postOrder(node int, seen []bool, order []int) []int {
	if seen[node] {
		return order
	}
	seen[node] = true
	for _, next := range g[node] {
		order = g.postOrder(next, seen, order)
	}
	return append(order, node)
}

// Cyclic reports whether a component has an edge.
func (g Graph) Cyclic(component []int) bool {
	return len(component) > 1 || slices.Contains(g[component[0]], component[0])
}
