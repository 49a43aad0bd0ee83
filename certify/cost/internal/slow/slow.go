// Package slow looks for calls of a function that cost much, by building arguments of the sorts that its rules suggest
// and running them. What it finds is an observation, and never a bound. The same rules give the same calls.
package slow

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/rewrite"
	"github.com/trsbound/trsbound/internal/sorts"
)

// Search tries calls of one function. It is not safe for concurrent use.
type Search struct {
	part       *program.Part
	rules      *problem.File
	system     *rewrite.System
	entry      cpf.Symbol
	scale      *big.Int
	integers   program.Integers
	signatures signatures
	shapes     map[*sorts.Sort]*shape
	// anything stands for a value that the rules never look at.
	anything cpf.Term
	// work is what is left of the budget.
	work int64
}

// Call is a call that has been run.
type Call struct {
	Term cpf.Term
	// Cost is what it has cost, in the unit of the source. If it is not Finished, it goes on to cost more.
	Cost     *big.Rat
	Finished bool
	// LastRule says that of the rules that match, the run took the last.
	LastRule bool
}

const (
	styles = 36
	// shareOfRun is how many runs the budget is sure to last for.
	shareOfRun = 40
)

// New prepares a search that visits about so many symbols in all.
func New(part *program.Part, work int64) *Search {
	rules, scale := part.AsWritten()
	p := part.Program
	return &Search{
		part: part, rules: rules, system: rewrite.New(rules.Problem(cpf.RCI)), entry: part.Function.Symbol,
		scale: scale, integers: p.Integers, anything: cpf.Term{Var: p.FreeName()}, work: work,
		signatures: inferSorts(slices.Concat(rules.Strict, rules.Weak)), shapes: map[*sorts.Sort]*shape{},
	}
}

// shape lends a sort the constants of another with the same cell, if the rules never show its own.
func (s *Search) shape(of *sorts.Sort) *shape {
	if s.shapes[of] != nil {
		return s.shapes[of]
	}
	form := shapeOf(of)
	if s.shapes[of] = form; len(form.ends) > 0 || !form.rests[of] {
		return form
	}
	sameCell := func(c *sorts.Case) bool { return c.Constructor == form.cells[0].Constructor }
	for _, r := range slices.Concat(s.rules.Strict, s.rules.Weak) {
		for _, other := range within(s.signatures[r.Left.Symbol]...) {
			if len(form.ends) == 0 && slices.ContainsFunc(other.Cases, sameCell) {
				form.ends = slices.DeleteFunc(shapeOf(other).ends, func(c *sorts.Case) bool { return c.Arguments != nil })
			}
		}
	}
	return form
}

// Spent reports whether the budget has run out.
func (s *Search) Spent() bool { return s.work <= 0 }

// Calls runs different calls in which no list, number or tree is larger than size, while the budget lasts.
func (s *Search) Calls(ctx context.Context, size int) iter.Seq[Call] {
	return func(yield func(Call) bool) {
		seen := map[string]bool{}
		for style := 0; style < styles && !s.Spent() && ctx.Err() == nil; style++ {
			term := s.call(style, size)
			text := term.String()
			if s.work -= int64(len(text)); seen[text] {
				continue
			}
			seen[text] = true
			first := s.run(ctx, term, false)
			if last := s.run(ctx, term, true); last.Cost.Cmp(first.Cost) > 0 {
				first = last
			}
			if !yield(first) {
				return
			}
		}
	}
}

func (s *Search) run(ctx context.Context, term cpf.Term, lastRule bool) Call {
	options := rewrite.Options{LastRule: lastRule, MaxWork: max(s.work/shareOfRun, 1000), Cost: s.rules.Cost}
	result := s.system.Run(ctx, s.system.Term(term), options)
	s.work -= result.Work
	return Call{term, new(big.Rat).SetFrac(result.Cost, s.scale), result.End == rewrite.NormalForm, lastRule}
}

// Slowest is the dearest of [Search.Calls] that b speaks of, with the value of b there. That is nil if there is none.
// Of calls that cost the same, it takes the one that b is closest to.
func (s *Search) Slowest(ctx context.Context, size int, b program.Bound) (slowest Call, value *big.Rat) {
	for call := range s.Calls(ctx, size) {
		at, err := b.At(call.Term.Args)
		if err == nil && at != nil && (value == nil || cmp.Or(call.Cost.Cmp(slowest.Cost), value.Cmp(at)) > 0) {
			slowest, value = call, at
		}
	}
	return slowest, value
}
