package order

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/constraint"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// matrix is a list of rows. Rows that are left out are zero.
type matrix [][]constraint.Num

func newMatrix(rows, columns int, entry func(i, j int) constraint.Num) matrix {
	m, cells := make(matrix, rows), make([]constraint.Num, rows*columns)
	for i := range m {
		m[i] = cells[i*columns : (i+1)*columns]
		for j := range m[i] {
			m[i][j] = entry(i, j)
		}
	}
	return m
}

// affine is a linear form: a matrix for each variable, which is nil if it is zero, and a constant column.
type affine struct {
	linear   []matrix
	constant matrix
}

// matrices is a matrix interpretation over the naturals. The first component decreases strictly.
type matrices struct {
	signature
	b        *constraint.Builder
	template Template
	meaning  map[*trs.Symbol]affine
	growth   growth
	giveUp   func() bool
}

func newMatrices(b *constraint.Builder, s signature, t Template, marked bool, giveUp func() bool) *matrices {
	a := &matrices{signature: s, b: b, template: t, meaning: map[*trs.Symbol]affine{}, giveUp: giveUp}
	var limited []matrix
	for _, f := range s.symbols {
		r, rows := s.roles[f], t.Dimension
		if r == compound || r == startRoot && marked {
			rows = 1 // Nothing reads the other components of a call.
		}
		form := affine{constant: newMatrix(rows, 1, func(int, int) constraint.Num {
			if r == compound || r == bystander {
				return b.Const(0)
			}
			return b.Var(t.Constant)
		})}
		for range f.Arity {
			form.linear = append(form.linear, newMatrix(rows, t.Dimension, func(i, j int) constraint.Num { return a.unknown(r, i, j) }))
		}
		a.meaning[f] = form
		if r == data {
			for _, m := range form.linear {
				limited = append(limited, newMatrix(rows, rows, func(i, j int) constraint.Num {
					i, j = a.upright(i, j)
					return m[i][j]
				}))
			}
		}
	}
	a.growth = growthOf(b, limited, t.Dimension)
	if t.Degree < t.Dimension {
		b.Assert(a.growth.above(t.Degree).Not())
	}
	return a
}

// upright exchanges an entry of a matrix of data with that of an upper triangular one, which grows as fast.
func (a *matrices) upright(i, j int) (row, column int) {
	if a.template.CostBelow {
		return j, i
	}
	return i, j
}

func (a *matrices) unknown(r role, i, j int) constraint.Num {
	switch row, column := a.upright(i, j); {
	case r == bystander:
		return a.b.Const(identity(i+j, 0))
	case r == compound && j > 0, r == data && (column < row || a.template.Degree == 0):
		return a.b.Const(0)
	case r == compound && a.fixedSums:
		return a.b.Const(1)
	case r == compound, r == data && i == j:
		return a.b.Var(1)
	}
	return a.b.Var(a.template.Coefficient)
}

// sumOfProducts returns the sum of factors[k] times part(k), plus extra, or nil if there is no summand.
func (a *matrices) sumOfProducts(factors []matrix, part func(k int) matrix, extra matrix, columns int) matrix {
	present := extra != nil
	for k := range factors {
		present = present || part(k) != nil
	}
	if !present || len(factors) == 0 {
		return extra
	}
	return newMatrix(len(factors[0]), columns, func(i, j int) constraint.Num {
		var sum []constraint.Num
		if extra != nil {
			sum = append(sum, extra[i][j])
		}
		for k, factor := range factors {
			for l, row := range part(k) {
				sum = append(sum, a.b.Mul(factor[i][l], row[j]))
			}
		}
		return a.b.Add(sum...)
	})
}

func (a *matrices) evaluate(t *trs.Term, variables int) affine {
	n, form := a.template.Dimension, affine{linear: make([]matrix, variables)}
	if t.IsVar() {
		form.linear[t.Var] = newMatrix(n, n, func(i, j int) constraint.Num { return a.b.Const(identity(i, j)) })
		return form
	}
	args := make([]affine, len(t.Args))
	for i, arg := range t.Args {
		args[i] = a.evaluate(arg, variables)
	}
	if a.giveUp() {
		return form
	}
	f := a.meaning[t.Sym]
	form.constant = a.sumOfProducts(f.linear, func(k int) matrix { return args[k].constant }, f.constant, 1)
	for v := range form.linear {
		form.linear[v] = a.sumOfProducts(f.linear, func(k int) matrix { return args[k].linear[v] }, nil, n)
	}
	return form
}

func identity(i, j int) int {
	if i == j {
		return 1
	}
	return 0
}

func (m matrix) at(i, j int) constraint.Num {
	if i < len(m) {
		return m[i][j]
	}
	return zero
}

// anyEntry holds if the test holds for some entry.
func (m matrix) anyEntry(b *constraint.Builder, test func(x constraint.Num, i, j int) constraint.Bool) constraint.Bool {
	var found []constraint.Bool
	for i, row := range m {
		for j, x := range row {
			found = append(found, test(x, i, j))
		}
	}
	return b.Or(found...)
}

func (m matrix) exceedsIdentity(b *constraint.Builder) constraint.Bool {
	return m.anyEntry(b, func(x constraint.Num, i, j int) constraint.Bool { return b.Gt(x, b.Const(identity(i, j))) })
}

func (a *matrices) covers(left, right matrix) constraint.Bool {
	return right.anyEntry(a.b, func(x constraint.Num, i, j int) constraint.Bool { return a.b.Geq(left.at(i, j), x).Not() }).Not()
}

func (a *matrices) compare(r *trs.Rule) comparison {
	left, right := a.evaluate(r.Left, len(r.Names)), a.evaluate(r.Right, len(r.Names))
	var covered []constraint.Bool
	for v := range r.Names {
		covered = append(covered, a.covers(left.linear[v], right.linear[v]))
	}
	return comparison{
		variables: a.b.And(covered...),
		constants: a.covers(left.constant, right.constant),
		strict:    a.b.Gt(left.constant.at(0, 0), right.constant.at(0, 0)),
	}
}

func (a *matrices) inline(r *trs.Rule) comparison {
	form, step := a.evaluate(r.Right, len(r.Names)), a.b.Var(1)
	rows := len(a.meaning[r.Left.Sym].constant)
	for v, m := range form.linear {
		form.linear[v] = newMatrix(rows, a.template.Dimension, m.at)
	}
	form.constant = newMatrix(rows, 1, form.constant.at)
	form.constant[0][0] = a.b.Add(form.constant[0][0], step)
	a.meaning[r.Left.Sym] = form
	return comparison{variables: constraint.True, constants: constraint.True, strict: positive(a.b, step)}
}

func (a *matrices) monotone(at trs.Position) constraint.Bool {
	return positive(a.b, a.meaning[at.Sym].linear[at.Arg][0][0])
}

func (a *matrices) reads(at trs.Position) constraint.Bool {
	return a.meaning[at.Sym].linear[at.Arg].anyEntry(a.b, func(x constraint.Num, _, _ int) constraint.Bool { return positive(a.b, x) })
}

func (a *matrices) amplifies(at trs.Position) constraint.Bool {
	return a.meaning[at.Sym].linear[at.Arg].exceedsIdentity(a.b)
}

func (a *matrices) decode(model constraint.Model) (cpf.Interpretation, int) {
	n := a.template.Dimension
	values := func(entry func(k int) constraint.Num) []*big.Rat {
		out := make([]*big.Rat, n)
		for k := range out {
			out[k] = big.NewRat(int64(model.Value(entry(k))), 1)
		}
		return out
	}
	out := cpf.Interpretation{Dimension: n, StrictDimension: 1}
	for _, f := range a.symbols {
		var sum []cpf.Expr
		for arg, m := range a.meaning[f].linear {
			var factor [][]*big.Rat
			ignored := true
			for i := range n {
				row := values(func(j int) constraint.Num { return m.at(i, j) })
				ignored = ignored && !slices.ContainsFunc(row, func(x *big.Rat) bool { return x.Sign() != 0 })
				factor = append(factor, row)
			}
			if !ignored {
				sum = append(sum, timesArgument(factor, arg))
			}
		}
		constant := cpf.Expr{Kind: cpf.VectorExpr, Vector: values(func(i int) constraint.Num { return a.meaning[f].constant.at(i, 0) })}
		out.Entries = append(out.Entries, cpf.Interpret{Symbol: f.Symbol, Value: combine(cpf.SumExpr, append(sum, constant), constant)})
	}
	degree := min(a.template.Degree, 1)
	for degree < n && model.Holds(a.growth.above(degree)) {
		degree++
	}
	return out, degree
}

// timesArgument writes the product of a matrix and an argument, which counts from 0.
func timesArgument(factor [][]*big.Rat, arg int) cpf.Expr {
	operands := []cpf.Expr{{Kind: cpf.MatrixExpr, Matrix: factor}, {Kind: cpf.VariableExpr, Variable: arg + 1}}
	return cpf.Expr{Kind: cpf.ProductExpr, Operands: operands}
}
