package strategy

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/size"
	"github.com/trsbound/trsbound/prover/internal/size/norm"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const sizesLabel = "size ranking"

// The budgets of size analyses, as multiples of that of the effort.
const basicShare, refinedShare = 1.5, 8

// everywhereEffort is when all refined analyses are also made on the parts of graph decompositions. Until then only
// those are that have found something elsewhere: the parts are many, and mostly serve to lower a degree.
const everywhereEffort = 3

// maxOverruns is how many analyses may run out of budget before the rest are left to the next round.
const maxOverruns = 5

// sizeLedger is what the size analyses of one search know of each other. Most end after a small part of their budget,
// so many can be tried. Where they do not, each overrun halves the budget of the next, and the other techniques keep
// their time.
type sizeLedger struct {
	mu       sync.Mutex
	overruns map[trial]int
	// least is the least degree of a ranking for each problem. Only a lower one is worth finding.
	least map[string]int
	// fruitful is the analyses that have found a ranking.
	fruitful map[size.Setup]bool
	// hopeless lists sets of strict pairs of which an analysis can bound none.
	hopeless map[analysisOf][]trs.Rules
	// wasted is the work of the refined analyses that have found nothing, and patience its limit for each effort.
	wasted   time.Duration
	patience map[int]*patience
}

// analysisOf is an analysis of some rules, whichever of them are strict.
type analysisOf struct {
	rules string
	setup size.Setup
}

// trial is a problem in one round.
type trial struct {
	problem string
	budget  time.Duration
}

func newSizeLedger() *sizeLedger {
	return &sizeLedger{
		overruns: map[trial]int{}, least: map[string]int{}, fruitful: map[size.Setup]bool{},
		hopeless: map[analysisOf][]trs.Rules{}, patience: map[int]*patience{},
	}
}

// attempts lists the basic size analyses, and the refined ones, which begin a round later. The loops of one program
// mostly need the same analysis, so those that have been fruitful come first.
func (l *sizeLedger) attempts() (basic, refined []attempt) {
	var proven []attempt
	for _, setup := range size.Setups() {
		a := attempt{
			technique: Sizes, label: sizesLabel, shapes: pairShape, most: anyDegree, share: 1,
			processor: framework.Budgeted(traced(fmt.Sprintf("size ranking %+v", setup), l.search(setup))),
		}
		a.wanted = func(at level, goal framework.Judgement) bool { return !l.awaitsCut(at, goal.Problem) }
		if setup.Basic() {
			basic = append(basic, a)
			continue
		}
		a.wanted = func(at level, goal framework.Judgement) bool {
			return l.isFruitful(setup) && !l.awaitsCut(at, goal.Problem)
		}
		proven = append(proven, a)
		a.wanted = func(at level, goal framework.Judgement) bool {
			promising := isPromising(setup, at, goal.Problem) || at.effort >= everywhereEffort
			return promising && !l.awaitsCut(at, goal.Problem) && l.bears(at.patience)
		}
		refined = append(refined, a)
	}
	return basic, append(proven, refined...)
}

// isPromising reports whether a refined analysis is worth making in the early rounds. A decoder calls everything, so its
// problem must be decomposed first, and then has sorts only for one size.
func isPromising(setup size.Setup, at level, p *trs.Problem) bool {
	switch {
	case rewritesStrings(p):
		return false
	case setup.ByLength():
		return true
	case norm.Decoder(p) != nil:
		return at.decomposed && setup.Measure.HasOneSize()
	}
	return !at.decomposed
}

// rewritesStrings reports whether all strict pairs match one call on another, as string rules do. Such letters are no
// data, and so have no sizes that are worth refining.
func rewritesStrings(p *trs.Problem) bool {
	return p.Strict.All(func(r *trs.Rule) bool {
		return len(r.Left.Args) == 1 && len(r.Left.Args[0].Args) == 1 && p.IsDefined(r.Left.Args[0].Sym)
	})
}

func (l *sizeLedger) search(setup size.Setup) framework.Search {
	return func(ctx context.Context, p *trs.Problem, budget time.Duration) (*framework.Inference, bool) {
		t := trial{p.Key(), budget}
		capped, allowed := l.allow(t, setup)
		if allowed == 0 {
			return nil, false
		}
		analysis := analysisOf{p.WithStrict(nil).Key(), capped}
		if l.isHopeless(analysis, p.Strict) {
			return nil, true
		}
		found, final, spent := size.Find(ctx, p, capped, allowed)
		l.mu.Lock()
		defer l.mu.Unlock()
		if found == nil && !setup.Basic() {
			l.wasted += spent
		}
		switch {
		case ctx.Err() != nil:
			return nil, false
		case found != nil:
			if least, known := l.least[t.problem]; !known || found.Degree < least {
				l.least[t.problem] = found.Degree
			}
			l.fruitful[setup] = true
			return process.Rank(p, found), true
		case final && !setup.Thorough: // A thorough one may count fewer pairs at once where it cannot count all.
			l.hopeless[analysis] = append(l.hopeless[analysis], p.Strict)
		case final:
		case setup.Basic() && setup.ByLength(): // All others cost a multiple of this one.
			l.overruns[t] += maxOverruns
		default:
			l.overruns[t]++
		}
		return nil, final
	}
}

// isHopeless saves repeating an analysis each time that another technique has made some rules weak.
func (l *sizeLedger) isHopeless(analysis analysisOf, strict trs.Rules) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.ContainsFunc(l.hopeless[analysis], func(failed trs.Rules) bool { return strict.All(failed.Has) })
}

func (l *sizeLedger) isFruitful(setup size.Setup) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.fruitful[setup]
}

// allow returns the setup with the highest degree that is still of use, and its budget.
func (l *sizeLedger) allow(t trial, setup size.Setup) (size.Setup, time.Duration) {
	l.mu.Lock()
	defer l.mu.Unlock()
	switch overruns := l.overruns[t]; {
	case setup.Basic():
		return setup, time.Duration(basicShare * float64(t.budget))
	case overruns >= maxOverruns && !l.fruitful[setup]:
		return setup, 0
	default:
		if least, known := l.least[t.problem]; known {
			setup.Degree = least - 1
		}
		if l.fruitful[setup] {
			overruns = 0
		}
		return setup, refinedShare * t.budget >> overruns
	}
}
