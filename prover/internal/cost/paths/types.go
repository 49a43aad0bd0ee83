package paths

// This file finds the families by inferring types. In append(cons(x, xs), ys) -> cons(x, append(xs, ys)) the variable
// xs has the type of the whole first argument, so the second argument of cons is a rest. Each recursion is typed by
// itself, so that a list of lists is not mistaken for a tree.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/digraph"
	"github.com/trsbound/trsbound/internal/sorts"
)

// maxCopied limits the type that a helper passes on to its caller.
const maxCopied = 64

func copyType(t *sorts.Sort, copies map[*sorts.Sort]*sorts.Sort) *sorts.Sort {
	if t = t.Root(); copies[t] != nil {
		return copies[t]
	}
	c := &sorts.Sort{}
	if copies[t] = c; len(copies) > maxCopied {
		return c
	}
	for _, v := range t.Cases {
		args := make([]*sorts.Sort, len(v.Arguments))
		for i, arg := range v.Arguments {
			args[i] = copyType(arg, copies)
		}
		c.Cases = append(c.Cases, &sorts.Case{Constructor: v.Constructor, Arguments: args, Matched: v.Matched})
	}
	return c
}

// typing holds the types of the arguments of each function, and then that of its result.
type typing struct {
	program    *Program
	signatures map[*Function]sorts.Signature
	group      int
	// throughLoops lets recursive callees pass their types on too.
	throughLoops bool
}

func (p *Program) findFamilies(known []*Family) {
	for _, f := range known {
		p.addFamily(f)
	}
	p.inferFamilies(false, p.addFamily)
	// A tree may show only where its parts come back from another loop, as from a queue. That pass also mixes the
	// types that go through apply, so it adds only what is new.
	p.inferFamilies(true, func(f *Family) {
		isKnown := func(c cpf.Cell) bool { return p.builds(c.Constructor) }
		isNew := func(c cpf.Cell) bool { return !isKnown(c) }
		if slices.ContainsFunc(f.Cells, isNew) && (f.Nested || !slices.ContainsFunc(f.Cells, isKnown)) {
			p.addFamily(f)
		}
	})
	for _, f := range p.Functions {
		for _, r := range f.Rules {
			p.addMovedRests(r)
		}
	}
}

func (p *Program) inferFamilies(throughLoops bool, add func(*Family)) {
	ty := typing{program: p, signatures: map[*Function]sorts.Signature{}, throughLoops: throughLoops}
	for number, group := range p.groups {
		ty.group = number
		var roots []*sorts.Sort
		for _, i := range group {
			f := p.Functions[i]
			ty.signatures[f] = sorts.NewSignature(f.Symbol)
			roots = append(roots, ty.signatures[f]...)
		}
		for _, i := range group {
			for _, r := range p.Functions[i].Rules {
				sorts.Unify(sorts.Sides(r.Rule, ty.signatureOf))
			}
		}
		if p.Functions[group[0]].Recursive {
			eachCycle(roots, add)
		}
	}
}

func (ty *typing) signatureOf(symbol cpf.Symbol) sorts.Signature {
	f := ty.program.Function(symbol)
	if f == nil {
		return nil
	}
	if f.Group == ty.group {
		return ty.signatures[f]
	}
	signature, copies := sorts.NewSignature(f.Symbol), map[*sorts.Sort]*sorts.Sort{}
	if !f.Recursive || ty.throughLoops {
		for i, t := range ty.signatures[f] {
			signature[i] = copyType(t, copies)
		}
	}
	return signature
}

// eachCycle makes a family of each cycle of matched constructors. What is only built needs no measure.
func eachCycle(roots []*sorts.Sort, add func(*Family)) {
	var types []*sorts.Sort
	var holds digraph.Graph
	numbers := map[*sorts.Sort]int{}
	number := func(t *sorts.Sort) int {
		if _, known := numbers[t.Root()]; !known {
			numbers[t.Root()], types = len(types), append(types, t.Root())
		}
		return numbers[t.Root()]
	}
	for _, t := range roots {
		number(t)
	}
	for i := 0; i < len(types); i++ {
		holds = append(holds, nil)
		for _, v := range types[i].Cases {
			for _, arg := range v.Arguments {
				if to := number(arg); v.Matched {
					holds[i] = append(holds[i], to)
				}
			}
		}
	}
	for _, cycle := range holds.Components() {
		if holds.Cyclic(cycle) {
			var members []*sorts.Sort
			for _, i := range cycle {
				members = append(members, types[i])
			}
			add(familyOf(members))
		}
	}
}

// familyOf is not nested if the types share a constructor, as the two of half(s(s(x))) do.
func familyOf(cycle []*sorts.Sort) *Family {
	f, occurrences := &Family{Nested: true}, map[cpf.Symbol]int{}
	for _, t := range cycle {
		for _, v := range t.Cases {
			if !v.Matched {
				continue
			}
			f.addEnd(v.Constructor)
			for i, arg := range v.Arguments {
				if slices.Contains(cycle, arg.Root()) {
					f.AddRest(v.Constructor, i)
				}
			}
			occurrences[v.Constructor]++
			f.Nested = f.Nested && occurrences[v.Constructor] < len(cycle)
		}
	}
	return f
}
