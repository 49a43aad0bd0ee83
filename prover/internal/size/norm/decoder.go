package norm

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// codeSize is what each symbol of a code adds to its size. It is large, so that a code outweighs its term even where
// that holds tags, or calls that add a little.
const codeSize = 16

// Decoder returns the function that builds the start terms of a derivational problem from their codes, or nil. It has
// only rules d(c(x1..xn)) -> f(d(x1)..d(xn)), and no f is a code. It says nothing about the program but that its
// arguments may be anything of linear size.
func Decoder(p *trs.Problem) *trs.Symbol {
	for _, r := range p.All {
		if own := p.RulesFor(r.Left.Sym); r == own[0] && len(own) == len(p.Constructors) && own.All(decodes) &&
			!slices.ContainsFunc(own, func(r *trs.Rule) bool { return p.IsConstructor(r.Right.Sym) }) {
			return r.Left.Sym
		}
	}
	return nil
}

func decodes(r *trs.Rule) bool {
	if len(r.Left.Args) != 1 || r.Right.IsVar() {
		return false
	}
	return slices.EqualFunc(r.Left.Args[0].Args, r.Right.Args, func(x, call *trs.Term) bool {
		return call.Sym == r.Left.Sym && call.Args[0].Equal(x)
	})
}

// IsCoded reports whether a pair is one of the decoder.
func (n *Norms) IsCoded(pair *trs.Rule) bool {
	return n.Decoder != nil && pair.Left.Sym.Symbol == n.Decoder.Sharp()
}
