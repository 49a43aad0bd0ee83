package cpf

import (
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/limit"
)

func (r *reader) extensionStep(e *element) Step {
	rules := func(name string) []Rule { return r.rules(e.Child(name)) }
	switch e.Name {
	case "x:predecessorEstimation":
		return &PredecessorEstimation{Graph: r.graph(e), Weakened: rules("x:weakened"), Strengthened: rules("x:strengthened"), Next: r.proof(e)}
	case "x:removeWeakSuffix":
		return &RemoveWeakSuffix{Graph: r.graph(e), Dropped: rules("x:dropped"), Next: r.proof(e)}
	case "x:dropCalls":
		return &DropCalls{Graph: r.graph(e), Replaced: list(e, "x:replacement", r.replacement), Next: r.proof(e)}
	case "x:graphDecomposition":
		return &GraphDecomposition{Graph: r.graph(e), LowerPairs: rules("x:lowerPairs"), Upper: r.claim(e.Child("x:upper")), Lower: r.claim(e.Child("x:lower"))}
	case "x:weightGap":
		s := &WeightGap{Order: r.order(e), Shifted: rules("x:shifted"), Gapped: rules("x:gapped")}
		if s.HasUsable = e.Peek() == "x:usable"; s.HasUsable {
			s.Usable = rules("x:usable")
		}
		s.Next = r.proof(e)
		return s
	case "x:layeredShifting":
		return r.layeredShifting(e)
	case "x:narrowing":
		return &Narrowing{Pair: r.rule(e), Position: r.naturals(e.Child("x:position")), Results: rules("x:results"), Next: r.proof(e)}
	case "x:unreachableRules":
		return &UnreachableRules{StartState: state(e), Automaton: automaton(e.Child("treeAutomaton")), Dropped: rules("x:dropped"), Next: r.proof(e)}
	case "x:toInnermost":
		return &ToInnermost{Next: r.proof(e)}
	case "x:addRoots":
		return &AddRoots{Roots: signature(e.Child("signature")), Next: r.proof(e)}
	case "x:tagCalls":
		return &TagCalls{Tag: declaredSymbol(e), Symbols: signature(e.Child("signature")), Next: r.proof(e)}
	case "x:constantStart":
		return &ConstantStart{Next: r.proof(e)}
	case "x:toRuntime":
		return &ToRuntime{Decoder: declaredSymbol(e), Codes: list(e, "x:code", code), Next: r.proof(e)}
	case "x:splitProduct":
		return &SplitProduct{Part: rules("x:part"), Outer: r.claim(e.Child("x:outer")), Between: r.claim(e.Child("x:between"))}
	case "x:sizeRanking":
		return r.sizeRanking(e)
	case "x:termination":
		return &Termination{Stages: list(e, "x:stage", r.stage)}
	}
	if name, isExtension := strings.CutPrefix(e.Name, "x:"); isExtension && isReductionName(name) {
		return r.reduction(name, e)
	}
	unsupported(e, "a step of a complexity proof")
	return nil
}

func (r *reader) graph(parent *element) Graph {
	return list(parent.Child("x:graph"), "x:node", func(e *element) GraphNode {
		return GraphNode{Pair: r.rule(e), Successors: list(e, "x:successors", r.naturals)}
	})
}

func (r *reader) claim(e *element) UpperBound {
	return UpperBound{Degree: e.Child("x:degree").Natural(limit.Degree), Proof: r.proof(e)}
}

func (r *reader) stage(e *element) Stage {
	return Stage{Pairs: r.rules(e.Child("x:pairs")), Proof: r.proof(e)}
}

func code(e *element) Code {
	return Code{Symbol: declaredSymbol(e), Constructor: declaredSymbol(e)}
}

// declaredSymbol reads the next child of parent as a symbol element, which has an arity.
func declaredSymbol(parent *element) Symbol { return symbolWithArity(parent.Child("symbol")) }
