package cost

import (
	"slices"
	"sync"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// plan is the contracts whose coefficients one linear program finds.
//
// The recursion of the question has one set of them. For a cost, each call out of it gets a copy of the callee's, so
// that the program can choose which argument pays for the call, and what the result carries on. That is what makes
// costs amortised.
type plan struct {
	*analysis
	question question
	ceiling  algebra.Growth
	root     *template
	// copyBudget is the number of leaves beyond which a callee's bound is taken as it is.
	copyBudget int
	// alternate gives every other level of the recursion contracts of its own, for results that trade places.
	alternate bool

	templates []*template
	frames    []*frame
	scopes    map[scopeKey]*scope
	leaves    int
	// incomplete says that a copy may lack what the callee's own bound rests on: further copies, or their products.
	incomplete bool
	guesses    []weighing
}

// The most leaves that copies may bring a plan to, and that any plan may have.
const maxCopiedLeaves, maxPlanLeaves = 400, 3000

// plans lists the ways to answer a question, in the order in which they should be tried. Each is made when it is first
// needed, and is nil if it does not apply.
func (a *analysis) plans(q question, ceiling algebra.Growth) []func() *plan {
	first := a.newPlan(q, ceiling, maxCopiedLeaves, false)
	return []func() *plan{
		sync.OnceValue(first.ready),
		sync.OnceValue(func() *plan {
			if first.incomplete {
				return a.newPlan(q, ceiling, 0, false).ready()
			}
			if q.kind == ofSize && q.detail == plain && ceiling == linear1 && first.tradesPlaces() {
				return a.newPlan(q, ceiling, 0, true).ready()
			}
			return nil
		}),
	}
}

// tradesPlaces reports whether the measure of the question comes from another one of the recursive result.
func (p *plan) tradesPlaces() bool {
	excess := p.excessMeasures()
	return len(excess) == 1 && slices.ContainsFunc(p.root.frame.outputs, func(m placed) bool {
		return m != excess[0] && m.measure.Core() == excess[0].measure.Core() && !m.measure.OverElements()
	})
}

func (p *plan) ready() *plan {
	if p.build() && p.prepare() {
		return p
	}
	return nil
}

func (a *analysis) newPlan(q question, ceiling algebra.Growth, copyBudget int, alternate bool) *plan {
	p := &plan{analysis: a, question: q, ceiling: ceiling, copyBudget: copyBudget, alternate: alternate,
		scopes: map[scopeKey]*scope{}}
	p.root = p.template(p.scope(scopeKey{}), q.head)
	return p
}

// build makes the templates, and chooses their measures.
func (p *plan) build() bool {
	for i := 0; i < len(p.templates); i++ {
		t := p.templates[i]
		tree, leaves, fault := p.program.Unfold(t.head)
		if fault != "" || p.leaves > maxPlanLeaves || p.meter.Exhausted() {
			return false
		}
		t.lemma.Tree = tree
		for _, l := range leaves {
			t.leaves = append(t.leaves, p.newLeaf(t, l))
		}
	}
	p.demand()
	return !p.meter.Exhausted()
}

func (p *plan) scope(key scopeKey) *scope {
	if p.scopes[key] == nil {
		p.scopes[key] = &scope{key.known, map[string]*frame{}, map[*paths.Head]*template{}}
	}
	return p.scopes[key]
}

func (p *plan) template(s *scope, head *paths.Head) *template {
	if s.templates[head] == nil {
		f := p.frame(s, head)
		t := &template{head: head, frame: f, lemma: &argue.Lemma{Head: head, Given: f.given}}
		_, leaves, _ := p.program.Unfold(head)
		p.leaves += len(leaves)
		s.templates[head], p.templates, f.templates = t, append(p.templates, t), append(f.templates, t)
	}
	return s.templates[head]
}

func (p *plan) frame(s *scope, head *paths.Head) *frame {
	if s.frames[head.Functions] != nil {
		return s.frames[head.Functions]
	}
	f := &frame{scope: s, functions: head.Functions, detail: p.question.detail}
	switch {
	case s.known != nil:
		f.detail, f.further = f.detail|s.known.detail, s.known.terms[head.Functions]
		if alike(head, s.known.lemma.Head) {
			f.given = s.known.lemma.Given
		}
	case alike(head, p.question.head):
		f.given = p.question.given
	}
	for _, v := range p.table.Atoms(cpf.MeasureFormula, append(valuesOf(f.further), f.given...)...) {
		f.inputs = append(f.inputs, placed{p.table.Atom(v).Index, p.table.Atom(v).Measure})
	}
	s.frames[head.Functions], p.frames = f, append(p.frames, f)
	return f
}

// alike reports whether two heads of one recursion may be taken to have the same parameters.
func alike(a, b *paths.Head) bool {
	return len(a.Places) == len(b.Places) && len(a.Calls) == len(b.Calls)
}

func (p *plan) newLeaf(t *template, l *paths.Leaf) *leaf {
	p.meter.Spend(2000 + 1500*len(l.Uses))
	result := &leaf{Leaf: l, template: t, at: p.end(l), traced: map[int]bool{}}
	for _, use := range l.Uses {
		result.calls = append(result.calls, &call{Use: use, at: p.instance(use)})
	}
	if !p.reachable(result) {
		result.calls = nil
		return result
	}
	var paired []int
	for _, c := range result.calls {
		switch {
		case len(c.Calls) == len(t.head.Calls) && p.program.InRecursion(t.head, c.Head.Main):
			if !slices.ContainsFunc(c.Calls, func(i int) bool { return slices.Contains(paired, i) }) {
				c.callee, paired = p.template(p.nextLevel(t.frame.scope), c.Head), append(paired, c.Calls...)
			}
		case len(c.Calls) == 1 && p.question.kind == ofCost && !c.Head.Main.Free:
			p.chargeFor(c, t.frame.scope)
		}
	}
	return result
}

func (p *plan) nextLevel(s *scope) *scope {
	switch {
	case !p.alternate:
		return s
	case s == p.scope(scopeKey{}):
		return p.scope(scopeKey{caller: s})
	}
	return p.scope(scopeKey{})
}

// chargeFor gives a call out of the recursion a copy of its callee's contracts, or else its callee's bound.
func (p *plan) chargeFor(c *call, caller *scope) {
	known := p.cost(p.program.AnyResult(c.Head)).bound
	if known == nil {
		return
	}
	key := scopeKey{caller, c.Site, known}
	if known.growth != constant && (p.scopes[key] != nil || p.leaves < p.copyBudget) {
		c.callee, p.incomplete = p.template(p.scope(key), c.Head), p.incomplete || known.growth.Degree > 1
		return
	}
	c.cost, p.incomplete = known.lemma, p.incomplete || known.growth != constant
}

func (a *analysis) instance(use *paths.Use) *algebra.Instance {
	if a.instances[use] == nil {
		spent := poly.Polynomial{}
		for _, i := range use.Calls {
			spent = spent.Plus(a.table.Spent(i))
		}
		a.instances[use] = a.table.At(use.Places, spent)
	}
	return a.instances[use]
}

// end puts the places of a leaf into the contract of its head.
func (a *analysis) end(l *paths.Leaf) *algebra.Instance {
	if a.ends[l] == nil {
		spent := poly.Term(l.Paid)
		for _, use := range l.Uses {
			if len(use.Calls) == 1 {
				spent.AddMultiple(one, a.table.Spent(use.Calls[0]))
			}
		}
		a.ends[l] = a.table.At(l.Places, spent)
	}
	return a.ends[l]
}
