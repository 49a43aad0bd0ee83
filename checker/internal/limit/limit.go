// Package limit stops computations that a small certificate can blow up.
//
// Passing a limit unwinds the stack up to [Guard], so that arithmetic and term code need not thread an error
// through every operation. It can only turn a verdict into UNSUPPORTED.
package limit

import "fmt"

// The limits. Work is counted in elementary operations.
const (
	TermSize    = 1_000_000  // symbols and variables in one term, unifiers applied
	Arity       = 10_000     // of a symbol
	Unification = 4_000_000  // work on one unifier
	NumberBits  = 1 << 15    // bits in a numerator and its denominator
	Dimension   = 128        // of a matrix
	Degree      = 1 << 29    // of a claim, and the greatest height of a match-bound
	Expansion   = 2_000_000  // work on the polynomials of one symbol or rule
	MatrixWork  = 50_000_000 // work on the matrices of one interpretation or rule, or on one growth test
	Matches     = 400_000    // partial runs of one left side in an automaton
	Runs        = 8_000_000  // work on the runs of one rule, or on the closure of epsilon transitions
	Ranking     = 10_000_000 // work on the linear forms of one case tree, or of one state in one round
)

// Error says why a check could not be finished.
type Error struct{ Cause string }

func (e *Error) Error() string { return e.Cause }

// Check gives up if amount is above most.
func Check(what string, amount, most int) {
	if amount > most {
		panic(&Error{fmt.Sprintf("%s exceeds the limit of %d", what, most)})
	}
}

// Budget counts the work on one task.
type Budget struct {
	what        string
	spent, most int
}

// NewBudget allows most units of work.
func NewBudget(what string, most int) *Budget { return &Budget{what: what, most: most} }

// Spend gives up if the budget does not cover amount.
func (b *Budget) Spend(amount int) {
	b.spent += min(amount, b.most+1)
	Check(b.what, b.spent, b.most)
}

// Guard runs f and turns a passed limit into an [*Error]. So it does with a bug that panics: no input may
// crash the checker, and none may be certified that way.
func Guard(f func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Error:
			err = cause
		default:
			err = &Error{fmt.Sprintf("internal error: %v", cause)}
		}
	}()
	return f()
}
