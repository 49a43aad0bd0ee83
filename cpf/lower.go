package cpf

// LowerBound claims Omega(n^Degree) or, if Degree is [NonPoly], that no polynomial is an upper bound.
type LowerBound struct {
	Degree int
}
