package exposition

import (
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/checker"
	"github.com/trsbound/trsbound/cpf"
)

// visit is a step and what the checker found there.
type visit struct {
	step cpf.Step
	// node is nil, and problem empty, if the checker did not get this far.
	node    *checker.Node
	problem cpf.Problem
}

func newVisit(step cpf.Step, node *checker.Node) visit {
	v := visit{step: step, node: node}
	if node != nil {
		v.problem = node.Problem()
	}
	return v
}

func (v visit) premise(i int) visit {
	if v.node != nil && i < len(v.node.Premises) {
		return newVisit(v.step.Premises()[i], v.node.Premises[i])
	}
	return newVisit(v.step.Premises()[i], nil)
}

// accepted reports whether the side conditions of the step hold, whatever becomes of its premises.
func (v visit) accepted() bool { return v.node != nil && !v.node.Failed }

func (v visit) bound() document.Prose {
	switch {
	case v.node == nil:
		return document.Plain("not checked")
	case v.node.Failed:
		return document.Plain("FAILS")
	case v.node.Degree == cpf.Unknown:
		return document.Plain("not proved")
	}
	return bigO(v.node.Degree)
}

// Upper adds the proof of the upper bound that the report's certificate claims.
func (w *Writer) Upper(report checker.Report) {
	upper := report.Certificate.Upper
	if report.Verdict == checker.Certified {
		w.heading("Upper bound {}", bigO(upper.Degree))
	} else {
		w.heading("Claimed upper bound")
	}
	if w.problem.Strategy.Parallel && upper.Proof.Element() != cpf.ChainTuples {
		w.Say("A round is one or more innermost steps, so it is enough to bound those.")
	}
	w.reason = report.Reason
	w.chain(newVisit(upper.Proof, report.Proof))
}

// chain writes the steps from v on. Only a step with several premises opens a new level.
func (w *Writer) chain(v visit) {
	for {
		premises := make([]visit, len(v.step.Premises()))
		for i := range premises {
			premises[i] = v.premise(i)
		}
		branches := w.step(v, premises)
		if len(premises) == 1 {
			v = premises[0]
			continue
		}
		owner := " of step " + strconv.Itoa(w.steps)
		for i, premise := range premises {
			title := "Sub-proof " + strconv.Itoa(i+1)
			if i < len(branches) {
				title = branches[i]
			}
			w.add(document.Branch{
				Title: w.about(title+owner, premise.problem.Strict), Bound: premise.bound(),
				Blocks: w.nested(func() { w.chain(premise) }),
			})
		}
		return
	}
}

// step writes one step and returns the names of its branches.
func (w *Writer) step(v visit, premises []visit) []string {
	w.steps++
	block := document.Step{Number: w.steps, Bound: v.bound(), Failed: v.node != nil && v.node.Failed}
	var names stepNames
	block.Blocks = w.nested(func() {
		if len(v.problem.Strict) > 0 {
			w.Say("Strict:", document.Ranges(w.numbers(v.problem.Strict))+".", "Weak:",
				document.Ranges(w.numbers(v.problem.Weak))+".")
		}
		if block.Failed {
			w.alert("This step fails:")
			w.add(document.List{strings.TrimPrefix(w.reason, v.step.Element()+": ")})
		}
		if block.Failed || v.node == nil {
			w.Say("What it claims:")
		}
		names = w.describe(v)
		for _, premise := range premises {
			w.introduce("New rules", slices.Concat(premise.problem.Strict, premise.problem.Weak))
		}
	})
	block.Title = w.about(names.title, names.subject)
	w.add(block)
	return names.branches
}
