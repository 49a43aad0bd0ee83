package exposition

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/certify/internal/document"
	"github.com/trsbound/trsbound/cpf"
)

// stepNames is what a step and, if it has several, its sub-proofs are called.
type stepNames struct {
	title string
	// subject is the rules whose functions the title names.
	subject  []cpf.Rule
	branches []string
}

func named(title string, subject []cpf.Rule, branches ...string) stepNames {
	return stepNames{title, subject, branches}
}

// describe says what the step of v does. It starts with the steps that CPF has.
func (w *Writer) describe(v visit) stepNames {
	switch s := v.step.(type) {
	case *cpf.Empty:
		w.Say("No strict rule is left to count.")
		return named("Empty problem", nil)
	case *cpf.RuleShifting:
		w.Say("The interpretation decreases strictly on", w.cite("rule", s.Shifted), "and weakly on the others, so the",
			"value of the start term bounds the steps of the former. They are weak from here on.")
		w.order(v, s.Order, s.HasUsable, s.Usable, nil)
		return named(orderName(s.Order), s.Shifted)
	case *cpf.UsableRules:
		w.Say("Drop", w.cite("rule", s.Dropped)+",", "which no derivation from a start term can use.")
		return named("Drop unusable rules", s.Dropped)
	case *cpf.RemoveNonApplicable:
		w.Say("Drop", w.cite("rule", s.Dropped)+":",
			"the strategy allows no step where an argument on the left is not normal.")
		return named("Rules that never apply", s.Dropped)
	case *cpf.Split:
		w.Say("The first part counts", w.cite("rule", s.Part), "and the second the other strict rules. The bounds add up.")
		return named("Split", v.problem.Strict, "First part", "Second part")
	case *cpf.DependencyTuples:
		w.Say("Each rule gets a tuple that lists all the calls on its right side. Counting the tuples' steps is enough,",
			"so the rules become weak. Start terms now have a marked root.")
		w.replacements("Dependency tuples", "from", slices.Concat(s.Strict, s.Weak))
		return named("Dependency tuples", nil)
	case *cpf.WeakDependencyPairs:
		w.Say("Each rule gets a pair that lists the outermost calls and the variables on its right side. Strict rules",
			"stay strict. Start terms now have a marked root.")
		w.replacements("Weak dependency pairs", "from", slices.Concat(s.Strict, s.Weak))
		return named("Weak dependency pairs", nil)
	case *cpf.Bounds:
		w.matchBounds(*s, "all rules")
		return named("Match-bounds", v.problem.Strict)
	case *cpf.RelativeBounds:
		w.matchBounds(s.Bounds, w.cite("rule", s.Shifted)+", weak from here on,")
		return named("Relative match-bounds", s.Shifted)
	case *cpf.Assumption:
		w.alert("The bound {} is assumed, not proved.", bigO(s.Degree))
		return named("Assumption", v.problem.Strict)
	case *cpf.UnknownProof:
		w.alert("The bound {} rests on a step that CPF cannot express: {}", bigO(s.Assumed.Degree),
			document.Plain(s.Description))
		return named("Unknown step", v.problem.Strict)
	}
	return w.describeExtension(v)
}

func (w *Writer) describeExtension(v visit) stepNames {
	switch s := v.step.(type) {
	case *cpf.PredecessorEstimation:
		w.Say("A pair is applied at most a constant times as often as its predecessors, so stop counting",
			w.cite("pair", s.Weakened)+".")
		if len(s.Strengthened) > 0 {
			w.Say("Count", w.cite("pair", s.Strengthened), "instead.")
		}
		w.add(w.graph(v, s.Graph, s.Weakened, "Shaded pairs become weak."))
		return named("Predecessor estimation", s.Weakened)
	case *cpf.RemoveWeakSuffix:
		w.Say("Drop the weak", w.cite("pair", s.Dropped)+",", "from which no strict pair can be reached.")
		w.add(w.graph(v, s.Graph, s.Dropped, "Shaded pairs are dropped."))
		return named("Remove weak suffix", s.Dropped)
	case *cpf.DropCalls:
		w.Say("Calls on which no pair can fire are left out of the right sides.")
		w.add(w.graph(v, s.Graph, originals(s.Replaced), "Shaded pairs lose calls."))
		w.replacements("Shortened pairs", "replaces", s.Replaced)
		return named("Drop calls", originals(s.Replaced))
	case *cpf.GraphDecomposition:
		w.say("The lower layer, "+w.cite("pair", s.LowerPairs)+", is entered at most {} times, as the upper layer shows, "+
			"and takes {} steps each time. The bounds multiply. In the lower problem each upper pair is weak and makes only "+
			"one of its calls.", bigO(s.Upper.Degree), bigO(s.Lower.Degree))
		graph := w.graph(v, s.Graph, s.LowerPairs, "Shaded pairs form the lower layer.")
		graph.Layered = true
		w.add(graph)
		return named("Graph decomposition", v.problem.Strict, "Upper layer", "Lower layer")
	case *cpf.WeightGap:
		w.Say("The interpretation decreases strictly on", w.cite("rule", s.Shifted)+",",
			"weak from here on. It may grow by a constant on", w.cite("rule", s.Gapped)+",",
			"still to be counted, and decreases weakly on the others.")
		w.order(v, s.Order, s.HasUsable, s.Usable, s.Gapped)
		return named("Weight gap by a "+strings.ToLower(orderName(s.Order)), s.Shifted)
	case *cpf.LayeredShifting:
		w.layers(v, s)
		return named("Layered interpretation", s.Shifted)
	case *cpf.Narrowing:
		w.Say("Replace pair", w.label(s.Pair), "by the results of one rewrite step at position", position(s.Position),
			"of its right side.")
		w.listed("Results", s.Results)
		return named("Narrowing", []cpf.Rule{s.Pair})
	case *cpf.UnreachableRules:
		w.Say("A tree automaton accepts every term that a start term reaches, and none to which", w.cite("rule", s.Dropped),
			"could be applied. Drop them. The arguments of start terms are in state", s.StartState+".")
		w.automaton(s.Automaton, false)
		return named("Unreachable rules", s.Dropped)
	case *cpf.ToInnermost:
		w.Say("No derivation from a start term copies a redex, so innermost derivations are the longest.",
			"From here on rewriting is innermost.")
		return named("Full to innermost rewriting", nil)
	case *cpf.AddRoots:
		if len(s.Roots) > 0 {
			w.say("From here on the calls of {} count as start terms too, so that they can get pairs. More start terms "+
				"can only raise the bound.", names(s.Roots, len(s.Roots)))
		}
		return named("More start terms", nil)
	case *cpf.TagCalls:
		w.tagCalls(s)
		return named("Tag the inner calls", nil)
	case *cpf.ConstantStart:
		w.say("Every start term is a constant, so there are finitely many of them, and any finite bound gives {}.", bigO(0))
		return named("Constant start terms", nil)
	case *cpf.ToRuntime:
		w.say("New weak rules let {} build any start term from a code of the same size. From here on a start term is {} "+
			"applied to such a code.", name(s.Decoder), name(s.Decoder))
		return named("Derivational to runtime complexity", nil)
	case *cpf.SplitProduct:
		w.say("No rule makes a term larger. There are {} steps of "+w.cite("rule", s.Part)+", and {} other strict steps "+
			"between any two of them. The bounds multiply.", bigO(s.Outer.Degree), bigO(s.Between.Degree))
		return named("Split by product", v.problem.Strict, "Outer part", "Inner part")
	case *cpf.SizeRanking:
		w.sizeRanking(v, s)
		return named("Size ranking", s.Shifted)
	case *cpf.Reduction:
		return w.reduction(s)
	case *cpf.Termination:
		return w.termination(s)
	}
	return named(v.step.Element(), nil)
}

func (w *Writer) termination(s *cpf.Termination) stepNames {
	w.Say("Each call on the right side of a rule gives a dependency pair, and an infinite derivation would give an",
		"infinite chain of pairs. Each stage shows that a chain from any call uses its pairs only finitely often, and so",
		"removes them for the later stages. None is left, so all derivations end, and at each size there is a longest one.")
	names := named("Termination", nil)
	for i, stage := range s.Stages {
		names.subject = append(names.subject, stage.Pairs...)
		names.branches = append(names.branches, "Stage "+strconv.Itoa(i+1))
		w.listed("Pairs of stage "+strconv.Itoa(i+1), stage.Pairs)
	}
	return names
}

func position(path []int) string {
	parts := make([]string, len(path))
	for i, index := range path {
		parts[i] = strconv.Itoa(index)
	}
	return cmp.Or(strings.Join(parts, "."), "root")
}

func originals(replacements []cpf.Replacement) []cpf.Rule {
	rules := make([]cpf.Rule, len(replacements))
	for i, r := range replacements {
		rules[i] = r.From
	}
	return rules
}

// replacements lists the new rules in the order of the old ones, which a certificate need not keep.
func (w *Writer) replacements(caption, relation string, replacements []cpf.Replacement) {
	sources := w.numbers(originals(replacements))
	var rows []document.Row
	for _, i := range ascending(sources) {
		number, _ := w.rules.of(replacements[i].To)
		row := ruleRow(number, replacements[i].To)
		row.Note = document.Plain(fmt.Sprint(relation, " ", sources[i]))
		rows = append(rows, row)
	}
	w.table(caption, rows)
}

func (w *Writer) listed(caption string, rules []cpf.Rule) {
	rows := make([]document.Row, len(rules))
	for i, r := range rules {
		number, _ := w.rules.of(r)
		rows[i] = ruleRow(number, r)
	}
	w.table(caption, rows)
}
