// Package constraint states and solves constraints over bounded natural numbers.
//
// A Builder makes numbers and conditions, and a Session of a Solver looks for values that satisfy the
// asserted ones. The meaning is that of exact arithmetic. The CNF back ends may miss solutions in which
// the smaller side of a needed comparison exceeds the builder's limit, but no back end is trusted:
// a model is returned only after it has been evaluated against every assertion.
package constraint

import (
	"math"
	"math/bits"
	"slices"
)

// Num is a natural number made by a Builder. The zero Num is the constant 0.
type Num int32

const (
	zero Num = iota
	one
)

type operator uint8

const (
	opConst operator = iota
	opVar
	opAdd
	opMul
	opFlag
	opGeq
	opAnd
)

// huge stands for every value that does not fit an int.
const huge = math.MaxInt

// number is a constant, a variable, or the sum or product of x and y. Its value lies in low..high.
type number struct {
	low, high int
	x, y      Num
	op        operator
}

// Builder holds shared expressions and the assertions over them. A Builder, its sessions and their models
// belong to one goroutine at a time.
type Builder struct {
	limit      int
	numbers    []number
	conditions []condition
	operands   []Bool // of all conjunctions
	asserted   []Bool
	variables  []Num
	flags      []Bool

	constants    map[int]Num
	sums         map[uint64]Num
	products     map[uint64]Num
	comparisons  map[uint64]Bool
	conjunctions map[uint64]Bool

	terms, left, right []Num // scratch space
	conjuncts          []Bool
}

// New returns an empty Builder. The limit is the largest intermediate value that a CNF must represent.
func New(limit int) *Builder {
	return &Builder{
		limit:        min(max(limit, 1), math.MaxInt32-1),
		numbers:      []number{zero: {}, one: {low: 1, high: 1}},
		conditions:   []condition{{op: opConst}},
		constants:    map[int]Num{},
		sums:         map[uint64]Num{},
		products:     map[uint64]Num{},
		comparisons:  map[uint64]Bool{},
		conjunctions: map[uint64]Bool{},
	}
}

// Size returns the number of nodes built so far.
func (b *Builder) Size() int { return len(b.numbers) + len(b.conditions) }

func (b *Builder) newNumber(n number) Num {
	if len(b.numbers) == cap(b.numbers) {
		b.numbers = slices.Grow(b.numbers, len(b.numbers)+64) // append's gentler growth copies too often
	}
	b.numbers = append(b.numbers, n)
	return Num(len(b.numbers) - 1)
}

// Var returns a fresh variable in 0..high.
func (b *Builder) Var(high int) Num {
	if high <= 0 {
		return zero
	}
	x := b.newNumber(number{op: opVar, high: min(high, huge-1)})
	b.variables = append(b.variables, x)
	return x
}

// Const returns the constant n, which must not be negative.
func (b *Builder) Const(n int) Num {
	switch {
	case n < 0:
		panic("constraint: negative constant")
	case n <= 1:
		return Num(n)
	}
	x, known := b.constants[n]
	if !known {
		x = b.newNumber(number{op: opConst, low: n, high: n})
		b.constants[n] = x
	}
	return x
}

// Add returns the sum of xs.
func (b *Builder) Add(xs ...Num) Num {
	terms, constant := b.terms[:0], 0
	for _, x := range xs {
		if n := &b.numbers[x]; n.op == opConst && saturatedAdd(constant, n.low) < huge {
			constant += n.low
		} else {
			terms = append(terms, x)
		}
	}
	b.terms = terms
	slices.Sort(terms)
	return b.plus(b.sumTree(terms), b.Const(constant))
}

// sumTree adds in a balanced tree, which keeps the ranges of the partial sums small.
func (b *Builder) sumTree(terms []Num) Num {
	switch len(terms) {
	case 0:
		return zero
	case 1:
		return terms[0]
	}
	half := (len(terms) + 1) / 2
	return b.plus(b.sumTree(terms[:half]), b.sumTree(terms[half:]))
}

func (b *Builder) plus(x, y Num) Num {
	x, y = min(x, y), max(x, y)
	if x == zero {
		return y
	}
	sum, known := b.sums[pair(x, y)]
	if !known {
		m, n := &b.numbers[x], &b.numbers[y]
		sum = b.newNumber(number{saturatedAdd(m.low, n.low), saturatedAdd(m.high, n.high), x, y, opAdd})
		b.sums[pair(x, y)] = sum
	}
	return sum
}

// Mul returns the product of x and y.
func (b *Builder) Mul(x, y Num) Num {
	x, y = min(x, y), max(x, y)
	switch x {
	case zero:
		return zero
	case one:
		return y
	}
	product, known := b.products[pair(x, y)]
	if known {
		return product
	}
	m, n := &b.numbers[x], &b.numbers[y]
	low, high := saturatedMul(m.low, n.low), saturatedMul(m.high, n.high)
	if low == high && high < huge {
		return b.Const(low)
	}
	product = b.newNumber(number{low, high, x, y, opMul})
	b.products[pair(x, y)] = product
	return product
}

func pair(x, y Num) uint64 { return uint64(x)<<32 | uint64(y) }

func saturatedAdd(m, n int) int {
	if m > huge-n {
		return huge
	}
	return m + n
}

func saturatedMul(m, n int) int {
	high, low := bits.Mul(uint(m), uint(n))
	if high != 0 || low > huge {
		return huge
	}
	return int(low)
}
