package problem

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/xrash/smetrics"
	"golang.org/x/text/unicode/norm"

	"github.com/trsbound/trsbound/cpf/internal/source"
)

// This file finds two names that are probably meant as one.

// mostComparisons keeps the search for similar names from taking quadratic time on generated files.
const mostComparisons = 200_000

// twinFinder knows the symbols by arity, and by their names in lower case.
type twinFinder struct {
	*slipFinder
	byArity     map[int][]*usage
	byLowerCase map[string][]*usage
	// comparisons is by role, so that a table of many constants leaves enough for a misspelt call.
	comparisons map[role]int
}

type role struct{ defined, matched, constant bool }

func newTwinFinder(f *slipFinder) *twinFinder {
	t := &twinFinder{
		slipFinder: f, byArity: map[int][]*usage{}, byLowerCase: map[string][]*usage{}, comparisons: map[role]int{},
	}
	for _, u := range f.inOrder {
		lower := strings.ToLower(u.name)
		t.byArity[u.arity], t.byLowerCase[lower] = append(t.byArity[u.arity], u), append(t.byLowerCase[lower], u)
	}
	return t
}

// warnOfTwin looks first among the names that differ from u only in case, which is cheap in a file of any size.
func (t *twinFinder) warnOfTwin(u *usage) {
	sameLetters := t.byLowerCase[strings.ToLower(u.name)]
	candidates := sameLetters[:min(len(sameLetters), 4)]
	rare := u.occurrences() == 1 || u.occurrences() == 2 && u.onRight == 2
	if r := (role{u.defined, u.onLeft > 0, u.arity == 0}); rare && t.comparisons[r] < mostComparisons {
		t.comparisons[r] += len(t.byArity[u.arity])
		candidates = slices.Concat(candidates, t.byArity[u.arity])
	}
	for _, other := range candidates {
		if other == u || other.arity != u.arity {
			continue
		}
		switch name, meant := source.Quote(u.name), source.Quote(other.name); {
		case !u.defined && other.defined && u.seemsCallOf(other):
			t.warnOfStuckf(u.first, u.name, "%s has no rule: did you mean %s, which has the same arity?", name, meant)
		case !u.defined && !other.defined && t.seemsConstructor(u, other):
			t.warnOfStuckf(u.first, u.name, "%s is another constructor than %s on line %d, so neither matches the "+
				"other: are they meant to be the same?", name, meant, t.remarks.lines.at(other.first.Offset()))
		case u.defined && other.defined && t.seemsRuleOf(u, other):
			t.warnOfStuckf(u.first, other.name, "%s has just this rule and is never called: did you mean %s, "+
				"which lacks this case?", name, meant)
		default:
			continue
		}
		return
	}
}

// seemsCallOf holds if u, which has no rule, may be meant as a call of a function.
func (u *usage) seemsCallOf(function *usage) bool {
	if u.onLeft > 0 || u.onRight > 2 {
		return false
	}
	// Names that differ in digits, primes or underscores are mostly made to differ.
	if name, other := u.letters, function.letters; u.arity > 0 && name != other && min(len(name), len(other)) >= 3 {
		return withinEdits(name, other, 1) || strings.EqualFold(u.name, function.name) ||
			!function.calledByOther && name[:2] == other[:2] && withinEdits(name, other, 3)
	}
	if u.arity > 0 {
		return strings.EqualFold(u.name, function.name)
	}
	// A constant without rules is nothing unusual, unless nothing calls the function.
	return function.onRight == 0 && (strings.EqualFold(u.name, function.name) || u.isOneEditFrom(function))
}

// seemsConstructor holds if u is the rarer of two constructors that some pattern has. They differ in case or, if u
// occurs just once and has the same sort, by one edit.
func (t *twinFinder) seemsConstructor(u, other *usage) bool {
	lead := other.occurrences() - u.occurrences()
	if u.onLeft+other.onLeft == 0 || lead < 0 || lead == 0 && !u.isMoreSuspectThan(other) {
		return false
	}
	// Two cases of one function may well differ on purpose. Then it takes a clear majority, and a u that no rule makes.
	toldApart := slices.ContainsFunc(u.slots, func(s slot) bool { return t.matches[match{s, other}] })
	if strings.EqualFold(u.name, other.name) {
		return !toldApart || !u.produced && lead > 0
	}
	return u.occurrences() == 1 && (!toldApart || lead > 1) && u.isOneEditFrom(other) &&
		t.sorts.same(resultOf(u.name), resultOf(other.name))
}

func (u *usage) isMoreSuspectThan(other *usage) bool {
	if u.produced != other.produced {
		return other.produced
	}
	return u.first.Offset() > other.first.Offset()
}

// seemsRuleOf holds if the only rule of u, which nothing calls, has a case that the function lacks beside others.
func (t *twinFinder) seemsRuleOf(u, function *usage) bool {
	if len(u.leftSides) > 1 || u.onLeft+u.onRight > 0 || function.onRight == 0 ||
		!strings.EqualFold(u.name, function.name) && !u.isOneEditFrom(function) {
		return false
	}
	for i, arg := range u.leftSides[0].args {
		s := slot{function.name, i}
		if !t.isVariable(&arg) && t.firstIn[s] != "" && !t.matches[match{s, t.usages[arg.name]}] &&
			t.sorts.same(s, resultOf(arg.name)) {
			return true
		}
	}
	return false
}

// warnOfVariableTwins finds a variable and a constant that differ only in case, such as Nil for nil, or Xs for xs.
// Single letters are too often used in both ways.
func (t *twinFinder) warnOfVariableTwins() {
	for _, variable := range t.variables {
		twins := t.byLowerCase[strings.ToLower(variable.name)]
		i := slices.IndexFunc(twins, func(u *usage) bool { return u.arity == 0 && u.name != variable.name })
		if i < 0 || utf8.RuneCountInString(twins[i].letters) < 2 {
			continue
		}
		name, constant := source.Quote(variable.name), source.Quote(twins[i].name)
		if t.howToMakeVariable == "" {
			t.warnf(variable.at, "%s is read as a variable, which matches anything: did you mean %s?", name, constant)
		} else if twins[i].occurrences() == 1 {
			t.warnOfStuckf(twins[i].first, twins[i].name, "%s is read as a constant: did you mean the variable %s?",
				constant, name)
		}
	}
}

// warnOfLookalikes finds symbols that differ only in how Unicode composes their accents.
func (f *slipFinder) warnOfLookalikes() {
	seen := map[string]bool{}
	for _, u := range f.inOrder {
		composed := norm.NFC.String(u.name)
		if seen[composed] {
			f.warnOfStuckf(u.first, u.name, "%s looks like an earlier name, but is another symbol: "+
				"its accents are encoded differently", source.Quote(u.name))
		}
		seen[composed] = true
	}
}

func (u *usage) isOneEditFrom(other *usage) bool {
	return u.letters != other.letters && max(len(u.letters), len(other.letters)) > 3 &&
		withinEdits(u.name, other.name, 1)
}

func lettersOf(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return r
		}
		return -1
	}, name)
}

// withinEdits reports whether so many changed, added or dropped letters, or one swap of neighbours, turn a
// into b. Nobody types very long names, so those are never near.
func withinEdits(a, b string, edits int) bool {
	const longest = 40
	if max(len(a), len(b)) > min(len(a)+edits, len(b)+edits, longest) {
		return false
	}
	for i := 1; len(a) == len(b) && i < len(a); i++ {
		if a[i-1] == b[i] && a[i] == b[i-1] && a[:i-1] == b[:i-1] && a[i+1:] == b[i+1:] {
			return true
		}
	}
	return smetrics.WagnerFischer(a, b, 1, 1, 1) <= edits
}
