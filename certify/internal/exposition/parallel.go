package exposition

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
)

// unit is what the bounds on a problem count, and strictUnit the same where it must be exact.
func unit(p cpf.Problem) string {
	if p.Strategy.Parallel {
		return "rounds"
	}
	return "steps"
}

func strictUnit(p cpf.Problem) string {
	if p.Strategy.Parallel {
		return "rounds"
	}
	return "strict steps"
}

// whatRoundsAre goes with the statement of a parallel problem.
func (w *Writer) whatRoundsAre() {
	if len(w.problem.Weak) > 0 {
		w.Say("A round contracts all innermost redexes at once, and is counted if one of its steps is strict.")
	} else {
		w.Say("A round contracts all innermost redexes at once.")
	}
}

func (w *Writer) chainTuples(step cpf.Inference) stepNames {
	w.Say("Calls side by side run at once, and a call waits for those in its arguments. So each rule gets a tuple",
		"for each chain of nested calls on its right side, and a step takes one of them. The steps of the tuples bound",
		"the rounds, and the rules become weak. Start terms now have a marked root.")
	if slices.ContainsFunc(step.Replacements(), func(r cpf.Replacement) bool { return r.To.Left.Symbol.Marks == "##" }) {
		w.Say("Two marks are for a call that no strict step waits for. It counts only up to its own last strict step.")
	}
	w.replacements("Chain tuples", "from", step.Replacements())
	return named("Longest chain of calls", nil)
}

// thinning numbers the thin rules, which the rest of the lower bound is about, and returns them.
func (w *Writer) thinning(step cpf.Inference) (thin []cpf.Rule) {
	var changed []cpf.Replacement
	for _, listed := range step.Replacements() {
		if thin = append(thin, listed.To); ruleKey(listed.From, nil) != ruleKey(listed.To, nil) {
			changed = append(changed, listed)
		}
	}
	if len(changed) == 0 {
		w.Say("With", w.cite("rule", thin)+", only a fixed number of calls ever run at once. So a lower bound on steps is",
			"one on rounds.")
		return thin
	}
	w.Say("A thin rule has a stub in the place of some subterms, and no rule looks into a stub. The steps below",
		"are those of the thin rules, with which only a fixed number of calls ever run at once. So they give a",
		"lower bound on rounds.")
	w.replacements("Thin rules", "from", changed)
	return thin
}
