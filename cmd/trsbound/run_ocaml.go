package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math/big"
	"slices"
	"strconv"
	"text/tabwriter"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/internal/rewrite"
)

// adoptCall makes r a run of the rules of an OCaml expression, which know the types and functions in its arguments.
func (r *termRun) adoptCall(text string) (err error) {
	if r.call, err = r.ocaml.Call(text); err != nil {
		return fmt.Errorf("the call: %w", err)
	}
	r.File = r.call.File
	r.problem = r.Problem(cpf.RCI)
	if r.call.Chooses {
		r.notes = append(r.notes, "The rules guess a value that the translation does not follow, or run more than "+
			"OCaml must, so OCaml may take another path.")
	}
	return nil
}

// valueInOCaml is the result as OCaml prints it, or empty if there is none.
func (r *termRun) valueInOCaml() string {
	if r.call == nil || r.result.End != rewrite.NormalForm {
		return ""
	}
	return r.call.Show(r.result.Term.Plain())
}

// inMetric is a sum of prices as calls or ticks.
func (r *termRun) inMetric(cost *big.Int) string {
	value, _ := new(big.Rat).SetFrac(cost, r.call.Scale).Float64()
	return strconv.FormatFloat(value, 'f', -1, 64)
}

func (r *termRun) writeOCaml(w io.Writer) {
	if value := r.valueInOCaml(); value != "" {
		fmt.Fprintf(w, "%s\n\n", value)
	} else {
		fmt.Fprintln(w, r.ending())
	}
	fmt.Fprintf(w, "%s: %s\n", r.ocaml.Metric, r.inMetric(r.result.Cost))
	for _, note := range r.notes {
		fmt.Fprintln(w, note)
	}
	costs := map[string]*big.Int{}
	for _, f := range r.result.Functions {
		if owner := r.call.Owners[f.Function]; f.Cost.Sign() > 0 {
			costs[owner] = new(big.Int).Add(cmp.Or(costs[owner], new(big.Int)), f.Cost)
		}
	}
	if len(costs) == 0 {
		return
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "\nfunction\t%s\n", r.ocaml.Metric)
	dearer := func(f, g string) int { return cmp.Or(costs[g].Cmp(costs[f]), cmp.Compare(f, g)) }
	for _, owner := range slices.SortedFunc(maps.Keys(costs), dearer) {
		fmt.Fprintf(table, "%s\t%s\n", owner, r.inMetric(costs[owner]))
	}
	table.Flush()
}
