package problem

import (
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

func (r *wstReader) termRule() {
	r.refuseComment()
	rule := &rawRule{at: r.place(), left: r.term(1)}
	if r.sees("==") {
		r.refuseFeature(r.at, "equational")
	}
	if !r.sees("->") {
		r.failAtArrow(&rule.left)
	}
	rule.weak = r.arrow()
	afterArrow := r.at
	r.refuseEmptyRightSide(afterArrow)
	rule.right = r.term(1)
	r.refuseEmptyRightSide(afterArrow)
	if rule.weak && rule.right.at.Offset() == afterArrow {
		r.afterWeakArrow = append(r.afterWeakArrow, rule.right)
	}
	r.refuseCondition(&rule.right)
	if r.sees(",") {
		r.failf(r.at, "commas between rules belong to string notation, which has no VAR, SIG or brackets: between terms, leave them out")
	}
	r.rules = append(r.rules, rule)
}

func (r *wstReader) arrow() (weak bool) {
	if r.sees("-><-") {
		r.refuseFeature(r.at, "conditional")
	}
	if !r.take("->") {
		r.failf(r.at, "expected -> or ->=, found %s", r.found())
	}
	return r.take("=")
}

// refuseCondition looks for a bar between the right side just read and what follows. Names may contain
// bars, so without blanks around it a condition would pass for a further rule.
func (r *wstReader) refuseCondition(right *rawTerm) {
	ahead := *r.scanner
	next := ahead.word(endsWSTWord)
	ahead.skipBlanks()
	const doubt = "this can be read in two ways: the | may be part of a name or begin a condition, and "
	switch {
	case strings.HasPrefix(next, ":|:"):
		r.refuseFeature(r.at, "logically constrained")
	case next == "":
	case strings.Trim(next, "|") == "" && ahead.sees("("): // No condition begins with a bracket.
	case next == "|":
		r.refuseFeature(r.at, "conditional")
	case next[0] == '|':
		r.failf(r.at, doubt+"%s", outOfScope("conditional"))
	case !right.bracketed && len(right.name) > 1 && strings.HasSuffix(strings.TrimSuffix(right.name, ":"), "|"):
		right.at.Failf(doubt+"%s", outOfScope("conditional"))
	}
}

// refuseDoubtfulWeakArrows fails at a ->=f if the file also has the name =f.
func (r *wstReader) refuseDoubtfulWeakArrows() {
	for _, right := range r.afterWeakArrow {
		name := "=" + right.name
		if _, isSymbol := r.arities[name]; isSymbol || r.variables[name] {
			right.at.Failf("this can be read in two ways: the = may belong to the arrow or to the name %s; put a blank after the arrow", source.Quote(name))
		}
	}
}

// term also takes the blanks that follow.
func (r *wstReader) term(depth int) rawTerm {
	t := r.name(depth)
	r.skipBlanks()
	open := r.at
	if t.bracketed = !r.seesSection() && r.take("("); !t.bracketed {
		return t
	}
	for r.skipBlanks(); !r.closes(open); {
		if len(t.args) > 0 && !r.take(",") {
			r.failInArguments(t, open)
		}
		t.args = append(t.args, r.term(depth+1))
	}
	r.skipBlanks()
	return t
}

func (r *wstReader) name(depth int) rawTerm {
	r.skipBlanks()
	r.countSymbol(depth)
	t := rawTerm{at: r.place()}
	if t.name = r.word(endsWSTWord); t.name == "" {
		t.at.Failf("expected a name, found %s", r.found())
	}
	if len(t.name) > 1 && t.name[0] == '"' && !strings.HasSuffix(t.name, `"`) {
		t.at.Failf(`this can be read in two ways: the " may begin a name or a string, and a name cannot be quoted`)
	}
	return t
}
