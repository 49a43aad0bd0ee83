package constraint

import (
	"math/bits"

	"github.com/trsbound/trsbound/prover/internal/sat"
)

// word is a number in binary, lowest bit first. If overflow is true, the number is too large for the
// encoder's width and the bits within that width mean nothing.
type word struct {
	bits     []sat.Lit
	overflow sat.Lit
}

func bitAt(digits []sat.Lit, i int) sat.Lit {
	if i < len(digits) {
		return digits[i]
	}
	return bottom
}

func constantBits(n int) []sat.Lit {
	digits := make([]sat.Lit, bits.Len(uint(n)))
	for i := range digits {
		digits[i] = bottom ^ sat.Lit(n>>i&1)
	}
	return digits
}

func (e *encoder) width() int { return bits.Len(uint(e.b.limit)) }

// defineBinaryComparison makes l imply x >= y+gap, where gap is 0 or 1.
func (e *encoder) defineBinaryComparison(l sat.Lit, x, y Num, gap int) {
	greater, smaller := e.operand(x), e.operand(y)
	e.clause(l.Not(), smaller.overflow.Not())
	e.clause(l.Not(), greater.overflow, e.exceeds(greater.bits, smaller.bits, top^sat.Lit(gap)))
}

// exceeds returns a literal for x > y that has the value of ifEqual when they are equal.
func (e *encoder) exceeds(x, y []sat.Lit, ifEqual sat.Lit) sat.Lit {
	result := ifEqual
	for i := range max(len(x), len(y)) {
		result = e.majority(bitAt(x, i), bitAt(y, i).Not(), result)
	}
	return result
}

// operand returns the word of x, cut to the width.
func (e *encoder) operand(x Num) word { return e.cut(e.words[x]) }

func (e *encoder) cut(w word) word {
	size := min(len(w.bits), e.width())
	for _, l := range w.bits[size:] {
		w.overflow = e.or(w.overflow, l)
	}
	return word{w.bits[:size], w.overflow}
}

// postponed puts d back behind the words of x and y if one is missing. Recursion would not let a long
// chain of arithmetic be cancelled.
func (e *encoder) postponed(d definition, x, y Num) bool {
	_, hasX := e.words[x]
	_, hasY := e.words[y]
	if hasX && hasY {
		return false
	}
	e.pending = append(e.pending, d, definition{kind: ofWord, number: y}, definition{kind: ofWord, number: x})
	return true
}

func (e *encoder) defineWord(d definition) {
	x, n := d.number, e.b.numbers[d.number]
	if _, known := e.words[x]; known || (n.op == opAdd || n.op == opMul) && e.postponed(d, n.x, n.y) {
		return
	}
	var w word
	switch n.op {
	case opAdd:
		w = e.sumWord(e.operand(n.x), e.operand(n.y))
	case opMul:
		w = e.productWord(e.operand(n.x), e.operand(n.y))
	case opVar:
		w = word{e.variableBits(x, n.high), bottom}
	default:
		w = word{constantBits(n.low), bottom}
	}
	size := bits.Len(uint(n.high))
	w.bits = w.bits[:min(len(w.bits), size)]
	if size <= e.width() {
		w.overflow = bottom
	}
	e.words[x] = w
}

func (e *encoder) variableBits(x Num, high int) []sat.Lit {
	if high == 1 {
		return []sat.Lit{e.rung(x, 1, false)}
	}
	digits := make([]sat.Lit, bits.Len(uint(high)))
	for i := range digits {
		digits[i] = e.fresh()
	}
	if high > e.narrow {
		e.clause(e.exceeds(constantBits(high), digits, top))
		return digits
	}
	// A narrow variable is its rungs. Each run of values with equal bit i fixes that bit.
	for i, digit := range digits {
		for from := 0; from <= high; from += 1 << i {
			e.clause(e.rung(x, from, true), e.rung(x, from+1<<i, false), digit.Not()^sat.Lit(from>>i&1))
		}
	}
	return digits
}

func (e *encoder) sumWord(x, y word) word {
	digits := make([]sat.Lit, max(len(x.bits), len(y.bits))+1)
	carry := bottom
	for i := range digits {
		p, q := bitAt(x.bits, i), bitAt(y.bits, i)
		digits[i] = e.xor(e.xor(p, q), carry)
		carry = e.majority(p, q, carry)
	}
	return e.cut(word{digits, e.or(x.overflow, y.overflow)})
}

func (e *encoder) productWord(x, y word) word {
	if len(x.bits) > len(y.bits) {
		x, y = y, x
	}
	product := word{overflow: e.or(e.spills(x, y), e.spills(y, x))}
	for shift, p := range x.bits {
		row := make([]sat.Lit, shift+len(y.bits))
		for i := range row {
			row[i] = bottom
			if i >= shift {
				row[i] = e.and(p, y.bits[i-shift])
			}
		}
		product = e.sumWord(product, e.cut(word{row, bottom}))
	}
	return product
}

// spills returns a literal that says x overflows and y is not 0.
func (e *encoder) spills(x, y word) sat.Lit {
	if x.overflow == bottom {
		return bottom
	}
	return e.and(x.overflow, e.or(y.overflow, e.exceeds(y.bits, nil, bottom)))
}

// gate is the majority of three sorted literals, or the exclusive or of the first two if the last is top.
type gate [3]sat.Lit

func (e *encoder) and(p, q sat.Lit) sat.Lit { return e.majority(p, q, bottom) }

func (e *encoder) or(p, q sat.Lit) sat.Lit { return e.majority(p, q, top) }

func (e *encoder) output(g gate) (sat.Lit, bool) {
	out, known := e.gates[g]
	if !known {
		out = e.fresh()
		e.gates[g] = out
	}
	return out, !known
}

func (e *encoder) majority(p, q, r sat.Lit) sat.Lit {
	p, q, r = min(p, q, r), max(min(p, q), min(max(p, q), r)), max(p, q, r)
	switch {
	case p == q || q == r:
		return q
	case p == q.Not():
		return r
	case q == r.Not():
		return p
	}
	out, isNew := e.output(gate{p, q, r})
	if isNew {
		for _, two := range [...][2]sat.Lit{{p, q}, {p, r}, {q, r}} {
			// With a constant input, the clauses that mention it subsume one of the others.
			if p != top || two[0] == p {
				e.clause(out, two[0].Not(), two[1].Not())
			}
			if p != bottom || two[0] == p {
				e.clause(out.Not(), two[0], two[1])
			}
		}
	}
	return out
}

func (e *encoder) xor(p, q sat.Lit) sat.Lit {
	sign := (p ^ q) & 1
	p, q = min(p, q)&^1, max(p, q)&^1
	switch p {
	case q:
		return bottom ^ sign
	case top:
		return q.Not() ^ sign
	}
	out, isNew := e.output(gate{p, q, top})
	if isNew {
		e.clause(out.Not(), p, q)
		e.clause(out.Not(), p.Not(), q.Not())
		e.clause(out, p.Not(), q)
		e.clause(out, p, q.Not())
	}
	return out ^ sign
}
