package order

import (
	"cmp"
	"encoding/binary"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/checker/internal/exact"
	"github.com/trsbound/trsbound/checker/internal/limit"
)

// monomial lists its variables in ascending order, each as often as its power and in four bytes.
type monomial string

const unit monomial = ""

const variableBytes = 4

func variable(i int) monomial {
	return monomial(binary.BigEndian.AppendUint32(nil, uint32(i))) //nolint:gosec // i is below limit.TermSize.
}

func (m monomial) degree() int { return len(m) / variableBytes }

func (m monomial) variables() []int {
	list := make([]int, m.degree())
	for k := range list {
		list[k] = int(binary.BigEndian.Uint32([]byte(m[k*variableBytes:][:variableBytes])))
	}
	return list
}

func (m monomial) times(n monomial) monomial {
	if m == unit || n == unit {
		return m + n
	}
	merged := make([]byte, 0, len(m)+len(n))
	for m != unit && n != unit {
		if n[:variableBytes] < m[:variableBytes] {
			m, n = n, m
		}
		merged, m = append(merged, m[:variableBytes]...), m[variableBytes:]
	}
	return monomial(merged) + m + n
}

// polynomial holds the coefficients that are not 0.
type polynomial map[monomial]exact.Number

func constant(c exact.Number) polynomial {
	p := polynomial{}
	p.add(unit, c)
	return p
}

func (p polynomial) add(m monomial, c exact.Number) {
	if sum := p[m].Add(c); sum.Sign() == 0 {
		delete(p, m)
	} else {
		p[m] = sum
	}
}

// addProduct adds q · r to p.
func (p polynomial) addProduct(q, r polynomial, budget *limit.Budget) polynomial {
	for m, a := range q {
		for n, b := range r {
			budget.Spend(a.Cost() + b.Cost() + (m.degree()+n.degree())/4)
			p.add(m.times(n), a.Mul(b))
		}
	}
	return p
}

// substitute replaces each variable i of p by value(i).
func (p polynomial) substitute(value func(int) polynomial, budget *limit.Budget) polynomial {
	result, values := polynomial{}, map[int]polynomial{}
	for m, c := range p {
		product, last := constant(c), polynomial{unit: one}
		for k, i := range m.variables() {
			if values[i] == nil {
				values[i] = value(i)
			}
			if k > 0 {
				product = polynomial{}.addProduct(product, last, budget)
			}
			last = values[i]
		}
		result.addProduct(product, last, budget)
	}
	return result
}

func (p polynomial) minus(q polynomial) polynomial {
	difference := maps.Clone(p)
	for m, c := range q {
		difference.add(m, c.Neg())
	}
	return difference
}

func (p polynomial) hasNegative() bool {
	for _, c := range p {
		if c.Sign() < 0 {
			return true
		}
	}
	return false
}

func (p polynomial) degree() int {
	degree := 0
	for m := range p {
		degree = max(degree, m.degree())
	}
	return degree
}

// format writes p with the highest degree first, such as 2*x^2*y + x - 1.
func (p polynomial) format(name func(int) string) string {
	var summands []string
	for _, m := range slices.SortedFunc(maps.Keys(p), func(m, n monomial) int {
		return cmp.Or(cmp.Compare(len(n), len(m)), cmp.Compare(m, n))
	}) {
		sign, c := "+", p[m]
		if c.Sign() < 0 {
			sign, c = "-", c.Neg()
		}
		var factors []string
		if m == unit || c.Cmp(one) != 0 {
			factors = append(factors, c.String())
		}
		for rest := m.variables(); len(rest) > 0; {
			power, _ := slices.BinarySearch(rest, rest[0]+1)
			if factors = append(factors, name(rest[0])); power > 1 {
				factors[len(factors)-1] += "^" + strconv.Itoa(power)
			}
			rest = rest[power:]
		}
		summands = append(summands, sign, strings.Join(factors, "*"))
	}
	return cmp.Or(strings.TrimPrefix(strings.Join(summands, " "), "+ "), "0")
}
