// Package lower searches for lower bounds.
package lower

import (
	"context"
	"time"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Search returns the best bound that it finds whose degree is greater than above, or nil.
func Search(_ context.Context, _ *trs.Problem, _ time.Duration, _, _ int) *cpf.LowerBound {
	return nil
}
