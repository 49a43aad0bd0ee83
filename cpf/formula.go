package cpf

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf/internal/limit"
)

// Formula is a rational number that depends on the measures of some terms: the arguments of a call, or the values of
// the variables of a [Contract]. Kind says which other fields are set. formal/theories/Cost.v fixes the meaning.
type Formula struct {
	Kind    FormulaKind
	Number  *big.Int
	Measure *Measure
	// Index counts from 0.
	Index    int
	Operands []Formula
}

// FormulaKind tells the forms of a [Formula] apart. It is the local name of the XML element.
type FormulaKind string

// The forms of a formula.
const (
	NumberFormula  FormulaKind = "number"      // Number
	MeasureFormula FormulaKind = "measureOf"   // Measure of the argument or variable Index
	SumFormula     FormulaKind = "sum"         // of any number of operands
	TimesFormula   FormulaKind = "times"       // of any number of operands
	DivideFormula  FormulaKind = "divide"      // the one operand divided exactly by Number, which is positive
	Log2Formula    FormulaKind = "log2"        // of the one operand: rounded up, and 0 up to 1
	PowerFormula   FormulaKind = "exponential" // Number, which is positive, to the one operand rounded up
	MinFormula     FormulaKind = "min"         // of two operands
	MaxFormula     FormulaKind = "max"         // of two operands
	SpentFormula   FormulaKind = "spent"       // the cost of the call Index; only in contracts and their proofs
)

// At is the exact value of f for the given arguments. It fails for a power that is too large to write down, and for
// a formula that speaks of the cost of a call.
func (f Formula) At(arguments []Term) (*big.Rat, error) {
	operands := make([]*big.Rat, len(f.Operands))
	for i, operand := range f.Operands {
		var err error
		if operands[i], err = operand.At(arguments); err != nil {
			return nil, err
		}
	}
	result := new(big.Rat)
	switch f.Kind {
	case NumberFormula:
		result.SetInt(f.Number)
	case MeasureFormula:
		if f.Index < len(arguments) {
			result.SetInt(f.Measure.Of(arguments[f.Index]))
		}
	case SumFormula:
		for _, operand := range operands {
			result.Add(result, operand)
		}
	case TimesFormula:
		result.SetInt64(1)
		for _, operand := range operands {
			result.Mul(result, operand)
		}
	case DivideFormula:
		result.Quo(operands[0], result.SetInt(f.Number))
	case Log2Formula:
		if n := ceiling(operands[0]); n.Sign() > 0 {
			result.SetInt64(int64(n.Sub(n, big.NewInt(1)).BitLen()))
		}
	case PowerFormula:
		return exactPower(f.Number, ceiling(operands[0]))
	case MinFormula:
		result = slices.MinFunc(operands, (*big.Rat).Cmp)
	case MaxFormula:
		result = slices.MaxFunc(operands, (*big.Rat).Cmp)
	default:
		return nil, fmt.Errorf("a formula of the kind %q has no value at a call", f.Kind)
	}
	return result, nil
}

func ceiling(r *big.Rat) *big.Int {
	n := new(big.Int).Neg(r.Num())
	return n.Neg(n.Div(n, r.Denom())) // Div rounds down, as the denominator is positive.
}

func exactPower(base, exponent *big.Int) (*big.Rat, error) {
	size := new(big.Int).Abs(exponent)
	if bits := big.NewInt(int64(base.BitLen() - 1)); bits.Mul(bits, size).Cmp(big.NewInt(limit.PowerBits)) > 0 {
		return nil, errors.New("a power is too large to write down")
	}
	result := new(big.Rat).SetInt(size.Exp(base, size, nil))
	if exponent.Sign() < 0 {
		result.Inv(result)
	}
	return result, nil
}
