// Package limit holds the bounds on input that docs/limits.md states.
package limit

// The largest input that the readers take.
const (
	FileBytes = 32 << 20 // before and after unpacking
	NameBytes = 4096
	Digits    = 1000

	XMLNodes   = 2_000_000 // elements, attributes, comments and texts
	TagBytes   = 4096
	XMLNesting = 100_000

	TermDepth          = 10_000
	ProblemSymbols     = 1_000_000  // occurrences in the rules of a problem file
	CertificateSymbols = 20_000_000 // occurrences once the index tables are expanded
	ListedNumbers      = 4_000_000  // in all blank-separated lists of a certificate

	Arity     = 10_000
	Degree    = 1000
	Dimension = 128
	Index     = 1_000_000_000 // heights, and numbers that point into a list

	FormulaDepth = 200     // of a cost formula, and of a measure
	PowerBits    = 1 << 22 // of a power in a formula that is evaluated
)
