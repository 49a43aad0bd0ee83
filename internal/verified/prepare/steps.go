package prepare

import "github.com/trsbound/trsbound/cpf"

// fields is the group that formal/theories/Input/Steps.v reads for step.
func (e *encoder) fields(step cpf.Step) data {
	switch s := step.(type) {
	case *cpf.AddRoots:
		return group(list(s.Roots, e.symbol))
	case *cpf.Bounds:
		return e.bounds(s)
	case *cpf.ConstantStart:
		return group()
	case *cpf.DependencyTuples:
		return group(e.transformation(s.Strict, s.Weak, s.NormalFor))
	case *cpf.DropCalls:
		return group(e.replacements(s.Replaced))
	case *cpf.Empty:
		return group()
	case *cpf.GraphDecomposition:
		return group(e.rules(s.LowerPairs), growth(s.Upper.Degree), growth(s.Lower.Degree))
	case *cpf.Narrowing:
		return group(e.rule(s.Pair), list(s.Position, func(i int) data { return integer(i - 1) }), e.rules(s.Results))
	case *cpf.PredecessorEstimation:
		return group(e.rules(s.Weakened), e.rules(s.Strengthened))
	case *cpf.LayeredShifting:
		return e.layeredShifting(s)
	case *cpf.Reduction:
		return e.reduction(s)
	case *cpf.RelativeBounds:
		return e.relativeBounds(s)
	case *cpf.RemoveNonApplicable:
		return group(e.rules(s.Dropped))
	case *cpf.RemoveWeakSuffix:
		return group(e.rules(s.Dropped))
	case *cpf.RuleShifting:
		return group(e.order(s.Order, s.Shifted), e.rules(s.Shifted), e.rulesIfListed(s.HasUsable, s.Usable))
	case *cpf.SizeRanking:
		return group(e.ranking(s), e.rules(s.Shifted))
	case *cpf.Split:
		return group(e.rules(s.Part))
	case *cpf.SplitProduct:
		return group(e.rules(s.Part), growth(s.Outer.Degree), growth(s.Between.Degree))
	case *cpf.TagCalls:
		return group(e.name(s.Tag), list(s.Symbols, func(f cpf.Symbol) data {
			return group(e.symbol(f), e.name(cpf.Symbol{Name: f.Name, Marks: f.Marks, Arity: f.Arity + 1}))
		}))
	case *cpf.Termination:
		stages := list(s.Stages, func(stage cpf.Stage) data { return e.rules(stage.Pairs) })
		return group(e.marking(), stages)
	case *cpf.ToInnermost:
		return group()
	case *cpf.ToRuntime:
		return group(e.name(s.Decoder), list(s.Codes, e.code))
	case *cpf.UnreachableRules:
		return e.unreachableRules(s)
	case *cpf.UsableRules:
		return group(e.rules(s.Dropped))
	case *cpf.WeakDependencyPairs:
		return group(list(s.Compounds, e.symbol), e.transformation(s.Strict, s.Weak, s.NormalFor))
	case *cpf.WeightGap:
		return group(e.order(s.Order, s.Shifted), e.rules(s.Shifted), e.rules(s.Gapped),
			e.rulesIfListed(s.HasUsable, s.Usable))
	}
	return e.failf("no theorem covers %s", step.Element())
}
