// Package linear does the linear arithmetic of size analysis: polyhedra over the natural numbers' orthant,
// and linear programs. It uses machine numbers, which is safe because the checker redoes all arithmetic.
// It charges its work in nanoseconds.
package linear

// Form is c0 + c1*x1 + ... + cn*xn. As a constraint it says "is at least 0".
type Form []int64

// Variable returns the form of one variable, counted from 1, in a space of the given size. Variable 0 is
// the constant 1.
func Variable(index, size int) Form {
	f := make(Form, size)
	f[index] = 1
	return f
}

// Plus returns f + factor*g.
func (f Form) Plus(factor int64, g Form) Form {
	sum := make(Form, len(f))
	for i := range f {
		sum[i] = f[i] + factor*g[i]
	}
	return sum
}

// Apply substitutes forms from a space of the given size for the variables of f.
func (f Form) Apply(args []Form, size int) Form {
	out := make(Form, size)
	out[0] = f[0]
	for i, arg := range args {
		if f[i+1] != 0 {
			for j, c := range arg {
				out[j] += f[i+1] * c
			}
		}
	}
	return out
}

// At evaluates f at a generator.
func (f Form) At(g Generator) int64 {
	var sum int64
	for i, c := range f {
		sum += c * g[i]
	}
	return sum
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// reduce divides the entries by their greatest common divisor.
func reduce(entries []int64) {
	var divisor int64
	for _, x := range entries {
		divisor = gcd(divisor, x)
	}
	for i := 0; divisor > 1 && i < len(entries); i++ {
		entries[i] /= divisor
	}
}
