package prepare

// This file finds the hints of formal/theories/Order/Levels.v. The level of a component is the most strongly
// connected components of spectral radius 1 on a path from it, so they prove at least what the Go checker does.

import (
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/digraph"
)

// startSignatures lists what the arguments of start terms may be built from: the constructors of the file, all
// its symbols, and the codes of each step to runtime complexity. cpfverify tries the hint for each.
func startSignatures(file *problem.File, all []cpf.Symbol, c *cpf.Certificate) [][]cpf.Symbol {
	defined := map[cpf.Symbol]bool{}
	for _, r := range slices.Concat(file.Strict, file.Weak) {
		defined[r.Left.Symbol] = true
	}
	constructors := slices.DeleteFunc(slices.Clone(all), func(f cpf.Symbol) bool { return defined[f] })
	signatures := [][]cpf.Symbol{constructors, all}
	var visit func(cpf.Step)
	visit = func(step cpf.Step) {
		if s, isToRuntime := step.(*cpf.ToRuntime); isToRuntime {
			var codes []cpf.Symbol
			for _, code := range s.Codes {
				codes = append(codes, code.Constructor)
			}
			signatures = append(signatures, codes)
		}
		for _, premise := range step.Premises() {
			visit(premise)
		}
	}
	if c.Upper != nil {
		visit(c.Upper.Proof)
	}
	return signatures
}

func (in interpretation) levelHints(signatures [][]cpf.Symbol) data {
	var hints []data
	for _, signature := range signatures {
		factors, constants := in.maxima(signature)
		if l, polynomial := findLevels(factors); polynomial {
			l.cover(constants)
			hints = append(hints, group(
				in.components(func(row, _ int) data { return integer(l.level[row]) }),
				in.components(func(row, _ int) data { return rational(l.weight[row]) }),
				rational(l.decay)))
		}
	}
	return group(hints...)
}

// maxima is the entrywise maximum of the factors that are not at most the identity, and that of the constants.
func (in interpretation) maxima(signature []cpf.Symbol) (factors, constants matrix) {
	factors, constants = zeroMatrix(in.dimension), in.unlistedConstant
	identity := identityMatrix(in.dimension)
	for _, f := range signature {
		for _, s := range in.meanings[f] {
			if len(s.arguments) == 0 {
				constants = constants.entrywise(larger, s.coefficient)
			} else if s.coefficient.entrywise(minus, identity).hasSign(1) {
				factors = factors.entrywise(larger, s.coefficient)
			}
		}
	}
	return factors, constants
}

// levels says how fast the powers of m grow. The weight of a component is 0 until it has its level.
type levels struct {
	m      matrix
	level  []int
	weight []*big.Rat
	decay  *big.Rat
}

// findLevels fails if the powers of m, which has no negative entry, grow exponentially.
func findLevels(m matrix) (l *levels, polynomial bool) {
	l = &levels{m, make([]int, len(m)), slices.Repeat([]*big.Rat{zero}, len(m)), zero}
	for _, component := range componentsFromBelow(m) {
		if !l.place(component) {
			return nil, false
		}
	}
	for i, level := range l.level {
		if level == 0 {
			l.decay = larger(l.decay, over(l.inflow(i, 0, 0), l.weight[i]))
		}
	}
	for level := 1; level <= slices.Max(l.level); level++ {
		l.outweighLower(level)
	}
	return l, true
}

// componentsFromBelow lists the strongly connected components, each after those that it reaches.
func componentsFromBelow(m matrix) [][]int {
	graph := make(digraph.Graph, len(m))
	for i, row := range m {
		for j, c := range row {
			if c.Sign() != 0 {
				graph[i] = append(graph[i], j)
			}
		}
	}
	components := graph.Components()
	slices.Reverse(components)
	return components
}

// inflow is what the components of the given levels contribute to row i of m times the weights.
func (l *levels) inflow(i, lowest, highest int) *big.Rat {
	sum := zero
	for j, c := range l.m[i] {
		if lowest <= l.level[j] && l.level[j] <= highest {
			sum = plus(sum, times(c, l.weight[j]))
		}
	}
	return sum
}

// place gives a strongly connected component its level and its weights, unless its radius is above 1.
func (l *levels) place(component []int) bool {
	level := 0
	for _, i := range component {
		for j, c := range l.m[i] {
			if c.Sign() != 0 {
				level = max(level, l.level[j])
			}
		}
	}
	block := newMatrix(len(component), func(i, j int) *big.Rat { return l.m[component[i]][component[j]] })
	var slack []*big.Rat
	for _, i := range component {
		slack = append(slack, plus(one, l.inflow(i, level, level)))
	}
	weights, radius := solveWeights(block, slack)
	if radius > 0 {
		return false
	}
	if radius == 0 {
		level++
	}
	for k, i := range component {
		l.level[i], l.weight[i] = level, weights[k]
	}
	return true
}

// solveWeights compares the spectral radius of an irreducible block B with 1, by the pivots of I − B. Below 1 it
// solves v = Bv + slack, and at 1 it finds a positive v = Bv.
func solveWeights(block matrix, slack []*big.Rat) (weights []*big.Rat, radius int) {
	last := len(block) - 1
	rest := identityMatrix(len(block)).entrywise(minus, block)
	for k := range last {
		if rest[k][k].Sign() <= 0 {
			return nil, 1
		}
		for i := k + 1; i <= last; i++ {
			share := over(rest[i][k], rest[k][k])
			slack[i] = minus(slack[i], times(share, slack[k]))
			for j := k; j <= last; j++ {
				rest[i][j] = minus(rest[i][j], times(share, rest[k][j]))
			}
		}
	}
	if radius = -rest[last][last].Sign(); radius > 0 {
		return nil, radius
	}
	if radius == 0 { // The last weight is free.
		slack = append(slices.Repeat([]*big.Rat{zero}, last), one)
		rest[last][last] = one
	}
	weights = make([]*big.Rat, len(block))
	for k := last; k >= 0; k-- {
		for j := k + 1; j <= last; j++ {
			slack[k] = minus(slack[k], times(rest[k][j], weights[j]))
		}
		weights[k] = over(slack[k], rest[k][k])
	}
	return weights, radius
}

// outweighLower scales a level until those below contribute at most 1 − decay of each of its weights.
func (l *levels) outweighLower(level int) {
	scale := one
	for i := range l.m {
		if l.level[i] == level {
			scale = larger(scale, over(l.inflow(i, 0, level-1), times(minus(one, l.decay), l.weight[i])))
		}
	}
	for i := range l.m {
		if l.level[i] == level {
			l.weight[i] = times(scale, l.weight[i])
		}
	}
}

// cover scales all weights until each is at least the constants of its row.
func (l *levels) cover(constants matrix) {
	scale := one
	for i, row := range constants {
		scale = larger(scale, over(slices.MaxFunc(row, (*big.Rat).Cmp), l.weight[i]))
	}
	for i := range l.weight {
		l.weight[i] = times(scale, l.weight[i])
	}
}
