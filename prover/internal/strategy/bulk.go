package strategy

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/trsbound/trsbound/prover/internal/framework"
	"github.com/trsbound/trsbound/prover/internal/process"
	"github.com/trsbound/trsbound/prover/internal/size"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

const (
	// manyLoops is from where on loops are ranked together before they are split. Each part of a split has all the
	// ancestors of its loop, so that for a chain of loops the proof would be quadratic.
	manyLoops = 40
	// bulkTimePerRule is the budget of such a ranking. It does not wait for a later round, as splitting costs more.
	bulkTimePerRule = 250 * time.Microsecond
	// highestBulkDegree caps its rounds, each of which lists all states.
	highestBulkDegree = 5
)

func hasManyLoops(goal framework.Judgement) bool {
	p := goal.Problem
	if goal.Degree == 0 || len(p.Strict) < manyLoops || !p.OnlyPairsStrict() {
		return false
	}
	g, loops := p.Graph(), 0
	for _, component := range g.Components {
		if g.Successors.Cyclic(component) && slices.ContainsFunc(g.Rules(component), p.Strict.Has) {
			loops++
		}
	}
	return loops >= manyLoops
}

// rankInBulk bounds in one step most of the loops that are easy, and within the degree of the goal.
func rankInBulk() framework.Processor {
	byDegree := make([]framework.Processor, highestBulkDegree+1)
	for degree := range byDegree {
		var analyses []framework.Processor
		for _, setup := range size.BulkSetups(degree) {
			search := func(ctx context.Context, p *trs.Problem, _ time.Duration) (*framework.Inference, bool) {
				found, _ := size.FindInBulk(ctx, p, setup, time.Duration(len(p.All))*bulkTimePerRule)
				if found == nil {
					return nil, true
				}
				return process.Rank(p, found), true
			}
			analyses = append(analyses, framework.Budgeted(traced(fmt.Sprintf("bulk ranking %+v", setup), search))(0))
		}
		byDegree[degree] = framework.First(analyses...)
	}
	return func(ctx context.Context, goal framework.Judgement) *framework.Inference {
		return byDegree[min(goal.Degree, highestBulkDegree)](ctx, goal)
	}
}
