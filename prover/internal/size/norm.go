package size

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/linear"
	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Measure says how the size of data is counted.
type Measure int

const (
	// Length counts a recursive constructor and its arguments of the same sort.
	Length Measure = iota
	// Weight counts every constructor that has arguments.
	Weight
)

// norm gives each symbol its size, from the sizes of its arguments. Symbols that are missing have size 0.
type norm map[*trs.Symbol]linear.Form

// sorts is the finest sorting under which the rules are well-sorted. It only guides the choice of a norm.
// Argument -1 stands for a symbol's result.
type sorts map[trs.Position]trs.Position

func resultOf(f *trs.Symbol) trs.Position { return trs.Position{Sym: f, Arg: -1} }

func (s sorts) of(at trs.Position) trs.Position {
	parent, ok := s[at]
	if !ok {
		return at
	}
	s[at] = s.of(parent)
	return s[at]
}

func (s sorts) merge(a, b trs.Position) {
	if a, b = s.of(a), s.of(b); a != b {
		s[a] = b
	}
}

func sortsOf(p *trs.Problem) sorts {
	s := sorts{}
	for _, r := range p.All {
		variables := map[int]trs.Position{}
		var place func(*trs.Term, trs.Position)
		place = func(t *trs.Term, at trs.Position) {
			if !t.IsVar() {
				s.merge(at, resultOf(t.Sym))
			} else if first, seen := variables[t.Var]; seen {
				s.merge(at, first)
			} else {
				variables[t.Var] = at
			}
			for i, arg := range t.Args {
				place(arg, trs.Position{Sym: t.Sym, Arg: i})
			}
		}
		place(r.Left, resultOf(r.Left.Sym))
		place(r.Right, resultOf(r.Left.Sym))
	}
	return s
}

// dataSymbols lists the symbols that no rule rewrites, in the arguments of calls and in ordinary rules.
func dataSymbols(p *trs.Problem) []*trs.Symbol {
	compound := map[*trs.Symbol]bool{}
	for _, pair := range p.Graph().Pairs {
		compound[pair.Right.Sym] = true
	}
	return slices.DeleteFunc(p.All.Symbols(), func(f *trs.Symbol) bool {
		return p.IsDefined(f) || p.IsStartRoot(f) || compound[f]
	})
}

func normOf(p *trs.Problem, measure Measure) norm {
	n, s, bases := norm{}, sortsOf(p), baseCases(p)
	tags := map[trs.Position]int64{}
	for _, f := range dataSymbols(p) {
		form, sort := make(linear.Form, f.Arity+1), s.of(resultOf(f))
		if f.Arity == 0 && !bases[f] {
			// Truth values and other tags get numbers of their own. 0 is left for calls that are stuck.
			tags[sort]++
			form[0] = tags[sort]
		}
		for i := range f.Arity {
			if measure == Weight || s.of(trs.Position{Sym: f, Arg: i}) == sort {
				form[0], form[i+1] = 1, 1
			}
		}
		if f.Arity > 0 && form[0] == 0 {
			for i := range form {
				form[i] = 1 // A record is as large as its fields.
			}
		}
		n[f] = form
	}
	return n
}

// baseCases finds the constants that end a recursive structure: they stand where larger data also stands.
func baseCases(p *trs.Problem) map[*trs.Symbol]bool {
	holdsLarger, constants := map[trs.Position]bool{}, map[trs.Position][]*trs.Symbol{}
	s := sortsOf(p)
	for _, r := range p.All {
		for _, side := range []*trs.Term{r.Left, r.Right} {
			for t := range side.Subterms {
				for i, arg := range t.Args {
					at := trs.Position{Sym: t.Sym, Arg: i}
					switch {
					case arg.IsVar() || p.IsDefined(arg.Sym):
					case len(arg.Args) == 0:
						constants[at] = append(constants[at], arg.Sym)
					default:
						holdsLarger[at] = true
					}
					if !p.IsDefined(t.Sym) && s.of(at) == s.of(resultOf(t.Sym)) {
						holdsLarger[at] = true
					}
				}
			}
		}
	}
	bases := map[*trs.Symbol]bool{}
	for at := range holdsLarger {
		for _, c := range constants[at] {
			bases[c] = true
		}
	}
	return bases
}

// size is the norm of a pattern whose variable 0 is the form's variable first.
func (n norm) size(t *trs.Term, first, space int) linear.Form {
	if t.IsVar() {
		return linear.Variable(first+t.Var, space)
	}
	return n.apply(t.Sym, n.sizes(t.Args, first, space), space)
}

func (n norm) sizes(terms []*trs.Term, first, space int) []linear.Form {
	forms := make([]linear.Form, len(terms))
	for i, t := range terms {
		forms[i] = n.size(t, first, space)
	}
	return forms
}

func (n norm) apply(f *trs.Symbol, args []linear.Form, space int) linear.Form {
	if n[f] == nil {
		return make(linear.Form, space)
	}
	return n[f].Apply(args, space)
}
