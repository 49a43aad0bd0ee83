package problem

import (
	"regexp"
	"slices"
	"strings"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// These tables are by [sectionKey].
var (
	readSections = []string{"VAR", "SIG", "RULES", "STRATEGY", "STARTTERM", "STARTTERMS", "THEORY", "EQUATIONS"}

	// wstFeatures names what WST's other sections and strategies stand for.
	wstFeatures = map[string]string{
		"AC":                "equational",
		"CONDITION":         "conditional",
		"CONDITIONS":        "conditional",
		"CONDITIONTYPE":     "conditional",
		"FUN":               "higher-order",
		"OUTERMOST":         "outermost",
		"LEFTMOST":          "leftmost",
		"RIGHTMOST":         "rightmost",
		"CONTEXTSENSITIVE":  "context-sensitive",
		"REPLACEMENTMAP":    "context-sensitive",
		"FORBIDDEN":         "forbidden-pattern",
		"FORBIDDENPATTERNS": "forbidden-pattern",
		"LOGIC":             "logically constrained",
		"PREDEFINED":        "logically constrained",
		"PROBABILISTIC":     "probabilistic",
	}

	// misplaced has sections that would change the problem, and what says the same in WST.
	misplaced = map[string]string{
		"VARS": "VAR", "VARIABLE": "VAR", "VARIABLES": "VAR", "SIGS": "SIG",
		"STRICT": "RULES", "PAIRS": "RULES", "WEAK": "RULES with ->=", "RELATIVE": "RULES with ->=",
		"INNERMOST": "(STRATEGY INNERMOST)", "Q": "(STRATEGY INNERMOST)",
	}

	commentSections = []string{"COMMENT", "COMMENTS", "FROM"}
	typeSections    = []string{"TYPE", "TYPES", "DATATYPES", "SIGNATURES", "SORTS"}
)

// freeText skips a section that is not read, whose name stands at offset at, unless the problem would
// then be another than its author meant.
func (r *wstReader) freeText(open int, name string, at int) {
	key := sectionKey(name)
	if r.text[at:r.at] == "fun" {
		r.failf(at, "(fun ...) belongs to ARI, whose files begin with (format TRS)")
	}
	r.refuseFeature(at, wstFeatures[key])
	if key == "" {
		r.failf(at, "expected the name of a section, found %s", r.found())
	}
	beforeColon, _, _ := strings.Cut(key, ":")
	if meant := meantSection(beforeColon); meant != "" {
		r.failf(at, "unknown section %s, which would change the problem: write %s", source.Quote(name), meant)
	}
	body := r.skipFreeText(open)
	word := strings.ToUpper(strings.TrimFunc(body, isBlank))
	switch {
	case slices.Contains(commentSections, beforeColon), key == "GOAL" && word == "COMPLEXITY":
	case key == "PROBLEM" && word == "COMMUTATION":
		r.failf(at, "%s", severalSystems)
	case key == "GOAL":
		r.remarks.notef(open, "the goal %s is ignored: the answer is a bound on complexity", source.Quote(word))
	case slices.Contains(typeSections, beforeColon):
		r.remarks.notef(open, "the types under %s are ignored: the bounds are for all terms, typed or not", beforeColon)
	case strings.Contains(body, "->"):
		r.remarks.warnf(open, "the unknown section %s is ignored, though it has an arrow: rules belong under RULES", source.Quote(name))
	default:
		r.remarks.notef(open, "the unknown section %s is ignored", source.Quote(name))
	}
	r.checkEnclosedRules(open, body)
}

// meantSection is what to write for a section that is misspelt or comes from another dialect, or empty.
func meantSection(key string) string {
	if meant, ok := misplaced[key]; ok {
		return meant
	}
	if strings.Contains(key, "RULE") {
		return "RULES"
	}
	for _, known := range readSections {
		// Short names are near too many words.
		if key == known || len(known) > 3 && withinEdits(key, known, len(known)/4) {
			return known
		}
	}
	return ""
}

func (r *wstReader) skipFreeText(open int) (body string) {
	end, closed := r.freeTextEnds[open]
	// A file without an outline has a fault further on, which any reading will find.
	for quotes := stringsSpanLines; !closed && quotes <= noStrings; quotes++ {
		if end, closed = groupEnd(r.text, r.at, quotes); !closed {
			r.rescanned += end - r.at
		}
	}
	if !closed || r.rescanned > scanBudget(r.text) {
		r.failf(open, neverClosed)
	}
	body, r.at = r.text[r.at:end-1], end
	return body
}

var (
	stringOrRules   = regexp.MustCompile(`(?i)"[^"]*"|\(\s*RULES\s`)
	stringOrComment = regexp.MustCompile(`(?i)"[^"]*"|\(\s*COMMENT\b`)
)

// checkEnclosedRules looks for rules in the body of the section just skipped. They may be switched off on
// purpose. But with a further comment after them, a stray ( in one comment has likely paired with a stray
// ) in another.
func (r *wstReader) checkEnclosedRules(open int, body string) {
	rules := indexOutsideStrings(stringOrRules, body)
	if rules < 0 {
		return
	}
	at := r.at - 1 - len(body) + rules
	if indexOutsideStrings(stringOrComment, body[rules:]) >= 0 {
		r.failf(at, "this can be read in two ways: these rules may stand inside the text from line %d on, or between two comments with stray brackets", r.source.Line(open))
	}
	r.remarks.warnf(at, "these rules are inside a comment or an unknown section, and are ignored")
}

// indexOutsideStrings is the first match of pattern that is no string, or -1.
func indexOutsideStrings(pattern *regexp.Regexp, text string) int {
	for at := 0; ; {
		match := pattern.FindStringIndex(text[at:])
		if match == nil {
			return -1
		}
		if text[at+match[0]] != '"' {
			return at + match[0]
		}
		at += match[1]
	}
}
