package size

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
)

// choice is one way in which the calls of a state can go on: some of them take an exit.
type choice struct {
	region *linear.Polyhedron
	// targets and arguments describe the exits that are taken.
	targets   []int
	arguments [][]linear.Form
	// samples spans the sizes of the state's arguments followed by those of each exit.
	samples []linear.Generator
}

// choicesOf lists the choices in the order of the certificate. The first takes no exit.
func (a *analysis) choicesOf(s *state) []choice {
	choices := []choice{{region: s.base}}
	for i, exits := range s.exits {
		var longer []choice
		for _, c := range choices {
			if a.meter.Exhausted() {
				return nil
			}
			longer = append(longer, c)
			for _, exit := range exits {
				region := exit.region
				if len(c.targets) > 0 {
					region = c.region.With(a.meter, region.Constraints[len(s.base.Constraints):]...)
				}
				a.meter.Keep(region.Words())
				longer = append(longer, choice{
					region:    region,
					targets:   append(slices.Clip(c.targets), exit.target),
					arguments: append(slices.Clip(c.arguments), s.calls[i].arguments),
				})
			}
		}
		choices = longer
	}
	for i, c := range choices {
		forms := slices.Concat(s.arguments, slices.Concat(c.arguments...))
		if a.meter.Spend(len(c.region.Generators) * (100 + len(forms)*s.space)); a.meter.Exhausted() {
			return nil
		}
		choices[i].samples = c.region.Image(forms)
	}
	return choices
}

// slack is the form that a round must keep non-negative for one choice of a state.
func (c choice) slack(s *state, potentials []linear.Form, allowance linear.Form) linear.Form {
	slack := potentials[s.index].Plus(1, allowance).Apply(s.arguments, s.space)
	for i, target := range c.targets {
		slack = slack.Plus(-1, potentials[target].Apply(c.arguments[i], s.space))
	}
	return slack
}
