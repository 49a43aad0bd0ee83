package constraint

import "slices"

// maxSummands bounds the unfolding of a sum, which sharing can make exponentially long.
const maxSummands = 64

// cancel removes the summands that x and y have in common. A SAT solver would have to find out value by
// value that they cancel, and they would count towards the limit.
func (b *Builder) cancel(x, y Num) (Num, Num) {
	if x == zero {
		return x, y
	}
	b.left, b.right = b.summands(b.left, x), b.summands(b.right, y)
	left, right := b.left[:0], b.right[:0]
	i, j := 0, 0
	for i < len(b.left) && j < len(b.right) {
		switch l, r := b.left[i], b.right[j]; {
		case l < r:
			left = append(left, l)
			i++
		case l > r:
			right = append(right, r)
			j++
		default:
			i, j = i+1, j+1
		}
	}
	if len(left) == i {
		return x, y
	}
	return b.Add(append(left, b.left[i:]...)...), b.Add(append(right, b.right[j:]...)...)
}

// summands returns sorted numbers whose sum is x, in the space of buffer.
func (b *Builder) summands(buffer []Num, x Num) []Num {
	terms := append(buffer[:0], x)
	for i := 0; i < len(terms) && len(terms) < maxSummands; {
		if n := &b.numbers[terms[i]]; n.op == opAdd {
			terms[i] = n.x
			terms = append(terms, n.y)
		} else {
			i++
		}
	}
	slices.Sort(terms)
	return terms
}
