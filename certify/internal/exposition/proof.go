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

func (v visit) bound() string {
	switch {
	case v.node == nil:
		return "not checked"
	case v.node.Failed:
		return "FAILS"
	case v.node.Degree == cpf.Unknown:
		return "not proved"
	}
	return bigO(v.node.Degree)
}

// Upper adds the proof of the upper bound that the report's certificate claims.
func (w *Writer) Upper(report checker.Report) {
	upper := report.Certificate.Upper
	title := "Upper bound " + bigO(upper.Degree)
	if report.Verdict != checker.Certified {
		title = "Claimed upper bound"
	}
	w.add(document.Heading(title))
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
			w.add(document.Branch{Title: title + owner, Bound: premise.bound(), Blocks: w.nested(func() { w.chain(premise) })})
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
			w.Say("Strict:", ranges(w.numbers(v.problem.Strict))+".", "Weak:", ranges(w.numbers(v.problem.Weak))+".")
		}
		if block.Failed {
			w.Alert("This step fails:")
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
	block.Title = names.title
	w.add(block)
	return names.branches
}
