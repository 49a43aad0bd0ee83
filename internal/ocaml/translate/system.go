package translate

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/problem"
	"github.com/trsbound/trsbound/internal/ocaml/syntax"
)

// System is the rules of some entries.
type System struct {
	File *problem.File
	// Scale is the price of one tick or call, since prices are whole numbers.
	Scale *big.Int
	// Places has the place in the program of each rule, strict ones first. Its Source is nil where there is none.
	Places []syntax.Pos
	// Constructors describes all those of File.
	Constructors map[cpf.Symbol]Constructor
	// Owners has, for each defined symbol, the name of the function that it is a copy or a part of.
	Owners map[cpf.Symbol]string
	// Entries has a summary for each entry, in the order in which they were given.
	Entries []Summary
}

// Summary is what the rules that an entry can reach are like.
type Summary struct {
	Symbol cpf.Symbol
	// Raises says that its results are wrapped in Returned or Raised.
	Raises bool
	// Chooses says that the rules choose freely somewhere, or run what OCaml may skip. So they may take more steps
	// than the program.
	Chooses  bool
	Unknowns []Unknown
	// UsesLibrary says that they hold a part of the model of the standard library.
	UsesLibrary bool
}

// Unknown is a function that comes from outside. Symbol takes one free step for each of its calls.
type Unknown struct {
	Name   string
	Symbol cpf.Symbol
}

// System writes the rules that entries can reach. A symbol keeps its name from one system to the next.
func (t *Translator) System(entries []*Entry) *System {
	var roots []*function
	for _, e := range entries {
		roots = append(roots, e.function)
	}
	for _, f := range slices.Backward(roots) { // the last definition of a name is the one that keeps it
		t.nameOf(f.symbol)
	}
	all := t.reach(roots...)
	w := &writer{Translator: t, kept: merge(all), System: &System{
		File: &problem.File{Category: cpf.RCI}, Scale: big.NewInt(1),
		Constructors: map[cpf.Symbol]Constructor{}, Owners: map[cpf.Symbol]string{},
	}}
	w.writeRules(slices.DeleteFunc(slices.Clone(all), func(f *function) bool { return w.kept[f.symbol] != f }))
	summaries := w.summaries(all)
	for _, e := range entries {
		w.Entries = append(w.Entries, *summaries[e.function])
		for _, s := range e.inputs {
			if _, used := w.Constructors[w.plain(s)]; !used {
				w.File.Unused = append(w.File.Unused, w.symbol(s))
			}
		}
	}
	return w.System
}

type writer struct {
	*Translator
	*System
	kept map[*symbol]*function
}

func (w *writer) plain(s *symbol) cpf.Symbol {
	if f := w.kept[s]; f != nil {
		s = f.symbol
	}
	return cpf.Symbol{Name: w.nameOf(s), Arity: s.arity}
}

// symbol also records what s is.
func (w *writer) symbol(s *symbol) cpf.Symbol {
	written := w.plain(s)
	switch {
	case s.constructor != nil:
		w.Constructors[written] = *s.constructor
	case s.owner != nil:
		w.Owners[written] = inWords(s.owner.hint)
	default:
		w.Owners[written] = inWords(s.hint)
	}
	return written
}

// inWords is the hint of a function, or what it is in the source if it has no name there.
func inWords(hint string) string {
	if line, anonymous := strings.CutPrefix(hint, anonymousAt); anonymous {
		return "the fun on line " + line
	}
	if hint == "for" || hint == "while" {
		return "the " + hint + " loop"
	}
	return hint
}

func (w *writer) writeRules(functions []*function) {
	var strict, weak []*rule
	for _, f := range functions {
		for _, r := range f.rules {
			// Symbols get their names before any variable does.
			for _, side := range []*term{r.left, r.right} {
				side.eachSymbol(func(s *symbol) { w.symbol(s) })
			}
			if r.cost == nil {
				weak = append(weak, r)
				continue
			}
			strict = append(strict, r)
			common := new(big.Int).GCD(nil, nil, w.Scale, r.cost.Denom())
			w.Scale.Mul(w.Scale, r.cost.Denom()).Div(w.Scale, common)
		}
	}
	for _, r := range slices.Concat(strict, weak) {
		names := &variableNames{map[*variable]string{}, map[string]bool{}}
		written := cpf.Rule{Left: w.write(r.left, names), Right: w.write(r.right, names)}
		if r.cost == nil {
			w.File.Weak = append(w.File.Weak, written)
		} else {
			w.File.Strict = append(w.File.Strict, written)
			w.File.Costs = append(w.File.Costs, new(big.Rat).Mul(r.cost, new(big.Rat).SetInt(w.Scale)).Num())
		}
		at := r.at
		if w.program.InPrelude(at) {
			at = syntax.Pos{}
		}
		w.Places, w.File.Lines = append(w.Places, at), append(w.File.Lines, at.Line)
	}
}

var plainName = regexp.MustCompile(`^[\w']+$`)

type variableNames struct {
	of    map[*variable]string
	taken map[string]bool
}

func (w *writer) write(t *term, names *variableNames) cpf.Term {
	if v := t.variable; v != nil {
		if names.of[v] == "" {
			base := v.name
			if !plainName.MatchString(base) {
				base = "x"
			}
			name := base
			for i := 2; names.taken[name] || w.taken[name] > 0; i++ {
				name = fmt.Sprint(base, i)
			}
			names.of[v], names.taken[name] = name, true
		}
		return cpf.Term{Var: names.of[v]}
	}
	written := cpf.Term{Symbol: w.plain(t.symbol)}
	for _, arg := range t.args {
		written.Args = append(written.Args, w.write(arg, names))
	}
	return written
}

// summaries passes what is special about each function up to all that call it.
func (w *writer) summaries(all []*function) map[*function]*Summary {
	summaries, callers := map[*function]*Summary{}, map[*function][]*function{}
	for _, f := range all {
		summaries[f] = &Summary{Symbol: w.plain(f.symbol), Raises: f.raises}
		for _, callee := range f.uses {
			callers[callee] = append(callers[callee], f)
		}
	}
	// mark tells whether it has changed anything.
	var spread func(f *function, mark func(*Summary) bool)
	spread = func(f *function, mark func(*Summary) bool) {
		if mark(summaries[f]) {
			for _, caller := range callers[f] {
				spread(caller, mark)
			}
		}
	}
	set := func(flag *bool) (changed bool) {
		changed, *flag = !*flag, true
		return changed
	}
	for _, f := range all {
		if f.chooses || f.unknown != "" {
			spread(f, func(s *Summary) bool { return set(&s.Chooses) })
		}
		if f.lambda != nil && f.lambda.Counted && w.program.InPrelude(f.lambda.Pos) {
			spread(f, func(s *Summary) bool { return set(&s.UsesLibrary) })
		}
		if unknown := (Unknown{f.unknown, summaries[f].Symbol}); f.unknown != "" {
			spread(f, func(s *Summary) bool {
				if slices.Contains(s.Unknowns, unknown) {
					return false
				}
				s.Unknowns = append(s.Unknowns, unknown)
				return true
			})
		}
	}
	return summaries
}
