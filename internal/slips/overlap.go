package slips

import (
	"context"
	"iter"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// overlaps yields, for each rule, the first other rule that applies to the same term with another result.
func (p *program) overlaps() iter.Seq[slip] {
	return func(yield func(slip) bool) {
		runs := runner{program: p}
		for _, r := range p.rules {
			if s, found := p.overlapOf(r, &runs); found && !yield(s) {
				return
			}
		}
	}
}

func (p *program) overlapOf(r *rule, runs *runner) (slip, bool) {
	p.beginSearch()
	for part := range subterms(&r.Left) {
		if p.called(part) == nil || p.credit < 0 {
			continue
		}
		atRoot := part == &r.Left
		for other := range p.rulesFor(part, (*cpf.Term).IsVar) {
			if atRoot && other.place >= r.place {
				continue
			}
			pair, overlap := p.criticalPair(r, part, other)
			if !overlap || runs.agree(pair.byOuter, pair.byInner) {
				continue
			}
			advice := "Any rule that matches may be taken, not just the first"
			if !atRoot {
				advice = "This left side matches on a function, which may be evaluated first"
			}
			return r.slipf(overlapOpening+"%s becomes %s by this rule, and %s by the one on line %d. %s",
				shown(pair.peak), shown(pair.byOuter), shown(pair.byInner), other.line, advice), true
		}
	}
	return slip{}, false
}

// runner evaluates the two results of an overlap.
type runner struct {
	*program
	// system is made when it is first needed.
	system *rewrite.System
}

// The limits of one run, and of a result that is compared.
const (
	runWork     = 2000
	resultBytes = 10_000
)

// agree reports whether both terms have one normal form, whether the first or the last rule that matches is taken.
// One order would not do: after down(0) -> done and down(x) -> down(pred(x)), the first rule ends both runs.
func (r *runner) agree(s, t cpf.Term) bool {
	if s.String() == t.String() {
		return true
	}
	if r.system == nil {
		rules := make([]cpf.Rule, len(r.rules))
		for i, rule := range r.rules {
			rules[i] = rule.Rule
		}
		r.system = rewrite.New(cpf.Problem{Strict: rules})
	}
	results := map[string]bool{}
	for _, last := range []bool{false, true} {
		for _, start := range []cpf.Term{s, t} {
			options := rewrite.Options{MaxWork: runWork, LastRule: last}
			run := r.system.Run(context.Background(), r.system.Term(start), options)
			text, cut := run.Term.Text(resultBytes)
			if r.credit -= int(run.Work) + len(text); run.End != rewrite.NormalForm || cut {
				return false
			}
			results[text] = true
		}
	}
	return len(results) == 1
}
