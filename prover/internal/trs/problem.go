package trs

import (
	"encoding/binary"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"weak"
)

// Setting is the part of a problem that most processors leave alone: the strategy and the start terms.
type Setting struct {
	Store *Store
	// Runtime selects basic start terms, a root from Defined over Constructors. In a derivational problem
	// Constructors is the whole signature and Defined is empty.
	Runtime               bool
	Constructors, Defined []*Symbol
	// Marked says that Defined holds the marked symbols of a dependency pair transformation.
	Marked bool

	id                     int64
	normalFor              []patterns // Q, by the ID of the root
	overlaps               *overlapCache
	constructor, startRoot map[*Symbol]bool
	derived                *derivedSettings
}

// derivedSettings makes equal transformations of a setting share their result, and so all that is remembered about
// its problems. They live only as long as something is.
type derivedSettings struct {
	mu    sync.Mutex
	byKey map[string]weak.Pointer[Setting]
}

var settingIDs atomic.Int64

// Derive returns a setting with the exported fields of next, and with the Q of s plus the given terms.
func (s *Setting) Derive(next Setting, normalFor []*Term) *Setting {
	if s.derived == nil {
		return s.derive(next, normalFor)
	}
	key := fmt.Append(nil, next.Runtime, next.Marked, len(next.Constructors), len(next.Defined), ";")
	for _, f := range slices.Concat(next.Constructors, next.Defined) {
		key = binary.AppendVarint(key, int64(f.ID))
	}
	for _, t := range normalFor {
		key = appendKey(key, t)
	}
	s.derived.mu.Lock()
	defer s.derived.mu.Unlock()
	derived := s.derived.byKey[string(key)].Value()
	if derived == nil {
		derived = s.derive(next, normalFor)
		s.derived.byKey[string(key)] = weak.Make(derived)
	}
	return derived
}

func (s *Setting) derive(next Setting, normalFor []*Term) *Setting {
	next.Store, next.derived = s.Store, &derivedSettings{byKey: map[string]weak.Pointer[Setting]{}}
	next.id = settingIDs.Add(1)
	next.overlaps = &overlapCache{}
	next.normalFor = slices.Clone(s.normalFor)
	added := map[int][]*Term{}
	for _, t := range normalFor {
		for len(next.normalFor) <= t.Sym.ID {
			next.normalFor = append(next.normalFor, patterns{})
		}
		added[t.Sym.ID] = append(added[t.Sym.ID], t)
	}
	for root, terms := range added {
		q := &next.normalFor[root]
		if q.terms = slices.Concat(q.terms, terms); len(q.terms) >= crowd {
			q.index = newIndex(q.terms)
		}
	}
	next.constructor, next.startRoot = symbolSet(next.Constructors), symbolSet(next.Defined)
	return &next
}

func symbolSet(symbols []*Symbol) map[*Symbol]bool {
	set := make(map[*Symbol]bool, len(symbols))
	for _, f := range symbols {
		set[f] = true
	}
	return set
}

// IsConstructor reports whether f is in Constructors.
func (s *Setting) IsConstructor(f *Symbol) bool { return s.constructor[f] }

// IsStartRoot reports whether f is in Defined.
func (s *Setting) IsStartRoot(f *Symbol) bool { return s.startRoot[f] }

// IsBasic reports whether t has a root from Defined and only constructors and variables below it.
func (s *Setting) IsBasic(t *Term) bool {
	return s.startRoot[t.Sym] && !t.Any(func(u *Term) bool { return u != t && !u.IsVar() && !s.constructor[u.Sym] })
}

// FullRewriting reports whether Q is empty.
func (s *Setting) FullRewriting() bool { return len(s.normalFor) == 0 }

// Normal reports whether t contains no instance of a term of Q.
func (s *Setting) Normal(t *Term) bool {
	return s.FullRewriting() || !t.Any(func(u *Term) bool {
		return !u.IsVar() && uint(u.Sym.ID) < uint(len(s.normalFor)) && s.normalFor[u.Sym.ID].match(u)
	})
}

// ArgsNormal reports whether all arguments of t are normal.
func (s *Setting) ArgsNormal(t *Term) bool {
	return !slices.ContainsFunc(t.Args, func(arg *Term) bool { return !s.Normal(arg) })
}

// Problem is a complexity problem <Strict/Weak, Q, start terms>. It is never changed.
type Problem struct {
	*Setting
	// Strict and Weak are disjoint, and All is their union.
	Strict, Weak, All Rules

	*estimates
}

// estimates holds what depends only on the union of the rules, and is computed when first needed.
type estimates struct {
	byRoot map[*Symbol]Rules
	// crowded has the index of each root with many rules.
	crowded map[*Symbol]func() *index
	graph   func() *Graph

	mu    sync.Mutex
	sites map[*Rule]*Site
}

// Problem returns the problem with these rules. A rule in both sets is strict.
func (s *Setting) Problem(strict, weak Rules) *Problem {
	p := &Problem{Setting: s, Strict: strict, Weak: weak.Minus(strict), All: strict.Union(weak), estimates: &estimates{}}
	p.byRoot, p.sites, p.crowded = map[*Symbol]Rules{}, map[*Rule]*Site{}, map[*Symbol]func() *index{}
	p.graph = sync.OnceValue(p.estimateGraph)
	for _, r := range p.All {
		f := r.Left.Sym
		if p.byRoot[f] = append(p.byRoot[f], r); len(p.byRoot[f]) == crowd {
			p.crowded[f] = sync.OnceValue(func() *index { return newIndex(p.byRoot[f].Lefts()) })
		}
	}
	return p
}

// WithStrict returns p with these of its rules strict and all others weak.
func (p *Problem) WithStrict(strict Rules) *Problem {
	return &Problem{Setting: p.Setting, Strict: strict, Weak: p.All.Minus(strict), All: p.All, estimates: p.estimates}
}

// Without returns p less the dropped rules.
func (p *Problem) Without(dropped Rules) *Problem {
	return p.Problem(p.Strict.Minus(dropped), p.Weak.Minus(dropped))
}

// RulesFor returns the rules whose left side has the root f.
func (p *Problem) RulesFor(f *Symbol) Rules { return p.byRoot[f] }

// IsDefined reports whether f is the root of a left side.
func (p *Problem) IsDefined(f *Symbol) bool { return f != nil && len(p.byRoot[f]) > 0 }

// Innermost reports whether normal forms for Q are normal for all rules. The prover only builds settings
// whose Q is empty or has all left sides.
func (p *Problem) Innermost() bool { return !p.FullRewriting() }

// Inert reports whether no rule applies in the arguments of start terms. Only the stages of a termination proof
// have defined symbols there, and their start terms have normal arguments.
func (p *Problem) Inert() bool {
	return p.Innermost() || !slices.ContainsFunc(p.Constructors, p.IsDefined)
}

// WellFormed reports whether all rules are.
func (p *Problem) WellFormed() bool { return p.All.All((*Rule).WellFormed) }

// Key is equal for equal problems of one setting.
func (p *Problem) Key() string {
	key := binary.AppendVarint(nil, p.id)
	for _, rules := range []Rules{p.Strict, p.Weak} {
		for _, r := range rules {
			key = binary.AppendUvarint(key, uint64(r.ID+1))
		}
		key = append(key, 0)
	}
	return string(key)
}

// Shape is equal for loaded problems that differ only in their names, as far as [Load] has ordered them alike.
func (p *Problem) Shape() string {
	var key []byte
	for _, f := range p.Defined {
		key = binary.AppendVarint(key, int64(f.ID))
	}
	for _, r := range p.All {
		key = fmt.Append(key, p.Strict.Has(r), r.nameless)
	}
	return string(key)
}
