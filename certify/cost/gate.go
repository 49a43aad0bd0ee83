package cost

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/certify/cost/internal/proof"
	"github.com/trsbound/trsbound/internal/baseline"
)

// gatePatience is how much slower than an idle core a machine may be before the clock changes what the gate finds.
const gatePatience = 6

// gate is some programs, and the baseline that they are held to.
type gate struct {
	saved   *baseline.Costs
	guarded []*guarded
	// gone is the entries that no function has.
	gone    []baseline.Entry
	effort  proof.Effort
	options Options
}

func newGate(ctx context.Context, saved *baseline.Costs, programs []*Program, o Options) (*gate, error) {
	if o.Entry != "" || o.At != "" {
		return nil, errors.New("a baseline is about all functions, and so takes neither an entry nor a call")
	}
	effort := proof.Effort{Work: cmp.Or(o.Timeout, DefaultTimeout), Patience: gatePatience}
	g := &gate{saved: saved, options: o, effort: effort}
	folder, err := filepath.Abs(saved.Folder)
	if err != nil {
		return nil, err
	}
	files := map[string]string{}
	for _, p := range programs {
		for _, f := range p.source.Functions {
			if files[f.File] == "" {
				files[f.File] = relativeTo(folder, f.File)
			}
			g.guarded = append(g.guarded, newGuarded(p.source, f, files[f.File]))
		}
	}
	slices.SortStableFunc(g.guarded, func(a, b *guarded) int { return cmp.Compare(a.file, b.file) })
	g.match(ctx)
	return g, nil
}

func newGuarded(p *program.Program, function *program.Function, file string) *guarded {
	f := &guarded{program: p, function: function, file: file}
	if function.Source != nil && function.Obstacle == "" {
		for _, unknown := range function.Source.Unknowns {
			f.counts = append(f.counts, &guarded{program: p, function: function, file: file, counted: &unknown})
		}
	}
	return f
}

func relativeTo(folder, path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		if relative, err := filepath.Rel(folder, absolute); err == nil {
			path = relative
		}
	}
	return filepath.ToSlash(path)
}

func (g *gate) forEach(work func(*guarded)) {
	functions := make([]*program.Function, len(g.guarded))
	for i, f := range g.guarded {
		functions[i] = f.function
	}
	g.options.forEach(functions, func(i int) {
		for _, f := range g.guarded[i].withCounts() {
			work(f)
		}
	})
}

// metricOf is that of the programs in OCaml, or empty if there is none.
func metricOf(programs []*Program) (metric string, err error) {
	for _, p := range programs {
		if source := p.source.OCaml; source != nil {
			if metric = cmp.Or(metric, string(source.Metric)); metric != string(source.Metric) {
				return "", errors.New("the programs of one baseline must have one metric")
			}
		}
	}
	return metric, nil
}

// Saved counts the functions of a new baseline by what guards them.
type Saved struct {
	Formulas  int `json:"formulas"`
	Degrees   int `json:"degrees"`
	Unguarded int `json:"unguarded"`
}

// Save writes a baseline into a folder: a text with each function's bound, and the certificates. The same programs give
// the same bytes. If it fails or ctx ends, the old baseline stays.
func Save(ctx context.Context, folder string, programs []*Program, o Options) (counts Saved, err error) {
	metric, err := metricOf(programs)
	if err != nil {
		return counts, err
	}
	fresh := &baseline.Costs{Folder: folder, Metric: cmp.Or(metric, string(Calls))}
	old, err := baseline.ReadCosts(folder) // Lines that cannot be read, as after a merge, are what a save mends.
	if old == nil && !errors.Is(err, fs.ErrNotExist) {
		return counts, err
	}
	g, err := newGate(ctx, cmp.Or(old, &baseline.Costs{Folder: folder}), programs, o)
	if err != nil {
		return counts, err
	}
	g.forEach(func(f *guarded) { f.prepareToSave(ctx, g) })
	if err := ctx.Err(); err != nil {
		return counts, err
	}
	// Sorted by name, so that moving a function changes nothing.
	slices.SortStableFunc(g.guarded, func(a, b *guarded) int {
		return cmp.Or(cmp.Compare(a.file, b.file), cmp.Compare(a.function.Local, b.function.Local))
	})
	var certificates [][]byte
	for _, f := range g.guarded {
		for _, f := range f.withCounts() {
			fresh.Entries, certificates = append(fresh.Entries, f.newEntry()), append(certificates, f.now.Certificate)
		}
		switch {
		case f.now.Claim != nil:
			counts.Formulas++
		case f.now.Certificate != nil:
			counts.Degrees++
		default:
			counts.Unguarded++
		}
	}
	return counts, fresh.Save(ctx, certificates)
}

// Check compares programs with the baseline in a folder, to which it never writes. It trusts nothing in there. A
// function whose saved proof still holds is only verified. If ctx ends, the result has the changes found until then.
func Check(ctx context.Context, folder string, programs []*Program, o Options) (*Comparison, error) {
	saved, err := baseline.ReadCosts(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s has no %s: save a baseline first", folder, baseline.CostsName)
	} else if err != nil {
		return nil, err
	}
	metric, err := metricOf(programs)
	if err == nil && metric != "" && metric != saved.Metric {
		err = fmt.Errorf("the baseline in %s counts %s, and not %s", folder, saved.Metric, metric)
	}
	if err != nil {
		return nil, err
	}
	g, err := newGate(ctx, saved, programs, o)
	if err != nil {
		return nil, err
	}
	g.forEach(func(f *guarded) { f.check(ctx, g) })
	comparison := g.compare(ctx)
	for _, p := range programs {
		if p.source.OCaml != nil {
			comparison.Assumptions = p.source.OCaml.Assumptions()
		}
	}
	return comparison, nil
}
