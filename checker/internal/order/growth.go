package order

import (
	"github.com/trsbound/trsbound/checker/internal/exact"
	"github.com/trsbound/trsbound/checker/internal/limit"
)

// growth is the least d for which the entries of m^k are in O(k^(d−1)), if there is one; 0 says that they
// vanish exponentially. m has no negative entry.
//
// Read m as a weighted graph. Its powers grow polynomially exactly if no strongly connected component has
// a spectral radius above 1. Then d, the size of the largest Jordan block for the eigenvalue 1, is the most
// components of radius 1 that one path meets (Rothblum's index theorem).
func growth(m matrix) (degree int, polynomial bool) {
	reaches, budget := reachability(m), matrixBudget()
	critical := make([]int, m.n) // 1 for the nodes in a component of radius 1.
	done := make([]bool, m.n)
	for i := range m.n {
		if done[i] {
			continue
		}
		var component []int
		for j := range m.n {
			if reaches[i][j] && reaches[j][i] {
				component = append(component, j)
			}
		}
		radius := compareRadius(m, component, budget)
		if radius > 0 {
			return 0, false
		}
		for _, j := range component {
			done[j], critical[j] = true, radius+1
		}
	}
	chain := make([]int, m.n) // The most critical components on a path from each node.
	for range m.n {
		for i := range m.n {
			chain[i] = max(chain[i], critical[i])
			for j := range m.n {
				if reaches[i][j] && !reaches[j][i] {
					chain[i] = max(chain[i], critical[i]+chain[j])
				}
			}
			degree = max(degree, chain[i])
		}
	}
	return degree, true
}

// reachability is the reflexive and transitive closure of m's edges.
func reachability(m matrix) [][]bool {
	reaches := make([][]bool, m.n)
	for i := range reaches {
		reaches[i] = make([]bool, m.n)
		for j := range m.n {
			reaches[i][j] = i == j || nonZero(m.at(i, j))
		}
	}
	for k := range m.n {
		for i := range m.n {
			for j := range m.n {
				reaches[i][j] = reaches[i][j] || reaches[i][k] && reaches[k][j]
			}
		}
	}
	return reaches
}

// compareRadius is −1, 0 or 1 as the spectral radius of the component's block B is below, at or above 1.
//
// The radius of a non-negative matrix is below 1 exactly if all leading minors of I − B are positive, that
// is, all pivots of Gaussian elimination. B is irreducible, so a proper leading block has a smaller radius:
// if an early pivot fails, the radius is above 1. Otherwise the last pivot decides.
func compareRadius(m matrix, component []int, budget *limit.Budget) int {
	rest := identity(len(component))
	for i, from := range component {
		for j, to := range component {
			rest.row(i)[j] = rest.at(i, j).Add(m.at(from, to).Neg())
		}
	}
	var pivot exact.Number
	for k := range rest.n {
		if pivot = rest.at(k, k); pivot.Sign() <= 0 && k < rest.n-1 {
			return 1
		}
		for i := k + 1; i < rest.n; i++ {
			addMultiple(rest.row(i), rest.at(i, k).Quo(pivot).Neg(), rest.row(k), budget)
		}
	}
	return -pivot.Sign()
}
