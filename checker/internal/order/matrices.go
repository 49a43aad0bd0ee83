package order

// Matrix interpretations [f](x1..xk) = max(0, A0 + A1·x1 + ... + Ak·xk) on non-negative n×n matrices, where
// only A0 may have negative entries. An unlisted symbol has the identity for all of them.
//
// Values compare entrywise, and strictly if an entry in the upper left s×s block is larger. Over the
// rationals the least such gap among the finitely many rules serves as δ.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/checker/internal/limit"
	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

type matrices struct {
	domain         cpf.Domain
	n, strict      int
	zero, identity matrix
	meanings       map[term.Symbol]linearForm
}

func matrixBudget() *limit.Budget { return limit.NewBudget("the work on matrices", limit.MatrixWork) }

func newMatrices(source cpf.Interpretation) (Order, error) {
	n, strict := source.Dimension, source.StrictDimension
	if strict < 1 || strict > n {
		return nil, fmt.Errorf("the strict dimension %d is not between 1 and the dimension %d", strict, n)
	}
	limit.Check("the dimension", n, limit.Dimension)
	o := &matrices{source.Domain, n, strict, zeroMatrix(n), identity(n), map[term.Symbol]linearForm{}}
	budget := matrixBudget()
	for _, entry := range slices.Backward(source.Entries) { // The first entry for a symbol counts.
		f := term.NewSymbol(entry.Symbol)
		form, err := o.reduce(entry.Value, f, budget)
		if err != nil {
			return nil, fmt.Errorf("the interpretation of %s: %w", f, err)
		}
		for _, factor := range form.factors {
			if factor.hasNegative() {
				return nil, fmt.Errorf("the interpretation %s of %s has a negative factor", form.format(argumentName), f)
			}
		}
		o.meanings[f] = form
	}
	return o, nil
}

func (o *matrices) reduce(e cpf.Expr, f term.Symbol, budget *limit.Budget) (linearForm, error) {
	budget.Spend(4 * o.n * o.n)
	result := constantForm(zeroMatrix(o.n))
	switch e.Kind {
	case cpf.VectorExpr:
		return result, o.fill(result.constant, slices.Collect(slices.Chunk(e.Vector, 1)), 1)
	case cpf.MatrixExpr:
		return result, o.fill(result.constant, e.Matrix, o.n)
	case cpf.VariableExpr:
		if isArgument(e.Variable, f) {
			result.factors[e.Variable-1] = o.identity
		}
		return result, nil
	case cpf.ProductExpr:
		result.constant = o.identity
	case cpf.SumExpr:
	default:
		return result, errors.New("a number stands where a vector or a matrix belongs")
	}
	for _, operand := range slices.Backward(e.Operands) {
		form, err := o.reduce(operand, f, budget)
		if err != nil {
			return result, err
		}
		if e.Kind == cpf.SumExpr {
			result.addProduct(o.identity, form, budget)
			continue
		}
		first, second := form, result
		if len(first.factors) > 0 { // As in CeTA, x·A is a way to write A·x.
			first, second = second, first
		}
		if len(first.factors) > 0 {
			return result, errors.New("a product of matrices is not linear")
		}
		result = constantForm(zeroMatrix(o.n))
		result.addProduct(first.constant, second, budget)
	}
	return result, nil
}

// fill reads rows of the given width into the first columns of m. As in CeTA, what is too long is cut.
func (o *matrices) fill(m matrix, rows [][]*big.Rat, width int) (err error) {
	if len(rows) < o.n || slices.ContainsFunc(rows, func(row []*big.Rat) bool { return len(row) < width }) {
		return fmt.Errorf("a vector or matrix is too small for the dimension %d", o.n)
	}
	for i, row := range rows[:o.n] {
		for j, entry := range row[:width] {
			if m.row(i)[j], err = number(entry, o.domain); err != nil {
				return err
			}
		}
	}
	return nil
}

func (o *matrices) constant(f term.Symbol) matrix {
	if form, listed := o.meanings[f]; listed {
		return form.constant
	}
	return o.identity
}

func (o *matrices) factor(f term.Symbol, i int) matrix {
	form, listed := o.meanings[f]
	if !listed {
		return o.identity
	}
	if factor, present := form.factors[i]; present {
		return factor
	}
	return o.zero
}

// value bounds the value of t from above or from below. Cutting a sum off at 0 gives at least the sum, at
// most the sum with its constant cut off, and exactly that if it has no variable.
func (o *matrices) value(t *term.Term, above bool, names *numbering, budget *limit.Budget) linearForm {
	budget.Spend(4 * o.n * o.n)
	result := constantForm(zeroMatrix(o.n))
	if t.IsVar() {
		result.factors[names.numbers[t.Var]] = o.identity
		return result
	}
	copy(result.constant.entries, o.constant(t.Symbol).entries)
	for i, arg := range t.Args {
		if o.Depends(t.Symbol, i) {
			result.addProduct(o.factor(t.Symbol, i), o.value(arg, above, names, budget), budget)
		}
	}
	if above || len(result.factors) == 0 {
		result.constant.raiseTo(o.zero)
	}
	return result
}

func (o *matrices) Compare(r *term.Rule) Comparison {
	names, budget := numberVariables(r), matrixBudget()
	left, right := o.value(r.Left, false, names, budget), o.value(r.Right, true, names, budget)
	return Comparison{o.decrease(left, right), func() (string, string) { return left.format(names.name), right.format(names.name) }}
}

func (o *matrices) decrease(left, right linearForm) Decrease {
	for i, factor := range right.factors {
		if above, present := left.factors[i]; !present || !above.atLeast(factor) {
			return None
		}
	}
	if !left.constant.atLeast(right.constant) {
		return UpToConstant
	}
	for i := range o.strict {
		for j := range o.strict {
			if left.constant.at(i, j).Cmp(right.constant.at(i, j)) > 0 {
				return Strict
			}
		}
	}
	return Weak
}

// Monotone asks that nothing be cut off, and that a gap in any of the first s rows reach one of them whole.
func (o *matrices) Monotone(f term.Symbol, i int) bool {
	factor := o.factor(f, i)
	for column := range o.strict {
		passesGap := false
		for row := range o.strict {
			passesGap = passesGap || factor.at(row, column).Cmp(one) >= 0
		}
		if !passesGap {
			return false
		}
	}
	return !o.constant(f).hasNegative()
}

func (o *matrices) Depends(f term.Symbol, i int) bool { return !o.factor(f, i).isZero() }

func (o *matrices) Amplifies(f term.Symbol, i int) bool { return !o.identity.atLeast(o.factor(f, i)) }

// Degree sums over the n positions of a start term: each adds a constant times the factors on its path, and
// their product is at most a power of the maximum of those that amplify.
func (o *matrices) Degree(start term.Start) (int, error) {
	maximum, least := zeroMatrix(o.n), 0
	for _, f := range start.Below.List {
		for i := range f.Arity() {
			if o.Depends(f, i) {
				least = 1
			}
			if o.Amplifies(f, i) {
				maximum.raiseTo(o.factor(f, i))
			}
		}
	}
	degree, polynomial := growth(maximum)
	if !polynomial {
		return 0, fmt.Errorf("the maximum %s of the matrices that build start terms grows exponentially", maximum.format(o.n))
	}
	return max(degree, least), nil
}

func (o *matrices) HasNegative() bool {
	for _, form := range o.meanings {
		if form.constant.hasNegative() {
			return true
		}
	}
	return false
}
