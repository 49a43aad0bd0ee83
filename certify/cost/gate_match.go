package cost

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/certify/cost/internal/proof"
	"github.com/trsbound/trsbound/internal/baseline"
)

// match gives each function the entry of its name and file. What is left is matched by name and base name of the file,
// and then by name alone, so that moving code or the baseline does not let a slower function pass as a new one.
func (g *gate) match(ctx context.Context) {
	type key struct{ place, name string }
	counts, above := map[int][]baseline.Entry{}, 0 // by the line of their function's entry
	for _, e := range g.saved.Entries {
		if e.Counts {
			counts[above] = append(counts[above], e)
		} else {
			g.gone, above = append(g.gone, e), e.Line
		}
	}
	for _, place := range []func(string) string{path.Clean, path.Base, func(string) string { return "" }} {
		entries, functions := map[key][]baseline.Entry{}, map[key][]*guarded{}
		for _, e := range g.gone {
			k := key{place(e.File), e.Function}
			entries[k] = append(entries[k], e)
		}
		for _, f := range g.guarded {
			if k := (key{place(f.file), f.function.Local}); f.entry == nil {
				functions[k] = append(functions[k], f)
			}
		}
		g.gone = nil
		for k, namesakes := range entries {
			g.gone = append(g.gone, g.matchNamesakes(ctx, functions[k], namesakes)...)
		}
	}
	for _, f := range g.guarded {
		if f.entry != nil {
			counts[f.entry.Line] = g.matchNamesakes(ctx, f.counts, counts[f.entry.Line])
		}
	}
	for _, left := range counts {
		g.gone = append(g.gone, left...)
	}
	slices.SortFunc(g.gone, func(a, b baseline.Entry) int { return a.Line - b.Line })
}

// matchNamesakes returns the entries that are left. If there is a choice, a function first takes an entry that holds
// for it as it stands. Of the others the last go together, since it is those that callers see.
func (g *gate) matchNamesakes(ctx context.Context, functions []*guarded, entries []baseline.Entry) []baseline.Entry {
	slices.SortFunc(entries, func(a, b baseline.Entry) int { return a.Line - b.Line })
	take := func(f *guarded, at int) {
		if at >= 0 && f.entry == nil {
			f.entry = new(entries[at])
			entries = slices.Delete(entries, at, at+1)
		}
	}
	if len(functions) > 1 || len(entries) > 1 {
		for _, f := range functions {
			take(f, slices.IndexFunc(entries, func(e baseline.Entry) bool { return g.holds(ctx, e, f) }))
		}
	}
	for _, f := range functions {
		take(f, slices.IndexFunc(entries, f.countsWhatIsNamedIn))
	}
	for _, f := range slices.Backward(functions) {
		take(f, len(entries)-1)
	}
	return entries
}

func (f *guarded) countsWhatIsNamedIn(e baseline.Entry) bool {
	return f.counted != nil && strings.HasPrefix(e.Text, baseline.CallsOf+f.counted.Name+" ")
}

func (g *gate) holds(ctx context.Context, e baseline.Entry, f *guarded) bool {
	part := f.part()
	if e.Rules != "" || part == nil {
		return e.Rules == hashOfRules(part)
	}
	certificate, err := g.saved.Certificate(e)
	if err == nil {
		_, err = proof.VerifyFor(ctx, part, certificate)
	}
	return err == nil
}
