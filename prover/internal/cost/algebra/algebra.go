// Package algebra has the expressions of contracts: polynomials whose variables are atoms, such as the length of a
// term or the logarithm of another polynomial. Its normal forms are those of docs/contracts.md.
package algebra

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/poly"
	"github.com/trsbound/trsbound/prover/internal/work"
)

// Atom is a variable of the polynomials. Kind is a measure, a cost, a logarithm, a power or a maximum.
type Atom struct {
	Kind    cpf.FormulaKind
	Measure *Measure
	// Index is the measured term, or the call whose cost this is.
	Index    int
	Base     int64
	Operands []poly.Polynomial
}

type atomKey struct {
	kind     cpf.FormulaKind
	measure  *Measure
	number   int64
	operands string
}

// Table numbers the atoms of one analysis.
type Table struct {
	meter    *work.Meter
	measures map[string]*Measure
	atoms    []Atom
	growths  []Growth
	numbers  map[atomKey]int
}

// NewTable charges its work to the meter.
func NewTable(meter *work.Meter) *Table {
	return &Table{meter: meter, measures: map[string]*Measure{}, numbers: map[atomKey]int{}}
}

// Atom returns the atom that a variable of a polynomial stands for.
func (t *Table) Atom(variable int) Atom { return t.atoms[variable] }

func (t *Table) intern(a Atom) poly.Polynomial {
	key := atomKey{a.Kind, a.Measure, int64(a.Index) + a.Base, Key(a.Operands...)}
	number, known := t.numbers[key]
	if !known {
		number = len(t.atoms)
		t.atoms, t.growths, t.numbers[key] = append(t.atoms, a), append(t.growths, t.growthOfAtom(a)), number
	}
	return poly.Variable(number)
}

// Key is equal for equal lists of polynomials.
func Key(polynomials ...poly.Polynomial) string {
	var key []byte
	for _, p := range polynomials {
		for _, m := range p.Monomials() {
			key = append(append(key, byte(m.Degree())), m...)
			if n, fits := p[m].Int64(); fits {
				key = strconv.AppendInt(key, n, 10)
			} else {
				key = append(key, p[m].String()...)
			}
			key = append(key, '+')
		}
		key = append(key, 0xff)
	}
	return string(key)
}

// Measured is m of the term with the given number.
func (t *Table) Measured(m *Measure, index int) poly.Polynomial {
	return t.intern(Atom{Kind: cpf.MeasureFormula, Measure: m, Index: index})
}

// Spent is the cost of a call.
func (t *Table) Spent(call int) poly.Polynomial {
	return t.intern(Atom{Kind: cpf.SpentFormula, Index: call})
}

// Log2 is rounded up, and 0 up to 1.
func (t *Table) Log2(p poly.Polynomial) poly.Polynomial {
	return t.folded(Atom{Kind: cpf.Log2Formula, Operands: []poly.Polynomial{p}})
}

// Power raises base to p.
func (t *Table) Power(base int64, p poly.Polynomial) poly.Polynomial {
	return t.folded(Atom{Kind: cpf.PowerFormula, Base: base, Operands: []poly.Polynomial{p}})
}

// Max is the larger of two.
func (t *Table) Max(a, b poly.Polynomial) poly.Polynomial {
	return t.folded(Atom{Kind: cpf.MaxFormula, Operands: []poly.Polynomial{a, b}})
}

// MaxOf is the largest of one or more.
func (t *Table) MaxOf(parts []poly.Polynomial) poly.Polynomial {
	if len(parts) == 1 {
		return parts[0]
	}
	return t.Max(parts[0], t.MaxOf(parts[1:]))
}

// folded is the value of an atom whose operands are constant, and otherwise the atom.
func (t *Table) folded(a Atom) poly.Polynomial {
	if !slices.ContainsFunc(a.Operands, func(p poly.Polynomial) bool { return !IsConstant(p) }) {
		if value, err := t.formulaOfAtom(a).At(nil); err == nil {
			return poly.Term(poly.FromRat(new(big.Rat).Set(value)))
		}
	}
	return t.intern(a)
}

// IsConstant reports whether p has no atom.
func IsConstant(p poly.Polynomial) bool {
	return len(p) == 0 || len(p) == 1 && p[poly.Unit].Sign() != 0
}

// Times multiplies, also when the work is used up, so that no caller sees a wrong product.
func (t *Table) Times(p, q poly.Polynomial) poly.Polynomial {
	t.meter.Spend(200 + 150*len(p)*len(q))
	product := make(poly.Polynomial, len(p)*len(q))
	product.AddProduct(p, q)
	return product
}

// Atoms lists the atoms of a kind in the polynomials, those inside other atoms too, inner ones first.
func (t *Table) Atoms(kind cpf.FormulaKind, polynomials ...poly.Polynomial) (found []int) {
	for _, p := range polynomials {
		t.meter.Spend(60 * len(p))
		for m := range p {
			for m != poly.Unit {
				var v int
				if v, m = m.Cut(); len(t.atoms[v].Operands) > 0 {
					found = append(found, t.Atoms(kind, t.atoms[v].Operands...)...)
				}
				if t.atoms[v].Kind == kind {
					found = append(found, v)
				}
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// OuterMaxima lists the maxima in the polynomials that lie in no other maximum.
func (t *Table) OuterMaxima(polynomials ...poly.Polynomial) []int {
	var found []int
	var visit func(polynomials []poly.Polynomial)
	visit = func(polynomials []poly.Polynomial) {
		for _, p := range polynomials {
			for m := range p {
				for _, v := range m.Variables() {
					if t.atoms[v].Kind == cpf.MaxFormula {
						found = append(found, v)
					} else {
						visit(t.atoms[v].Operands)
					}
				}
			}
		}
	}
	visit(polynomials)
	slices.Sort(found)
	return slices.Compact(found)
}

// Evident reports whether p is at least 0 because all its parts are.
func (t *Table) Evident(p poly.Polynomial) bool {
	for m, c := range p {
		if c.Sign() < 0 || !t.Nonnegative(m) {
			return false
		}
	}
	return true
}

// Nonnegative reports whether all factors of m evidently are.
func (t *Table) Nonnegative(m poly.Monomial) bool {
	for m != poly.Unit {
		var v int
		if v, m = m.Cut(); t.atoms[v].Kind == cpf.MaxFormula && !slices.ContainsFunc(t.atoms[v].Operands, t.Evident) {
			return false
		}
	}
	return true
}

// Whole reports whether p evidently has only integer values.
func (t *Table) Whole(p poly.Polynomial) bool {
	for m, c := range p {
		if _, fits := c.Int64(); !fits {
			return false
		}
		for _, v := range m.Variables() {
			a := t.atoms[v]
			if a.Kind == cpf.MaxFormula && (!t.Whole(a.Operands[0]) || !t.Whole(a.Operands[1])) ||
				a.Kind == cpf.PowerFormula && !t.Evident(a.Operands[0]) {
				return false
			}
		}
	}
	return true
}
