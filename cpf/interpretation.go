package cpf

import "math/big"

// Interpretation is a polynomial or a matrix interpretation.
type Interpretation struct {
	Domain Domain
	// Delta is the least strict decrease over the Rationals.
	Delta *big.Rat
	// Dimension is 0 for a polynomial interpretation. CPF's two spellings of matrices both set it.
	Dimension, StrictDimension int
	// Degree is the degree that a polynomial interpretation declares. It proves nothing.
	Degree  int
	Entries []Interpret
}

// Domain is the kind of number that an interpretation is built from.
type Domain int

// The domains that can prove a bound.
const (
	Naturals Domain = iota
	Integers
	Rationals
)

// Interpret gives one symbol its meaning.
type Interpret struct {
	Symbol Symbol
	Value  Expr
}

// Expr is an expression over the arguments of a symbol. Kind says which other field is set.
type Expr struct {
	Kind   ExprKind
	Number *big.Rat
	Vector []*big.Rat
	// Matrix is a list of rows, whichever way the document spells it.
	Matrix [][]*big.Rat
	// Variable counts from 1.
	Variable int
	Operands []Expr
}

// ExprKind tells the forms of an [Expr] apart.
type ExprKind int

// The forms of an expression. Sums and products have Operands.
const (
	NumberExpr ExprKind = iota
	VectorExpr
	MatrixExpr
	VariableExpr
	SumExpr
	ProductExpr
)
