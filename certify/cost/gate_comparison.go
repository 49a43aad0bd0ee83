package cost

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/certify/cost/internal/proof"
	"github.com/trsbound/trsbound/internal/baseline"
)

func (g *gate) aboutEntry(kind Kind, e baseline.Entry) *Change {
	return &Change{Kind: kind, Function: e.Function, File: filepath.Join(g.saved.Folder, baseline.CostsName), Line: e.Line}
}

func (g *gate) invalid(e baseline.Entry, cause error) *Change {
	c := g.aboutEntry(Invalid, e)
	c.note("The entry does not hold: %v.", cause)
	return c
}

func (g *gate) aboutGone(ctx context.Context, e baseline.Entry) *Change {
	c := g.aboutEntry(Gone, e)
	if e.Rules != "" {
		return c
	}
	certificate, err := g.saved.Certificate(e)
	if err == nil {
		_, _, err = proof.Verify(ctx, certificate)
	}
	if err != nil {
		return g.invalid(e, err)
	}
	c.Saved = new(strings.TrimSpace(e.Head()))
	return c
}

func (g *gate) compare(ctx context.Context) *Comparison {
	result := &Comparison{Changes: []Change{}}
	searched, changed := map[*program.Function]*guarded{}, map[*guarded][]Change{}
	for _, f := range g.guarded {
		if slices.ContainsFunc(f.withCounts(), func(f *guarded) bool { return !f.judged }) {
			continue
		}
		wasSearched := false
		for _, one := range f.withCounts() {
			if wasSearched = wasSearched || one.searched; one.change != nil {
				changed[f] = append(changed[f], *one.change)
			}
		}
		switch {
		case wasSearched:
			searched[f.function] = f
			result.Searched++
		case changed[f] == nil:
			result.Unchanged++
		}
		if changed[f] == nil {
			result.steady = append(result.steady, f.function)
		}
	}
	result.Changes = append(result.Changes, g.underTheirCauses(searched, changed)...)
	for _, e := range g.gone {
		if change := g.aboutGone(ctx, e); ctx.Err() == nil {
			result.Changes = append(result.Changes, *change)
		}
	}
	result.Interrupted = ctx.Err() != nil
	result.Passed = !result.Interrupted && !anyFails(result.Changes)
	return result
}

// underTheirCauses lists the changes in groups, each with an edited function and then its callers.
func (g *gate) underTheirCauses(searched map[*program.Function]*guarded, changed map[*guarded][]Change) []Change {
	isSearched := func(callee *program.Function) bool { return searched[callee] != nil }
	for _, f := range searched {
		f.edited = f.edited || !slices.ContainsFunc(f.callees, isSearched) // It is one of its local functions.
	}
	groups := map[*guarded][]Change{}
	var causes []*guarded
	for _, f := range g.guarded {
		if changed[f] == nil {
			continue
		}
		cause := f
		for _, callee := range f.callees {
			// A new function changes nothing before an edit calls it.
			if other := searched[callee]; !cause.edited && other != nil && other.edited && other.entry != nil {
				cause = other
			}
		}
		if groups[cause] == nil {
			causes = append(causes, cause)
		}
		if cause == f {
			groups[f] = slices.Insert(groups[f], 0, changed[f]...)
			continue
		}
		for _, change := range changed[f] {
			change.Cause = cause.function.Name
			groups[cause] = append(groups[cause], change)
		}
	}
	rank := map[*guarded]int{}
	for cause, group := range groups {
		if !anyFails(group) {
			rank[cause] = 1
		}
	}
	slices.SortStableFunc(causes, func(a, b *guarded) int { return cmp.Compare(rank[a], rank[b]) })
	var changes []Change
	for _, cause := range causes {
		changes = append(changes, groups[cause]...)
	}
	return changes
}
