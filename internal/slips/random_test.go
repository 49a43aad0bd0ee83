package slips

import (
	"math/rand/v2"
	"testing"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/rewrite/rewritetest"
)

var (
	constructors = []cpf.Symbol{{Name: "a"}, {Name: "b"}, {Name: "s", Arity: 1}, {Name: "c", Arity: 2}}
	functions    = []cpf.Symbol{{Name: "f", Arity: 1}, {Name: "g", Arity: 2}, {Name: "h", Arity: 1}}
)

func randomTerm(random *rand.Rand, root cpf.Symbol, depth int, below []cpf.Symbol, leaves []cpf.Term) cpf.Term {
	t := cpf.Term{Symbol: root}
	for range root.Arity {
		arg := leaves[random.IntN(len(leaves))]
		if depth > 0 && random.IntN(4) > 0 {
			arg = randomTerm(random, below[random.IntN(len(below))], depth-1, below, leaves)
		}
		t.Args = append(t.Args, arg)
	}
	return t
}

func randomProgram(random *rand.Rand) *problem.File {
	file, all := &problem.File{}, append(functions[:len(functions):len(functions)], constructors...)
	for i := range 6 {
		left := randomTerm(random, functions[i%len(functions)], 1, constructors, []cpf.Term{{Var: "x"}, {Var: "y"}})
		leaves := []cpf.Term{{Symbol: constructors[0]}}
		for t := range subterms(&left) {
			if t.IsVar() {
				leaves = append(leaves, *t)
			}
		}
		right := randomTerm(random, cpf.Symbol{Arity: 1}, 3, all, leaves).Args[0]
		file.Strict = append(file.Strict, cpf.Rule{Left: left, Right: right})
	}
	return file
}

// firesAtRoot reports whether a short derivation takes t to a term that a rule matches.
func firesAtRoot(file *problem.File, t cpf.Term) bool {
	evaluator, todo := rewritetest.New(file.Problem(cpf.RC)), []cpf.Term{t}
	for i := 0; i < min(len(todo), 20); i++ {
		for _, r := range file.Strict {
			if rewritetest.Match(r.Left, todo[i], map[string]cpf.Term{}) {
				return true
			}
		}
		for _, move := range evaluator.Moves(todo[i]) {
			todo = append(todo, move.To)
		}
	}
	return false
}

func TestNoInstanceOfAStuckCallFires(t *testing.T) {
	random, stuck := rand.New(rand.NewPCG(7, 8)), 0
	value := func() cpf.Term {
		return randomTerm(random, cpf.Symbol{Arity: 1}, 2, constructors, []cpf.Term{{Symbol: constructors[1]}}).Args[0]
	}
	for range 300 {
		file := randomProgram(random)
		p := newProgram(file)
		for _, r := range p.rules {
			if p.called(&r.Right) == nil || !p.isStuck(&r.Right) {
				continue
			}
			stuck++
			for range 10 {
				call := rewritetest.Instance(r.Right, map[string]cpf.Term{"x": value(), "y": value()})
				if firesAtRoot(file, call) {
					t.Fatalf("%s is said to be stuck, but %s fires in %v", r.Right, call, file.Strict)
				}
			}
		}
	}
	if stuck < 100 {
		t.Errorf("only %d calls were stuck", stuck)
	}
}
