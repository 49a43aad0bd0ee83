package verifiedtest

import "regexp"

// Difference is a kind of proof that only one checker accepts. docs/trust.md has a row for each, by its name.
type Difference struct {
	Name string
	// refusal matches the step's name, a colon and the reason that the other checker gives.
	refusal *regexp.Regexp
}

func differ(name, refusal string) Difference { return Difference{name, regexp.MustCompile(refusal)} }

// OnlyGoAccepts lists where cpfverify is stricter.
var OnlyGoAccepts = []Difference{
	differ("negative coefficients", `no theorem covers negative coefficients`),
	differ("a variable as left side", `the problem: line \d+: a left side is a variable`),
	differ("open proofs", `no theorem covers (complexityAssumption|unknownProof)`),
}

// OnlyCoqAccepts lists the conditions of the Go checker that the theorems do without.
var OnlyCoqAccepts = []Difference{
	differ("the stated graph", `the graph('s node| has| lacks)|which has a successor|not closed under successors|`+
		`the predecessor .* is neither`),
	differ("surplus in a list", `is not a (strict )?rule( of the problem)?$|^predecessorEstimation: .* is not a pair|`+
		`is (replaced|interpreted) twice|both shifted and gapped|has two codes|^\w+Transformation: the term \w+ under`),
	differ("surplus calls", `^dtTransformation: .* does not have exactly the calls`),
	differ("names of variables", `is not the marked left side of|^termination: no stage lists the pair`),
	differ("the kind of numbers", `is not an integer|has a vector or a matrix in it|other than natural numbers`),
	differ("columns past the strict dimension", `does not decrease .*\[\S+ [^];]+;[^]]+\] (>|fails)`),
	differ("the degree of an interpretation", `the interpretation proves the degree`),
	differ("the form of an automaton", `^(relativeB|b)ounds: .*(is not within the bound|is not final|`+
		`lacks a transition of height 0|no start state is|related|is not left-linear, and|is not closed under)`),
	differ("rules that cannot fire", `^(bounds|relativeBounds|unreachableRules|usableRules): .*`+
		`(is not well-formed|is a variable|the basic rule \w+ ->)|the (strict|weak) rule [u-z] -> .* is not listed`),
	differ("the shape of a pair problem", `is not a pair problem|not a pair problem: the (root|compound symbol)`),
	differ("fresh symbols", `^(toRuntime|tagCalls): .*(is not fresh|arity|a term of Q is a variable|`+
		`is not a constant)|^dtTransformation: .*(is not a root of start terms|is not fresh)|^wdpTransformation: the compound symbol`),
	differ("weak rules in `toInnermost`", `^toInnermost: the rule .* is weak`),
	differ("stuck calls in narrowing", `^narrowing: .* may be stuck`),
	differ("slips in a size ranking", `^sizeRanking: .*(allowance has a negative coefficient|`+
		`ordinary rule .* is strict|`+
		`listed twice|a polynomial over \d+ variables has|uses hypothesis \d+ of|not the root of an ordinary rule|`+
		`is not a rule of|beginnings for \d+ calls|is not two of its|ranks for \d+ states|does not have the root|`+
		`along paths cannot count)`),
	differ("the form of layers",
		`^layeredShifting: .*(there must be a layer|polynomials for \d+ layers|is no variable x)`),
	differ("slips in a lower bound", `a lower bound needs a degree|is bound twice|a symbol that patterns reserve`),
	differ("a product for `FINITE`", `a factor of a product claims no degree`),
}

// Explain names the difference that a refusal falls under, or gives "".
func Explain(differences []Difference, refusal string) string {
	for _, d := range differences {
		if d.refusal.MatchString(refusal) {
			return d.Name
		}
	}
	return ""
}
