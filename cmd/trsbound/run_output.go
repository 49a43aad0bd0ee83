package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"math/big"
	"text/tabwriter"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// How many bytes of the last term are printed as text. JSON has up to maxTermBytes.
const (
	normalFormBytes = 10_000
	unfinishedBytes = 300
)

// tracer prints each term with its redex, and the rule by the number that proofs give it.
func tracer(w io.Writer, p cpf.Problem) func(rewrite.Step) {
	steps, width := 0, len(fmt.Sprint(len(p.Strict)+len(p.Weak)))
	return func(step rewrite.Step) {
		steps++
		kind := "rule"
		if !step.Strict {
			kind = "weak"
		}
		if p.Strategy.Parallel {
			kind = fmt.Sprintf("round %d, %s", step.Round, kind)
		}
		fmt.Fprintf(w, "%3d. %s %-*d  %s\n", steps, kind, width, step.Rule, step.Term)
	}
}

func (r *termRun) writeText(w io.Writer, traced bool) {
	result, limit := r.result, unfinishedBytes
	if result.End == rewrite.NormalForm {
		limit = normalFormBytes
	}
	if traced && len(result.Functions) > 0 {
		fmt.Fprintln(w)
	}
	text, cut := result.Term.Text(limit)
	fmt.Fprintf(w, "%s\n\n", text)
	steps := counted(result.Strict, "strict step")
	if len(r.problem.Weak) > 0 {
		steps += " and " + counted(result.Weak, "weak step")
	}
	if r.problem.Strategy.Parallel {
		steps = counted(result.Rounds, "round") + " with " + steps
	}
	fmt.Fprintf(w, "%s from a term of size %d. %s\n", steps, r.start.Size(), r.ending())
	if stuck := r.stuckCall(); stuck != "" {
		fmt.Fprintf(w, "It is no value: evaluation is stuck, since no rule matches %s.\n", stuck)
	}
	if r.Costs != nil {
		fmt.Fprintf(w, "At the costs that the rules state, the steps cost %d.\n", result.Cost)
	}
	if cut {
		fmt.Fprintf(w, "The term above is cut short: it has %d symbols.\n", result.Term.Size())
	}
	choice := "the first rule that matches it"
	if r.lastRule {
		choice = "the last rule that matches it"
	}
	if len(r.problem.Weak) > 0 {
		choice += ", strict before weak"
	}
	if r.problem.Strategy.Parallel {
		fmt.Fprintf(w, "A round takes each innermost redex and %s. It counts if it has a strict step.\n", choice)
	} else {
		fmt.Fprintf(w, "Each step takes the leftmost %s redex and %s.\n", r.redex, choice)
	}
	if note := r.uncovered(); note != "" {
		fmt.Fprintln(w, note)
	}
	if len(result.Functions) > 0 {
		fmt.Fprintln(w)
		r.writeFunctions(w)
	}
}

// uncovered is a note on a term that is no start term, or is empty.
func (r *termRun) uncovered() string {
	if !r.problem.Start.Runtime || r.start.IsBasic() {
		return ""
	}
	return fmt.Sprintf("The bounds of %s do not cover this term: it is no function applied to constructor terms.",
		r.category)
}

// stuckCall is the call at which the run has got stuck, or is empty.
func (r *termRun) stuckCall() (text string) {
	if r.result.End != rewrite.NormalForm {
		return ""
	}
	if call := r.result.Term.Stuck(); call != nil {
		text, _ = call.Text(unfinishedBytes)
	}
	return text
}

func counted(number int64, thing string) string {
	if number == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", number, thing)
}

func (r *termRun) ending() string {
	switch r.result.End {
	case rewrite.NormalForm:
		return "The result is a normal form."
	case rewrite.StepLimit:
		return fmt.Sprintf("Stopped at the limit of %s (--max-steps).", counted(r.maxSteps, "step"))
	case rewrite.SizeLimit:
		return fmt.Sprintf("Stopped, since the next term would pass the limit of %d symbols.", rewrite.MaxSize)
	}
	return "Stopped at the time limit (--timeout) or by a signal."
}

func (r *termRun) writeFunctions(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	row := func(function, strict, weak string) {
		if len(r.problem.Weak) > 0 {
			strict += "\t" + weak
		}
		fmt.Fprintf(table, "%s\t%s\n", function, strict)
	}
	row("function", "strict steps", "weak steps")
	for _, f := range r.result.Functions {
		row(rewrite.Name(f.Function), fmt.Sprint(f.Strict), fmt.Sprint(f.Weak))
	}
	table.Flush()
}

type stepCount struct {
	Strict int64 `json:"strict_steps"`
	Weak   int64 `json:"weak_steps"`
}

type functionSteps struct {
	Function string `json:"function"`
	stepCount
}

// runSummary is the output of run --format json.
type runSummary struct {
	Problem    string       `json:"problem"`
	Category   cpf.Category `json:"category"`
	Redex      string       `json:"redex"`
	StartSize  int64        `json:"start_size"`
	End        rewrite.End  `json:"end"`
	Result     string       `json:"result"`
	ResultSize int64        `json:"result_size"`
	ResultCut  bool         `json:"result_cut,omitempty"`
	stepCount
	Functions []functionSteps `json:"functions"`
	Rounds    *int64          `json:"rounds,omitempty"`
	LastRule  bool            `json:"last_rule,omitempty"`
	Cost      *big.Int        `json:"cost"`
	Value     bool            `json:"value"`
	Stuck     string          `json:"stuck,omitempty"`
	Remarks   []string        `json:"remarks,omitempty"`
	Notes     []string        `json:"notes,omitempty"`
	// Scale is the cost of one call or tick of OCaml.
	Scale *big.Int `json:"scale,omitempty"`
}

func (r *termRun) writeJSON(w io.Writer) error {
	summary := runSummary{
		Problem: r.Path, Category: r.category, Redex: r.redex, StartSize: r.start.Size(), End: r.result.End,
		ResultSize: r.result.Term.Size(), stepCount: stepCount(r.result.Count), Functions: []functionSteps{},
		Cost: r.result.Cost, Value: r.result.Term.InnermostCall() == nil, Stuck: r.stuckCall(),
		LastRule: r.lastRule, Remarks: r.remarks, Notes: r.notes,
	}
	if note := r.uncovered(); note != "" {
		summary.Notes = append(summary.Notes, note)
	}
	if r.problem.Strategy.Parallel {
		summary.Rounds = &r.result.Rounds
	}
	summary.Result, summary.ResultCut = r.result.Term.Text(maxTermBytes)
	if r.call != nil {
		summary.Result, summary.Scale = cmp.Or(r.valueInOCaml(), summary.Result), r.call.Scale
	}
	for _, f := range r.result.Functions {
		summary.Functions = append(summary.Functions, functionSteps{f.Function.String(), stepCount(f.Count)})
	}
	return json.NewEncoder(w).Encode(summary)
}
