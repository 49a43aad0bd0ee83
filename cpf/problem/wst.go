package problem

import (
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// wstFeatures names what WST's other sections, strategies and start terms stand for.
var wstFeatures = map[string]string{
	"THEORY":           "equational",
	"EQUATIONS":        "equational",
	"CONDITIONTYPE":    "conditional",
	"FUN":              "higher-order",
	"OUTERMOST":        "outermost",
	"CONTEXTSENSITIVE": "context-sensitive",
	"REPLACEMENT-MAP":  "context-sensitive",
}

type wstReader struct {
	*scanner
	variables            map[string]bool
	rules                []*rawRule
	hasRules             bool
	strategy, startTerms string
}

func endsWSTWord(rest string) bool {
	return rest[0] == '(' || rest[0] == ')' || rest[0] == ',' || strings.HasPrefix(rest, "->")
}

func readWST(text source.Text) *File {
	r := wstReader{scanner: newScanner(text), variables: map[string]bool{}}
	for r.skipComments(); !r.done(); r.skipComments() {
		r.section()
	}
	if !r.hasRules {
		r.failf(r.at, "the file has no (RULES ...)")
	}
	names := resolver{
		isVariable:  func(t *rawTerm) bool { return r.variables[t.name] },
		whyVariable: ": it is listed under VAR",
	}
	file := names.file(r.rules)
	// A strategy alone is half a category. The default one already is innermost, but must not override FULL.
	if r.startTerms != "" || r.strategy == "FULL" {
		file.Category = category(r.startTerms != "FULL", r.strategy == "INNERMOST")
	}
	return file
}

// keyword takes the next word, and refuses one that announces another kind of rewriting.
func (r *wstReader) keyword() (word string, at int) {
	r.skipBlanks()
	at = r.at
	word = strings.ToUpper(r.word(endsWSTWord))
	r.refuseFeature(at, wstFeatures[word])
	return word, at
}

func (r *wstReader) section() {
	open := r.at
	if !r.take("(") {
		r.failf(open, "expected (, found %s", r.found())
	}
	switch keyword, at := r.keyword(); keyword {
	case "VAR":
		for r.skipBlanks(); !r.closes(open); r.skipBlanks() {
			r.refuseUnclosed(open)
			r.variables[r.name(0).name] = true
			r.take(",")
		}
	case "RULES":
		r.hasRules = true
		for r.skipBlanks(); !r.closes(open); r.skipBlanks() {
			r.refuseUnclosed(open)
			r.rule()
		}
	case "STRATEGY":
		r.choice(open, &r.strategy, "strategy", "INNERMOST")
	case "STARTTERM":
		r.choice(open, &r.startTerms, "kind of start term", "CONSTRUCTOR-BASED")
	case "COMMENT", "FROM":
		r.skipGroup(open)
	default:
		r.failf(at, "unknown section %s: expected VAR, RULES, STRATEGY, STARTTERM or COMMENT", source.Quote(keyword))
	}
}

// refuseUnclosed notices the next section inside the one at open.
func (r *wstReader) refuseUnclosed(open int) {
	if r.sees("(") {
		r.failf(open, "this bracket is never closed")
	}
}

// choice reads a section that says either FULL or restricted.
func (r *wstReader) choice(open int, chosen *string, what, restricted string) {
	word, at := r.keyword()
	if word != "FULL" && word != restricted {
		r.failf(at, "the %s %s is not supported: expected %s or FULL", what, source.Quote(word), restricted)
	}
	if *chosen != "" && *chosen != word {
		r.failf(at, "the %s is given twice, as %s and as %s", what, *chosen, word)
	}
	*chosen = word
	if r.skipBlanks(); !r.closes(open) {
		r.refuseUnclosed(open)
		r.failf(r.at, "expected ), found %s", r.found())
	}
}

func (r *wstReader) rule() {
	rule := &rawRule{left: r.term(1)}
	if !r.take("->") {
		if r.sees("==") {
			r.failf(r.at, "%s", outOfScope("equational"))
		}
		r.failf(r.at, "expected -> or ->=, found %s", r.found())
	}
	rule.weak = r.take("=")
	rule.right = r.term(1)
	ahead := *r.scanner
	if ahead.word(endsWSTWord) == "|" && !ahead.sees("(") {
		r.failf(r.at, "%s", outOfScope("conditional"))
	}
	if r.sees(",") {
		r.failf(r.at, "commas between rules belong to the string rewriting format, which is not supported: write a b as a(b(x))")
	}
	r.rules = append(r.rules, rule)
}

// term also takes the blanks that follow.
func (r *wstReader) term(depth int) rawTerm {
	t := r.name(depth)
	r.skipBlanks()
	open := r.at
	if t.bracketed = r.take("("); !t.bracketed {
		return t
	}
	for r.skipBlanks(); !r.closes(open); {
		if len(t.args) > 0 && !r.take(",") {
			if r.sees("->") {
				r.failf(open, "this bracket is never closed")
			}
			r.failf(r.at, "expected a comma or the ) that ends the arguments of %s, found %s", source.Quote(t.name), r.found())
		}
		t.args = append(t.args, r.term(depth+1))
	}
	r.skipBlanks()
	return t
}

func (r *wstReader) name(depth int) rawTerm {
	r.skipBlanks()
	r.countSymbol(depth)
	t := rawTerm{at: textPlace{&r.source, r.at}}
	if t.name = r.word(endsWSTWord); t.name == "" {
		t.at.Failf("expected a name, found %s", r.found())
	}
	return t
}
