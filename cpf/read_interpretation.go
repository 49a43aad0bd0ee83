package cpf

import (
	"math/big"

	"github.com/trsbound/trsbound/cpf/internal/limit"
)

// order reads the next child of parent as an interpretation.
func (r *reader) order(parent *element) Interpretation {
	if r.version == 2 {
		parent = expect(expect(parent, "orderingConstraintProof"), "redPair")
	}
	e := expect(parent, "interpretation")
	in := interpretationType(oneOf(e.Child("type"), "<polynomial> or <matrixInterpretation>", "polynomial", "matrixInterpretation"))
	values := exprReader{wrapped: r.version == 2, domain: in.Domain, matrices: in.Dimension > 0}
	in.Entries = list(e, "interpret", func(entry *element) Interpret {
		return Interpret{Symbol: symbolWithArity(entry), Value: values.expr(entry)}
	})
	return in
}

func interpretationType(e *element) Interpretation {
	var in Interpretation
	domain := e.Child("domain")
	if e.Name == "matrixInterpretation" {
		in.Dimension, in.StrictDimension = dimensions(e)
	} else {
		in.Degree = e.Child("degree").Natural(limit.Index)
		if matrices := domain.Optional("matrices"); matrices != nil {
			in.Dimension, in.StrictDimension = dimensions(matrices)
			domain = matrices.Child("domain")
		}
	}
	switch kind := oneOf(domain, "a domain", "naturals", "integers", "rationals"); kind.Name {
	case "integers":
		in.Domain = Integers
	case "rationals":
		in.Domain = Rationals
		in.Delta = number(kind.Child("delta"), Rationals)
	}
	return in
}

func dimensions(e *element) (dimension, strict int) {
	size := e.Child("dimension")
	// In the data, dimension 0 would mean a polynomial interpretation.
	if dimension = size.Natural(limit.Dimension); dimension == 0 {
		size.Failf("the dimension of a matrix interpretation must be at least 1")
	}
	return dimension, e.Child("strictDimension").Natural(limit.Dimension)
}

type exprReader struct {
	// wrapped is CPF 2, with its polynomial and coefficient elements and its matrices of columns.
	wrapped  bool
	domain   Domain
	matrices bool
}

func (r exprReader) unwrap(parent *element, wrapper string) *element {
	if r.wrapped {
		return expect(parent, wrapper)
	}
	return parent
}

// expr reads the next child of parent as an expression.
func (r exprReader) expr(parent *element) Expr {
	parent = r.unwrap(parent, "polynomial")
	switch parent.Peek() {
	case "variable":
		e := parent.Child("variable")
		variable := e.Natural(limit.Arity)
		if variable == 0 {
			e.Failf("the variables of an interpretation count from 1")
		}
		return Expr{Kind: VariableExpr, Variable: variable}
	case "sum":
		return Expr{Kind: SumExpr, Operands: rest(parent.Child("sum"), r.expr)}
	case "product":
		return Expr{Kind: ProductExpr, Operands: rest(parent.Child("product"), r.expr)}
	}
	parent = r.unwrap(parent, "coefficient")
	if !r.matrices {
		return Expr{Kind: NumberExpr, Number: number(parent, r.domain)}
	}
	e := oneOf(parent, "<vector> or <matrix> in a matrix interpretation", "vector", "matrix")
	if e.Name == "vector" {
		return Expr{Kind: VectorExpr, Vector: r.vector(e)}
	}
	return Expr{Kind: MatrixExpr, Matrix: r.matrix(e)}
}

func (r exprReader) vector(e *element) []*big.Rat {
	requireDimension(e)
	return rest(e, func(parent *element) *big.Rat { return number(r.unwrap(parent, "coefficient"), r.domain) })
}

func (r exprReader) matrix(e *element) [][]*big.Rat {
	requireDimension(e)
	vectors := list(e, "vector", r.vector)
	for _, vector := range vectors {
		if len(vector) != len(vectors[0]) {
			e.Failf("the vectors of a matrix have different lengths: %d and %d", len(vectors[0]), len(vector))
		}
	}
	if r.wrapped {
		return transpose(vectors)
	}
	return vectors
}

func requireDimension(e *element) {
	if e.Left() > limit.Dimension {
		e.Failf("%s has more than the limit of %d entries", e, limit.Dimension)
	}
}

// transpose needs a rectangular matrix.
func transpose(m [][]*big.Rat) [][]*big.Rat {
	if len(m) == 0 || len(m[0]) == 0 {
		return nil
	}
	flipped := make([][]*big.Rat, len(m[0]))
	for i := range flipped {
		flipped[i] = make([]*big.Rat, len(m))
		for j := range m {
			flipped[i][j] = m[j][i]
		}
	}
	return flipped
}
