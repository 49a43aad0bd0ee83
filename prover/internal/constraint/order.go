package constraint

import "github.com/trsbound/trsbound/prover/internal/sat"

// The order encoding has a literal, here called a rung, for each statement "x >= k". A rung of a sum or
// product is defined by rungs of its operands that are no higher, so only those that some comparison needs
// exist, and a large value costs nothing where it is not compared.

// narrowRange returns the widest range that is order-encoded under a limit; wider ones are binary. Once
// sums have to be binary, it is faster for all but the smallest variables to be so too.
func narrowRange(limit int) int {
	if limit <= 31 {
		return 31
	}
	return 7
}

// echoedRungs is how many rungs repeat a binary comparison. Many refutations need no more than those.
const echoedRungs = 2

// A slot holds the literal of one rung and the directions in which it has been defined.
type slot uint32

const (
	forward  slot = 1 << 30 // the literal implies x >= k
	backward slot = 1 << 31 // its negation implies x < k
)

func (s slot) literal() sat.Lit { return sat.Lit(s &^ (forward | backward)) }

// ladder locates the rungs of a number in encoder.rungs. The first is for its lowest value plus one.
type ladder struct{ start, size int32 }

func (e *encoder) rungsOf(x Num) []slot {
	at := e.ladders[x]
	return e.rungs[at.start : at.start+at.size]
}

// rung returns a literal that implies x < k if below is set, and else x >= k.
func (e *encoder) rung(x Num, k int, below bool) sat.Lit {
	n := &e.b.numbers[x]
	if k <= n.low || k > n.high {
		if (k <= n.low) == below {
			return bottom
		}
		return top
	}
	if k-n.low > int(e.ladders[x].size) {
		e.extendLadder(x, k)
	}
	rungs, i := e.rungsOf(x), k-n.low-1
	if rungs[i] == 0 {
		e.addRung(rungs, i)
	}
	l, direction := rungs[i].literal(), forward
	if below {
		l, direction = l.Not(), backward
	}
	if rungs[i]&direction == 0 {
		rungs[i] |= direction
		e.pending = append(e.pending, definition{kind: ofRung, literal: l, number: x, level: int32(k), below: below})
	}
	return l
}

// addRung fills a slot and orders it with its neighbours.
func (e *encoder) addRung(rungs []slot, i int) {
	l := e.fresh()
	rungs[i] = slot(l)
	if i > 0 && rungs[i-1] != 0 {
		e.clause(l.Not(), rungs[i-1].literal())
	}
	if i+1 < len(rungs) && rungs[i+1] != 0 {
		e.clause(l, rungs[i+1].literal().Not())
	}
}

// extendLadder makes room for the rungs of x up to k. A narrow variable gets all its rungs at once.
func (e *encoder) extendLadder(x Num, k int) {
	n, start := &e.b.numbers[x], len(e.rungs)
	if n.op == opVar && n.high <= e.narrow {
		e.rungs = padded(e.rungs, start+n.high)
		for i := range n.high {
			e.addRung(e.rungs[start:], i)
			e.rungs[start+i] |= forward | backward
		}
	} else {
		height := min(n.high, max(k, min(e.b.limit+1, 2*k+6)))
		e.rungs = padded(append(e.rungs, e.rungsOf(x)...), start+height-n.low)
	}
	e.ladders[x] = ladder{int32(start), int32(len(e.rungs) - start)}
}

func (e *encoder) defineRung(d definition) {
	n, k := &e.b.numbers[d.number], int(d.level)
	switch n.op {
	case opAdd:
		e.defineSumRung(d, n.x, n.y)
	case opMul:
		e.defineProductRung(d, n.x, n.y)
	default:
		if e.postponed(d, d.number, d.number) {
			return
		}
		reached := e.exceeds(e.words[d.number].bits, constantBits(k), top)
		if d.below {
			reached = reached.Not()
		}
		e.clause(d.literal.Not(), reached)
	}
}

// either writes the clause that d's literal implies one of two rungs, on the side that d is about.
func (e *encoder) either(d *definition, x Num, i int, y Num, j int) {
	e.clause(d.literal.Not(), e.rung(x, i, d.below), e.rung(y, j, d.below))
}

func (e *encoder) defineSumRung(d definition, x, y Num) {
	m, n, k := &e.b.numbers[x], &e.b.numbers[y], int(d.level)
	if d.below {
		// x+y < k excludes x >= i with y >= k-i.
		for i := max(m.low, k-n.high); i <= min(m.high, k-n.low); i++ {
			e.either(&d, x, i, y, k-i)
		}
		return
	}
	// x+y >= k excludes x <= i with y <= k-1-i.
	for i := max(m.low, k-1-n.high); i <= min(m.high, k-1-n.low); i++ {
		e.either(&d, x, i+1, y, k-i)
	}
}

func (e *encoder) defineProductRung(d definition, x, y Num) {
	m, n, k := &e.b.numbers[x], &e.b.numbers[y], int(d.level)
	// partner is the least y that lifts i*y to k, within the range of y or just above it.
	partner := func(i int) int { return max(min((k-1)/i, n.high)+1, n.low) }
	if !d.below {
		e.clause(d.literal.Not(), e.rung(x, 1, false))
	}
	first := max(m.low, 1)
	last := min(m.high, max(k, first))
	for i := first; i <= last; i++ {
		switch j := partner(i); {
		case d.below:
			if j <= n.high && (i == first || partner(i-1) != j) {
				e.either(&d, x, i, y, j)
			}
		case i == last:
			e.clause(d.literal.Not(), e.rung(y, j, false))
		case j > n.low && partner(i+1) != j:
			e.either(&d, x, i+1, y, j)
		}
	}
}

// defineComparison makes d's literal imply x >= y+gap, with y within the limit.
func (e *encoder) defineComparison(d definition, x, y Num, gap int) {
	l, m, n := d.literal, &e.b.numbers[x], &e.b.numbers[y]
	most := min(n.high, m.high-gap, e.b.limit)
	if most > e.narrow {
		if e.postponed(d, x, y) {
			return
		}
		e.defineBinaryComparison(l, x, y, gap)
		most = echoedRungs
	} else {
		e.clause(l.Not(), e.rung(y, most+1, true))
	}
	for k := max(n.low, min(m.low-gap, most)+1); k <= most; k++ {
		e.clause(l.Not(), e.rung(y, k, true), e.rung(x, k+gap, false))
	}
}
