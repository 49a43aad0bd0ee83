package translate

import (
	"slices"

	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// simplify makes the tests of r that need no look at run time. It gives a row for each alternative that is left.
func (d *decision) simplify(r row) []row {
	todo := r.tests
	r.tests = nil
	for len(todo) > 0 {
		d.spend()
		p, subject := todo[0].pattern, todo[0].subject
		todo = todo[1:]
		switch {
		case p.Kind == types.Wildcard:
		case p.Kind == types.Named:
			d.suggest(subject, p.Var)
			r.bound, todo = r.bound.with(p.Var, subject), append([]test{{p.Items[0], subject}}, todo...)
		case p.Kind == types.Either:
			var rows []row
			for _, side := range p.Items {
				alternative := r
				alternative.tests = slices.Concat(r.tests, []test{{side, subject}}, todo)
				rows = append(rows, d.simplify(alternative)...)
			}
			return rows
		case p.Kind == types.Unseen:
			r.unseen, r.mayFail = slices.Concat(r.unseen, p.Items), r.mayFail || p.MayFail
		case p.Kind == types.Integer && subject.number != nil:
			if *subject.number != p.Value {
				return nil
			}
		case p.Kind == types.Constructed && subject.variable == nil:
			if subject.symbol != d.constructor(p.Constructor) {
				return nil
			}
			r.mayFail, todo = r.mayFail || p.MayFail, append(itemTests(p, subject), todo...)
		default:
			r.tests = append(slices.Clip(r.tests), test{p, subject})
		}
	}
	return []row{r}
}

func itemTests(p *types.Pattern, subject *value) (tests []test) {
	if p.Constructor.InlineRecord() != nil {
		return []test{{p.Items[0], subject}}
	}
	for i, item := range p.Items {
		tests = append(tests, test{item, subject.args[i]})
	}
	return tests
}

func (d *decision) tree(n *node, unsimplified []row) {
	var rows []row
	for _, r := range unsimplified {
		rows = append(rows, d.simplify(r)...)
	}
	switch {
	case len(rows) == 0:
		d.failed = append(d.failed, exit{node: n})
	case len(rows[0].tests) == 0:
		d.leaf(n, rows)
	case rows[0].tests[0].pattern.Kind == types.Integer:
		d.onInteger(n, rows, rows[0].tests[0])
	default:
		d.onConstructor(n, rows, rows[0].tests[0].subject)
	}
}

// refine is the rows that stay possible when the tests of subject are replaced. A row goes if replace says so.
func refine(rows []row, subject *value, replace func(*types.Pattern) (tests []test, possible bool)) (kept []row) {
	for _, r := range rows {
		old, possible := r.tests, true
		r.tests = nil
		for _, t := range old {
			tests, fits := []test{t}, true
			if t.subject == subject {
				tests, fits = replace(t.pattern)
			}
			r.tests, possible = append(r.tests, tests...), possible && fits
		}
		if possible {
			kept = append(kept, r)
		}
	}
	return kept
}

// rowsInAStep is how many rows can be ruled out for the work of one step.
const rowsInAStep = 20

func (d *decision) onConstructor(n *node, rows []row, subject *value) {
	var named []*symbol
	for _, r := range rows {
		for _, t := range r.tests {
			if t.subject == subject && !slices.Contains(named, d.constructor(t.pattern.Constructor)) {
				named = append(named, d.constructor(t.pattern.Constructor))
			}
		}
	}
	for _, s := range named {
		e := d.when(n, subject, s)
		for range len(rows) / rowsInAStep {
			d.spend()
		}
		d.tree(e.node, refine(rows, subject, func(p *types.Pattern) ([]test, bool) {
			return []test{{p, e.value}}, d.constructor(p.Constructor) == s
		}))
	}
	// An inline record can only be that of its constructor.
	if rows[0].tests[0].pattern.Constructor.Decl.InlineIn == nil && len(named) < len(*named[0].family) {
		n.next = &node{}
		d.tree(n.next, refine(rows, subject, func(*types.Pattern) ([]test, bool) { return nil, false }))
	}
}

func (d *decision) onInteger(n *node, rows []row, first test) {
	var equal, different []exit
	for _, literal := range d.integerLiteral(n, first.pattern.Value) {
		for _, e := range d.compareIntegers(literal.node, first.subject, literal.value) {
			if e.value.symbol == d.equal {
				equal = append(equal, e.giving(d.unit())...)
			} else {
				different = append(different, e.giving(d.unit())...)
			}
		}
	}
	for _, e := range d.joined(equal) {
		d.tree(e.node, refine(rows, first.subject, func(p *types.Pattern) ([]test, bool) {
			return nil, p.Value == first.pattern.Value
		}))
	}
	for _, e := range d.joined(different) {
		d.tree(e.node, refine(rows, first.subject, func(p *types.Pattern) ([]test, bool) {
			return []test{{p, first.subject}}, p.Value != first.pattern.Value
		}))
	}
}

// leaf takes the first row, unless what is not followed or its guard says otherwise.
func (d *decision) leaf(n *node, rows []row) {
	r, c := rows[0], d.cases[rows[0].index]
	switch {
	case r.mayFail:
		yes, no := d.either(n)
		r.mayFail = false
		d.tree(no, rows[1:])
		d.tree(yes, append([]row{r}, rows[1:]...))
		return
	case len(r.unseen) > 0:
		p := r.unseen[0]
		for _, e := range d.anyValue(n, d.sortOf(p.Type, d.context.typing), origin{read: d.place(p.Pos)}) {
			r.tests, r.unseen = []test{{p, e.value}}, r.unseen[1:]
			d.tree(e.node, append([]row{r}, rows[1:]...))
		}
		return
	}
	var values []*value
	for _, v := range c.Pattern.Variables() {
		values = append(values, r.bound.lookup(v))
	}
	chosen := bound.value(values...)
	if c.Guard == nil {
		d.reached[r.index] = append(d.reached[r.index], exit{n, chosen})
		return
	}
	if c.Counted {
		d.countCall(n, d.context)
	}
	passed, refused := d.truths(d.evaluate(n, c.Guard, bind(d.env, c.Pattern, chosen), d.context))
	for _, e := range passed {
		d.reached[r.index] = append(d.reached[r.index], exit{e.node, chosen})
	}
	// A guard that fails ends its whole case: the other sides of an or-pattern are not tried.
	for _, e := range d.joined(refused) {
		d.tree(e.node, slices.DeleteFunc(slices.Clone(rows), func(other row) bool { return other.index == r.index }))
	}
}
