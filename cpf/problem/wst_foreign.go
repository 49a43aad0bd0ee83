package problem

import (
	"regexp"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// This file names the cause when a WST file is not well formed because it is written for another kind of rewriting.
// Names may hold any sign, so none of this is looked for in a file that can be read.

// foreignMarks has what betrays such a kind in a section, by [sectionKey].
var foreignMarks = []struct {
	section string
	mark    *regexp.Regexp
	feature string
}{
	{"RULES", regexp.MustCompile(`:\|:`), "logically constrained"},
	{"RULES", regexp.MustCompile(`->=?\s*\{?\s*[0-9][0-9./]*[ \t]*:[ \t]*[^\s(:|]`), "probabilistic"},
	{"VAR", regexp.MustCompile(`:[^\n]*->`), "higher-order"},
}

// nameForeignKind is deferred. It replaces a fault by the name of the kind, if the sections show one.
func (r *wstReader) nameForeignKind(sections []section) {
	fault := recover()
	if fault == nil {
		return
	}
	if _, inInput := fault.(*source.Error); inInput {
		for _, s := range sections {
			if r.text[s.name:s.body] != "fun" { // That is ARI's.
				r.refuseFeature(s.name, wstFeatures[s.key])
			}
			for _, foreign := range foreignMarks {
				if s.key != foreign.section {
					continue
				}
				if at := foreign.mark.FindStringIndex(r.text[s.body:s.end]); at != nil {
					r.refuseFeature(s.body+at[0], foreign.feature)
				}
			}
		}
	}
	panic(fault)
}

var (
	// arithmetic is neither a broken arrow nor a call such as +(x, y).
	arithmetic = regexp.MustCompile(`^(?:(<=|>=|!=|==|&&|[+*/%<>])(?:\s|\w)|(-)[ \t]*\w)`)
	otherInfix = regexp.MustCompile(`^(::?|\+\+|@|\.|\|\||&|\^)\s`)
)

// refuseInfix fails if an operator stands at the offset, where a term has just ended.
func (r *wstReader) refuseInfix(at int) {
	const advice = "%s stands between its arguments; if it is an ordinary symbol, write %s(x, y)"
	if match := arithmetic.FindStringSubmatch(r.text[at:]); match != nil {
		operator := match[1] + match[2]
		r.failf(at, "%s, nor is built-in arithmetic: "+advice,
			outOfScope("logically constrained"), source.Quote(operator), operator)
	}
	if match := otherInfix.FindStringSubmatch(r.text[at:]); match != nil {
		r.failf(at, "there are no infix operators: "+advice, source.Quote(match[1]), match[1])
	}
}
