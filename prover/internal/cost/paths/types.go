package paths

// This file finds the families by inferring types. In append(cons(x, xs), ys) -> cons(x, append(xs, ys)) the variable
// xs has the type of the whole first argument, so the second argument of cons is a rest. Each recursion is typed by
// itself, so that a list of lists is not mistaken for a tree.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
)

// dataType is the constructors that a value may have.
type dataType struct {
	sameAs   *dataType
	variants []*variant
}

type variant struct {
	constructor cpf.Symbol
	args        []*dataType
	// matched says that a left side has it. What is only built needs no measure.
	matched bool
}

func (t *dataType) root() *dataType {
	for t.sameAs != nil {
		if t.sameAs.sameAs != nil {
			t.sameAs = t.sameAs.sameAs
		}
		t = t.sameAs
	}
	return t
}

func unifyTypes(a, b *dataType) {
	if a, b = a.root(), b.root(); a == b {
		return
	}
	moved := a.variants
	a.sameAs, a.variants = b, nil
	for _, v := range moved {
		b = b.root()
		at := slices.IndexFunc(b.variants, func(w *variant) bool { return w.constructor == v.constructor })
		if at < 0 {
			b.variants = append(b.variants, v)
			continue
		}
		kept := b.variants[at]
		kept.matched = kept.matched || v.matched
		for i := range v.args {
			unifyTypes(v.args[i], kept.args[i])
		}
	}
}

// maxCopied limits the type that a helper passes on to its caller.
const maxCopied = 64

func copyType(t *dataType, copies map[*dataType]*dataType) *dataType {
	if t = t.root(); copies[t] != nil {
		return copies[t]
	}
	c := &dataType{}
	if copies[t] = c; len(copies) > maxCopied {
		return c
	}
	for _, v := range t.variants {
		args := make([]*dataType, len(v.args))
		for i, arg := range v.args {
			args[i] = copyType(arg, copies)
		}
		c.variants = append(c.variants, &variant{v.constructor, args, v.matched})
	}
	return c
}

// typing holds the types of the arguments of each function, and then that of its result.
type typing struct {
	program    *Program
	signatures map[*Function][]*dataType
	group      int
	variables  map[string]*dataType
}

func (p *Program) findFamilies(known []*Family) {
	for _, f := range known {
		p.addFamily(f)
	}
	ty := typing{program: p, signatures: map[*Function][]*dataType{}}
	for number, group := range p.groups {
		ty.group = number
		var roots []*dataType
		for _, i := range group {
			f := p.Functions[i]
			ty.signatures[f] = freshTypes(f.Symbol.Arity + 1)
			roots = append(roots, ty.signatures[f]...)
		}
		for _, i := range group {
			for _, r := range p.Functions[i].Rules {
				ty.variables = map[string]*dataType{}
				unifyTypes(ty.typeOf(r.Left, true), ty.typeOf(r.Right, false))
			}
		}
		if p.Functions[group[0]].Recursive {
			p.addCycles(roots)
		}
	}
	for _, f := range p.Functions {
		for _, r := range f.Rules {
			p.addMovedRests(r)
		}
	}
}

func freshTypes(n int) (types []*dataType) {
	for range n {
		types = append(types, &dataType{})
	}
	return types
}

func (ty *typing) typeOf(t cpf.Term, matched bool) *dataType {
	if t.IsVar() {
		if ty.variables[t.Var] == nil {
			ty.variables[t.Var] = &dataType{}
		}
		return ty.variables[t.Var]
	}
	args := make([]*dataType, len(t.Args))
	for i, arg := range t.Args {
		args[i] = ty.typeOf(arg, matched)
	}
	f := ty.program.Function(t.Symbol)
	if f == nil {
		return &dataType{variants: []*variant{{t.Symbol, args, matched}}}
	}
	signature := ty.signatureOf(f)
	for i, arg := range args {
		unifyTypes(arg, signature[i])
	}
	return signature[len(args)]
}

func (ty *typing) signatureOf(f *Function) []*dataType {
	if f.Group == ty.group {
		return ty.signatures[f]
	}
	signature, copies := freshTypes(f.Symbol.Arity+1), map[*dataType]*dataType{}
	if !f.Recursive {
		for i, t := range ty.signatures[f] {
			signature[i] = copyType(t, copies)
		}
	}
	return signature
}

// addCycles makes a family of each cycle of matched constructors.
func (p *Program) addCycles(roots []*dataType) {
	var types []*dataType
	var holds digraph.Graph
	numbers := map[*dataType]int{}
	number := func(t *dataType) int {
		if _, known := numbers[t.root()]; !known {
			numbers[t.root()], types = len(types), append(types, t.root())
		}
		return numbers[t.root()]
	}
	for _, t := range roots {
		number(t)
	}
	for i := 0; i < len(types); i++ {
		holds = append(holds, nil)
		for _, v := range types[i].variants {
			for _, arg := range v.args {
				if to := number(arg); v.matched {
					holds[i] = append(holds[i], to)
				}
			}
		}
	}
	for _, cycle := range holds.Components() {
		if holds.Cyclic(cycle) {
			var members []*dataType
			for _, i := range cycle {
				members = append(members, types[i])
			}
			p.addFamily(familyOf(members))
		}
	}
}

// familyOf is not nested if the types share a constructor, as the two of half(s(s(x))) do.
func familyOf(cycle []*dataType) *Family {
	f, occurrences := &Family{Nested: true}, map[cpf.Symbol]int{}
	for _, t := range cycle {
		for _, v := range t.variants {
			if !v.matched {
				continue
			}
			f.addEnd(v.constructor)
			for i, arg := range v.args {
				if slices.Contains(cycle, arg.root()) {
					f.AddRest(v.constructor, i)
				}
			}
			occurrences[v.constructor]++
			f.Nested = f.Nested && occurrences[v.constructor] < len(cycle)
		}
	}
	return f
}
