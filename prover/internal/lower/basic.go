package lower

import (
	"time"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// basicBudget is what a search on basic start terms gets. It needs a certain amount, and gains little from more.
func basicBudget(budget time.Duration) time.Duration { return 48*time.Millisecond + budget/4 }

// withBasicStart keeps of a derivational problem only the start terms that are one call on data, or returns nil if
// those cannot grow. Among all terms a program's slow inputs are rare, and among these they are not.
func withBasicStart(p *trs.Problem) *trs.Problem {
	if p.Runtime {
		return nil
	}
	basic, grows := trs.Setting{Runtime: true}, false
	for _, f := range p.Constructors {
		if p.IsDefined(f) {
			basic.Defined = append(basic.Defined, f)
		} else {
			basic.Constructors, grows = append(basic.Constructors, f), grows || f.Arity > 0
		}
	}
	if !grows {
		return nil
	}
	return p.Derive(basic, nil).Problem(p.Strict, p.Weak)
}
