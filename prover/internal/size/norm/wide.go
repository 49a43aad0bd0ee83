package norm

// Each size of each variable of a rule is a dimension of a polyhedron, which takes memory that is quadratic in them.

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// manyVariables is from where on a rule is wide.
	manyVariables = 32
	// maxDimensions is more than a polyhedron can have and still be cut.
	maxDimensions = 400
)

// ignoreOpaqueSorts gives no size to the sorts that only variables have, such as the fields of a record that no rule
// looks into. No loop can depend on them.
func (n *Norms) ignoreOpaqueSorts(p *trs.Problem) {
	symbols, built := p.All.Symbols(), map[*Sort]bool{}
	for _, f := range symbols {
		built[n.Result(f)] = true
	}
	for _, f := range symbols {
		for _, t := range n.Arguments(f) {
			if !built[t] {
				t.Sizes = []Quantity{}
			}
		}
	}
}

// TooWide reports whether a rule has more sizes of variables, arguments and results than an analysis can take.
func (n *Norms) TooWide(p *trs.Problem) bool {
	return slices.ContainsFunc(p.All, func(r *trs.Rule) bool {
		dimensions := 0
		for t := range r.Left.Subterms {
			for i, arg := range t.Args {
				if arg.IsVar() || t == r.Left {
					dimensions += len(n.Arguments(t.Sym)[i].Sizes)
				}
			}
		}
		for t := range r.Right.Subterms {
			if p.IsDefined(t.Sym) {
				dimensions += len(n.Result(t.Sym).Sizes)
			}
		}
		return dimensions > maxDimensions
	})
}
