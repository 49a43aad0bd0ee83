package cpf

import "math/big"

func (w *writer) order(in Interpretation) {
	w.newline()
	w.wrapped("orderingConstraintProof", func() {
		w.wrapped("redPair", func() {
			w.inline("interpretation", func() {
				w.inline("type", func() { w.interpretationType(in) })
				lines(w, "interpret", in.Entries, func(entry Interpret) {
					w.symbolWithArity(entry.Symbol)
					w.expr(entry.Value, in)
				})
			})
		})
	})
}

// wrapped writes content inside an element that only CPF 2 has.
func (w *writer) wrapped(name string, content func()) {
	if w.version == 2 {
		w.inline(name, content)
	} else {
		content()
	}
}

func (w *writer) interpretationType(in Interpretation) {
	if in.Dimension == 0 {
		w.inline("polynomial", func() {
			w.domain(in)
			w.naturals("degree", in.Degree)
		})
		return
	}
	w.inline("matrixInterpretation", func() {
		w.domain(in)
		w.naturals("dimension", in.Dimension)
		w.naturals("strictDimension", in.StrictDimension)
	})
}

func (w *writer) domain(in Interpretation) {
	w.inline("domain", func() {
		switch in.Domain {
		case Naturals:
			w.empty("naturals")
		case Integers:
			w.empty("integers")
		case Rationals:
			w.inline("rationals", func() { w.inline("delta", func() { w.number(in.Delta) }) })
		default:
			w.failf("the domain %d is unknown", in.Domain)
		}
	})
}

func (w *writer) expr(e Expr, in Interpretation) {
	if len(e.Operands) == 0 && (e.Kind == SumExpr || e.Kind == ProductExpr) {
		e = neutral(e.Kind, in.Dimension)
	}
	operands := func() {
		for _, operand := range e.Operands {
			w.expr(operand, in)
		}
	}
	w.wrapped("polynomial", func() {
		switch e.Kind {
		case NumberExpr:
			w.wrapped("coefficient", func() { w.number(e.Number) })
		case VectorExpr:
			w.wrapped("coefficient", func() { w.vector(e.Vector) })
		case MatrixExpr:
			w.wrapped("coefficient", func() { w.matrix(e.Matrix) })
		case VariableExpr:
			w.naturals("variable", e.Variable)
		case SumExpr:
			w.inline("sum", operands)
		case ProductExpr:
			w.inline("product", operands)
		default:
			w.failf("the kind of expression %d is unknown", e.Kind)
		}
	})
}

// neutral is the value of an empty sum or product, which the schema of CPF 3 forbids.
func neutral(kind ExprKind, dimension int) Expr {
	entry := func(diagonal bool) *big.Rat {
		if diagonal && kind == ProductExpr {
			return big.NewRat(1, 1)
		}
		return new(big.Rat)
	}
	if dimension <= 0 {
		return Expr{Kind: NumberExpr, Number: entry(true)}
	}
	rows := make([][]*big.Rat, dimension)
	for i := range rows {
		for j := range dimension {
			rows[i] = append(rows[i], entry(i == j))
		}
	}
	return Expr{Kind: MatrixExpr, Matrix: rows}
}

func (w *writer) matrix(vectors [][]*big.Rat) {
	for _, row := range vectors {
		if len(row) != len(vectors[0]) {
			w.failf("the rows of a matrix have different lengths")
			return
		}
	}
	if w.version == 2 {
		vectors = transpose(vectors)
	}
	w.inline("matrix", func() {
		for _, vector := range vectors {
			w.vector(vector)
		}
	})
}

func (w *writer) vector(entries []*big.Rat) {
	w.inline("vector", func() {
		for _, entry := range entries {
			w.wrapped("coefficient", func() { w.number(entry) })
		}
	})
}

func (w *writer) number(n *big.Rat) {
	switch {
	case n == nil:
		w.failf("a number of an interpretation is missing")
	case n.IsInt():
		w.integers("integer", n.Num())
	default:
		w.inline("rational", func() {
			w.integers("numerator", n.Num())
			w.integers("denominator", n.Denom())
		})
	}
}
