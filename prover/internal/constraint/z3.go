package constraint

import (
	"bytes"
	"context"
	"fmt"
	"strconv"
	"strings"
)

// z3Megabytes keeps Z3 well within the memory that a whole run may take.
const z3Megabytes = "600"

// z3OutOfMemory is how Z3 exits at that limit, which says more about the query than about Z3.
const z3OutOfMemory = 101

func solveWithZ3(ctx context.Context, path string, q query) (Model, Result, error) {
	script, complete := q.smtlib(ctx)
	if !complete {
		return Model{}, Unknown, nil
	}
	output, code, err := runChild(ctx, script, len(q.b.variables)+len(q.b.flags), path,
		"-smt2", "-in", "-T:"+ownTimeLimit(ctx), "-memory:"+z3Megabytes)
	tokens := strings.Fields(strings.NewReplacer("(", " ", ")", " ").Replace(output))
	switch {
	case err != nil || code == z3OutOfMemory:
		return Model{}, Unknown, err
	case len(tokens) == 0:
		return Model{}, Unknown, noAnswer(output, code)
	case tokens[0] == "unknown" || tokens[0] == "timeout":
		return Model{}, Unknown, nil
	case tokens[0] == "unsat": // the exit code then reports that there are no values to get
		return Model{}, Unsat, nil
	case tokens[0] != "sat":
		return Model{}, Unknown, noAnswer(output, code)
	}
	values := map[string]string{}
	for i := 1; i+1 < len(tokens); i += 2 {
		values[tokens[i]] = tokens[i+1]
	}
	m := newModel(q.b)
	for _, x := range q.b.variables {
		value, _ := strconv.Atoi(values[numberName(x)]) // 0 if it was not asked for
		m.setVariable(x, value)
	}
	for _, x := range q.b.flags {
		m.setFlag(x, values[conditionName(x)] == "true")
	}
	return m, Sat, nil
}

func numberName(x Num) string { return "n" + strconv.Itoa(int(x)) }

func conditionName(x Bool) string { return "b" + strconv.Itoa(x.node()) }

// smtWriter writes the nodes that a query reaches, operands first, as one nest of let bindings.
// (Z3 expands each define-fun as it reads it, which takes quadratic time.)
type smtWriter struct {
	b                      *Builder
	declarations, bindings bytes.Buffer
	depth                  int
	unknowns               []string
	numbers, conditions    []bool // which nodes are written
	nonlinear              bool
}

// smtlib states the query over the integers, unless the context ends first.
func (q query) smtlib(ctx context.Context) (*bytes.Buffer, bool) {
	w := smtWriter{b: q.b, numbers: make([]bool, len(q.b.numbers)), conditions: make([]bool, len(q.b.conditions))}
	required := []string{"true", "true"}
	for _, xs := range [][]Bool{q.b.asserted, q.assume} {
		for _, x := range xs {
			if ctx.Err() != nil {
				return nil, false
			}
			required = append(required, w.condition(x))
		}
	}
	logic := "QF_LIA"
	if w.nonlinear {
		logic = "QF_NIA"
	}
	script := new(bytes.Buffer)
	fmt.Fprintf(script, "(set-logic %s)\n%s(assert\n%s(and %s)%s)\n(check-sat)\n", logic,
		&w.declarations, &w.bindings, strings.Join(required, " "), strings.Repeat(")", w.depth))
	if len(w.unknowns) > 0 {
		fmt.Fprintf(script, "(get-value (%s))\n", strings.Join(w.unknowns, " "))
	}
	return script, true
}

func (w *smtWriter) declare(name, sort string) {
	fmt.Fprintf(&w.declarations, "(declare-const %s %s)\n", name, sort)
	w.unknowns = append(w.unknowns, name)
}

func (w *smtWriter) bind(name, function string, args ...string) {
	fmt.Fprintf(&w.bindings, "(let ((%s (%s %s)))\n", name, function, strings.Join(args, " "))
	w.depth++
}

func (w *smtWriter) number(x Num) string {
	n, name := w.b.numbers[x], numberName(x)
	switch {
	case n.op == opConst:
		return strconv.Itoa(n.low)
	case w.numbers[x]:
	case n.op == opVar:
		w.declare(name, "Int")
		fmt.Fprintf(&w.declarations, "(assert (<= 0 %s %d))\n", name, n.high)
	case n.op == opAdd:
		w.bind(name, "+", w.number(n.x), w.number(n.y))
	default:
		w.nonlinear = w.nonlinear || w.b.numbers[n.x].op != opConst && w.b.numbers[n.y].op != opConst
		w.bind(name, "*", w.number(n.x), w.number(n.y))
	}
	w.numbers[x] = true
	return name
}

func (w *smtWriter) condition(x Bool) string {
	c, name := w.b.conditions[x.node()], conditionName(x)
	switch {
	case c.op == opConst:
		name = "false"
	case w.conditions[x.node()]:
	case c.op == opFlag:
		w.declare(name, "Bool")
	case c.op == opGeq:
		w.bind(name, ">=", w.number(c.x), w.number(c.y))
	default:
		var args []string
		for _, operand := range w.b.operandsOf(c) {
			args = append(args, w.condition(operand))
		}
		w.bind(name, "and", args...)
	}
	w.conditions[x.node()] = true
	if x.negated() {
		return "(not " + name + ")"
	}
	return name
}
