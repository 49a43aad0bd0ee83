package cost

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/certify/cost/internal/slow"
)

// Kind is how a function differs from its entry in a baseline.
type Kind string

// The kinds of change. The first three fail a check.
const (
	Slower Kind = "SLOWER"
	// Lost is for a function that had a bound and has none, or one under a stronger precondition.
	Lost Kind = "LOST"
	// Invalid is for an entry that has been edited, or whose certificate does not prove it.
	Invalid Kind = "INVALID"
	Faster  Kind = "FASTER"
	New     Kind = "NEW"
	Gone    Kind = "GONE"
)

func (k Kind) fails() bool { return k == Slower || k == Lost || k == Invalid }

func anyFails(changes []Change) bool {
	return slices.ContainsFunc(changes, func(c Change) bool { return c.Kind.fails() })
}

// Comparison is the outcome of [Check]. Its JSON is that of trsbound cost --check.
type Comparison struct {
	// Passed says that the check is complete, and that no change fails it.
	Passed bool `json:"passed"`
	// Changes has each function that was edited before the callers that it has changed, and failures first.
	Changes []Change `json:"changes"`
	// Unchanged counts the functions that needed no search, and Searched those that did.
	Unchanged   int      `json:"unchanged"`
	Searched    int      `json:"searched"`
	Interrupted bool     `json:"interrupted,omitempty"`
	Assumptions []string `json:"assumptions,omitempty"`

	// steady is the functions that have no change.
	steady []*program.Function
}

// Change is a function whose bound differs from its entry.
type Change struct {
	Kind     Kind   `json:"kind"`
	Function string `json:"function"`
	// CallsOf, if set, is a functional argument. Saved and Now then bound how often it is called.
	CallsOf string `json:"calls_of,omitempty"`
	// File and Line are those of the entry in the baseline if the kind is Gone or Invalid.
	File string `json:"file"`
	Line int    `json:"line"`
	// Saved and Now are formulas with their preconditions, or degrees. They are nil for no bound.
	Saved  *string  `json:"saved"`
	Now    *string  `json:"now"`
	Legend []string `json:"legend,omitempty"`
	// Cause names the edited function through which this one has changed, if that is another.
	Cause   string   `json:"cause,omitempty"`
	Witness *Witness `json:"witness"`
	// Notes says the rest in sentences.
	Notes []string `json:"notes,omitempty"`
}

// Witness is a call whose counted Cost is above the Bound that the saved formula gives it.
type Witness struct {
	Call  string      `json:"call"`
	Cost  json.Number `json:"cost"`
	Bound json.Number `json:"bound"`
	// Unfinished says that the run was stopped at that cost.
	Unfinished bool `json:"unfinished,omitempty"`
}

// witnessWork is the budget of the search for a witness.
const witnessWork = 20_000_000

// judge gives nil if the bound is as good as it was, and no better.
func (f *guarded) judge(ctx context.Context, part *program.Part) *Change {
	c := &Change{Function: f.function.Name, File: f.function.File, Line: f.function.Line}
	if f.counted != nil {
		c.CallsOf = f.counted.Name
	}
	d := f.difference(f.was, f.now)
	// A degree hides constant factors, so only a witness can show that one has grown.
	onlyDegree := f.was.Claim != nil && f.now.Claim == nil
	var witness *slow.Witness
	if f.was.Claim != nil && part != nil && (d.Worse() || onlyDegree) {
		witness = slow.New(part, witnessWork).Exceeding(ctx, f.restated(f.was, f.now))
	}
	switch {
	case f.entry == nil:
		c.Kind = New
	case d.Higher:
		c.Kind = Slower
	case d.Narrower:
		c.Kind = Lost
	case d.Lower || d.Wider:
		c.Kind = Faster
	case witness != nil:
		c.Kind = Slower
	default:
		return nil
	}
	f.spellBoth(c)
	if f.now.Claim == nil {
		c.note("It has no formula: %s.", f.now.Reason)
	} else if d.Narrower {
		c.note("Its precondition is stronger.")
	}
	if c.Kind.fails() {
		c.setWitness(witness, f.was.Claim != nil)
	}
	return c
}

func (c *Change) note(format string, values ...any) {
	c.Notes = append(c.Notes, fmt.Sprintf(format, values...))
}

// spellBoth writes the two bounds in the same letters.
func (f *guarded) spellBoth(c *Change) {
	letters, hasDegree := f.program.Naming(f.function.Parameters).Writer(), false
	text := func(s scaled, bound func() program.Bound) *string {
		if s.Claim != nil {
			formula, given := spell(letters, bound())
			return new(withGiven(*formula, given))
		}
		if s.Certificate != nil {
			hasDegree = true
			return new(bigO(s.Degree))
		}
		return nil
	}
	c.Saved = text(f.was, func() program.Bound { return f.restated(f.was, f.now) })
	c.Now = text(f.now, func() program.Bound { return f.bound(f.now) })
	if c.Legend = letters.Legend(); hasDegree {
		c.Legend = append(c.Legend, sizeLegend)
	}
}

func (c *Change) setWitness(w *slow.Witness, hadFormula bool) {
	switch {
	case !hadFormula:
		c.note("No call was found that shows it, since no single call can exceed a degree.")
		return
	case w == nil:
		c.note("No call was found that costs more than the saved formula, so the code may be as fast as it was.")
		return
	}
	c.Witness = &Witness{w.Text, json.Number(program.Decimal(w.Cost)), json.Number(program.Decimal(w.Allowed)), !w.Finished}
	if c.CallsOf != "" {
		c.note("That is a run of the translated rules, which choose freely.")
	} else if w.OfRulesOnly {
		c.note("That is a run of the translated rules, which choose freely. No such run was found in OCaml itself.")
	} else if w.LastRule {
		c.note("That run takes the last rule that matches.")
	}
}
