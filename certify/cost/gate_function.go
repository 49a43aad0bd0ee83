package cost

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/certify/cost/internal/proof"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/baseline"
	"github.com/trsbound/trsbound/internal/ocaml/translate"
)

// guarded is a function, and what the gate has found out about it.
type guarded struct {
	program  *program.Program
	function *program.Function
	// counted is nil, unless this is about the calls of a functional argument. Then it is among the function's counts.
	counted *translate.Unknown
	counts  []*guarded
	// file is as the baseline has it. The entry is nil for a new function.
	file  string
	entry *baseline.Entry

	// was is the verified content of the entry, and now what holds today.
	was, now scaled
	// rules is a hash of the rules of a function that has no bound.
	rules string
	// judged says that the check has come to an end. Searched says that the entry did not hold as it stands.
	judged, searched bool
	// edited says that the function's own rules differ, and callees is set if it was searched.
	edited  bool
	callees []*program.Function
	change  *Change
}

// scaled is a finding, with the price in its rules of one unit of cost.
type scaled struct {
	proof.Finding
	scale *big.Int
}

func (f *guarded) withCounts() []*guarded { return append([]*guarded{f}, f.counts...) }

func (f *guarded) bound(s scaled) program.Bound { return f.program.Bound(*s.Claim, s.scale) }

// part is nil for a function without rules.
func (f *guarded) part() *program.Part {
	if f.function.Obstacle != "" {
		return nil
	}
	part := f.program.Part(f.function)
	if f.counted != nil {
		part = part.Counting(f.counted.Symbol)
	}
	return part.Detached()
}

func hashOfRules(part *program.Part) string {
	if part == nil {
		return baseline.Hash(nil)
	}
	text, _ := part.ARI()
	return baseline.Hash(text)
}

// recall verifies the entry, for today's rules if it can. Otherwise it returns the rules that it holds for.
func (f *guarded) recall(ctx context.Context, g *gate, part *program.Part) (earlier *problem.File, err error) {
	certificate, err := g.saved.Certificate(*f.entry)
	if err != nil {
		return nil, err
	}
	f.was.scale = f.entry.Scale
	if part != nil {
		if f.was.Finding, err = proof.VerifyFor(ctx, part, certificate); err == nil {
			return nil, f.compareText()
		}
	}
	f.was.Finding, earlier, err = proof.Verify(ctx, certificate)
	if err != nil {
		return nil, fmt.Errorf("its certificate is not accepted: %w", err)
	}
	if f.program.OCaml == nil { // The text of OCaml depends on constructors that today's program may lack.
		err = f.compareText()
	}
	if part != nil && f.was.Claim != nil {
		f.was.Claim = new(part.Renamed(*f.was.Claim, earlier))
	}
	return earlier, err
}

var letterInFormula = regexp.MustCompile(`\b([0-9]*)[a-z][0-9]*\b`)

// compareText makes sure that a reader of the entry sees the bound that is verified. The letters are left out, since
// they change with the names of the parameters.
func (f *guarded) compareText() error {
	withoutLetters := func(text string) string { return letterInFormula.ReplaceAllString(text, "${1}n") + " where " }
	described := f.describe(f.was)
	bound, _, _ := strings.Cut(described, " where ")
	if !strings.HasSuffix(f.entry.Text, described) &&
		!strings.Contains(withoutLetters(f.entry.Text), withoutLetters(bound)) {
		return errors.New("its certificate proves" + bound)
	}
	return nil
}

// describe is the part of an entry that follows the parameters.
func (f *guarded) describe(s scaled) string {
	switch {
	case s.Claim != nil:
		b := f.bound(s)
		return " <= " + f.program.Naming(f.function.Parameters).Text(b.Given, b.Formula).String()
	case s.Certificate != nil:
		return " in " + bigO(s.Degree) + " where " + sizeLegend
	}
	return baseline.NoBound
}

func (f *guarded) newEntry() baseline.Entry {
	head := f.function.Tail
	if f.counted != nil {
		head = baseline.CallsOf + f.counted.Name
	}
	return baseline.Entry{File: f.file, Function: f.function.Local, Text: head + f.describe(f.now),
		Counts: f.counted != nil, Scale: f.now.scale, Rules: f.rules}
}

// prove tries the saved contracts, and then searches. It keeps what the search finds unless that is worse.
func (f *guarded) prove(ctx context.Context, g *gate, part *program.Part, holds bool) {
	if part == nil {
		f.now.Reason = f.function.Obstacle
		return
	}
	kept := scaled{scale: part.Scale}
	if holds {
		kept.Finding = f.was.Finding
	} else if f.was.Claim != nil {
		kept.Finding = proof.Carry(ctx, f.was.Finding, part, g.effort)
	}
	f.now.scale = part.Scale
	if kept.Claim != nil || f.counted != nil {
		f.now.Finding = proof.Formula(ctx, part, g.effort)
	} else {
		f.now.Finding = proof.Find(ctx, part, g.effort)
	}
	if kept.Certificate != nil && f.difference(kept, f.now).Worse() {
		f.now = kept
	}
	if f.was.Certificate != nil && f.was.Claim == nil && f.difference(f.was, f.now).Worse() {
		// The search for a degree goes by the clock, so a slow machine gets more of that.
		again := scaled{proof.Degree(ctx, part, g.effort, g.effort.Clock(), f.was.Degree), part.Scale}
		if again.Certificate != nil && !f.difference(f.was, again).Worse() {
			f.now = again
		}
	}
}

func (f *guarded) prepareToSave(ctx context.Context, g *gate) {
	if ctx.Err() != nil {
		return
	}
	part, holds := f.part(), false
	if f.entry != nil && f.entry.Rules == "" {
		earlier, err := f.recall(ctx, g, part)
		if holds = err == nil && earlier == nil; err != nil {
			f.was = scaled{}
		}
	}
	if f.prove(ctx, g, part, holds); f.now.Certificate == nil {
		f.rules = hashOfRules(part)
	}
	f.was, f.now.Finding = scaled{}, f.now.ToSave(part)
}

func (f *guarded) check(ctx context.Context, g *gate) {
	if ctx.Err() != nil {
		return
	}
	defer func() { f.judged = ctx.Err() == nil }()
	part := f.part()
	switch {
	case f.entry == nil:
		f.edited = true
	case f.entry.Rules == "":
		earlier, err := f.recall(ctx, g, part)
		if err != nil {
			f.change = g.invalid(*f.entry, err)
			return
		}
		if earlier == nil && f.was.scale.Cmp(part.Scale) == 0 {
			f.was = scaled{} // Its certificate can go.
			return
		}
		f.edited = part == nil || earlier == nil || !slices.Equal(ownRules(part, earlier), ownRules(part, part.File))
	case f.entry.Rules == hashOfRules(part):
		return
	}
	if f.searched = true; part != nil {
		f.callees = part.Callees()
	}
	f.prove(ctx, g, part, false)
	f.change = f.judge(ctx, part)
}

// ownRules lists the rules in a file that belong to the function of a part.
func ownRules(part *program.Part, file *problem.File) (texts []string) {
	for i, r := range slices.Concat(file.Strict, file.Weak) {
		if part.Owns(r.Left.Symbol) {
			texts = append(texts, fmt.Sprint(r, " ", file.Cost(i)))
		}
	}
	return texts
}
