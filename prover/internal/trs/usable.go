package trs

import (
	"cmp"
	"slices"
)

// Position is an argument position of a symbol, counted from 0.
type Position struct {
	Sym *Symbol
	Arg int
}

// Compare orders positions, so that sets of them can be walked the same way each time.
func (at Position) Compare(other Position) int {
	return cmp.Or(at.Sym.ID-other.Sym.ID, at.Arg-other.Arg)
}

// ReplacementMap is a set of argument positions.
type ReplacementMap map[Position]bool

// Reachable returns the rules that a runtime problem's start terms may lead to, judged by unification.
func (p *Problem) Reachable() Rules {
	reached := p.All.Filter(func(r *Rule) bool { return p.IsBasic(r.Left) })
	seen := map[*Rule]bool{}
	for _, r := range reached {
		seen[r] = true
	}
	for i := 0; i < len(reached); i++ {
		for _, next := range p.triggers(reached[i]) {
			if !seen[next] {
				seen[next] = true
				reached = append(reached, next)
			}
		}
	}
	return SetOf(reached...)
}

// triggers returns the rules that may apply somewhere in the right side of r.
func (p *Problem) triggers(r *Rule) Rules {
	var rules []*Rule
	for site := range p.RightSide(r).All {
		rules = append(rules, site.Applicable...)
	}
	return SetOf(rules...)
}

// ReachableBySymbols returns the rules whose left side has only symbols that can occur in a derivation.
func (p *Problem) ReachableBySymbols() Rules {
	present := symbolSet(slices.Concat(p.Constructors, p.Defined))
	present[nil] = true
	var reached Rules
	for {
		next := p.All.Filter(func(r *Rule) bool { return !r.Left.Any(func(t *Term) bool { return !present[t.Sym] }) })
		if len(next) == len(reached) {
			return reached
		}
		reached = next
		for _, f := range reached.Symbols() {
			present[f] = true
		}
	}
}

// InnermostMaps returns, for each rule of an innermost runtime problem that is asked about, the positions
// below which it may be applied.
func (p *Problem) InnermostMaps(rules Rules) map[*Rule]ReplacementMap {
	triggeredBy := map[*Rule][]*Rule{}
	for _, r := range p.All {
		for _, next := range p.triggers(r) {
			triggeredBy[next] = append(triggeredBy[next], r)
		}
	}
	maps := map[*Rule]ReplacementMap{}
	for _, target := range rules {
		leading, seen := []*Rule{target}, map[*Rule]bool{target: true}
		for i := 0; i < len(leading); i++ {
			for _, r := range triggeredBy[leading[i]] {
				if !seen[r] {
					seen[r] = true
					leading = append(leading, r)
				}
			}
		}
		maps[target] = ReplacementMap{}
		for _, r := range leading {
			maps[target].cover(p.RightSide(r), func(s *Site) bool {
				return slices.ContainsFunc(s.Applicable, func(a *Rule) bool { return seen[a] })
			}, nil)
		}
	}
	return maps
}

// FlowMap returns the positions of a runtime problem below which any rule may be applied, for any strategy.
func (p *Problem) FlowMap() ReplacementMap {
	// Under full rewriting, a rule is looked at again when a symbol of its left side gains a position.
	matching, waiting := map[*Symbol][]*Rule{}, map[*Rule]bool{}
	for _, r := range p.All {
		waiting[r] = true
		for t := range r.Left.Subterms {
			if !p.Innermost() && len(t.Args) > 0 {
				matching[t.Sym] = append(matching[t.Sym], r)
			}
		}
	}
	flow := ReplacementMap{}
	for queue := slices.Clone(p.All); len(queue) > 0; queue = queue[1:] {
		normal, gained := flow.NormalVariables(queue[0]), map[*Symbol]bool{}
		waiting[queue[0]] = false
		flow.cover(p.RightSide(queue[0]), func(s *Site) bool {
			return len(s.Applicable) > 0 || s.Term.IsVar() && !p.Innermost() && !normal[s.Term.Var]
		}, gained)
		for f := range gained {
			for _, r := range matching[f] {
				if !waiting[r] {
					queue, waiting[r] = append(queue, r), true
				}
			}
		}
	}
	return flow
}

// cover adds the positions on the way to each wanted site, and reports whether there is one. It marks in gained, unless
// that is nil, the symbols that get a new position.
func (m ReplacementMap) cover(s *Site, wanted func(*Site) bool, gained map[*Symbol]bool) bool {
	found := wanted(s)
	for i, arg := range s.Args {
		if m.cover(arg, wanted, gained) {
			if gained != nil && !m[Position{s.Term.Sym, i}] {
				gained[s.Term.Sym] = true
			}
			m[Position{s.Term.Sym, i}], found = true, true
		}
	}
	return found
}

// NormalVariables marks the variables of r that occur on the left outside the positions of m.
func (m ReplacementMap) NormalVariables(r *Rule) []bool {
	normal := make([]bool, len(r.Names))
	m.Visit(r.Left, func(t *Term, replacing bool) {
		if t.IsVar() && !replacing {
			normal[t.Var] = true
		}
	})
	return normal
}

// Visit calls visit for each proper subterm of t, saying whether the way there stays within m.
func (m ReplacementMap) Visit(t *Term, visit func(subterm *Term, replacing bool)) {
	var walk func(*Term, bool)
	walk = func(t *Term, replacing bool) {
		for i, arg := range t.Args {
			within := replacing && m[Position{t.Sym, i}]
			visit(arg, within)
			walk(arg, within)
		}
	}
	walk(t, true)
}

// FullMap returns all positions of the given symbols.
func FullMap(symbols []*Symbol) ReplacementMap {
	full := ReplacementMap{}
	for _, f := range symbols {
		for i := range f.Arity {
			full[Position{f, i}] = true
		}
	}
	return full
}
