package problem

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// chooseNotation decides whether the rules are terms or, as in a b -> b a, strings.
func (r *wstReader) chooseNotation(sections []section) {
	var bodies []string
	first := 0
	for _, s := range sections {
		if s.key == "VAR" || s.key == "SIG" {
			return
		}
		if body := r.text[s.body : s.end-1]; s.key == "RULES" && strings.TrimFunc(body, isBlank) != "" {
			if strings.Contains(body, "(") {
				return
			}
			if bodies = append(bodies, body); len(bodies) == 1 {
				first = s.start
			}
		}
	}
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(r.fileName), ".gz"))
	switch {
	case extension == ".srs":
	case len(bodies) == 0:
		return
	case slices.ContainsFunc(bodies, cannotBeStrings):
		return
	case slices.ContainsFunc(bodies, cannotBeTerms):
		r.remarks.notef(first, "the rules are read in string notation, in which a b stands for a(b(x))")
	default:
		if extension != ".trs" {
			r.remarks.warnf(first, "the names are read as constants: add (VAR) to say so, or a comma after the rule to make them letters of strings")
		}
		return
	}
	r.stringVariable = "x"
	taken := map[string]bool{}
	for _, body := range bodies {
		for _, letter := range letters(strings.NewReplacer("->=", " ", "->", " ", ",", " ").Replace(body)) {
			taken[letter] = true
		}
	}
	for i := 1; taken[r.stringVariable]; i++ {
		r.stringVariable = "x" + strconv.Itoa(i)
	}
}

func letters(text string) []string { return strings.FieldsFunc(text, isBlank) }

// cannotBeStrings holds for a condition, an equation, and rules without commas between them.
func cannotBeStrings(body string) bool {
	for rule := range strings.SplitSeq(body, ",") {
		if strings.Count(rule, "->") > 1 || strings.Contains(rule, "|") || strings.Contains(rule, "==") {
			return true
		}
	}
	return !strings.Contains(body, "->")
}

// cannotBeTerms holds for rules of strings unless they are a single a -> b.
func cannotBeTerms(body string) bool {
	left, right, _ := strings.Cut(body, "->")
	return strings.Contains(body, ",") || len(letters(left)) != 1 || len(letters(strings.TrimPrefix(right, "="))) != 1
}

func (r *wstReader) stringRule() {
	if r.sees("->") || r.sees(",") {
		r.failf(r.at, "expected the letters of a left side, found %s", r.found())
	}
	rule := &rawRule{at: r.place(), left: r.letterString()}
	arrow := r.at
	rule.weak = r.arrow()
	if r.text[arrow-1] == '-' || r.sees(">") {
		r.failf(arrow, "this can be read in two ways: as a longer arrow, or as -> beside a letter; put blanks around the arrow")
	}
	afterArrow := r.at
	rule.right = r.letterString()
	if rule.weak && rule.right.at.Offset() == afterArrow {
		r.afterWeakArrow = append(r.afterWeakArrow, rule.right)
	}
	if r.sees("->") {
		r.failf(r.at, "a rule has a second arrow: in string notation, a comma stands between rules")
	}
	r.take(",")
	r.rules = append(r.rules, rule)
}

// letterString reads a b as a(b(x)), and also takes the blanks that follow.
func (r *wstReader) letterString() rawTerm {
	var word []rawTerm
	for r.skipBlanks(); !r.done() && !endsWSTWord(r.text[r.at:]); r.skipBlanks() {
		r.refuseComment()
		word = append(word, r.name(len(word)+2))
	}
	r.countSymbol(0)
	t := rawTerm{name: r.stringVariable, at: r.place()}
	for _, letter := range slices.Backward(word) {
		letter.args, letter.bracketed = []rawTerm{t}, true
		t = letter
	}
	return t
}
