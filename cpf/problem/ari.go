package problem

import (
	"math/big"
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
	rules     []*rawRule
	hasFormat bool
	// undeclared has the names that a rule used before any declaration of them.
	undeclared map[string]bool
}

func endsARIWord(rest string) bool { return rest[0] == '(' || rest[0] == ')' || rest[0] == ';' }

// readARI reads the text from an offset on.
func readARI(text source.Text, offset int) *File {
	r := ariReader{scanner: newScanner(text), undeclared: map[string]bool{}}
	r.resolver = newResolver(text, "a name that no (fun ...) declares is a variable", func(t *rawTerm) bool {
		_, declared := r.arities[t.name]
		return !declared
	})
	r.at = offset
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
		r.format(open)
	case "fun":
		r.function(open)
	case "rule":
		r.rule(open)
	case "meta-info":
		r.skipMetaInfo(open)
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
		r.failf(open, neverClosed)
	}
}

const severalSystems = "more than one system in a file is not supported"

func (r *ariReader) format(open int) {
	if r.hasFormat {
		r.failf(open, "a second (format ...) begins here: %s", severalSystems)
	}
	r.hasFormat = true
	if format, at := r.keyword(); format != "TRS" {
		r.failf(at, "the format %s is not supported: expected TRS", source.Quote(format))
	}
	if r.takeAttribute(":number") {
		r.requireOne(":number")
	}
}

func (r *ariReader) takeAttribute(name string) bool {
	r.skipComments()
	ahead := *r.scanner
	return ahead.word(endsARIWord) == name && r.take(name)
}

// requireOne reads the value of an attribute that counts or numbers the systems of a file.
func (r *ariReader) requireOne(attribute string) {
	if value, at := r.keyword(); value != "1" {
		r.failf(at, "expected 1 after %s, found %s: %s", attribute, source.Quote(value), severalSystems)
	}
}

func (r *ariReader) function(open int) {
	r.countSymbol(0)
	name, _ := r.name()
	if r.skipComments(); r.sees("(") {
		r.refuseUnclosed(open)
		r.failf(r.at, "%s", outOfScope("many-sorted or higher-order"))
	}
	at, found := r.at, r.found()
	arity, err := strconv.ParseUint(r.word(endsARIWord), 10, 31)
	if err != nil {
		r.failf(at, "expected an arity from 0 to the limit of %d, found %s", limit.Arity, found)
	}
	if arity == 0 && r.undeclared[name.name] {
		name.at.Failf("this can be read in two ways: %s may be a constant or a variable in the rules above; declare it before them", source.Quote(name.name))
	}
	r.declare(name.at, name.name, int(arity))
}

func (r *ariReader) rule(open int) {
	rule := &rawRule{at: textPlace{&r.source, open}, left: r.term(open, 1), right: r.term(open, 1)}
	r.skipComments()
	if r.sees("(=") {
		r.failf(r.at, "%s", outOfScope("conditional"))
	}
	indexed := r.takeIndex()
	if r.takeAttribute(":cost") {
		rule.cost = r.cost()
		rule.weak = rule.cost.Sign() == 0
	}
	if !indexed {
		r.takeIndex()
	}
	r.rules = append(r.rules, rule)
}

func (r *ariReader) cost() *big.Int {
	r.skipComments()
	at, found := r.at, r.found()
	digits := r.word(endsARIWord)
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		r.failf(at, "expected a natural number after :cost, found %s", found)
	}
	if len(digits) > limit.Digits {
		r.failf(at, "the cost has more than the limit of %d digits", limit.Digits)
	}
	cost, _ := new(big.Int).SetString(digits, 10)
	return cost
}

func (r *ariReader) takeIndex() bool {
	if !r.takeAttribute(":index") {
		return false
	}
	r.requireOne(":index")
	return true
}

// term reads a term inside the bracket at outer.
func (r *ariReader) term(outer, depth int) rawTerm {
	r.skipComments()
	r.countSymbol(depth)
	r.refuseUnclosed(outer)
	open := r.at
	if !r.take("(") {
		t := r.nameInRule()
		t.bracketed = r.take("()")
		return t
	}
	t := r.nameInRule()
	t.bracketed = true
	for r.skipComments(); !r.closes(open); r.skipComments() {
		t.args = append(t.args, r.term(open, depth+1))
	}
	return t
}
