package strategy

import (
	"time"

	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// wasteShare is how much a round may spend on refined size analyses that fail, as a multiple of its budget, before the
// other techniques have had their turn.
const wasteShare = 8

// patience is that of one round with refined size analyses. They come early, since they prove the most. But a large
// program makes them dear, and often needs no more than a decomposition, or a matrix at another degree.
type patience struct {
	limit time.Duration
	lost  bool
}

// patienceAt returns nil if all analyses are to be made.
func (l *sizeLedger) patienceAt(effort int) *patience {
	l.mu.Lock()
	defer l.mu.Unlock()
	if _, begun := l.patience[effort]; !begun && effort > 0 {
		l.patience[effort] = &patience{limit: l.wasted + wasteShare*Budget(effort)}
	}
	return l.patience[effort]
}

// bears reports whether there is patience for another analysis.
func (l *sizeLedger) bears(p *patience) bool {
	if p == nil {
		return true
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	p.lost = p.lost || l.wasted >= p.limit
	return l.wasted < p.limit
}

// awaitsCut puts off the analyses of a decoder that has not been decomposed. Each of its calls may go on with any of its
// pairs, and a ranking has to cover all combinations of those.
func (l *sizeLedger) awaitsCut(at level, p *trs.Problem) bool {
	if at.patience == nil || at.decomposed || norm.Decoder(p) == nil {
		return false
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	at.patience.lost = true
	return true
}

// persist lifts the limit of a round, and reports whether it has put off an analysis.
func (l *sizeLedger) persist(effort int) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	p := l.patience[effort]
	l.patience[effort] = nil
	return p != nil && p.lost
}
