package lower

import "github.com/trsbound/trsbound/prover/internal/trs"

// callGraph knows which functions a function calls, and which arguments it looks at.
type callGraph struct {
	*search
	callees map[*trs.Symbol]map[*trs.Symbol]bool
	// active has the arguments of defined symbols that the evaluation of a call may match, and the results that
	// some caller may match.
	active map[slot]bool
}

func newCallGraph(s *search) *callGraph {
	g := &callGraph{search: s, callees: map[*trs.Symbol]map[*trs.Symbol]bool{}, active: map[slot]bool{}}
	for known := -1; s.problem.Runtime && known < len(g.active); {
		known = len(g.active)
		for _, r := range s.problem.All {
			if !s.spend(r.Left.Size() + r.Right.Size()) {
				return g
			}
			for i, arg := range r.Left.Args {
				if !arg.IsVar() || occurrences(arg.Var, r.Left) > 1 || g.isMatched(arg.Var, r.Right) {
					g.active[slot{r.Left.Sym, i}] = true
				}
			}
			g.markResults(r.Right, g.active[slot{r.Left.Sym, resultSlot}])
		}
	}
	return g
}

// markResults notes the calls in t whose results may be matched.
func (g *callGraph) markResults(t *trs.Term, matched bool) {
	if matched && g.problem.IsDefined(t.Sym) {
		g.active[slot{t.Sym, resultSlot}] = true
	}
	for i, arg := range t.Args {
		g.markResults(arg, matched || g.active[slot{t.Sym, i}])
	}
}

// isMatched reports whether the variable occurs within an active argument in t.
func (g *callGraph) isMatched(variable int, t *trs.Term) bool {
	for i, arg := range t.Args {
		if g.active[slot{t.Sym, i}] && occurrences(variable, arg) > 0 || g.isMatched(variable, arg) {
			return true
		}
	}
	return false
}

// isPassive reports whether a call only hands the argument on to its result or, for the result, whether no rule
// ever looks at that.
func (g *callGraph) isPassive(f *trs.Symbol, i int) bool {
	return g.problem.Runtime && !g.active[slot{f, i}]
}

func (g *callGraph) calleesOf(f *trs.Symbol) map[*trs.Symbol]bool {
	if g.callees[f] != nil {
		return g.callees[f]
	}
	found := map[*trs.Symbol]bool{}
	for queue := []*trs.Symbol{f}; len(queue) > 0; queue = queue[1:] {
		for _, r := range g.problem.RulesFor(queue[0]) {
			for t := range r.Right.Subterms {
				g.charge(1)
				if g.problem.IsDefined(t.Sym) && !found[t.Sym] {
					found[t.Sym], queue = true, append(queue, t.Sym)
				}
			}
		}
	}
	g.callees[f] = found
	return found
}
