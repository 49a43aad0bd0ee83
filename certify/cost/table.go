package cost

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/trsbound/trsbound/certify/cost/internal/program"
	"github.com/trsbound/trsbound/certify/cost/internal/proof"
	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
	"github.com/trsbound/trsbound/internal/slips"
)

// Table is the costs of some functions, in the order of the source. Its JSON is that of trsbound cost.
type Table struct {
	Functions []Function `json:"functions"`
	// At is there if [Options] had one.
	At *Evaluation `json:"at,omitempty"`
	// Unit is steps, calls or ticks.
	Unit string `json:"unit"`
	// Assumptions is what the formulas rest on besides their proofs. Show them wherever a formula is shown.
	Assumptions []string `json:"assumptions,omitempty"`
	Interrupted bool     `json:"interrupted,omitempty"`

	source *program.Program
}

// Function is a row of a [Table].
type Function struct {
	Name string `json:"function"`
	// Head is the function applied to its parameters.
	Head string `json:"head"`
	File string `json:"file"`
	Line int    `json:"line"`
	// Shadowed says that a later function has the same name.
	Shadowed bool `json:"shadowed,omitempty"`
	// Formula bounds the cost of the calls that meet all of Given. If it is nil, Reason says why.
	Formula *string  `json:"formula"`
	Given   []string `json:"given"`
	Reason  string   `json:"reason,omitempty"`
	// Legend explains the letters, as in "n = length of xs".
	Legend []string `json:"legend"`
	// The formula grows as n^Degree (log n)^Logs, and Degree is nil for an exponential. Without a formula they are nil,
	// unless the cost is proved to be O(n^Degree) in the size of the call.
	Degree *int `json:"degree"`
	Logs   *int `json:"logs"`
	// Calls has an entry for each function that comes from outside, whose cost is left out.
	Calls []UnknownCalls `json:"calls,omitempty"`
	// Caveat says that the cost may be low only because evaluation gets stuck.
	Caveat string `json:"caveat,omitempty"`

	source *program.Function
	bound  *program.Bound
	proved proof.Proved
}

// UnknownCalls bounds how often a functional argument is called, in the letters of the row. Formula is nil if no bound
// was found.
type UnknownCalls struct {
	Name    string   `json:"function"`
	Formula *string  `json:"formula"`
	Given   []string `json:"given"`
}

func analyse(ctx context.Context, p *program.Program, f *program.Function, e proof.Effort, warned slips.Report) Function {
	row := Function{Name: f.Name, Head: f.Head, File: f.File, Line: f.Line, Shadowed: f.Source != nil && f.Source.Shadowed,
		Given: []string{}, Legend: []string{}, Reason: f.Obstacle, source: f}
	if row.Reason == "" && ctx.Err() != nil {
		row.Reason = "not tried"
	}
	if row.Reason != "" {
		return row
	}
	part := p.Part(f)
	found := proof.Find(ctx, part, e)
	if row.Reason = found.Reason; found.Claim == nil && ctx.Err() != nil {
		row.Reason = "interrupted"
	}
	if found.Certificate == nil {
		return row
	}
	growth, letters := found.Growth(), p.Naming(f.Parameters).Writer()
	if found.Claim != nil {
		row.bound = new(p.Bound(*found.Claim, part.Scale))
		row.proved = proof.Proved{Certificate: found.Certificate, Numbers: part.Numbers}
		row.Formula, row.Given = spell(letters, *row.bound)
		growth = row.bound.Formula.Growth()
	}
	if row.Logs = &growth.Logs; !growth.Exponential {
		row.Degree = &growth.Degree
	}
	calls := cpf.Problem{Start: cpf.StartTerms{Entry: true, Defined: []cpf.Symbol{f.Symbol}}}
	if f.Source != nil {
		row.Calls = countUnknowns(ctx, part, e, letters)
	} else if line := warned.StuckAt(calls); line > 0 {
		row.Caveat = fmt.Sprintf("may be low only because evaluation gets stuck: see line %d", line)
	}
	row.Legend = append(row.Legend, letters.Legend()...)
	return row
}

func spell(letters *cpf.FormulaWriter, b program.Bound) (formula *string, given []string) {
	letters.Declare(b.Measures()...)
	given = []string{}
	for _, g := range b.Given {
		given = append(given, letters.Inequality(g))
	}
	return new(letters.Formula(b.Formula)), given
}

func countUnknowns(
	ctx context.Context, part *program.Part, e proof.Effort, letters *cpf.FormulaWriter,
) (all []UnknownCalls) {
	for _, unknown := range part.Function.Source.Unknowns {
		calls, counting := UnknownCalls{Name: unknown.Name, Given: []string{}}, part.Counting(unknown.Symbol)
		if found := proof.Formula(ctx, counting, e); found.Claim != nil {
			calls.Formula, calls.Given = spell(letters, part.Program.Bound(*found.Claim, counting.Scale))
		}
		all = append(all, calls)
	}
	return all
}

// Certificate is one certificate for all the formulas of t, which the verified checker has accepted for the whole
// program. It states only the rules that those functions reach. The version is recorded as that of its author.
func (t *Table) Certificate(ctx context.Context, version string) ([]byte, error) {
	var all []proof.Proved
	for _, f := range t.Functions {
		if f.bound != nil {
			all = append(all, f.proved)
		}
	}
	if all == nil {
		return nil, ErrNoFormula
	}
	return proof.Join(ctx, t.source, all, version)
}

// ErrNoFormula says that there is nothing to certify.
var ErrNoFormula = errors.New("no function has a formula")

// Evaluation sets the formula of a function beside the counted cost of one call. The numbers are decimals, rounded up.
type Evaluation struct {
	Call string `json:"call"`
	// Bound is nil if there is no formula, or if it says nothing about this call.
	Bound *json.Number `json:"bound"`
	// Cost is nil if the run was stopped.
	Cost *json.Number `json:"cost"`
	// Notes says why either is nil, and what else bears on them.
	Notes []string `json:"notes,omitempty"`
}

func (f *Function) evaluate(ctx context.Context, text string, call *program.Call, maxSteps int64) *Evaluation {
	at := &Evaluation{Call: text}
	note := func(format string, values ...any) { at.Notes = append(at.Notes, fmt.Sprintf(format, values...)) }
	if f.bound != nil {
		switch value, err := f.bound.At(call.Arguments); {
		case err != nil:
			note("The formula is not evaluated: %v.", err)
		case value == nil:
			note("The call does not meet the precondition.")
		default:
			at.Bound = new(json.Number(program.Decimal(value)))
		}
	}
	switch cost, result := call.Run(ctx, maxSteps); result.End {
	case rewrite.NormalForm:
		at.Cost = new(json.Number(program.Decimal(cost)))
		if stuck := result.Term.Stuck(); stuck != nil {
			shown, _ := stuck.Text(200)
			note("The run got stuck: no rule matches %s.", shown)
		}
	case rewrite.StepLimit:
		note("The run was stopped at the limit of %d steps, and had cost %s by then.", maxSteps, program.Decimal(cost))
	case rewrite.SizeLimit:
		note("The run was stopped at the limit of %d symbols, and had cost %s by then.",
			rewrite.MaxSize, program.Decimal(cost))
	default:
		note("The run was interrupted.")
	}
	if call.Chooses {
		note("The run guessed at values that the translation does not follow, so OCaml may take another path.")
	}
	if names := call.Variables; len(names) > 0 {
		note("Names that the rules lack are taken as variables: %.60q.", names[:min(len(names), 5)])
	}
	return at
}
