package verified

import (
	"context"

	"github.com/trsbound/trsbound/cpf"
)

// Program is the checker in this process.
type Program string

// Find never fails.
func Find() (Program, error) { return "cpfverify", nil }

// Check is [Check] without a context.
func (Program) Check(q Question, c *cpf.Certificate) (Outcome, error) {
	return Check(context.Background(), q, c), nil
}
