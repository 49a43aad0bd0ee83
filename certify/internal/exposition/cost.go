package exposition

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// CostVerdict says how far the cost formulas of the report's certificate can be trusted, and lists them.
func (w *Writer) CostVerdict(report checker.Report) {
	claims, caption := report.Claims, "Cost of a call"
	if report.Verdict == checker.Certified {
		w.Say("Certified: under innermost evaluation, no call on constructor terms costs more than its formula.",
			"The checker that is proved correct in Coq has accepted the formulas as they stand here.")
	} else {
		claims, caption = report.Certificate.Costs.Claims, "Claimed, and not certified"
		w.alert("The certificate's cost formulas are not certified:")
		refusal := document.List{document.Printable(report.Reason)}
		if report.Place.Line > 0 {
			refusal = append(refusal, "It is at "+report.Place.String())
		}
		w.add(refusal)
	}
	w.claims(caption, w.problem, claims)
	for _, note := range report.Notes {
		w.alert("Note: {}", document.Plain(note))
	}
}

func (w *Writer) claims(caption string, p cpf.Problem, claims []cpf.Claim) {
	var rows []document.Row
	for _, text := range cpf.DescribeClaims(p, claims) {
		bound := text.Bound
		if len(text.Given) > 0 {
			bound += " if " + strings.Join(text.Given, " and ")
		}
		rows = append(rows, document.Row{
			Left: termFormula(text.Call), Relation: document.AtMost, Right: document.Formula{word(bound)},
			Note: plainOrNothing(strings.Join(text.Legend, "; ")),
		})
	}
	w.table(caption, rows)
}

func plainOrNothing(text string) document.Prose {
	if text == "" {
		return nil
	}
	return document.Plain(text)
}

// Contracts sets out the priced rules, the contracts, and how the formulas follow from them.
func (w *Writer) Contracts(costs *cpf.Costs) {
	w.heading("Rules")
	strict := w.inputRows(w.problem.Strict)
	for i, price := range costs.Prices {
		if price.Cmp(big.NewInt(1)) != 0 {
			strict[i].Note = document.Plain("costs " + price.String())
		}
	}
	w.table("Rules whose steps cost 1, unless noted", strict)
	w.table("Rules whose steps are free", w.inputRows(w.problem.Weak))
	w.freeFunctions(costs)
	if len(costs.Contracts) > 0 {
		w.heading("Contracts")
	}
	rules := slices.Concat(w.problem.Strict, w.problem.Weak)
	w.contracts(costs, rules)
	w.heading("The formulas")
	w.claimProofs(costs, rules)
}

func (w *Writer) freeFunctions(costs *cpf.Costs) {
	if len(costs.Free) > 0 {
		w.Say("The functions", symbolSet(costs.Free), "reach free rules only, so their calls cost nothing.")
	}
}

// contracts needs the rules in the order in which the proofs number them.
func (w *Writer) contracts(costs *cpf.Costs, rules []cpf.Rule) {
	if len(costs.Contracts) > 0 {
		w.Say("A contract relates the arguments of calls, their results and their cost. All contracts are proved",
			"together, by induction on the evaluation: the proof goes through the rules that a call may follow, and",
			"uses contracts for the calls on their right sides. An evaluation may also stop at any call, which covers",
			"calls that are stuck or never end.")
	}
	rulesOf := map[cpf.Symbol][]cpf.Rule{}
	for _, r := range rules {
		rulesOf[r.Left.Symbol] = append(rulesOf[r.Left.Symbol], r)
	}
	for i, c := range costs.Contracts {
		w.add(document.Lemma{Title: document.Plain("Contract " + strconv.Itoa(i)), Blocks: w.nested(func() {
			w.contract(c, rulesOf)
			w.outline(c.Proof, rules)
		})})
	}
}

func (w *Writer) claimProofs(costs *cpf.Costs, rules []cpf.Rule) {
	for i, c := range costs.Claims {
		title := compose("Claim {}, about {}", document.Plain(strconv.Itoa(i)), name(c.Entry))
		w.add(document.Lemma{Title: title, Blocks: w.nested(func() { w.outline(c.Proof, rules) })})
	}
}

func (w *Writer) contract(c cpf.Contract, rulesOf map[cpf.Symbol][]cpf.Rule) {
	var conditions []document.Prose
	calls := withReadableVariables(c.Calls, rulesOf)
	for _, call := range calls {
		conditions = append(conditions,
			compose("{} returns {}", termFormula(call.Term).Inline(), termFormula(call.Result).Inline()))
	}
	text := cpf.Naming{Parameters: contractVariables(calls)}.Writer()
	text.Declare(append([]cpf.Formula{c.Ensures}, c.Given...)...)
	for _, given := range c.Given {
		conditions = append(conditions, document.Plain(text.Inequality(given)))
	}
	w.say("If {}, then", enumeration(conditions))
	w.add(document.List{text.Inequality(c.Ensures)})
	if legend := text.Legend(); len(legend) > 0 {
		w.Say("where", strings.Join(legend, "; ")+".")
	}
}
