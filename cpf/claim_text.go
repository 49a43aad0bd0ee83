package cpf

// ClaimText is a claim for people.
type ClaimText struct {
	// Call is the entry, applied to the names that the formulas use.
	Call Term
	FormulaText
}

// DescribeClaims writes claims about p, and names the arguments after the variables in its rules.
func DescribeClaims(p Problem, claims []Claim) []ClaimText {
	rulesOf := map[Symbol][]Rule{}
	for _, rules := range [][]Rule{p.Strict, p.Weak} {
		for _, r := range rules {
			rulesOf[r.Left.Symbol] = append(rulesOf[r.Left.Symbol], r)
		}
	}
	texts := make([]ClaimText, len(claims))
	for i, c := range claims {
		parameters := ParameterNames(rulesOf[c.Entry], c.Entry)
		texts[i].Call = Term{Symbol: c.Entry, Args: parameters}
		texts[i].FormulaText = Naming{Parameters: parameters}.Text(c.Given, c.Bound)
	}
	return texts
}

// String puts all of t on one line: "append(xs, ys) <= n + 1 where n = length of xs".
func (t ClaimText) String() string { return t.Call.String() + " <= " + t.FormulaText.String() }
