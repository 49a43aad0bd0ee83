package norm

import (
	"slices"

	"github.com/trsbound/trsbound/prover/internal/trs"
)

// Sort is a class of terms in the finest sorting under which the rules are well-sorted. It only guides the
// choice of norms: the proof also holds for terms that have no sort.
type Sort struct {
	constructors []*trs.Symbol
	// Sizes says what each size of its terms measures. Their other sizes are 0, and are left out of the analysis.
	Sizes []Quantity
}

// Sorting gives each argument position its sort. Argument -1 stands for a symbol's result.
type Sorting struct {
	parents   map[trs.Position]trs.Position
	sorts     map[trs.Position]*Sort
	arguments map[*trs.Symbol][]*Sort
	// data is the symbols that no rule rewrites, in the arguments of calls and in ordinary rules.
	data []*trs.Symbol
}

func resultOf(f *trs.Symbol) trs.Position { return trs.Position{Sym: f, Arg: -1} }

func (s *Sorting) root(at trs.Position) trs.Position {
	parent, ok := s.parents[at]
	if !ok {
		return at
	}
	s.parents[at] = s.root(parent)
	return s.parents[at]
}

func (s *Sorting) merge(a, b trs.Position) {
	a, b = s.root(a), s.root(b)
	if a != b {
		s.parents[a] = b
	}
}

func (s *Sorting) at(at trs.Position) *Sort {
	at = s.root(at)
	if s.sorts[at] == nil {
		s.sorts[at] = &Sort{}
	}
	return s.sorts[at]
}

// Result is the sort of the terms with the root f.
func (s *Sorting) Result(f *trs.Symbol) *Sort { return s.at(resultOf(f)) }

// Arguments lists the sorts of the arguments of f. The list must not be changed.
func (s *Sorting) Arguments(f *trs.Symbol) []*Sort {
	if s.arguments[f] == nil {
		s.arguments[f] = make([]*Sort, f.Arity)
		for i := range f.Arity {
			s.arguments[f][i] = s.at(trs.Position{Sym: f, Arg: i})
		}
	}
	return s.arguments[f]
}

// sortingOf lets the results of the given function, which may be nil, have any sort.
func sortingOf(p *trs.Problem, unsorted *trs.Symbol) *Sorting {
	s := &Sorting{
		parents: map[trs.Position]trs.Position{}, sorts: map[trs.Position]*Sort{},
		arguments: map[*trs.Symbol][]*Sort{}, data: dataSymbols(p),
	}
	for _, r := range p.All {
		variables := map[int]trs.Position{}
		var place func(*trs.Term, trs.Position)
		place = func(t *trs.Term, at trs.Position) {
			if !t.IsVar() {
				if t.Sym != unsorted && at != resultOf(unsorted) {
					s.merge(at, resultOf(t.Sym))
				}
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
	for _, f := range s.data {
		s.Result(f).constructors = append(s.Result(f).constructors, f)
	}
	return s
}

func dataSymbols(p *trs.Problem) []*trs.Symbol {
	compound := map[*trs.Symbol]bool{}
	for _, pair := range p.Graph().Pairs {
		compound[pair.Right.Sym] = true
	}
	return slices.DeleteFunc(p.All.Symbols(), func(f *trs.Symbol) bool {
		return p.IsDefined(f) || p.IsStartRoot(f) || compound[f]
	})
}

// baseCases finds the constants that end a recursive structure: they stand where larger data also stands.
func (s *Sorting) baseCases(p *trs.Problem) map[*trs.Symbol]bool {
	holdsLarger, constants := map[trs.Position]bool{}, map[trs.Position][]*trs.Symbol{}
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
					if !p.IsDefined(t.Sym) && s.at(at) == s.Result(t.Sym) {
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

// IsTag reports whether the terms of t are a few constants, as truth values are.
func (t *Sort) IsTag() bool {
	hasArguments := func(f *trs.Symbol) bool { return f.Arity > 0 }
	return len(t.constructors) > 0 && !slices.ContainsFunc(t.constructors, hasArguments)
}

func (t *Sort) constants() []*trs.Symbol {
	return slices.DeleteFunc(slices.Clone(t.constructors), func(f *trs.Symbol) bool { return f.Arity > 0 })
}

// fields divides the arguments of a constructor into those of its own sort and the others.
func (s *Sorting) fields(f *trs.Symbol) (recursive, others []int) {
	for i, t := range s.Arguments(f) {
		if t == s.Result(f) {
			recursive = append(recursive, i)
		} else {
			others = append(others, i)
		}
	}
	return recursive, others
}

// IsNumber reports whether the terms of t are of any size, and hold no other sort.
func (s *Sorting) IsNumber(t *Sort) bool {
	return len(t.constructors) > 0 && !t.IsTag() && !slices.ContainsFunc(t.constructors, func(f *trs.Symbol) bool {
		_, others := s.fields(f)
		return len(others) > 0
	})
}

// isRecord reports whether the terms of t are all of one constructor with several fields of other sorts.
func (s *Sorting) isRecord(t *Sort) bool {
	if len(t.constructors) != 1 {
		return false
	}
	recursive, others := s.fields(t.constructors[0])
	return len(recursive) == 0 && len(others) > 1
}

// nesting is 0 for numbers, 1 for lists of them, 2 for lists of lists, and so on up to the given limit. A record
// is as nested as its fields.
func (s *Sorting) nesting(t *Sort, limit int) int {
	const recordDepth = 3
	var within func(t *Sort, steps int) int
	within = func(t *Sort, steps int) int {
		most := 0
		for _, f := range t.constructors {
			recursive, others := s.fields(f)
			for _, i := range others {
				if steps > 0 && most < limit {
					most = max(most, min(len(recursive), 1)+within(s.Arguments(f)[i], steps-1))
				}
			}
		}
		return most
	}
	return min(within(t, recordDepth), limit)
}

// listCell reports whether f puts one number before a list, and where they stand.
func (s *Sorting) listCell(f *trs.Symbol) (element, rest int, ok bool) {
	recursive, others := s.fields(f)
	if len(recursive) != 1 || len(others) != 1 || !s.IsNumber(s.Arguments(f)[others[0]]) {
		return 0, 0, false
	}
	return others[0], recursive[0], true
}
