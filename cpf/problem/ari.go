package problem

import (
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

// ariFeatures names what ARI's other formats, declarations and attributes stand for.
var ariFeatures = map[string]string{
	"CTRS":             "conditional",
	"CSCTRS":           "context-sensitive conditional",
	"CSTRS":            "context-sensitive",
	"ETRS":             "equational",
	"LCTRS":            "logically constrained",
	"MSTRS":            "many-sorted",
	"PTRS":             "probabilistic",
	"higher-order":     "higher-order",
	"sort":             "many-sorted",
	"theory":           "logically constrained",
	"define-fun":       "logically constrained",
	"prule":            "probabilistic",
	":theory":          "equational",
	":replacement-map": "context-sensitive",
	":guard":           "logically constrained",
}

type ariReader struct {
	*scanner
	resolver
	rules []*rawRule
}

func endsARIWord(rest string) bool { return rest[0] == '(' || rest[0] == ')' || rest[0] == ';' }

func readARI(text source.Text) *File {
	r := ariReader{scanner: newScanner(text)}
	r.whyVariable = ": a name that no (fun ...) declares is a variable"
	r.isVariable = func(t *rawTerm) bool {
		_, declared := r.arities[t.name]
		return !declared
	}
	for r.skipComments(); !r.done(); r.skipComments() {
		r.declaration()
	}
	return r.file(r.rules)
}

// keyword takes the next word, and refuses one that announces another kind of rewriting.
func (r *ariReader) keyword() (word string, at int) {
	r.skipComments()
	at = r.at
	word = r.word(endsARIWord)
	r.refuseFeature(at, ariFeatures[word])
	return word, at
}

func (r *ariReader) declaration() {
	open := r.at
	if !r.take("(") {
		r.failf(open, "expected (, found %s", r.found())
	}
	switch keyword, at := r.keyword(); keyword {
	case "format":
		if format, at := r.keyword(); format != "TRS" {
			r.failf(at, "the format %s is not supported: expected TRS", source.Quote(format))
		}
	case "fun":
		r.function()
	case "rule":
		r.rule(open)
	case "meta-info":
		r.skipGroup(open)
		return
	default:
		r.failf(at, "expected format, fun or rule, found %s", source.Quote(keyword))
	}
	if r.skipComments(); !r.closes(open) {
		r.refuseUnclosed(open)
		found := r.found()
		_, at := r.keyword()
		r.failf(at, "expected ), found %s", found)
	}
}

// refuseUnclosed notices the next declaration inside the bracket at open.
func (r *ariReader) refuseUnclosed(open int) {
	ahead := *r.scanner
	if !ahead.take("(") {
		return
	}
	word := ahead.word(endsARIWord)
	if _, declared := r.arities[word]; !declared && (word == "rule" || word == "fun") {
		r.failf(open, "this bracket is never closed")
	}
}

func (r *ariReader) function() {
	r.countSymbol(0)
	name := r.name()
	if r.skipComments(); r.sees("(") {
		r.failf(r.at, "%s", outOfScope("many-sorted or higher-order"))
	}
	at, found := r.at, r.found()
	arity, err := strconv.ParseUint(r.word(endsARIWord), 10, 31)
	if err != nil {
		r.failf(at, "expected an arity from 0 to the limit of %d, found %s", limit.Arity, found)
	}
	r.declare(name.at, name.name, int(arity))
}

func (r *ariReader) rule(open int) {
	rule := &rawRule{left: r.term(open, 1), right: r.term(open, 1)}
	r.skipComments()
	if r.sees("(=") {
		r.failf(r.at, "%s", outOfScope("conditional"))
	}
	if r.take(":cost") {
		cost, at := r.keyword()
		if cost != "0" && cost != "1" {
			r.failf(at, "the cost %s is not supported: a rule costs 0 (weak) or 1 (strict)", source.Quote(cost))
		}
		rule.weak = cost == "0"
	}
	r.rules = append(r.rules, rule)
}

// term reads a term inside the bracket at outer.
func (r *ariReader) term(outer, depth int) rawTerm {
	r.skipComments()
	r.countSymbol(depth)
	r.refuseUnclosed(outer)
	open := r.at
	if !r.take("(") {
		t := r.name()
		t.bracketed = r.take("()")
		return t
	}
	t := r.name()
	t.bracketed = true
	for r.skipComments(); !r.closes(open); r.skipComments() {
		t.args = append(t.args, r.term(open, depth+1))
	}
	return t
}

func (r *ariReader) name() rawTerm {
	r.skipComments()
	t := rawTerm{at: textPlace{&r.source, r.at}}
	if r.take("|") {
		end := strings.IndexAny(r.text[r.at:], "|\n")
		if end < 0 || r.text[r.at+end] != '|' {
			t.at.Failf("this | is never closed")
		}
		t.name = r.text[r.at : r.at+end]
		r.at += end + 1
		if r.word(endsARIWord) != "" {
			t.at.Failf("a quoted name must end at its second |: write a name that contains | without quotes")
		}
		return t
	}
	if t.name = r.word(endsARIWord); t.name == "" {
		t.at.Failf("expected a name, found %s", r.found())
	}
	if t.name == ":cost" {
		t.at.Failf("expected a term, found :cost")
	}
	return t
}
