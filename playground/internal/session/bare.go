package session

import (
	"regexp"
	"slices"
	"strings"
)

var (
	// knownFormat is a sign of WST's rules, of ARI or of XTC.
	knownFormat = regexp.MustCompile(`(?i)\(\s*(rules?|format)\s|^\s*<`)
	// word takes the bracket after a function's name along, so that this passes for no variable.
	word           = regexp.MustCompile(`[^\s(),]+\(?`)
	likelyVariable = regexp.MustCompile(`^[A-Za-z]s?[0-9']*$`)
)

// bareRules is the error for rules that stand outside a RULES section, with a fix that puts them into one.
// Nothing says which of their names are variables, so the page shows its guess and does not act on it unasked.
func bareRules(text string) (mark Mark, bare bool) {
	lines := strings.Split(strings.TrimRight(text, " \t\n"), "\n")
	first := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "->") })
	if first < 0 || knownFormat.MatchString(text) {
		return Mark{}, false
	}
	head, rules := lines[:first], lines[first:]
	label := "Put them into (RULES …)"
	if !strings.Contains(text, "(VAR") {
		declaration := "(" + strings.Join(slices.Insert(guessVariables(rules), 0, "VAR"), " ") + ")"
		head, label = slices.Concat([]string{declaration}, head), label+", below "+declaration
	}
	fixed := strings.Join(slices.Concat(head, []string{"(RULES"}, rules, []string{")\n"}), "\n")
	return Mark{
		Kind: "error", Line: first + 1, Fix: &Fix{Label: label, Text: fixed},
		Text: "rules stand inside (RULES …), and their variables are listed in (VAR …)",
	}, true
}

// guessVariables is the names such as x, ys and n1 among the arguments of left sides. One that a right side brings
// in, like z in len(nil) -> z, is a constant.
func guessVariables(rules []string) (variables []string) {
	constants := map[string]bool{}
	for _, rule := range rules {
		left, right, isRule := strings.Cut(rule, "->")
		if !isRule {
			continue
		}
		_, arguments, _ := strings.Cut(left, "(")
		bound := word.FindAllString(arguments, -1)
		for _, name := range bound {
			if likelyVariable.MatchString(name) && !slices.Contains(variables, name) {
				variables = append(variables, name)
			}
		}
		for _, name := range word.FindAllString(right, -1) {
			constants[name] = constants[name] || !slices.Contains(bound, name)
		}
	}
	return slices.DeleteFunc(variables, func(name string) bool { return constants[name] })
}
