package strategy

// Technique is a family of steps that users can switch off.
type Technique string

// The techniques.
const (
	Polynomials   Technique = "polynomials"
	Matrices      Technique = "matrices"
	Layers        Technique = "layers"
	WeightGap     Technique = "weight-gap"
	MatchBounds   Technique = "match-bounds"
	Pairs         Technique = "pairs"
	Graph         Technique = "graph"
	Decomposition Technique = "decomposition"
	Narrowing     Technique = "narrowing"
	Sizes         Technique = "sizes"
	Formulas      Technique = "formulas"
	Reachability  Technique = "reachability"
	Innermost     Technique = "to-innermost"
	Runtime       Technique = "to-runtime"
	Product       Technique = "product"
	Subterms      Technique = "subterms"
	LowerBounds   Technique = "lower-bounds"
)

// Techniques lists them all.
var Techniques = []Technique{
	Polynomials, Matrices, Layers, WeightGap, MatchBounds, Pairs, Graph, Decomposition, Narrowing, Sizes,
	Formulas, Reachability, Innermost, Runtime, Product, Subterms, LowerBounds,
}

// inCeTA reports whether CeTA certifies a technique's steps.
func (t Technique) inCeTA() bool {
	return t == Polynomials || t == Matrices || t == MatchBounds || t == Pairs
}
