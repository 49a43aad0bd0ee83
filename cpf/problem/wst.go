package problem

import (
	"strconv"
	"strings"

	"github.com/trsbound/trsbound/cpf"
	"github.com/trsbound/trsbound/cpf/internal/limit"
	"github.com/trsbound/trsbound/cpf/internal/source"
)

type wstReader struct {
	*scanner
	resolver
	// fileName settles whether rules that fit both notations are terms or strings.
	fileName string
	// freeTextEnds has the end of each section of free text, by its start.
	freeTextEnds map[int]int
	// rescanned counts the bytes of readings that failed.
	rescanned int
	// stringVariable ends every string, and is empty if the rules are terms.
	stringVariable string

	variables map[string]bool
	rules     []*rawRule
	// afterWeakArrow has the right sides that touch their ->=.
	afterWeakArrow       []rawTerm
	hasRules             bool
	strategy, startTerms string
	// hasHashComment says that a # comment stands between the sections.
	hasHashComment bool
	// markedVariables has those under VAR that begin like a comment.
	markedVariables []rawTerm
}

func endsWSTWord(rest string) bool {
	return rest[0] == '(' || rest[0] == ')' || rest[0] == ',' || strings.HasPrefix(rest, "->")
}

func newWSTReader(fileName string, text source.Text) *wstReader {
	r := &wstReader{
		scanner: newScanner(text), fileName: fileName, variables: map[string]bool{}, freeTextEnds: map[int]int{},
	}
	r.resolver = newResolver(text, "it is listed under VAR", func(t *rawTerm) bool {
		return r.variables[t.name] || t.name == r.stringVariable
	})
	r.howToMakeVariable, r.hashComments = "list it under VAR", true
	return r
}

func readWST(fileName string, text source.Text) *File {
	r := newWSTReader(fileName, text)
	sections := outline(*r.scanner)
	defer r.nameForeignKind(sections)
	for _, s := range sections {
		r.freeTextEnds[s.start] = s.end
	}
	r.chooseNotation(sections)
	r.sections()
	if !r.hasRules {
		r.failf(r.at, "the file has no (RULES ...)")
	}
	r.refuseDoubtfulComments()
	for _, symbol := range r.signature {
		if r.variables[symbol.Name] {
			r.failf(r.firstSeen[symbol.Name].Offset(), "%s is listed under both SIG and VAR", source.Quote(symbol.Name))
		}
	}
	r.lettersOnly = r.stringVariable != ""
	file := r.file(r.rules)
	r.refuseDoubtfulWeakArrows()
	file.Category = r.category()
	return file
}

// category takes a strategy alone for half a category. The default one is innermost, but must not override FULL.
func (r *wstReader) category() cpf.Category {
	if r.strategy == parallelInnermost {
		return cpf.RCP
	}
	if r.startTerms == "" && r.strategy != "FULL" {
		return ""
	}
	return category(r.startTerms != "FULL", r.strategy == "INNERMOST")
}

func (r *wstReader) sections() {
	for r.skipLineComments(); !r.done(); r.skipLineComments() {
		r.section()
	}
}

func (r *wstReader) section() {
	open := r.at
	if !r.take("(") {
		r.failf(open, "expected (, found %s", r.found())
	}
	switch name, at := sectionName(r.scanner); sectionKey(name) {
	case "VAR":
		r.variableList(open)
	case "SIG":
		r.symbolList(open)
	case "RULES":
		r.ruleList(open)
	case "STRATEGY":
		r.choice(open, &r.strategy, strategies)
	case "STARTTERM", "STARTTERMS":
		r.choice(open, &r.startTerms, startTerms)
	case "THEORY", "EQUATIONS":
		r.emptyTheory(open, at)
	default:
		r.freeText(open, name, at)
	}
}

func (r *wstReader) ruleList(open int) {
	r.hasRules = true
	for r.skipBlanks(); !r.take(")"); r.skipBlanks() {
		r.refuseUnclosedRules(open)
		if r.stringVariable != "" {
			r.stringRule()
		} else {
			r.termRule()
		}
	}
	r.refuseSurplusBracket(open)
}

// refuseUnclosed notices the next section inside the one at open.
func (r *wstReader) refuseUnclosed(open int) {
	if r.sees("(") {
		r.failf(open, neverClosed)
	}
}

func (r *wstReader) requireClosed(open int) {
	if r.skipBlanks(); !r.closes(open) {
		r.refuseUnclosed(open)
		r.failf(r.at, "expected ), found %s", r.found())
	}
}

func (r *wstReader) variableList(open int) {
	for r.skipBlanks(); !r.closes(open); r.skipBlanks() {
		r.refuseUnclosed(open)
		r.refuseComment()
		variable := r.name(0)
		if commentMark(variable.name) != "" {
			r.markedVariables = append(r.markedVariables, variable)
		}
		r.variables[variable.name] = true
		r.take(",")
	}
}

func (r *wstReader) symbolList(open int) {
	for r.skipBlanks(); !r.closes(open); r.skipBlanks() {
		entry := r.at
		if !r.take("(") {
			r.failf(entry, "expected a symbol with its arity, such as (f 2), found %s", r.found())
		}
		symbol := r.name(0)
		r.skipBlanks()
		at, found := r.at, r.found()
		arity, err := strconv.ParseUint(r.word(endsWSTWord), 10, 31)
		r.skipBlanks()
		switch rest, _, _ := strings.Cut(r.text[at:], ")"); {
		case strings.Contains(rest, "->"):
			r.failf(at, "%s", outOfScope("many-sorted"))
		case err != nil:
			r.failf(at, "expected an arity from 0 to the limit of %d, found %s", limit.Arity, found)
		case r.sees("("):
			r.failf(r.at, "%s", outOfScope("context-sensitive"))
		}
		r.declare(symbol.at, symbol.name, int(arity))
		r.requireClosed(entry)
	}
}

// emptyTheory refuses a THEORY or EQUATIONS unless it says nothing.
func (r *wstReader) emptyTheory(open, keyword int) {
	if r.skipBlanks(); r.take("(") {
		name, _ := sectionName(r.scanner)
		if r.skipBlanks(); sectionKey(name) != "EQUATIONS" || !r.take(")") {
			r.refuseFeature(keyword, "equational")
		}
	}
	if r.skipBlanks(); !r.closes(open) {
		r.refuseFeature(keyword, "equational")
	}
}

// choice reads a section that holds one of a few words.
func (r *wstReader) choice(open int, chosen *string, among choices) {
	r.skipBlanks()
	if r.take("(") { // As in (STARTTERM (FUNCTIONSYMBOLS f)).
		name, at := sectionName(r.scanner)
		r.failf(at, "the %s (%s ...) is not supported: expected %s", among.what, source.Quote(name), among.expected)
	}
	word, at := sectionName(r.scanner)
	r.refuseFeature(at, wstFeatures[sectionKey(word)])
	meaning, ok := among.spellings[sectionKey(word)]
	if !ok {
		r.failf(at, "the %s %s is not supported: expected %s", among.what, source.Quote(word), among.expected)
	}
	if *chosen != "" && *chosen != meaning {
		r.failf(at, "the %s is given twice, as %s and as %s", among.what, *chosen, meaning)
	}
	if *chosen = meaning; r.strategy == parallelInnermost && r.startTerms == "FULL" {
		r.failf(at, "parallel innermost rewriting is supported for the start terms CONSTRUCTOR-BASED only")
	}
	r.requireClosed(open)
}

const parallelInnermost = "PARALLELINNERMOST"

type choices struct {
	what, expected string
	// spellings is by [sectionKey].
	spellings map[string]string
}

var (
	strategies = choices{"strategy", "INNERMOST, PARALLELINNERMOST or FULL", map[string]string{
		"INNERMOST": "INNERMOST", parallelInnermost: parallelInnermost, "FULL": "FULL",
	}}
	startTerms = choices{"kind of start term", "CONSTRUCTOR-BASED or FULL", map[string]string{
		"CONSTRUCTORBASED": "CONSTRUCTOR-BASED", "BASIC": "CONSTRUCTOR-BASED",
		"FULL": "FULL", "UNRESTRICTED": "FULL", "ALL": "FULL",
	}}
)
