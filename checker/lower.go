package checker

import (
	"errors"

	"github.com/trsbound/trsbound/checker/internal/term"
	"github.com/trsbound/trsbound/cpf"
)

// checkLower decides whether claim is proved for p. Check calls it under limit.Guard, and puts the error's
// text into the report's Reason, with the Path "lowerBound".
func checkLower(_ *term.Problem, _ *cpf.LowerBound) error {
	return errors.New("lower bounds cannot be checked yet")
}
