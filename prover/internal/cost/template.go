package cost

// This file has the parts of a plan.

import (
	"slices"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/prover/internal/cost/algebra"
	"github.com/trsbound/trsbound/prover/internal/cost/argue"
	"github.com/trsbound/trsbound/prover/internal/cost/paths"
	"github.com/trsbound/trsbound/prover/internal/poly"
)

// scope is one copy of a recursion.
type scope struct {
	// known is the callee's own bound, and nil for the recursion of the question.
	known     *bound
	frames    map[string]*frame
	templates map[*paths.Head]*template
}

type scopeKey struct {
	caller *scope
	site   paths.Site
	known  *bound
}

// frame is what the contracts of one function in one scope are made of.
type frame struct {
	scope           *scope
	functions       string
	detail          detail
	given           []poly.Polynomial
	inputs, outputs []placed
	// norms is the linear terms, of which products are formed. Further terms are taken as they are, such as those of
	// a known bound.
	norms, further []term
	templates      []*template
}

// template is a contract with unknown coefficients.
type template struct {
	head   *paths.Head
	frame  *frame
	lemma  *argue.Lemma
	leaves []*leaf
}

// leaf is a [paths.Leaf] of a template.
type leaf struct {
	*paths.Leaf
	template *template
	at       *algebra.Instance
	calls    []*call
	traced   map[int]bool
	// situation is what is known before the leaf is split.
	situation *argue.Situation
	// settled says that it tells of each maximum from outside the recursion which side is the larger.
	settled bool
	// cases is empty if the leaf cannot be reached.
	cases []*argue.Situation
}

// call is a [paths.Use] in a leaf.
type call struct {
	*paths.Use
	at *algebra.Instance
	// callee is nil where only proved lemmas speak for the call. Invoked is its contract in this leaf.
	callee  *template
	invoked *argue.Fact
	// awaits is the calls whose contracts must show the preconditions of callee, as no proved lemma does.
	awaits []*call
	cost   *argue.Lemma
	wanted []placed
	// sizes answers the first asked measures of wanted.
	sizes, guards []*argue.Lemma
	asked         int
}

func (c *call) takesResultOf(earlier *call) bool {
	takes := func(argument cpf.Term) bool { return paths.Shares(earlier.Results()[0], argument) }
	return slices.ContainsFunc(c.Places[:c.Head.Inputs()], takes)
}

func (l *leaf) staysInRecursion(c *call) bool {
	return c.callee != nil && c.callee.frame.scope.known == l.template.frame.scope.known
}

// recursiveCalls lists those that take the same parameters as the leaf's own function.
func (l *leaf) recursiveCalls() (calls []*call) {
	for _, c := range l.calls {
		if l.staysInRecursion(c) && alike(c.Head, l.template.head) {
			calls = append(calls, c)
		}
	}
	return calls
}
