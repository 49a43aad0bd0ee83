package order

import (
	"maps"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/checker/internal/exact"
	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/term"
)

// matrix is square, and lists its entries row by row.
type matrix struct {
	n       int
	entries []exact.Number
}

func zeroMatrix(n int) matrix { return matrix{n, make([]exact.Number, n*n)} }

func identity(n int) matrix {
	m := zeroMatrix(n)
	for i := range n {
		m.entries[i*n+i] = one
	}
	return m
}

func (m matrix) at(row, column int) exact.Number { return m.entries[row*m.n+column] }

func (m matrix) row(i int) []exact.Number { return m.entries[i*m.n:][:m.n] }

func nonZero(c exact.Number) bool { return c.Sign() != 0 }

func (m matrix) isZero() bool { return !slices.ContainsFunc(m.entries, nonZero) }

func (m matrix) hasNegative() bool {
	return slices.ContainsFunc(m.entries, func(c exact.Number) bool { return c.Sign() < 0 })
}

// atLeast compares entry by entry.
func (m matrix) atLeast(other matrix) bool {
	return slices.EqualFunc(m.entries, other.entries, func(a, b exact.Number) bool { return a.Cmp(b) >= 0 })
}

// raiseTo makes m the entrywise maximum of m and other.
func (m matrix) raiseTo(other matrix) {
	for i, c := range other.entries {
		if c.Cmp(m.entries[i]) > 0 {
			m.entries[i] = c
		}
	}
}

// addProduct adds a · b to m.
func (m matrix) addProduct(a, b matrix, budget *limit.Budget) {
	budget.Spend(4 * len(m.entries))
	for i := range m.n {
		for k, factor := range a.row(i) {
			addMultiple(m.row(i), factor, b.row(k), budget)
		}
	}
}

// addMultiple adds factor · row to sum.
func addMultiple(sum []exact.Number, factor exact.Number, row []exact.Number, budget *limit.Budget) {
	if !nonZero(factor) {
		return
	}
	for j, c := range row {
		if budget.Spend(factor.Cost() + c.Cost() + sum[j].Cost()); nonZero(c) {
			sum[j] = sum[j].Add(factor.Mul(c))
		}
	}
}

// format writes the first columns of m, such as [1 0; 0 1].
func (m matrix) format(columns int) string {
	rows := make([]string, m.n)
	for i := range rows {
		rows[i] = strings.Join(term.Map(m.row(i)[:columns], exact.Number.String), " ")
	}
	return "[" + strings.Join(rows, "; ") + "]"
}

// linearForm is constant + Σ factors[i] · xi. It holds no factor that is zero.
type linearForm struct {
	constant matrix
	factors  map[int]matrix
}

func constantForm(m matrix) linearForm { return linearForm{m, map[int]matrix{}} }

// addProduct adds a · g to f.
func (f linearForm) addProduct(a matrix, g linearForm, budget *limit.Budget) {
	f.constant.addProduct(a, g.constant, budget)
	for i, factor := range g.factors {
		if _, present := f.factors[i]; !present {
			f.factors[i] = zeroMatrix(a.n)
		}
		if f.factors[i].addProduct(a, factor, budget); f.factors[i].isZero() {
			delete(f.factors, i)
		}
	}
}

// format writes the constant as a vector if only its first column is used.
func (f linearForm) format(name func(int) string) string {
	var text string
	for _, i := range slices.Sorted(maps.Keys(f.factors)) {
		text += f.factors[i].format(f.constant.n) + "*" + name(i) + " + "
	}
	columns := 1
	for i := range f.constant.n {
		if slices.ContainsFunc(f.constant.row(i)[1:], nonZero) {
			columns = f.constant.n
		}
	}
	return text + f.constant.format(columns)
}
