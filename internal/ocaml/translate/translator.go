// Package translate turns the core of an OCaml program into first-order rewrite rules that take at least its steps.
//
// It works in three passes. The first runs each function on symbolic arguments. Closures are followed, so that a
// function gets a copy for each closure that it is passed; what is left is a graph of calls and matches for each copy.
// The second cuts the graphs into rules, and the third merges the copies whose rules came out the same.
//
// Whatever is not followed, such as the content of a reference, is a free choice among all its values.
package translate

import (
	"fmt"
	"maps"

	"github.com/trsbound/trsbound/internal/ocaml/syntax"
	"github.com/trsbound/trsbound/internal/ocaml/types"
)

// The limits on the steps of the first pass. Copies and decision trees can grow exponentially. When the program
// has used up its total, each entry still gets enough for an ordinary function.
const (
	maxEntryWork = 200_000
	maxTotalWork = 3_000_000
	minEntryWork = 10_000
)

// Translator collects the rules of the entries that it is given.
type Translator struct {
	program *types.Program
	// ticks prices the rules by Raml.tick, and not by the bodies that they enter.
	ticks bool
	symbols
	sorts
	// shared is the functions that any entry may use, by their keys.
	shared map[string]*function
	// raising is the keys of the functions that have turned out to raise.
	raising   map[string]bool
	facts     map[*types.Lambda]*facts
	variables int
	totalWork int
	*attempt
}

// attempt is the state of the first pass for one entry.
type attempt struct {
	// own is the functions that were made for this entry, and made has their keys in order.
	own  map[string]*function
	made []string
	// open is the functions whose bodies are being read, outermost first.
	open []*function
	// stored is the closures that have become data, and data the lambdas whose closures always do.
	stored []*storedClosure
	data   map[*types.Lambda]bool
	// called is the callee of each call so far, with payment where something was paid. Rivals is the groups of
	// operands, and those that may hide another of their group become skippable.
	called    []*function
	rivals    [][]rival
	skippable map[types.Expr]bool
	// dispatched says that a call has relied on stored, and stale that the pass has learnt something too late.
	dispatched, stale bool
	// measuring says that the entry asks for the length of a string. Only then are lengths followed.
	measuring bool
	// site is the latest place in the program's own files.
	site syntax.Pos
	work int
}

// New makes a translator. With ticks, a step costs what it passes to Raml.tick.
func New(program *types.Program, ticks bool) *Translator {
	t := &Translator{
		program: program, ticks: ticks, shared: map[string]*function{}, raising: map[string]bool{},
		facts: map[*types.Lambda]*facts{},
	}
	t.initSymbols()
	t.initSorts()
	return t
}

// settle runs the first pass until the closures that are data, and the operands that may hang, are all known.
func (t *Translator) settle(at syntax.Pos, translate func() *function) (f *function, obstacle *types.Obstacle) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *types.Obstacle:
			obstacle = r
		default:
			panic(r)
		}
	}()
	t.attempt = &attempt{data: map[*types.Lambda]bool{}, skippable: map[types.Expr]bool{}, site: at, stale: true}
	for t.stale {
		t.own, t.made, t.dispatched, t.stale = map[string]*function{}, nil, false, false
		t.called, t.rivals = nil, nil
		f = translate()
		t.findSkippable()
	}
	// Which closures a call can meet depends on the entry, so functions that store or call them are not shared.
	if t.stored == nil && !t.dispatched {
		maps.Copy(t.shared, t.own)
	}
	return f, nil
}

// stop abandons the entry. A place in the prelude is replaced by the call that led there.
func (t *Translator) stop(at syntax.Pos, format string, args ...any) {
	panic(&types.Obstacle{Pos: t.place(at), Cause: fmt.Sprintf(format, args...)})
}

func (t *Translator) place(at syntax.Pos) syntax.Pos {
	if at.Source == nil || t.program.InPrelude(at) {
		return t.site
	}
	return at
}

func (t *Translator) spend() {
	t.work++
	if t.totalWork++; t.work > maxEntryWork || t.totalWork > maxTotalWork && t.work > minEntryWork {
		t.stop(t.site, "its translation is too large")
	}
}
