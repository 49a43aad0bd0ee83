package paths

// A stride is a unary number that a recursion looks at and passes on unchanged, as the divisor of mod. With a stride of
// 1 the recursion takes the most rounds, so a caller that rules that out gets a contract of its own.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

func (p *Program) atLeastTwo(t cpf.Term) bool {
	return len(t.Args) == 1 && t.Args[0].Symbol == t.Symbol && p.builds(t.Symbol)
}

// keepsStride reports whether an argument of f is a stride. Within the recursion, the caller must have kept it.
func (p *Program) keepsStride(caller *Head, f cpf.Symbol, argument int) bool {
	if p.InRecursion(caller, p.Function(f)) {
		return len(caller.Calls) == 1 && caller.Main.Symbol == f && p.atLeastTwo(caller.Places[argument])
	}
	_, leaves, _ := p.Unfold(p.Entry(f))
	isStride := false
	for _, l := range leaves {
		if !l.Recurs {
			continue
		}
		changes := func(u *Use) bool {
			return u.Head.Main.Group == p.Function(f).Group &&
				(u.Head.Main.Symbol != f || !equal(u.Places[argument], l.Places[argument]))
		}
		if l.Places[argument].IsVar() || slices.ContainsFunc(l.Uses, changes) {
			return false
		}
		isStride = true
	}
	return isStride
}
