package ranking

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/size/summary"
)

// choice is one way in which the calls of a state can go on: some of them take an exit.
type choice struct {
	exits  []*exit
	region *linear.Polyhedron
	// tree divides the region by the joint summaries of evaluations in different calls, and parts is its leaves.
	tree  *summary.CaseTree
	parts []*part
}

// part is a leaf of a choice.
type part struct {
	*choice
	region *linear.Polyhedron
	// samples spans the sizes of the state's arguments followed by those of each exit.
	samples []linear.Generator
	// large is the results of evaluations that only a polynomial bounds, and that the exits' arguments contain.
	large []*summary.Bound
}

// choices lists those of a state in the orders of the certificate.
type choices struct {
	// all begins with the choice of no exit. single has those of one exit, for rounds along paths.
	all, single []*choice
}

func (k *Ranker) choicesOf(s *state) choices {
	list := choices{all: []*choice{{region: s.base}}}
	for _, exits := range s.exits {
		var longer []*choice
		for _, c := range list.all {
			if k.meter.Exhausted() {
				return choices{}
			}
			longer = append(longer, c)
			for _, e := range exits {
				next := &choice{exits: append(slices.Clip(c.exits), e), region: e.leaf.Region}
				switch {
				case len(c.exits) == 0:
					list.single = append(list.single, next)
				case c.region.Empty():
					next.region = c.region // Its contradiction needs no later hypothesis.
				default:
					next.region = c.region.With(k.meter, e.leaf.Region.Constraints[len(s.base.Constraints):]...)
					k.meter.Keep(next.region.Words())
				}
				k.meter.Keep(32)
				k.meter.Spend(100)
				longer = append(longer, next)
			}
		}
		list.all = longer
	}
	for _, c := range list.all {
		k.complete(s, c)
		if k.meter.Exhausted() {
			return choices{}
		}
	}
	return list
}

func (k *Ranker) complete(s *state, c *choice) {
	c.tree = &summary.CaseTree{Region: c.region}
	if k.analysis.Thorough && len(c.exits) > 1 && !c.region.Empty() {
		var calls []int
		for i, e := range c.exits {
			calls = append(calls, slices.Repeat([]int{i}, len(e.call.evaluations))...)
		}
		joints := k.analysis.JointsAmong(
			c.evaluations(),
			func(i, j int) bool { return calls[i] != calls[j] && c.passesOn(calls[i], i) && c.passesOn(calls[j], j) },
		)
		c.tree = k.analysis.Divide(c.region, k.analysis.JointDivisions(joints, c.evaluations(), s.space), len(calls))
	}
	forms := c.sizes(s)
	for _, leaf := range c.tree.Leaves() {
		k.meter.Spend(len(leaf.Region.Generators) * (100 + len(forms)*s.space))
		p := &part{choice: c, region: leaf.Region, samples: leaf.Region.Image(forms)}
		p.large = k.largeResults(s, p)
		c.parts = append(c.parts, p)
	}
}

// passesOn reports whether the result of an evaluation is part of an argument of the given exit.
func (c *choice) passesOn(exit, evaluation int) bool {
	variable := slices.Index(c.evaluations()[evaluation].Result[0], 1)
	return slices.ContainsFunc(c.exits[exit].call.arguments, func(f linear.Form) bool { return f[variable] != 0 })
}

func (c *choice) evaluations() []summary.Evaluation {
	var all []summary.Evaluation
	for _, e := range c.exits {
		all = append(all, e.call.evaluations...)
	}
	return all
}

// sizes is those of the state's arguments followed by those of each exit.
func (c *choice) sizes(s *state) []linear.Form {
	forms := slices.Clone(s.arguments)
	for _, e := range c.exits {
		forms = append(forms, e.call.arguments...)
	}
	return forms
}

// numbers has the certificate's number for each variable that the choice speaks of.
func (c *choice) numbers(s *state) []int {
	numbers := slices.Clone(s.numbers)
	for _, e := range c.exits {
		for v, number := range e.match.numbers {
			numbers[v] = max(numbers[v], number)
		}
	}
	return numbers
}

// slack is the form that a round must keep non-negative for one choice of a state.
func (c *choice) slack(s *state, potentials []linear.Form, allowance linear.Form) linear.Form {
	slack := potentials[s.index].Plus(1, allowance).Apply(s.arguments, s.space)
	for _, e := range c.exits {
		slack = slack.Plus(-1, potentials[e.target].Apply(e.call.arguments, s.space))
	}
	return slack
}

// largeResults lists the results within the arguments of exits that only a polynomial in those of the state bounds.
func (k *Ranker) largeResults(s *state, p *part) []*summary.Bound {
	evaluations := p.evaluations()
	if !slices.ContainsFunc(evaluations, k.analysis.Grows) {
		return nil
	}
	var known []*summary.Bound
	for i, argument := range s.arguments {
		known = append(known, summary.Coordinate(i, argument, 1))
	}
	b := k.analysis.NewBounder(p.region, known, nil)
	k.analysis.BoundResults(b, evaluations)
	var large []*summary.Bound
	for _, argument := range p.sizes(s)[len(s.arguments):] {
		if found := b.Upper(argument); found != nil {
			listed := func(r *summary.Bound) bool { return slices.Contains(large, r) }
			large = append(large, slices.DeleteFunc(found.Uses, listed)...)
		}
	}
	return large
}
