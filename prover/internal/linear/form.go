// Package linear does the linear arithmetic of size analysis: polyhedra over the natural numbers' orthant,
// and linear programs. It uses machine numbers, which is safe because the checker redoes all arithmetic.
// It charges its work in nanoseconds.
package linear

import "slices"

// Form is c0 + c1*x1 + ... + cn*xn. As a constraint it says "is at least 0".
type Form []int64

// Variable returns the form of one variable, counted from 1, in a space of the given size. Variable 0 is
// the constant 1.
func Variable(index, size int) Form {
	f := make(Form, size)
	f[index] = 1
	return f
}

// Difference is the sum of the variables in plus less that of those in minus. Here they count from 0.
func Difference(variables int, plus []int, minus ...int) Form {
	f := make(Form, variables+1)
	for _, v := range plus {
		f[v+1]++
	}
	for _, v := range minus {
		f[v+1]--
	}
	return f
}

// Negation is the constraint that holds for just the integers for which f does not.
func Negation(f Form) Form {
	g := make(Form, len(f)).Plus(-1, f)
	g[0]--
	return g
}

// Equation is the two constraints that say f = g.
func Equation(f, g Form) []Form { return []Form{f.Plus(-1, g), g.Plus(-1, f)} }

// IsZero reports whether all coefficients are 0.
func IsZero(f Form) bool { return !slices.ContainsFunc(f, func(c int64) bool { return c != 0 }) }

// Instantiate is [Form.Apply] on each of the forms.
func Instantiate(forms, args []Form, size int) []Form {
	out := make([]Form, len(forms))
	for i, f := range forms {
		out[i] = f.Apply(args, size)
	}
	return out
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

// valuesAt evaluates f at each generator, into the given room. Most coefficients are 0, and are passed over once for all.
func (f Form) valuesAt(generators []Generator, room []int64) []int64 {
	values := slices.Grow(room[:0], len(generators))[:len(generators)]
	clear(values)
	for i, c := range f {
		for j := 0; c != 0 && j < len(generators); j++ {
			values[j] += c * generators[j][i]
		}
	}
	return values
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
		if x == 0 {
			continue
		}
		if divisor = gcd(x, divisor); divisor == 1 {
			return
		}
	}
	for i := 0; divisor > 1 && i < len(entries); i++ {
		entries[i] /= divisor
	}
}
