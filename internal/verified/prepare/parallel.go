package prepare

import (
	"maps"
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
)

// Parallel is [Certificate] for bounds on rounds, in the syntax of formal/theories/Rounds/VerifyRounds.v.
func Parallel(file *problem.File, c *cpf.Certificate) ([]byte, error) {
	e := newEncoder(file, c)
	return e.finish(e.parallel(c))
}

func (e *encoder) parallel(c *cpf.Certificate) data {
	thinning, lower := e.thinning(c)
	tuples, upper := e.chainTuples(c)
	return group(tuples, thinning, group(upper, lower))
}

// thinning comes first, so that the stub gets the number after those of the file's symbols.
func (e *encoder) thinning(c *cpf.Certificate) (step, proof data) {
	if c.Lower == nil || c.Lower.Thinning == nil {
		return none(), none()
	}
	step = some(list(c.Lower.Thinning.Fields, e.stepField))
	declared := e.signature
	defer func() { e.signature = declared }()
	e.signature = slices.Collect(maps.Keys(e.symbolNumbers)) // Patterns may use the stub.
	return step, e.lower(c)
}

func (e *encoder) chainTuples(c *cpf.Certificate) (step, proof data) {
	if c.Upper != nil {
		if s, isReduction := c.Upper.Proof.(*cpf.Reduction); isReduction && s.By.Name == cpf.ChainTuples && len(s.Next) == 1 {
			rows := list(s.By.Fields, e.stepField)
			step = some(group(rows, e.marking(), e.lastMarking(s.By), list(quiet(e.file), e.symbol)))
			return step, some(group(growth(c.Upper.Degree), e.proof(s.Next[0])))
		}
	}
	return none(), e.upper(c)
}

// lastMarking has the marks of the calls that nothing waits for: f## where that has a tuple, and otherwise f#.
func (e *encoder) lastMarking(step cpf.Inference) data {
	hasTuple := map[cpf.Symbol]bool{}
	for _, listed := range step.Replacements() {
		hasTuple[listed.To.Left.Symbol] = true
	}
	return list(e.signature, func(f cpf.Symbol) data {
		marked := f.Sharp()
		if hasTuple[marked.Sharp()] {
			marked = marked.Sharp()
		}
		return group(e.name(f), e.name(marked))
	})
}

// quiet lists the functions that lead to no strict rule.
func quiet(file *problem.File) []cpf.Symbol {
	callers := map[cpf.Symbol][]cpf.Symbol{}
	var note func(caller cpf.Symbol, t cpf.Term)
	note = func(caller cpf.Symbol, t cpf.Term) {
		callers[t.Symbol] = append(callers[t.Symbol], caller)
		for _, arg := range t.Args {
			note(caller, arg)
		}
	}
	for _, r := range file.Weak {
		note(r.Left.Symbol, r.Right)
	}
	loud, waiting := map[cpf.Symbol]bool{}, cpf.Problem{Strict: file.Strict}.Functions()
	for ; len(waiting) > 0; waiting = waiting[1:] {
		if f := waiting[0]; !loud[f] {
			loud[f], waiting = true, append(waiting, callers[f]...)
		}
	}
	return slices.DeleteFunc(cpf.Problem{Weak: file.Weak}.Functions(), func(f cpf.Symbol) bool { return loud[f] })
}
